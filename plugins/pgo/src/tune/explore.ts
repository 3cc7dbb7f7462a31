import { sum } from '../measure/statistics.ts';
import { Dropped, type Entrant, type Lab, type Trial } from './lab.ts';
import { keyOf, neighboursOf, type Recipe, seedsOf, type Space } from './recipes.ts';

export const RACE_ROUNDS = 3;
export const CONFIRMING_ROUNDS = 8;
/** However long the runs, this share of the time goes to finding candidates. */
const LEAST_SHARE = 0.5;
/** A run that takes no more than this share is repeated, since one time says little. */
const CHEAP_SHARE = 0.005;
const REPEATS = 2;
/** Less than this is not worth a new round of neighbours. */
const LEAD = 0.97;
/** A profile takes two builds and the training, and BOLT more training. */
const RELATIVE_COST = { plain: 1, pgo: 2.5, bolt: 3 };

/** Tries the seeds, and then the neighbours of the fastest, for as long as that leaves time to compare them. */
export async function explore<Program extends Entrant>(
  lab: Lab<Program>,
  space: Space,
  base: Program,
  end: number,
): Promise<{ trials: Trial<Program>[]; untried: Recipe[] }> {
  const span = end - lab.now();
  const roughly = async (program: Program, deadline: number): Promise<number> => {
    const best = [...program.runMs];
    for (let repeat = 0; repeat < REPEATS && sum(best) < span * CHEAP_SHARE; repeat++) {
      if (lab.now() + 2 * sum(best) > deadline) break;
      for (const [run, ms] of best.entries()) best[run] = Math.min(ms, await lab.time(program, run, end));
    }
    return sum(best);
  };
  const baseMs = await roughly(base, end);
  const trials: Trial<Program>[] = [];
  let leader: Trial<Program> = { recipe: base.recipe, costMs: 0, roughMs: baseMs };
  for (;;) {
    const tried = new Set([base.recipe, ...trials.map(({ recipe }) => recipe)].map(keyOf));
    const absent = trials.flatMap(({ recipe, dropped }) =>
      dropped?.reason === 'not-installed' ? recipe.toolchain : [],
    );
    const untried = [...seedsOf(space), ...neighboursOf(leader.recipe, space)].filter((recipe) => {
      const isNew = !tried.has(keyOf(recipe));
      tried.add(keyOf(recipe));
      return isNew && !absent.includes(recipe.toolchain);
    });
    const ready = trials.filter(({ program }) => program);
    const roundMs = 2 * baseMs + sum(ready.map(({ roughMs }) => roughMs));
    const settlingMs = lab.settle ? Math.max(0, ...ready.map(({ costMs }) => costMs)) : 0;
    const reserve = RACE_ROUNDS * roundMs + CONFIRMING_ROUNDS * 2 * baseMs + settlingMs;
    const deadline = end - Math.min(reserve, span * (1 - LEAST_SHARE));
    const unitMs =
      ready.length === 0 ? 0 : sum(ready.map((each) => each.costMs / weightOf(each.recipe))) / ready.length;
    const recipe = untried.find((each) => lab.now() + unitMs * weightOf(each) < deadline);
    if (!recipe) return { trials, untried };

    const began = lab.now();
    const trial: Trial<Program> = { recipe, costMs: 0, roughMs: Infinity };
    try {
      // With nothing to compare yet, a first candidate may eat into the reserve.
      const program = await lab.prepare(recipe, ready.length === 0 ? Math.max(deadline, end - span / 4) : deadline);
      trial.costMs = lab.now() - began;
      trial.roughMs = await roughly(program, deadline);
      trial.program = program;
    } catch (error) {
      if (!(error instanceof Dropped)) throw error;
      trial.dropped = error;
    }
    trials.push(trial);
    lab.tell(trial);
    if (trial.roughMs < leader.roughMs * LEAD) leader = trial;
  }
}

function weightOf({ levers }: Recipe): number {
  return RELATIVE_COST[levers.includes('bolt') ? 'bolt' : levers.includes('pgo') ? 'pgo' : 'plain'];
}
