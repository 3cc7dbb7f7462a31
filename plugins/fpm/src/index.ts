import { posix } from 'node:path';
import { FPM_MANIFEST } from '@fornax/config';
import type { Plugin } from '@fornax/engine';

/** Builds projects that are described by an fpm.toml. */
export const fpmPlugin: Plugin = {
  name: 'fpm',
  async loadProject(files, directory, { from = FPM_MANIFEST }) {
    if (posix.normalize(from) !== FPM_MANIFEST) return undefined;
    const bytes = files.read(posix.join(directory, FPM_MANIFEST));
    return bytes && (await import('./project.ts')).describePackage(files, directory, bytes);
  },
};
