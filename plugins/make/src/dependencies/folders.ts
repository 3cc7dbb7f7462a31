import type { Project } from '@fornax/config';
import type { BuildContext } from '@fornax/engine';

/** Where each dependency's files are. One object serves a whole pass. */
export class DependencyFolders {
  constructor(_context: BuildContext) {}

  /** An existing folder, spelled from the main project's root or absolute. `user` is the project that declares it. */
  folderOf(user: Project, name: string): Promise<string> {
    return Promise.resolve(user.path(user.config.dependencies?.[name]?.path ?? '.'));
  }
}
