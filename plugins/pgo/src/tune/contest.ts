import { sum } from '../measure/statistics.ts';
import { alternate, roundsFor, type Speed, speedOf } from '../measure/timing.ts';
import { CONFIRMING_ROUNDS, RACE_ROUNDS } from './explore.ts';
import { Dropped, type Entrant, type Lab, type Trial } from './lab.ts';

export interface Measured extends Speed {
  readonly rounds: number;
}

export interface Contest<Program> {
  /** Against the base, fastest first. Choosing by these times makes the first look better than it is. */
  readonly ranking: readonly { readonly trial: Trial<Program>; readonly speed: Measured }[];
  /** The fastest, in rounds that had no part in choosing it. Without `speed`, time ran out. */
  readonly finalist?: { readonly trial: Trial<Program>; readonly program: Program; readonly speed?: Measured };
}

/** An interval needs this many. */
const LEAST_ROUNDS = 2;

/** Times the candidates in alternation with the base, and then the fastest once more. */
export async function contest<Program extends Entrant>(
  lab: Lab<Program>,
  base: Program,
  trials: readonly Trial<Program>[],
  end: number,
): Promise<Contest<Program>> {
  const baseMs = sum(base.runMs);
  const drop = (trial: Trial<Program>, dropped: Dropped) => lab.tell(Object.assign(trial, { dropped }));
  const measure = async (phase: 'time' | 'confirm', field: Racer<Program>[], wanted: number, deadline: number) => {
    const roundMs = baseMs + sum(field.map(({ trial }) => trial.roughMs));
    const rounds = Math.min(Math.max(roundsFor(roundMs), wanted), Math.floor((deadline - lab.now()) / roundMs));
    if (rounds < LEAST_ROUNDS) return [];
    lab.tell({ phase, rounds, programs: field.length + 1 });
    return race(lab, base, field, rounds, deadline, drop);
  };

  const ready = trials
    .flatMap((trial) => (trial.program ? { trial, program: trial.program } : []))
    .sort((a, b) => a.trial.roughMs - b.trial.roughMs);
  const settlingMs = lab.settle ? (ready[0]?.trial.costMs ?? 0) : 0;
  const deadline = end - settlingMs - Math.min(CONFIRMING_ROUNDS * 2 * baseMs, (end - settlingMs - lab.now()) * 0.6);
  // If not all can be timed, the slowest so far are left out.
  const field = ready.filter((_, index) => {
    const roundMs = baseMs + sum(ready.slice(0, index + 1).map(({ trial }) => trial.roughMs));
    return lab.now() + LEAST_ROUNDS * roundMs <= deadline;
  });
  const ranking = field.length > 1 ? await measure('time', field, RACE_ROUNDS, deadline) : [];
  ranking.sort((a, b) => a.speed.ratio - b.speed.ratio);

  for (const { trial, program: tried } of ranking.length > 0 ? ranking : ready) {
    if (trial.dropped) continue;
    try {
      const program = (await lab.settle?.(tried, end)) ?? tried;
      const [confirmed] = await measure('confirm', [{ trial, program }], CONFIRMING_ROUNDS, end);
      if (confirmed || isIn(trial)) return { ranking, finalist: { trial, program, speed: confirmed?.speed } };
    } catch (error) {
      if (!(error instanceof Dropped)) throw error;
      if (error.reason === 'out-of-time') return { ranking, finalist: { trial, program: tried } };
      drop(trial, error);
    }
  }
  return { ranking };
}

interface Racer<Program> {
  readonly trial: Trial<Program>;
  readonly program: Program;
}

function isIn({ dropped }: Trial<unknown>): boolean {
  return dropped === undefined;
}

/** One that fails leaves the race. If time runs out, the rounds that are complete count. */
async function race<Program extends Entrant>(
  lab: Lab<Program>,
  base: Program,
  field: readonly Racer<Program>[],
  rounds: number,
  deadline: number,
  drop: (trial: Trial<Program>, dropped: Dropped) => void,
): Promise<(Racer<Program> & { speed: Measured })[]> {
  const racers: { trial?: Trial<Program>; program: Program }[] = [{ program: base }, ...field];
  let isOver = false;
  const runs = racers.map((racer) => racer.program.runMs.map((_, run) => ({ ...racer, run })));
  const times = await alternate(runs, rounds, async ({ trial, program, run }) => {
    if (isOver || trial?.dropped) return NaN;
    try {
      return await lab.time(program, run, deadline);
    } catch (error) {
      if (error instanceof Dropped && error.reason === 'out-of-time') isOver = true;
      else if (error instanceof Dropped && trial) drop(trial, error);
      else throw error;
      return NaN;
    }
  });
  const left = times.filter((_, index) => !racers[index]?.trial?.dropped).flat();
  const complete = Math.min(...left.map((each) => each.filter((ms) => !Number.isNaN(ms)).length));
  if (complete < LEAST_ROUNDS) return [];
  const kept = times.map((each) => each.map((series) => series.slice(0, complete)));
  return field.flatMap((racer, index) =>
    racer.trial.dropped ? [] : { ...racer, speed: { ...speedOf(kept, index + 1), rounds: complete } },
  );
}
