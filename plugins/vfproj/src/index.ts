import { posix } from 'node:path';
import { VISUAL_STUDIO_FILE } from '@fornax/config';
import type { Plugin } from '@fornax/engine';

/** Builds the solutions and projects of Intel Visual Fortran. */
export const vfprojPlugin: Plugin = {
  name: 'vfproj',
  async loadProject(files, directory, { from }) {
    const candidates =
      from === undefined
        ? files.list(directory).flatMap(({ name }) => (VISUAL_STUDIO_FILE.test(name) ? name : []))
        : [from].filter((name) => /.\.(sln|vfproj|vcxproj)$/i.test(name));
    const paths = candidates
      .map((name) => (posix.isAbsolute(name) ? name : posix.join(directory, name)))
      .filter((path) => files.isFile(path))
      .map((path) => posix.resolve(files.root, path));
    if (paths.length === 0) return undefined;
    return (await import('./describe.ts')).describeSolution(files, directory, paths, from !== undefined);
  },
};
