import { median, pairedRatio, type Ratio, sum } from './statistics.ts';
import { type RunContext, runFailure, runWorkload, type Workload } from './workload.ts';

/** Milliseconds, by candidate, then workload, then round. */
export type Times = readonly (readonly (readonly number[])[])[];

/** A candidate against the first one. The times are medians. */
export interface Speed extends Ratio {
  readonly baseMs: number;
  readonly ms: number;
  /** Starting a process takes most of the time, so the verdict is `no-gain` whatever the ratio. */
  readonly isTooShort: boolean;
}

const MOST_ROUNDS = 20;
const USUAL_BUDGET_MS = 20_000;
/** With fewer rounds the interval is too wide to show a usual gain, so these may take longer. */
const WANTED_ROUNDS = 5;
const UTMOST_BUDGET_MS = 300_000;
const SHORTEST_RUN_MS = 10;

/**
 * How many rounds to take, or 0 if not even two fit. It is settled beforehand, since stopping once a difference shows
 * would find differences that are not there.
 */
export function roundsFor(roundMs: number): number {
  const within = (budget: number) => Math.floor(budget / roundMs);
  const rounds = Math.max(
    Math.min(within(USUAL_BUDGET_MS), MOST_ROUNDS),
    Math.min(within(UTMOST_BUDGET_MS), WANTED_ROUNDS),
  );
  return rounds < 2 ? 0 : rounds;
}

/** Milliseconds by the clock. A run that fails has no time. */
export async function timeRun(context: RunContext, workload: Workload): Promise<number> {
  const result = await runWorkload(context, workload);
  if (result.outcome !== 'passed') throw runFailure(context, workload, result);
  return result.durationMs;
}

/** Each candidate is a list of the same workloads. They run one at a time, and take turns to go first. */
export async function alternate<Run>(
  candidates: readonly (readonly Run[])[],
  rounds: number,
  time: (run: Run) => Promise<number>,
): Promise<Times> {
  const series = candidates.map((runs) => runs.map((run) => ({ run, times: [] as number[] })));
  for (let round = 0; round < rounds; round++) {
    const first = round % series.length;
    const order = [...series.slice(first), ...series.slice(0, first)];
    for (const index of series[0]?.keys() ?? []) {
      for (const { run, times } of order.flatMap((each) => each[index] ?? [])) times.push(await time(run));
    }
  }
  return series.map((each) => each.map(({ times }) => times));
}

/** Over all the workloads together, or for the one at an index. */
export function speedOf(times: Times, candidate: number, workload?: number): Speed {
  const chosen = (index: number) => (times[index] ?? []).filter((_, each) => (workload ?? each) === each);
  const totals = (all: Times[number]) => (all[0] ?? []).map((_, round) => sum(all.map((each) => each[round] ?? NaN)));
  const [base, other] = [totals(chosen(0)), totals(chosen(candidate))];
  const isTooShort = median(base) < SHORTEST_RUN_MS * chosen(0).length;
  const ratio = pairedRatio(base, other);
  return { ...ratio, ...(isTooShort && { verdict: 'no-gain' }), baseMs: median(base), ms: median(other), isTooShort };
}
