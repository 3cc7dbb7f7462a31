import { expect, it } from 'vitest';
import { runTrial, type Tally, type Toolchain, type TrialOptions } from './cutoff/trial.ts';
import { IS_FULL, sampled } from './support/sweeps.ts';
import { describeWith } from './support/tools.ts';

const IS_LONG = process.env.CUTOFF_EDITS !== undefined;
const FIRST_SEED = Number(process.env.CUTOFF_SEED ?? 1);
const EDITS_PER_PROGRAM = IS_LONG ? 25 : 8;

async function agreeWithCleanBuilds(toolchain: Toolchain, shortRun: number): Promise<Tally> {
  const wanted = Number(process.env.CUTOFF_EDITS ?? shortRun);
  const total: Tally = { edits: 0, failures: 0, skipped: 0 };
  const mismatches: string[] = [];
  for (let seed = FIRST_SEED; total.edits < wanted && mismatches.length < 10; seed++) {
    const { mismatch, ...tally } = await runTrial({ toolchain, seed, edits: Math.min(EDITS_PER_PROGRAM, wanted) });
    if (mismatch) mismatches.push(mismatch);
    for (const count of ['edits', 'failures', 'skipped'] as const) total[count] += tally[count];
    if (IS_LONG)
      process.stderr.write(`${mismatch ?? ''}${JSON.stringify({ seed, ...total, mismatches: mismatches.length })}\n`);
  }
  expect(mismatches).toEqual([]);
  return total;
}

const UNHURRIED = { timeout: 60_000 * Number(process.env.CUTOFF_EDITS ?? 24) };

describeWith(['gfortran'], 'generated programs under random edits, with GCC,', () => {
  it('print what a clean build prints, and fail when it fails', UNHURRIED, async () => {
    const total = await agreeWithCleanBuilds('gcc', IS_FULL ? 24 : 16);
    expect(total.failures).toBeGreaterThan(0);
    expect(total.failures).toBeLessThan(total.edits / 3);
    expect(total.skipped).toBeGreaterThan(total.edits / 4);
  });

  it.each<Omit<TrialOptions, 'edits' | 'toolchain'>>(
    sampled(
      [
        { without: 'symbol', kinds: ['constant'], seed: 2 },
        { without: 'method tables', kinds: ['type'], seed: 1 },
        { without: 'operators', kinds: ['plus', 'assigned'], seed: 5 },
        { without: 'common storage', kinds: ['equivalence'], seed: 6 },
      ],
      3,
    ),
  )('expose a key that lacks its facts of the kind $without', async (options) => {
    const { mismatch, edits } = await runTrial({ ...options, toolchain: 'gcc', edits: 40 });
    expect(mismatch).toBeDefined();
    expect(edits).toBeGreaterThan(0);
  });
});

describeWith(['flang', 'lld', 'libomp'], 'generated programs under random edits, with LLVM,', () => {
  it('print what a clean build prints, and fail when it fails', UNHURRIED, async () => {
    const total = await agreeWithCleanBuilds('llvm', IS_FULL ? 5 : 3);
    expect(total.failures).toBeLessThan(total.edits / 2);
    expect(total.skipped).toBeGreaterThan(0);
  });
});
