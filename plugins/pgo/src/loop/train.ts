import { resolve } from 'node:path';
import { recordingEnvironment } from '@fornax/compiler/profile';
import { plural, userError } from '@fornax/config';
import type { CommandContext } from '@fornax/engine';
import { runAll, type RunResult } from '@fornax/engine/runs';
import { namedPaths, noticingWrites, statOf } from '../measure/named-files.ts';
import { describeFailure, runWorkload, type Workload } from '../measure/workload.ts';
import type { Built } from './builds.ts';
import { Counts, hasCounts, type KeptRun } from './counts.ts';
import { fingerprintOf, programsDigest, stillHolds } from './fingerprint.ts';
import { announce, seconds } from './wording.ts';

interface Attempt {
  readonly workload: Workload;
  readonly id: string;
  readonly result: RunResult;
  readonly outcome: RunResult['outcome'] | 'no-counts';
  readonly written: readonly string[];
}

const NO_COUNTS =
  'it left no counts. A program writes them as it ends, but not if it is killed or calls abort or _exit';

/**
 * Runs the instrumented programs, apart from runs whose counts are still there. Throws unless all succeed. With
 * `isPending` the runs are added to those that wait for a merge, and otherwise they take their place.
 */
export async function train(
  context: CommandContext,
  { project, workloads, code }: Built,
  { force = false, isPending = false },
): Promise<KeptRun[]> {
  const { root } = context;
  const counts = new Counts(project);
  const earlier = counts.valid;
  const isOnTests = workloads.train.some(({ isTest }) => isTest);
  announce(context, 'train', `Training on ${plural(workloads.train.length, isOnTests ? 'test' : 'run')}.`);
  const recorded = new Map<Workload, KeptRun>();
  for (const workload of force ? [] : workloads.train) {
    const { name, weight } = workload;
    const same = earlier.find((run) => run.name === name && stillHolds(root, workload, code, run.fingerprint));
    if (!same) continue;
    recorded.set(workload, { ...same, weight });
    context.inform(`kept  ${name}: its counts are up to date`, {
      type: 'pgo-run',
      name,
      outcome: 'up-to-date',
      weight,
    });
  }
  const attempts = await attemptAll(
    context,
    counts,
    workloads.train.filter((workload) => !recorded.has(workload)),
  );
  const hasAnyCounts = recorded.size > 0 || attempts.some(({ outcome }) => outcome === 'passed');
  // A test need not run any of the project's code.
  const isGood = ({ outcome, workload }: Attempt) =>
    outcome === 'passed' || (outcome === 'no-counts' && workload.isTest && hasAnyCounts);
  for (const { workload, id, written } of attempts.filter(isGood)) {
    const { name, weight, needs, products } = workload;
    const fingerprint = fingerprintOf(root, workload, code, written);
    recorded.set(workload, {
      name,
      weight,
      needs,
      products,
      id,
      fingerprint,
      programs: programsDigest(root, products),
      isPending: false,
    });
  }
  const runs = workloads.train.flatMap((workload) => recorded.get(workload) ?? []);
  const failed = attempts.filter((attempt) => !isGood(attempt));
  const waiting = earlier.filter((run) => run.isPending && runs.every(({ id }) => id !== run.id));
  if (failed.length > 0) {
    counts.keep([...waiting, ...runs]);
    const names = failed.map(({ workload }) => `'${workload.name}'`).join(', ');
    throw userError(
      'training-failed',
      `${plural(failed.length, 'training run')} failed, so no profile was written: ${names}`,
    );
  }
  const others = isPending ? waiting.filter((run) => !runs.some((each) => each.fingerprint === run.fingerprint)) : [];
  counts.keep([...others, ...runs.map((run) => ({ ...run, isPending }))]);
  return runs;
}

async function attemptAll(context: CommandContext, counts: Counts, workloads: readonly Workload[]): Promise<Attempt[]> {
  const attempt = async (workload: Workload): Promise<Attempt> => {
    const id = counts.newId();
    const env = recordingEnvironment(counts.folderOf(id));
    const { result, written } = await noticingWrites(context.root, workload, () =>
      runWorkload(context, workload, { env }),
    );
    const isEmpty = result.outcome === 'passed' && !hasCounts(counts.folderOf(id));
    return { workload, id, result, written, outcome: isEmpty ? 'no-counts' : result.outcome };
  };
  // Old programs write files of fixed names, such as fort.10, so a failure beside another run may be that run's doing.
  const deservesRetry = ({ outcome }: Attempt) => outcome === 'failed' && workloads.length > 1 && context.jobs > 1;
  const { jobs, signal } = context;
  const attempts = await runAll(
    workloads,
    { jobs, signal, conflict: conflictAmong(context.root, workloads) },
    async (workload) => {
      const first = await attempt(workload);
      if (!deservesRetry(first)) report(context, first);
      return first;
    },
  );
  signal.throwIfAborted();
  for (const [index, first] of attempts.entries()) {
    if (!deservesRetry(first)) continue;
    const second = (attempts[index] = await attempt(first.workload));
    report(context, second, second.outcome === 'passed' ? first.result.reason : undefined);
  }
  return attempts;
}

/** Two runs wait for each other if one names a file that the other writes, or that is not there yet. */
function conflictAmong(root: string, workloads: readonly Workload[]): (run: Workload, other: Workload) => boolean {
  const isNewFile = (path: string) => /\.[a-z]\w*$/i.test(path) && !statOf(resolve(root, path));
  const files = new Map(
    workloads.map((workload) => {
      const named = [...namedPaths(root, workload), ...workload.data, ...workload.outputs];
      return [workload, { named: new Set(named), written: [...workload.outputs, ...named.filter(isNewFile)] }];
    }),
  );
  const disturbs = (run: Workload, other: Workload) =>
    files.get(run)?.written.some((path) => files.get(other)?.named.has(path)) ?? false;
  return (run, other) => disturbs(run, other) || disturbs(other, run);
}

function report(context: CommandContext, { workload, result, outcome }: Attempt, failedInParallel?: string): void {
  const { name, weight } = workload;
  const reason = outcome === 'no-counts' ? NO_COUNTS : result.reason;
  const detail =
    outcome !== 'passed'
      ? `: ${describeFailure(context, { ...result, reason })}`
      : failedInParallel === undefined
        ? ''
        : `, but only when run alone; beside the others ${failedInParallel}. If they write the same files, give each its own \`cwd\``;
  const word = outcome === 'passed' ? 'ran ' : outcome === 'no-counts' && workload.isTest ? 'none' : 'FAIL';
  context.inform(`${word}  ${name} (${seconds(result.durationMs)})${detail}`, {
    type: 'pgo-run',
    name,
    outcome,
    weight,
    durationMs: Math.round(result.durationMs),
    reason,
    failedInParallel,
    log: result.log,
    output: outcome === 'passed' ? undefined : result.output,
  });
}
