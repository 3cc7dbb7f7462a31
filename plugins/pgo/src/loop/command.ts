import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { patternList, type PgoConfig, type Project, userError } from '@fornax/config';
import { acquireLock, type CommandContext, SHARED_PRIVATE_DIR } from '@fornax/engine';
import { toleranceOf } from '@fornax/engine/runs';
import type { Leniency } from '../measure/output.ts';
import { projectProfileStatus, renderStatus } from '../status.ts';
import { BuildFailed, Variants } from './builds.ts';
import { forecastLoop, runLoop } from './loop.ts';
import { genPhase, mergePhase, trainPhase } from './phases.ts';
import { reportOutcome } from './report.ts';
import { isStdinRedirected, saveStdin } from './stdin.ts';
import { tell } from './wording.ts';
import { WorkloadPlan } from './workloads.ts';

export interface PgoOptions {
  /** Without one, the whole loop. */
  readonly phase?: 'gen' | 'train' | 'merge' | 'use' | 'status';
  readonly target?: string;
  /** What follows `--`, if that was given. */
  readonly args?: readonly string[];
  readonly force?: boolean;
  readonly timing?: boolean;
  readonly rounds?: number;
  readonly bolt?: boolean;
  readonly tolerance?: number;
  readonly ignore?: readonly RegExp[];
  readonly dryRun?: boolean;
}

export async function pgoCommand(context: CommandContext, options: PgoOptions): Promise<number> {
  const { phase, args = [], dryRun } = options;
  if (args.length > 0 && phase !== undefined && phase !== 'train')
    throw userError('usage', `\`pgo ${phase}\` takes nothing after --`, { remedy: 'Did you mean `fornax pgo train`?' });
  if (options.bolt !== undefined && phase !== undefined)
    throw userError('usage', 'BOLT is a step of the whole loop only', { remedy: 'Did you mean `fornax pgo --bolt`?' });
  const project = await context.loadProject();
  if (phase === 'status') {
    const status = await projectProfileStatus(context);
    if (status) context.print(...renderStatus(status));
    return status ? 0 : 1;
  }
  const stdin = `${SHARED_PRIVATE_DIR}/stdin.${process.pid}`;
  try {
    const work = () => dispatch(context, project, options, stdin);
    await (dryRun ? work() : exclusively(context, work));
    return 0;
  } catch (error) {
    if (context.signal.aborted) context.inform('Interrupted. A profile is replaced only by one that is complete.');
    else if (!(error instanceof BuildFailed)) throw error;
    return 1;
  } finally {
    rmSync(join(context.root, stdin), { force: true });
  }
}

async function dispatch(context: CommandContext, project: Project, options: PgoOptions, stdin: string): Promise<void> {
  const { phase, target, dryRun } = options;
  const building = (...targets: string[]) => new Variants(context, project, undefined, { targets, dryRun });
  const named = target === undefined ? [] : [target];
  if (phase === 'gen') return genPhase(context, building(...named), options);
  if (phase === 'use') return void (await building(...named).optimised());
  if (phase === 'merge') return mergePhase(context, project, options);
  const variants = new Variants(context, project, planOf(context, project, options, stdin), { dryRun });
  if (phase === 'train') return trainPhase(context, variants, options);
  const loop = { ...options, leniency: leniencyOf(project, options) };
  if (dryRun) await forecastLoop(context, variants, loop);
  else reportOutcome(context, await runLoop(context, variants, loop));
}

export function planOf(context: CommandContext, project: Project, options: PgoOptions, stdin: string): WorkloadPlan {
  const { target, dryRun } = options;
  const isListed = project.config.pgo?.train !== undefined;
  const args = options.args ?? (!isListed && isStdinRedirected() ? [] : undefined);
  return new WorkloadPlan(context, project, {
    target,
    args,
    stdin: dryRun ? undefined : () => saveStdin(context, stdin),
  });
}

export function leniencyOf(
  { config }: Project,
  options: Pick<PgoConfig, 'tolerance'> & Pick<PgoOptions, 'ignore'> = {},
): Leniency {
  return {
    tolerance: toleranceOf(options.tolerance ?? config.pgo?.tolerance),
    ignore: [...patternList(config.pgo?.ignore).map((source) => new RegExp(source)), ...(options.ignore ?? [])],
  };
}

/** Two loops would replace each other's counts and programs. Builds of their own can still go on. */
export async function exclusively<Result>(context: CommandContext, work: () => Promise<Result>): Promise<Result> {
  const lock = await acquireLock(join(context.root, SHARED_PRIVATE_DIR, 'pgo-lock'), {
    signal: context.signal,
    onWait: (pid) =>
      tell(context, {
        severity: 'note',
        code: 'waiting',
        message: `waiting for another \`fornax pgo\` (process ${pid})`,
      }),
  });
  try {
    return await work();
  } finally {
    lock.release();
  }
}
