/** Tells Eclipse's folders from others. Every build asks, so nothing is parsed. */
import { posix } from 'node:path';
import { sourceKindOf } from '@fornax/compiler';
import { CDT_PROJECT } from '@fornax/config';
import { type FileTracker, listFiles } from '@fornax/engine';

/** The second is CDT 3's. */
export const PROJECT_FILES: readonly string[] = [CDT_PROJECT, '.cdtbuild'];

export function isProjectFolder(files: FileTracker, folder: string): boolean {
  return PROJECT_FILES.some((name) => files.isFile(posix.join(folder, name)));
}

/** A tree that merely holds someone else's Eclipse project beside its own sources is no workspace. */
export function isWorkspace(files: FileTracker, folder: string): boolean {
  const children = files.list(folder).filter(({ name, kind }) => kind !== 'file' && !name.startsWith('.'));
  if (!children.some(({ name }) => name !== 'build' && isProjectFolder(files, posix.join(folder, name)))) return false;
  if (files.isFolder(posix.join(folder, '.metadata'))) return true;
  const isInProject = (path: string): boolean =>
    path !== folder &&
    path !== posix.dirname(path) &&
    (isProjectFolder(files, path) || isInProject(posix.dirname(path)));
  return listFiles(files, folder).every((path) => !sourceKindOf(path) || isInProject(posix.dirname(path)));
}
