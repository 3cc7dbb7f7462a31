import { posix } from 'node:path';
import type { Plugin } from '@fornax/engine';
import { isProjectFolder, isWorkspace, PROJECT_FILES } from './read/recognise.ts';

/** Builds Eclipse CDT projects, and workspaces of them. */
export const cdtPlugin: Plugin = {
  name: 'cdt',
  async loadProject(files, directory, search) {
    const { from } = search;
    const named = from !== undefined && (posix.isAbsolute(from) ? from : posix.join(directory, from));
    const isFileNamed = named && files.isFile(named) && [...PROJECT_FILES, '.project'].includes(posix.basename(named));
    const folder = isFileNamed ? posix.dirname(named) : named || directory;
    if (!files.isFolder(folder)) return undefined;
    const isProject = isProjectFolder(files, folder);
    if (!isProject && !(named ? !isFileNamed : isWorkspace(files, folder))) return undefined;
    const { describeProject, describeWorkspace } = await import('./read/describe.ts');
    return (isProject ? describeProject : describeWorkspace)(files, directory, files.absolute(folder), search);
  },
};
