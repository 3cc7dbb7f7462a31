/** Spellings on which GCC and LLVM agree. */
import { posix } from 'node:path';
import type { Settings } from '@fornax/config';
import { possibleFiles } from '../options/native-flags.ts';
import type { HostFiles } from './toolchain.ts';

/** Keeps a file whose name starts with - or @ from being read as an option. */
export function operand(path: string): string {
  return /^[-@]/.test(path) ? `./${path}` : path;
}

export function optimizeFlag({ optimize = 2 }: Settings): string {
  return optimize === 'size' ? '-Os' : `-O${optimize}`;
}

export function macroFlags({ defines }: Settings): string[] {
  return Object.entries(defines).map(([name, text]) => (text === false ? `-U${name}` : `-D${name}=${text}`));
}

export function sanitizerFlags({ checks }: Settings): string[] {
  return checks.filter((check) => check === 'address' || check === 'undefined').map((check) => `-fsanitize=${check}`);
}

/** Files that link options name, directly or through -l. Both kinds of a library count, since options choose between them. */
export function linkedFiles(flags: readonly string[], systemDirs: readonly string[], files: HostFiles): string[] {
  const words = flags.flatMap((flag) => (flag.startsWith('-Wl,') ? flag.split(',').slice(1) : [flag]));
  const valuesOf = (option: string) =>
    words.flatMap((word, index) => (word.startsWith(option) ? [word.slice(2) || (words[index + 1] ?? '')] : []));
  const dirs = [...valuesOf('-L'), ...systemDirs];
  const names = valuesOf('-l').flatMap((name) =>
    name.startsWith(':') ? [name.slice(1)] : [`lib${name}.so`, `lib${name}.a`],
  );
  const libraries = names.flatMap(
    (name) => dirs.map((dir) => posix.join(dir, name)).find((path) => files.isFile(path)) ?? [],
  );
  return [...new Set([...libraries, ...possibleFiles(flags).filter((path) => files.isFile(path))])];
}
