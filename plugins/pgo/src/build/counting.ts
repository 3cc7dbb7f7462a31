import { unitProfileFlags } from '@fornax/compiler/profile';
import { type Action, type BuildContext, STAGE } from '@fornax/engine';
import type { ProfilingBuild } from './builds.ts';
import { countsFolderOf, SIDE_FOLDER, unitOf, withArguments } from './units.ts';

const NOTES = 'notes.gcno';

/** A build whose programs count the lines and branches that they run. */
export class CountingBuild implements ProfilingBuild {
  readonly #context: BuildContext;

  constructor(context: BuildContext) {
    this.#context = context;
  }

  transform(action: Action): Action | undefined {
    const { project, files } = this.#context;
    const unit = unitOf(action, project);
    if (!unit) return undefined;
    const flags = unitProfileFlags({
      ...unit,
      mode: 'coverage',
      folder: files.absolute(countsFolderOf(project)),
      sideFolder: SIDE_FOLDER,
      notes: `${STAGE}/${NOTES}`,
    });
    const notes = { path: `${project.privateDir}/notes/${unit.key}.gcno`, staged: NOTES, optional: true };
    return { ...withArguments(action, flags), outputs: [...action.outputs, notes] };
  }
}
