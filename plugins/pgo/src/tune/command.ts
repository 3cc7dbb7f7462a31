import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { BUILD_FOLDER, type Project, quoteWord, userError } from '@fornax/config';
import { type CommandContext, SHARED_PRIVATE_DIR } from '@fornax/engine';
import { BuildFailed, buildFor } from '../loop/builds.ts';
import { exclusively, leniencyOf, type PgoOptions, planOf } from '../loop/command.ts';
import { seconds, tell } from '../loop/wording.ts';
import type { WorkloadPlan } from '../loop/workloads.ts';
import { bytesAt, replaceFile } from '../profile-store.ts';
import { contest } from './contest.ts';
import { explore } from './explore.ts';
import { Dropped, type Lab } from './lab.ts';
import { QuietContext } from './quiet-context.ts';
import { configurationOf, keyOf, labelOf, type Recipe, recipeOf, seedsOf } from './recipes.ts';
import { type Findings, reportFindings, reportProgress, verdictOf } from './report.ts';
import { checkSaving, save } from './save.ts';
import { type Freedom, spaceOf } from './space.ts';
import { type Program, Workshop } from './workshop.ts';

export interface TuneOptions extends Freedom, Pick<PgoOptions, 'target' | 'args' | 'tolerance' | 'ignore' | 'dryRun'> {
  /** Seconds. */
  readonly budget?: number;
  readonly save?: string;
  readonly dialect?: Project['dialect'];
  readonly flags?: string;
  readonly ipo?: boolean;
}

const DEFAULT_BUDGET_SECONDS = 600;
/** Of the budget, for starting, stopping what runs, saving and tidying up. */
const MARGIN = { share: 0.05, mostMs: 3000 };
/** Editors read it, and it describes the configuration that was built last. */
const COMPILE_COMMANDS = `${BUILD_FOLDER}/compile_commands.json`;

export async function tuneCommand(context: CommandContext, options: TuneOptions): Promise<number> {
  const project = await context.loadProject();
  refuseBase(project, options);
  if (options.save !== undefined) await checkSaving(context, project, options.save);
  const stdin = `${SHARED_PRIVATE_DIR}/stdin.${process.pid}`;
  const quiet = new QuietContext(context);
  const plan = planOf(quiet.context, project, options, stdin);
  try {
    if (options.dryRun) await forecast(context, plan, options);
    else await exclusively(context, () => tune(context, quiet, project, plan, options));
    return 0;
  } catch (error) {
    if (context.signal.aborted) context.inform('Interrupted. The config and the profiles are as they were.');
    else if (error instanceof Dropped) {
      throw userError('budget-too-small', `the budget ended while '${project.configuration}' itself was built or run`, {
        remedy: 'Give a larger --budget, or shorter runs.',
      });
    } else if (!(error instanceof BuildFailed)) throw error;
    return 1;
  } finally {
    rmSync(join(context.root, stdin), { force: true });
  }
}

function refuseBase({ configuration, profileName, profiling }: Project, options: TuneOptions): void {
  if (configuration !== profileName || (profiling ?? 'use') !== 'use') {
    throw userError('usage', `'${configuration}' is a variant or records counts, so no candidate can extend it`, {
      remedy: 'Name a configuration such as `release` after --config.',
    });
  }
  if (options.save !== undefined && (options.flags !== undefined || options.ipo)) {
    throw userError('usage', 'a saved configuration would lack --flags and --ipo, and so give another program', {
      remedy: 'Put them in a configuration, and name that after --config.',
    });
  }
}

async function forecast(context: CommandContext, plan: WorkloadPlan, options: TuneOptions): Promise<void> {
  const space = spaceOf(await buildFor(context, { dryRun: true }, plan), options);
  const seeds = new Map(seedsOf(space).map((recipe) => [keyOf(recipe), labelOf(recipe, space)]));
  seeds.delete(space.toolchains[0]);
  for (const name of seeds.values())
    context.print(`would try ${name}`, { type: 'tune-candidate', name, outcome: 'would-try' });
  context.print('would then change one thing at a time in the fastest');
}

async function tune(
  context: CommandContext,
  quiet: QuietContext,
  project: Project,
  plan: WorkloadPlan,
  options: TuneOptions,
): Promise<void> {
  const { tune: own } = project.config;
  const { save: name, toolchain, dialect } = options;
  const budgetMs = (options.budget ?? own?.budget ?? DEFAULT_BUDGET_SECONDS) * 1000;
  const began = performance.now();
  const end = began + budgetMs - Math.min(budgetMs * MARGIN.share, MARGIN.mostMs);
  const leniency = leniencyOf(project, { ...options, tolerance: options.tolerance ?? own?.tolerance });
  context.inform(`Building and running ${project.configuration}. The budget is ${seconds(budgetMs)}.`, {
    type: 'tune-phase',
    phase: 'base',
    budgetMs,
  });
  const built = await quiet.until(end, () => buildFor(quiet.context, {}, plan));
  const space = spaceOf(built, options);
  if (space.levers.includes('fast-math') && leniency.tolerance.relative + leniency.tolerance.absolute === 0) {
    const message = 'with no tolerance, fast mathematics is kept only if the output is the same to the last digit';
    tell(context, {
      severity: 'note',
      code: 'no-tolerance',
      message,
      remedy: 'Give --tolerance, or `tune.tolerance`.',
    });
  }
  const configure = (recipe: Recipe) => ({
    ...configurationOf(recipe, space, project),
    ...(toolchain && { toolchain }),
    ...(dialect && { dialect }),
  });
  const workshop = new Workshop(quiet, plan, built);
  const lab: Lab<Program> = {
    now: () => performance.now(),
    prepare: (recipe, deadline) => workshop.prepare(recipe, configure(recipe), deadline),
    time: (program, run, deadline) => workshop.time(program, run, deadline),
    // The folder's name can get into a program, so the one that is confirmed is built in its own.
    settle:
      name === undefined
        ? undefined
        : ({ recipe }, deadline) => workshop.prepare(recipe, configure(recipe), deadline, name),
    tell: (news) => reportProgress(context, space, news),
  };
  const commands = bytesAt(join(context.root, COMPILE_COMMANDS));
  try {
    const base = await quiet.until(end, () => workshop.observeBase(recipeOf(space.toolchains[0], []), leniency));
    context.inform('Trying candidates.', { type: 'tune-phase', phase: 'search' });
    const explored = await explore(lab, space, base, end);
    const timed = await contest(lab, base, explored.trials, end);
    const findings = { ...explored, ...timed, space, base, configure, budgetMs, elapsedMs: performance.now() - began };
    reportFindings(context, findings);
    await conclude(context, findings, name);
  } finally {
    workshop.tidy();
    if (commands) replaceFile(join(context.root, COMPILE_COMMANDS), commands);
  }
}

async function conclude(context: CommandContext, findings: Findings, name: string | undefined): Promise<void> {
  const { finalist, configure } = findings;
  if (!finalist || verdictOf(findings) !== 'faster') {
    if (name !== undefined)
      tell(context, {
        severity: 'warning',
        code: 'not-saved',
        message: `there is no winner, so '${name}' was not saved`,
      });
  } else if (name === undefined) context.inform('Nothing was saved. --save NAME keeps the winner as a configuration.');
  else {
    const settings = configure(finalist.trial.recipe);
    const file = await save(context, finalist.program, settings);
    context.print(`Saved:   in ${file}. Use it with --config ${quoteWord(name)}.`, {
      type: 'tune-saved',
      configuration: name,
      file,
      settings,
    });
  }
}
