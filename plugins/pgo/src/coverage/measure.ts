import { realpathSync } from 'node:fs';
import { relative } from 'node:path';
import { type Coverage, dropHiddenBranches, sumCoverage } from '@fornax/compiler/coverage';
import { type Project, quoteWord, userError } from '@fornax/config';
import type { CommandBuild, CommandContext } from '@fornax/engine';
import { type PreparedRun, type RunResult, wordsOf } from '@fornax/engine/runs';
import { WorkloadPlan } from '../loop/workloads.ts';
import { describeFailure } from '../measure/workload.ts';
import { type Collected, collectCoverage } from './collect.ts';
import { sourceReader } from './report.ts';

export interface MeasureOptions {
  /** Tests, or one program. */
  readonly filters: readonly string[];
  readonly train?: boolean;
  readonly timeout?: number;
  readonly dryRun?: boolean;
}

export interface Measured {
  readonly ok: boolean;
  /** Missing if nothing ran. */
  readonly coverage?: Coverage;
  /** What a reader must know to judge it. */
  readonly notices: readonly string[];
}

const NAMES_SHOWN = 10;

/** Runs what the command line asks for, and sums the counts. */
export async function measure(context: CommandContext, project: Project, options: MeasureOptions): Promise<Measured> {
  const { passed, signal } = context;
  const { dryRun, timeout } = options;
  const collected = await collectCoverage(context, {
    // What no run needs is built too, so that it counts as not executed.
    build: {
      ...requestOf(context, project, options),
      defaults: true,
      dryRun,
      configuration: project.variant('coverage'),
    },
    passed,
    timeout,
    choose: (runs) => runs.map(named),
    onResult: (result) => announce(context, result),
  });
  const { ok, planned, runs, unexecuted } = collected;
  for (const run of dryRun ? planned.map(named) : []) {
    const command = wordsOf(run, passed);
    context.print(`would run ${run.name}: ${command.map(quoteWord).join(' ')}`, {
      type: 'test-case',
      name: run.name,
      command,
    });
  }
  if (signal.aborted || runs.length === 0) return { ok: ok && !signal.aborted, notices: [] };
  const coverage = sumCoverage([unexecuted, ...runs.map((run) => run.coverage)]);
  dropHiddenBranches(coverage, sourceReader(context.root));
  return {
    ok: ok && runs.every(({ result }) => result.outcome === 'passed'),
    coverage,
    notices: noticesOf(collected),
  };
}

/** A program that was run directly is known by its target. */
const DIRECT = 'program';

function named(run: PreparedRun): PreparedRun {
  return run.isTest || run.name !== DIRECT ? run : { ...run, name: run.needs[0] ?? run.name };
}

function requestOf(context: CommandContext, project: Project, { filters, train }: MeasureOptions): CommandBuild {
  const [target] = filters;
  const hasArguments = context.passed.length > 0;
  if ((train || hasArguments) && filters.length > 1) {
    throw userError(
      'usage',
      `${train ? '--train runs' : 'the arguments after -- are for'} one program, and ${filters.length} are named`,
      {
        remedy: 'Name one target, or none if the project has only one program.',
      },
    );
  }
  if (train) {
    const entries = project.config.pgo?.train ?? [];
    if (entries.length === 0)
      throw userError('no-training', 'the config has no `pgo.train`', { remedy: 'Add it, or leave out --train.' });
    return { runs: new WorkloadPlan(context, project, { target }).request.runs?.slice(0, entries.length) };
  }
  const config = { target, cwd: relative(context.root, realpathSync(context.directory)) || '.' };
  return { tests: hasArguments ? undefined : filters, runs: [{ name: DIRECT, config, unlessTests: !hasArguments }] };
}

function announce(context: CommandContext, result: RunResult): void {
  const { name, outcome, durationMs, output } = result;
  const heading = `${name} (${(durationMs / 1000).toFixed(2)} s)`;
  const hasPassed = outcome === 'passed';
  context.print(hasPassed ? `pass  ${heading}` : `FAIL  ${heading}: ${describeFailure(context, result)}`, {
    type: 'test',
    ...result,
    durationMs: Math.round(durationMs),
    output: hasPassed ? undefined : output,
  });
}

function noticesOf({ ok, runs, uncountedIncludes }: Collected): string[] {
  const failing = runs.filter(({ result }) => result.outcome !== 'passed');
  const silent = runs.filter(({ hasCounts, result }) => !hasCounts && result.outcome !== 'not-built');
  const list = (names: readonly string[]) =>
    names.slice(0, NAMES_SHOWN).join(', ') +
    (names.length > NAMES_SHOWN ? ` and ${names.length - NAMES_SHOWN} more` : '');
  const names = (some: typeof runs) => list(some.map(({ run }) => run.name));
  return [
    !ok && 'The build failed, so some files are missing from these figures.',
    failing.length > 0 && `${failing.length} of ${runs.length} failed: ${names(failing)}.`,
    silent.length > 0 &&
      `No counts came from ${names(silent)}. A program writes them as it ends, and not if it crashes or is killed.`,
    uncountedIncludes !== undefined &&
      'With flang, a STOP inside a procedure can put the counts of its callers off by one, so that a line seems executed or missed.',
    uncountedIncludes !== undefined &&
      uncountedIncludes.length > 0 &&
      `flang cannot count the lines of included files, so any code in these is left out: ${list(uncountedIncludes)}. gfortran can (--toolchain gcc).`,
  ].filter((notice) => notice !== false);
}
