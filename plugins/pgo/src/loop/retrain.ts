import { type Project, userError } from '@fornax/config';
import { type CommandBuild, type CommandContext, diagnosticsOf } from '@fornax/engine';
import { percent, textDigest } from '../build/staleness.ts';
import { type ProfileStatus, profileStatus } from '../status.ts';
import { buildFor, Variants } from './builds.ts';
import { exclusively, leniencyOf } from './command.ts';
import { runLoop } from './loop.ts';
import { reportOutcome } from './report.ts';
import { tell } from './wording.ts';
import { WorkloadPlan } from './workloads.ts';

/** Follows the builds of watch mode, and trains again once too much of the profile is stale. */
export class Retraining {
  readonly request: CommandBuild;
  readonly #context: CommandContext;
  readonly #target: string | undefined;
  #due: { project: Project; status: ProfileStatus } | undefined;
  /** The edits that were last trained on. A failure is not repeated until they change. */
  #attempted = '';

  /** `threshold` is in place of `pgo.retrain`. */
  constructor(context: CommandContext, targets: readonly string[], threshold?: number) {
    this.#context = context;
    this.#target = targets.length === 1 ? targets[0] : undefined;
    this.request = {
      onEnd: ({ ok }, build) => {
        const { project, request } = build;
        const limit = threshold ?? project.config.pgo?.retrain;
        this.#due = undefined;
        if (threshold !== undefined && project.profiling !== 'use')
          throw userError('usage', `the configuration '${project.configuration}' uses no profile to train again`, {
            remedy: 'Add --config pgo.',
          });
        if (!ok || request.dryRun || limit === undefined || project.profiling !== 'use') return;
        const status = profileStatus(build);
        const paths = status.stale.flatMap(({ path, includes }) => [path, ...includes]);
        const edits = JSON.stringify([project.config.pgo, paths.map((path) => [path, textDigest(build, path)])]);
        if (status.staleShare <= limit) this.#attempted = '';
        else if (edits !== this.#attempted) [this.#due, this.#attempted] = [{ project, status }, edits];
      },
    };
  }

  async afterBuild(): Promise<void> {
    const context = this.#context;
    const due = this.#due;
    this.#due = undefined;
    try {
      if (due) await this.#retrain(due.project, due.status);
    } catch (error) {
      if (context.signal.aborted) return;
      const diagnostics = diagnosticsOf(error);
      if (!diagnostics) throw error;
      for (const diagnostic of diagnostics) tell(context, diagnostic);
    }
  }

  async #retrain(project: Project, { staleShare, runs }: ProfileStatus): Promise<void> {
    const context = this.#context;
    const args = context.passed.length > 0 ? context.passed : undefined;
    const plan = new WorkloadPlan(context, project, { target: this.#target, args });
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
