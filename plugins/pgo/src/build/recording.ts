import { rawProfileLinkFlags, rawProfilePattern, unitProfileFlags } from '@fornax/compiler/profile';
import type { Action, BuildContext } from '@fornax/engine';
import type { ProfilingBuild } from './builds.ts';
import { countsFolderOf, SIDE_FOLDER, unitOf, withArguments } from './units.ts';

/** A build whose programs count how often each of their branches is taken. */
export class RecordingBuild implements ProfilingBuild {
  readonly #context: BuildContext;
  readonly #folder: string;

  constructor(context: BuildContext) {
    this.#context = context;
    this.#folder = context.files.absolute(countsFolderOf(context.project));
  }

  transform(action: Action): Action | undefined {
    if (action.kind === 'link' && action.traits?.family === 'llvm') return this.#placeRawProfiles(action);
    const unit = unitOf(action, this.#context.project);
    if (!unit) return undefined;
    return withArguments(
      action,
      unitProfileFlags({ ...unit, mode: 'record', folder: this.#folder, sideFolder: SIDE_FOLDER }),
    );
  }

  #placeRawProfiles(link: Action): Action {
    const file = `${this.#context.project.privateDir}/counts.name`;
    this.#context.writeFile(file, `${rawProfilePattern(this.#folder)}\0`);
    return { ...withArguments(link, rawProfileLinkFlags(file)), inputs: [...link.inputs, file] };
  }
}
