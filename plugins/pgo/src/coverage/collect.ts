import { mkdirSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { type Coverage, readCoverage } from '@fornax/compiler/coverage';
import { recordingEnvironment } from '@fornax/compiler/profile';
import { FornaxError, type Project } from '@fornax/config';
import type { CommandBuild, CommandContext } from '@fornax/engine';
import { type PreparedRun, runAll, runProgram, type RunResult } from '@fornax/engine/runs';
import { CountedUnits } from './units.ts';

export interface CoveredRun {
  readonly run: PreparedRun;
  readonly result: RunResult;
  /** Only the compiles that were part of its programs. */
  readonly coverage: Coverage;
  /** A program that is killed or crashes leaves none. */
  readonly hasCounts: boolean;
}

export interface Collected {
  /** Whether all was built. If not, nothing has run, unless the user asked to keep going. */
  readonly ok: boolean;
  /** Those that were asked for, and those that were started. */
  readonly planned: readonly PreparedRun[];
  readonly runs: readonly CoveredRun[];
  /** Everything that was compiled, with no counts. */
  readonly unexecuted: Coverage;
  /** Given if flang compiled some file: the files that it included, and did not count. */
  readonly uncountedIncludes?: readonly string[];
  /** In its coverage configuration. Missing if the build failed early. */
  readonly project?: Project;
}

export interface CollectOptions {
  /** Says which tests or runs. The configuration defaults to the coverage variant of the user's. */
  readonly build: CommandBuild;
  /** Further arguments for each run. */
  readonly passed?: readonly string[];
  /** Seconds, in place of each run's own. */
  readonly timeout?: number;
  /** May drop some of the runs, or change them, before any starts. */
  readonly choose?: (runs: readonly PreparedRun[]) => readonly PreparedRun[];
  readonly onResult?: (result: RunResult, run: PreparedRun) => void;
}

/** Builds for coverage, and starts the tests or runs side by side, each with counts of its own. */
export async function collectCoverage(context: CommandContext, options: CollectOptions): Promise<Collected> {
  const { root, signal } = context;
  const configuration = options.build.configuration ?? (await context.loadProject()).variant('coverage');
  const ended: { project?: Project; units?: CountedUnits } = {};
  const { ok, runs: planned = [] } = await context.build({
    ...options.build,
    configuration,
    async onEnd(result, build) {
      ended.project = build.project;
      if (!build.request.dryRun && (result.ok || build.keepGoing)) ended.units = new CountedUnits(build);
      await options.build.onEnd?.(result, build);
    },
  });
  const { project, units } = ended;
  if (!project || !units) return { ok, planned, project, runs: [], unexecuted: new Map() };

  const { notes, locate } = units;
  // A new folder, so that no count of an earlier or a simultaneous run is read. Other hosts' MPI ranks can reach it.
  const scratch = mkdtempSync(join(root, project.privateDir, 'run-'));
  try {
    const runs = await runAll(options.choose?.(planned) ?? planned, context, async (run, index) => {
      const folder = join(scratch, String(index));
      mkdirSync(folder);
      const timeout = options.timeout ?? (run.isTest ? undefined : (run.timeout ?? Infinity));
      const env = recordingEnvironment(folder);
      const result = await runProgram(run, {
        root,
        signal,
        timeout,
        env,
        passed: options.passed,
        runner: context.runner,
      });
      if (!signal.aborted) options.onResult?.(result, run);
      const coverage = countsOf(units, folder, root, result);
      rmSync(folder, { recursive: true, force: true });
      return { run, result, coverage: coverage ?? new Map<string, never>(), hasCounts: coverage !== undefined };
    });
    const unexecuted = readCoverage(notes, undefined, { root, locate });
    const uncountedIncludes = units.usesFlang ? [...units.uncountedIncludes].sort() : undefined;
    return { ok, planned, project, runs, unexecuted, uncountedIncludes };
  } finally {
    rmSync(scratch, { recursive: true, force: true, maxRetries: 2 });
  }
}

function countsOf({ notes, locate }: CountedUnits, folder: string, root: string, { outcome }: RunResult) {
  if (readdirSync(folder).length === 0) return undefined;
  try {
    return readCoverage(notes, folder, { root, locate, executedOnly: true });
  } catch (error) {
    // A run that failed may have been killed as it wrote them.
    if (error instanceof FornaxError && outcome !== 'passed') return undefined;
    throw error;
  }
}
