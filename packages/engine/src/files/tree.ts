import { realpathSync } from 'node:fs';
import { posix } from 'node:path';
import { BUILD_FOLDER, DEPENDENCIES_FOLDER, PRIVATE_FOLDER } from '@fornax/config';
import type { FileTracker } from './file-tracker.ts';

const FOREIGN_FOLDERS = new Set(['node_modules', 'CMakeFiles', PRIVATE_FOLDER, DEPENDENCIES_FOLDER]);
/** Other tools' build folders hold preprocessed copies of the sources, and little test programs. */
const BUILD_TREE_MARKS = new Set(['CMakeCache.txt', 'meson-private']);

/** The files below a folder, sorted within each folder. Hidden files and build folders are left out. */
export function listFiles(files: FileTracker, top: string): string[] {
  const found: string[] = [];
  const linkedFolders: string[] = [];
  const walk = (folder: string): void => {
    const entries = files.list(folder);
    const isBuildTree = entries.some(({ name }) => BUILD_TREE_MARKS.has(name));
    if (folder !== top && isBuildTree && !entries.some(({ name }) => name === 'CMakeLists.txt')) return;
    for (const { name, kind } of entries) {
      const path = folder === '.' ? name : `${folder}/${name}`;
      if (name.startsWith('.') || FOREIGN_FOLDERS.has(name) || path === BUILD_FOLDER) continue;
      if (kind === 'folder') walk(path);
      else if (kind === 'file' || files.isFile(path)) found.push(path);
      else if (files.isFolder(path)) linkedFolders.push(path);
    }
  };
  walk(top);
  // A link into, or above, what has been walked would show the same files twice, or for ever.
  const walked = linkedFolders.length > 0 ? [realpathSync(files.absolute(top))] : [];
  for (const link of linkedFolders) {
    const real = realpathSync(files.absolute(link));
    if (walked.some((other) => isWithin(other, real) || isWithin(real, other))) continue;
    walked.push(real);
    walk(link);
  }
  return found;
}

export function isWithin(folder: string, path: string): boolean {
  return `${path}/`.startsWith(posix.join(folder, '/'));
}
