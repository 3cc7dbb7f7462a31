import { Project } from '@fornax/config';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { contest } from '../src/tune/contest.ts';
import { explore } from '../src/tune/explore.ts';
import { Dropped } from '../src/tune/lab.ts';
import { configurationOf, keyOf, recipeOf } from '../src/tune/recipes.ts';

const SPACE = { toolchains: ['gcc', 'llvm'], levers: ['optimize', 'native', 'ipo', 'pgo', 'bolt'] };
const GAINS = { optimize: 0.9, native: 1.1, ipo: 0.9, pgo: 0.7, bolt: 0.95 };
const usualMs = ({ toolchain, levers }) =>
  levers.reduce((ms, lever) => ms * GAINS[lever], toolchain === 'gcc' ? 1000 : 1200);

/** A search whose clock moves only by what it asks for. `runMs` and `buildMs` may throw. */
async function search({ budgetMs = 3_600_000, runMs = usualMs, buildMs = () => 5000, isSaving = false } = {}) {
  let now = 0;
  let phase = 'search';
  const spend = (ms, deadline) => {
    const isLate = now + ms > deadline;
    now = Math.max(now, Math.min(now + ms, deadline));
    if (isLate) throw new Dropped('out-of-time', '');
    return ms;
  };
  const runs = [];
  const prepare = async (recipe, deadline) => {
    spend(buildMs(recipe), deadline);
    return { recipe, runMs: [spend(runMs(recipe, phase), deadline)] };
  };
  const lab = {
    now: () => now,
    prepare,
    settle: isSaving
      ? async ({ recipe }, deadline) => ({ ...(await prepare(recipe, deadline)), isSettled: true })
      : undefined,
    time: async ({ recipe }, _, deadline) => {
      runs.push(`${phase} ${keyOf(recipe)}`);
      return spend(runMs(recipe, phase), deadline);
    },
    tell: (news) => void (phase = news.phase ?? phase),
  };
  const recipe = recipeOf('gcc', []);
  const base = { recipe, runMs: [runMs(recipe, phase)] };
  const { trials, untried } = await explore(lab, SPACE, base, budgetMs);
  const { ranking, finalist } = await contest(lab, base, trials, budgetMs);
  const tried = trials.map((trial) => keyOf(trial.recipe));
  return { now, runs, trials, tried, untried, ranking, finalist, best: finalist && keyOf(finalist.trial.recipe) };
}

describe('the search', () => {
  it('starts with the most promising, and climbs to the best without trying all', async () => {
    const { tried, best, finalist, untried, runs } = await search();
    expect(tried.slice(0, 2)).toEqual(['gcc-optimize-native-ipo', 'gcc-optimize-native-ipo-pgo']);
    expect(best).toBe('gcc-optimize-ipo-pgo-bolt');
    expect(finalist.speed).toMatchObject({ verdict: 'faster', ratio: expect.closeTo(0.9 * 0.9 * 0.7 * 0.95) });
    expect(new Set(tried).size).toBe(tried.length);
    expect(tried.length).toBeLessThan(20);
    expect(untried).toEqual([]);
    const confirming = runs.filter((run) => run.startsWith('confirm')).map((run) => run.slice(8));
    expect(confirming.slice(0, 4)).toEqual(['gcc', best, best, 'gcc']);
  });

  it('leaves time in a small budget to confirm, and to build what is saved', async () => {
    const { finalist, untried } = await search({ budgetMs: 50_000, isSaving: true });
    expect(finalist).toMatchObject({ speed: { verdict: 'faster' }, program: { isSettled: true } });
    expect(untried).not.toEqual([]);
  });

  it('keeps any budget, whatever builds and runs take', async () => {
    const times = fc.array(fc.integer({ min: 1, max: 60_000 }), { minLength: 1 });
    const property = fc.asyncProperty(
      fc.integer({ min: 1, max: 900_000 }),
      times,
      fc.boolean(),
      async (budgetMs, all, isSaving) => {
        let next = 0;
        const any = () => all[next++ % all.length];
        const { now } = await search({ budgetMs, isSaving, buildMs: any, runMs: () => any() / 10 }).catch((error) => {
          // The base alone may use the budget up.
          expect(error.reason).toBe('out-of-time');
          return { now: budgetMs };
        });
        expect(now).toBeLessThanOrEqual(budgetMs);
      },
    );
    await fc.assert(property, { seed: 7, numRuns: 200 });
  });

  it('does not believe a gain that only the choosing rounds showed', async () => {
    const runMs = ({ levers }, phase) => (levers.includes('pgo') && phase !== 'confirm' ? 700 : 1000);
    const { ranking, finalist } = await search({ runMs });
    expect(ranking[0].speed.verdict).toBe('faster');
    expect(finalist.speed.verdict).toBe('no-gain');
  });

  it('works round an option that breaks every seed, and asks once for a missing toolchain', async () => {
    const buildMs = ({ toolchain, levers }) => {
      if (toolchain === 'llvm') throw new Dropped('not-installed', '');
      if (levers.includes('ipo')) throw new Dropped('build-failed', '');
      return 5000;
    };
    const { best, tried } = await search({ buildMs });
    expect(best).toBe('gcc-optimize-pgo-bolt');
    expect(tried.filter((key) => key.startsWith('llvm'))).toHaveLength(1);
  });

  it.each(['time', 'confirm'])('drops one that fails only in the phase %s, and takes the next', async (when) => {
    const runMs = (recipe, phase) => {
      if (phase === when && keyOf(recipe) === 'gcc-optimize-ipo-pgo-bolt') throw new Dropped('run-failed', '');
      return usualMs(recipe);
    };
    const { best, finalist, trials } = await search({ runMs });
    expect(trials.filter(({ dropped }) => dropped)).toHaveLength(1);
    expect(best).not.toBe('gcc-optimize-ipo-pgo-bolt');
    expect(finalist.speed.verdict).toBe('faster');
  });
});

it.runIf(process.arch === 'x64')('native code fuses no operations unless that is tried for itself', () => {
  const settings = (...levers) => configurationOf(recipeOf('gcc', levers), SPACE, new Project('/', {}));
  expect(settings('native')).toEqual({ extends: 'release', cpu: 'native', fusedMultiplyAdd: false });
  expect(settings('native', 'fma')).toEqual({ extends: 'release', cpu: 'native', fusedMultiplyAdd: true });
});
