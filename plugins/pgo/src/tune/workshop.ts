import { rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Profile } from '@fornax/compiler/profile';
import { BUILD_FOLDER, type ConfigurationConfig, type Diagnostic, FornaxError, Project } from '@fornax/config';
import { LayoutTrial } from '../bolt/layout-trial.ts';
import { BuildFailed, buildFor, type Built, Variants } from '../loop/builds.ts';
import { recordProfile } from '../loop/loop.ts';
import { stageProfile } from '../loop/profiles.ts';
import { allOf, timedOf } from '../loop/verdict.ts';
import type { WorkloadPlan } from '../loop/workloads.ts';
import { Reference } from '../measure/check.ts';
import type { Leniency } from '../measure/output.ts';
import { timeRun } from '../measure/timing.ts';
import type { Workload } from '../measure/workload.ts';
import { Dropped, type Entrant } from './lab.ts';
import type { QuietContext } from './quiet-context.ts';
import { keyOf, type Recipe, recipeOf } from './recipes.ts';

export interface Program extends Entrant {
  readonly built: Built;
  readonly timed: readonly Workload[];
  /** What could not be compared. */
  readonly warnings: readonly Diagnostic[];
  readonly profile?: Profile;
  readonly layout?: LayoutTrial;
}

/** A run counts as hung after so many times the base's, and some seconds. Counting slows threads greatly. */
const PATIENCE = { run: 5, training: 50, seconds: 2 };
/** These end all of a toolchain's candidates, where a missing linker or profile tool ends only some. */
const MISSING_COMPILER = /^(wrong-compiler|tool-missing no .*compiler was found)/;

/** Builds candidates with the parts of the PGO loop, each in a folder of its own, and checks them against the base. */
export class Workshop {
  readonly #quiet: QuietContext;
  readonly #plan: WorkloadPlan;
  readonly #base: Built;
  readonly #references: Reference[] = [];
  readonly #profiles = new Map<string, Profile>();
  readonly #folders = new Set<string>();

  constructor(quiet: QuietContext, plan: WorkloadPlan, base: Built) {
    this.#quiet = quiet;
    this.#plan = plan;
    this.#base = base;
  }

  /** Runs the base, which must succeed. */
  async observeBase(recipe: Recipe, leniency: Leniency): Promise<Program> {
    const built = this.#base;
    for (const workload of allOf(built))
      this.#references.push(await Reference.of(this.#quiet.context, workload, leniency));
    this.#plan.adjust = (workload, index) => this.#limited(workload, index, PATIENCE.training);
    const timed = timedOf(built);
    const runMs = this.#references.slice(-timed.length).map(({ first }) => first.result.durationMs);
    return { recipe, built, timed, runMs, warnings: [] };
  }

  /** Builds the configuration under `name`, or else in a folder that `tidy` removes. */
  prepare(recipe: Recipe, configuration: ConfigurationConfig, deadline: number, name?: string): Promise<Program> {
    const trial = name ?? `_tune-${keyOf(recipe)}`;
    if (name === undefined) this.#folders.add(trial).add(`${trial}.instrumented`);
    return this.#blamed(deadline, async () => {
      const made = await this.#build(recipe, trial, configuration);
      return { recipe, ...made, ...(await this.#check(made.built)) };
    });
  }

  time({ timed, built }: Program, run: number, deadline: number): Promise<number> {
    const workload = timed[run];
    const work = async () => (workload ? timeRun(this.#quiet.context, workload) : NaN);
    return built === this.#base ? this.#quiet.until(deadline, work) : this.#blamed(deadline, work);
  }

  tidy(): void {
    const { root } = this.#base.project;
    for (const name of this.#folders)
      rmSync(join(root, BUILD_FOLDER, name), { recursive: true, force: true, maxRetries: 3 });
  }

  async #build(recipe: Recipe, name: string, configuration: ConfigurationConfig) {
    const { context } = this.#quiet;
    const { root, declared: config, locate } = this.#base.project;
    const configurations = { ...config.configurations, [name]: configuration };
    this.#quiet.overrides = { configurations: { [name]: configuration } };
    const build = (overrides = {}) => buildFor(context, { configuration: name, overrides }, this.#plan);
    if (!recipe.levers.includes('pgo')) return { built: await build() };

    const owner = new Project(root, { ...config, configurations }, { configuration: name }, locate);
    // BOLT comes after the compiles, so the same profile serves with and without it.
    const key = keyOf(
      recipeOf(
        recipe.toolchain,
        recipe.levers.filter((lever) => lever !== 'bolt'),
      ),
    );
    const profile = this.#profiles.get(key) ?? (await recordProfile(context, new Variants(context, owner, this.#plan)));
    this.#profiles.set(key, profile);
    const staged = stageProfile(owner, profile);
    const layout = new LayoutTrial(context, owner, this.#base, recipe.levers.includes('bolt'));
    const built = await layout.build(profile.family, (file) => build({ profile: staged, layout: file }), true);
    return { built, profile, layout };
  }

  async #check(built: Built) {
    const workloads = allOf(built).map((workload, index) => this.#limited(workload, index, PATIENCE.run));
    if (workloads.length !== this.#references.length)
      throw new Dropped('run-failed', 'it has other tests than the base');
    const checks = [];
    for (const [index, workload] of workloads.entries()) {
      const checked = await this.#references[index]?.check(workload);
      const fault = checked?.diagnostics.find(({ severity }) => severity === 'error');
      if (checked?.failure)
        throw new Dropped(checked.failure === 'timed-out' ? 'hung' : 'run-failed', fault?.message ?? '');
      if (fault) throw new Dropped('output-differs', fault.message);
      if (checked) checks.push(checked);
    }
    const count = timedOf(built).length;
    return {
      timed: workloads.slice(-count),
      runMs: checks.slice(-count).map(({ durationMs }) => durationMs),
      warnings: checks.flatMap(({ diagnostics }) => diagnostics),
    };
  }

  #limited(workload: Workload, index: number, times: number): Workload {
    const baseMs = this.#references[index]?.first.result.durationMs ?? Infinity;
    const limit = Math.ceil((times * baseMs) / 1000 + PATIENCE.seconds);
    return { ...workload, timeout: Math.min(workload.timeout ?? Infinity, limit) };
  }

  /** Whatever goes wrong in `work` drops the candidate. */
  async #blamed<Result>(deadline: number, work: () => Promise<Result>): Promise<Result> {
    try {
      return await this.#quiet.until(deadline, work);
    } catch (error) {
      if (!(error instanceof FornaxError)) throw error;
      const [fault] = this.#quiet.faults;
      if (error instanceof BuildFailed)
        throw new Dropped(
          MISSING_COMPILER.test(`${fault?.code} ${fault?.message}`) ? 'not-installed' : 'build-failed',
          fault?.message ?? '',
        );
      const { code } = error.diagnostics[0] ?? {};
      if (code === 'training-failed' && fault)
        throw new Dropped(fault.code === 'timed-out' ? 'hung' : 'run-failed', fault.message);
      throw new Dropped(code === 'run-failed' ? 'run-failed' : 'build-failed', error.message);
    }
  }
}
