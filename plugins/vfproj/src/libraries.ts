/** What a .lib means on Linux: another project's product, a library that lies beside it, MKL or MPI. */
import { posix } from 'node:path';
import type { Word } from '@fornax/config/ide';
import type { LinkInputs } from './model.ts';
import type { Scene } from './scene.ts';

/** `productOf` gives the target that makes a library of that name. */
export function resolveLibraries(
  { libraries, folders }: LinkInputs,
  scene: Scene,
  productOf: (name: string) => string | undefined,
): { uses: string[]; flags: Word[] } {
  const [uses, flags, missing]: [string[], Word[], Word[]] = [[], [], []];
  for (const library of libraries) {
    const { text, at } = library;
    const spelled = text.replaceAll('\\', '/');
    const stem = posix.basename(spelled).replace(/\.lib$/i, '');
    const product = productOf(stem);
    if (product !== undefined) uses.push(product);
    else if (/^mkl_/i.test(stem))
      flags.push({ text: `-l${stem.toLowerCase().replace(/_dll$/, '').replace(/_c$/, '')}`, at });
    else if (/^(impi|msmpi|msmpifec|fmpich2?|mpi)d?$/i.test(stem)) uses.push('mpi');
    else {
      const found = counterpartOf(stem, [posix.dirname(spelled), ...folders.map((folder) => folder.text)], scene);
      if (found !== undefined) flags.push({ text: scene.disk.local(found), at });
      else if (!/^lib(iomp5md|ifcore\w*|ifport\w*|mm[dt]\w*)$/i.test(stem)) missing.push(library);
    }
  }
  for (const at of new Set(missing.map((each) => each.at))) {
    const names = missing.filter((each) => each.at === at).map(({ text }) => text);
    const remedy = 'If the program needs one, name its counterpart for Linux under `uses` in a fornax.config.yaml.';
    scene.report.warn('ide-windows-only', `left out, as built for Windows: ${names.join(', ')}`, at, remedy);
  }
  return { uses, flags };
}

function counterpartOf(stem: string, folders: readonly string[], { disk, folder: start }: Scene): string | undefined {
  const names = [`lib${stem}`, stem].flatMap((name) => [`${name}.so`, `${name}.a`]);
  return folders
    .filter((folder) => !/^[a-z]:|^[\\/]{2}/i.test(folder))
    .flatMap((folder) => names.flatMap((name) => disk.matches(start, `${folder}/${name}`)))[0];
}
