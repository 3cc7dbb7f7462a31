import { type Project, userError } from '@fornax/config';
import { type BuildContext, type CommandContext, diagnosticsOf } from '@fornax/engine';
import { percent, textDigest } from '../build/staleness.ts';
import { type ProfileStatus, profileStatus } from '../status.ts';
import { buildFor, Variants } from './builds.ts';
import { exclusively, leniencyOf } from './command.ts';
import { runLoop } from './loop.ts';
import { reportOutcome } from './report.ts';
import { tell } from './wording.ts';
import { WorkloadPlan } from './workloads.ts';

export interface WatchChoice {
  readonly targets: readonly string[];
  /** The arguments after `--` are for a program that watch mode runs. */
  readonly run?: boolean;
  /** In place of `pgo.retrain`. */
  readonly retrain?: number;
}

/** Trains again once too much of the profile is stale. */
export class Retrainer {
  readonly #context: CommandContext;
  readonly #choice: WatchChoice;
  #due: { project: Project; status: ProfileStatus; edits: string } | undefined;
  /** The edits that were last trained on. A failure is not repeated until they change. */
  #attempted = '';

  constructor(context: CommandContext, choice: WatchChoice) {
    this.#context = context;
    this.#choice = choice;
  }

  consider(build: BuildContext, threshold: number): void {
    const { project } = build;
    const status = profileStatus(build);
    const paths = status.stale.flatMap(({ path, includes }) => [path, ...includes]);
    const edits = JSON.stringify([project.config, paths.map((path) => [path, textDigest(build, path)])]);
    if (status.state === 'fresh') this.#attempted = '';
    this.#due = status.staleShare > threshold && edits !== this.#attempted ? { project, status, edits } : undefined;
  }

  async trainIfDue(): Promise<void> {
    const context = this.#context;
    const due = this.#due;
    this.#due = undefined;
    if (!due) return;
    this.#attempted = due.edits;
    try {
      await this.#retrain(due.project, due.status);
    } catch (error) {
      if (context.signal.aborted) return;
      const diagnostics = diagnosticsOf(error);
      if (!diagnostics) throw error;
      for (const diagnostic of diagnostics) tell(context, diagnostic);
    }
  }

  async #retrain(project: Project, { staleShare, runs }: ProfileStatus): Promise<void> {
    const context = this.#context;
    const { targets, run } = this.#choice;
    const args = context.passed.length === 0 || (run && project.config.pgo?.train) ? undefined : context.passed;
    const plan = new WorkloadPlan(context, project, { target: targets.length === 1 ? targets[0] : undefined, args });
    if (!args && !project.config.pgo?.train) {
      // A profile from a command line must not be replaced unasked by one from the tests, or from no arguments.
      const { workloads } = await buildFor(context, { dryRun: true, quiet: true }, plan);
      if (!workloads.train.some(({ name }) => runs.some((run) => run.name === name))) {
        throw userError(
          'no-training',
          `the profile is stale, but watch mode does not know how to repeat its run '${runs[0]?.name}'`,
          {
            remedy: 'Give the arguments after --, or list the runs in `pgo.train`.',
          },
        );
      }
    }
    context.inform(`Training again, as ${percent(staleShare)} of the profile is stale.`, {
      type: 'pgo-retrain',
      staleShare,
    });
    const options = { leniency: leniencyOf(project), timing: false };
    reportOutcome(
      context,
      await exclusively(context, () => runLoop(context, new Variants(context, project, plan), options)),
    );
  }
}
