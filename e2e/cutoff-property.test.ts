import { expect, it } from 'vitest';
import { runTrial, type Tally, type TrialOptions } from './cutoff/trial.ts';
import { describeWith } from './support/tools.ts';

const IS_LONG = process.env.CUTOFF_EDITS !== undefined;
const EDITS = Number(process.env.CUTOFF_EDITS ?? 24);
const FIRST_SEED = Number(process.env.CUTOFF_SEED ?? 1);
const EDITS_PER_PROGRAM = IS_LONG ? 25 : 8;

describeWith(['gfortran'], 'generated programs under random edits', () => {
  it('print what a clean build prints, and fail when it fails', { timeout: 60_000 * EDITS }, async () => {
    const total: Tally = { edits: 0, failures: 0, skipped: 0 };
    const mismatches: string[] = [];
    for (let seed = FIRST_SEED; total.edits < EDITS && mismatches.length < 10; seed++) {
      const { mismatch, ...tally } = await runTrial({ seed, edits: EDITS_PER_PROGRAM });
      if (mismatch) mismatches.push(mismatch);
      for (const count of ['edits', 'failures', 'skipped'] as const) total[count] += tally[count];
      if (IS_LONG)
        process.stderr.write(`${mismatch ?? ''}${JSON.stringify({ seed, ...total, mismatches: mismatches.length })}\n`);
    }
    expect(mismatches).toEqual([]);
    expect(total.failures).toBeGreaterThan(0);
    expect(total.failures).toBeLessThan(total.edits / 3);
    expect(total.skipped).toBeGreaterThan(total.edits / 4);
  });

  it.each<Omit<TrialOptions, 'edits'>>([
    { without: 'symbol', kinds: ['constant'], seed: 2 },
    { without: 'method tables', kinds: ['type'], seed: 1 },
    { without: 'operators', kinds: ['plus', 'assigned'], seed: 5 },
    { without: 'common storage', kinds: ['equivalence'], seed: 6 },
  ])('expose a key that lacks its facts of the kind $without', async (options) => {
    const { mismatch, edits } = await runTrial({ ...options, edits: 40 });
    expect(mismatch).toBeDefined();
    expect(edits).toBeGreaterThan(0);
  });
});
