import { setMaxListeners } from 'node:events';
import type { PreparedRun } from './prepared-run.ts';

export interface Slots<Run> {
  readonly jobs: number;
  readonly signal: AbortSignal;
  /** Whether two runs must not overlap. Those with the same `actual` file never do. */
  readonly conflict?: (run: Run, other: Run) => boolean;
}

/**
 * Starts the runs side by side; each takes one job slot for each of its ranks. The results are in the order of the runs,
 * and after an interruption there are only those of the runs that had started.
 */
export async function runAll<Run extends PreparedRun, Result>(
  runs: readonly Run[],
  { jobs, signal, conflict }: Slots<Run>,
  start: (run: Run, index: number) => Promise<Result>,
): Promise<Result[]> {
  setMaxListeners(0, signal);
  const results: Promise<Result>[] = [];
  const running = new Map<Promise<unknown>, Run>();
  const mustWait = (run: Run) =>
    [...running.values()].reduce((slots, other) => slots + (other.ranks ?? 1), run.ranks ?? 1) > jobs ||
    [...running.values()].some(
      (other) => (run.actual !== undefined && other.actual === run.actual) || conflict?.(run, other),
    );
  for (const [index, run] of runs.entries()) {
    while (running.size > 0 && mustWait(run)) await Promise.race(running.keys());
    if (signal.aborted) break;
    const result = start(run, index);
    const ended: Promise<unknown> = Promise.allSettled([result]).then(() => running.delete(ended));
    results.push(result);
    running.set(ended, run);
  }
  await Promise.all(running.keys());
  return Promise.all(results);
}
