import type { Recording } from '@fornax/compiler/profile';
import { FornaxError, Project } from '@fornax/config';
import type { BuildContext, BuildResult, CommandBuild, CommandContext } from '@fornax/engine';
import { recordingOf } from '../build/recording.ts';
import { codeDigest } from './fingerprint.ts';
import { announce } from './wording.ts';
import type { WorkloadPlan, Workloads } from './workloads.ts';

export interface Built {
  readonly project: Project;
  readonly result: BuildResult;
  /** The build as it ended. */
  readonly build: BuildContext;
  readonly workloads: Workloads;
  /** A digest of the code that the training runs start, which is the same for a plain and an instrumented build. */
  readonly code: string;
  readonly recording?: Recording;
}

/** A build has failed, and has said why. */
export class BuildFailed extends FornaxError {
  constructor() {
    super([]);
  }
}

/** The three builds that one profile ties together. Each throws `BuildFailed` unless it succeeds. */
export class Variants {
  /** The project as the configuration that uses the profile sees it. */
  readonly owner: Project;
  readonly #context: CommandContext;
  readonly #project: Project;
  readonly #plan: WorkloadPlan | undefined;
  readonly #common: CommandBuild;

  /** `common` goes into every build. Without a plan, they have no workloads. */
  constructor(context: CommandContext, project: Project, plan?: WorkloadPlan, common: CommandBuild = {}) {
    this.#context = context;
    this.#project = project;
    this.#plan = plan;
    this.#common = common;
    this.owner = new Project(project.root, project.declared, { configuration: project.variant('pgo') }, project.locate);
  }

  plain(): Promise<Built> {
    const { configuration, profileName, profiling, config } = this.#project;
    // Where a configuration of the user's is the plain one, it need not be built a second time.
    const isBuiltIn = this.owner.configuration === 'pgo' && config.configurations?.pgo === undefined;
    const isPlain = profiling === undefined && configuration === profileName && profileName !== 'release';
    const name = isBuiltIn ? 'release' : isPlain ? configuration : this.#project.variant('plain');
    announce(this.#context, 'plain', `Building without a profile (${name}).`);
    return buildFor(this.#context, { ...this.#common, configuration: name }, this.#plan);
  }

  instrumented(): Promise<Built> {
    const configuration = this.#project.variant('instrumented');
    announce(this.#context, 'gen', `Building to record counts (${configuration}).`);
    return buildFor(this.#context, { ...this.#common, configuration }, this.#plan);
  }

  /** `profile` and `layout` are files to use in place of the stored ones. */
  optimised({ quiet, ...onTrial }: { profile?: string; layout?: string; quiet?: boolean } = {}): Promise<Built> {
    const { configuration } = this.owner;
    if (!quiet) announce(this.#context, 'use', `Building with the profile (${configuration}).`);
    const overrides = { ...this.#common.overrides, ...onTrial };
    return buildFor(
      this.#context,
      { ...this.#common, configuration, overrides, quiet, defaults: this.#plan?.coversProject },
      this.#plan,
    );
  }
}

export async function buildFor(context: CommandContext, request: CommandBuild, plan?: WorkloadPlan): Promise<Built> {
  let ended: Omit<Built, 'result' | 'workloads'> | undefined;
  const result = await context.build({
    ...plan?.request,
    ...request,
    onEnd({ ok, runs = [] }, build) {
      if (!ok) return;
      const products = (plan?.trainingAmong(runs) ?? []).flatMap((run) => run.products);
      ended = { project: build.project, build, code: codeDigest(build, products), recording: recordingOf(build) };
    },
  });
  context.signal.throwIfAborted();
  if (!result.ok || !ended) throw new BuildFailed();
  const workloads = (await plan?.workloadsOf(result.runs ?? [], ended.project)) ?? { train: [], evaluate: [] };
  return { ...ended, result, workloads };
}
