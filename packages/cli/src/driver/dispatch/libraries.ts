/** The variants of a shared library lie beside it, in the folders that the loader searches first. */
import { rmSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { libraryVariantPaths } from '@fornax/compiler/dispatch';
import { statIfPresent } from '@fornax/engine';

/** The name by which programs will ask for it. */
export function sonameOf(args: readonly string[], output: string): string {
  const words = args.flatMap((word) => (word.startsWith('-Wl,') ? word.split(',').slice(1) : word));
  const plain = words.filter((word) => word !== '-Xlinker').flatMap((word) => word.split(/(?<=^--?soname)=/));
  const at = plain.findLastIndex((word) => /^(--?soname|-h)$/.test(word));
  return basename((at < 0 ? undefined : plain[at + 1]) ?? output);
}

/** Those of an earlier link would be loaded in place of the new library, with or without -ax. */
export function removeLibraryVariants(args: readonly string[], output: string): void {
  for (const path of libraryVariantPaths(dirname(output), sonameOf(args, output)))
    if (statIfPresent(path)) rmSync(path);
}
