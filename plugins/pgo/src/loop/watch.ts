import { userError } from '@fornax/config';
import type { BuildContext, CommandBuild, CommandContext } from '@fornax/engine';
import type { Retrainer, WatchChoice } from './retrain.ts';

/** Follows the builds of watch mode. The code that trains is loaded only once a threshold is set. */
export class ProfileWatch {
  readonly request: CommandBuild = { onEnd: ({ ok }, build) => this.#consider(build, ok) };
  readonly #context: CommandContext;
  readonly #choice: WatchChoice;
  #retrainer: Retrainer | undefined;

  constructor(context: CommandContext, choice: WatchChoice) {
    this.#context = context;
    this.#choice = choice;
  }

  async afterBuild(): Promise<void> {
    await this.#retrainer?.trainIfDue();
  }

  async #consider(build: BuildContext, ok: boolean): Promise<void> {
    const { configuration, profiling, config } = build.project;
    const { retrain } = this.#choice;
    const threshold = retrain ?? config.pgo?.retrain;
    if (retrain !== undefined && profiling !== 'use')
      throw userError('usage', `the configuration '${configuration}' has no profile to train again`, {
        remedy: 'Add --config pgo.',
      });
    if (threshold === undefined || profiling !== 'use' || build.request.dryRun) return;
    this.#retrainer ??= new (await import('./retrain.ts')).Retrainer(this.#context, this.#choice);
    this.#retrainer.consider(build, ok ? threshold : Infinity);
  }
}
