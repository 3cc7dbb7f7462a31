import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compareOutputs, type Leniency } from '../src/measure/output.ts';
import { median, pairedRatio } from '../src/measure/statistics.ts';
import { alternate, roundsFor, speedOf } from '../src/measure/timing.ts';

/** Times around a mean, with 5% of noise, a drift that both programs share, and now and then a disturbance. */
function simulated(seed: number, rounds: number, ratio: number): [number[], number[]] {
  let state = seed * 7919 + 1;
  const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const noise = () => Math.exp(0.05 * Math.sqrt(-2 * Math.log(random())) * Math.cos(2 * Math.PI * random()));
  const series = (mean: number) =>
    Array.from({ length: rounds }, (_, round) => mean * (1 + round / 20) * noise() * (random() < 0.05 ? 2 : 1));
  return [series(100), series(100 * ratio)];
}

describe('the ratio of two series of times', () => {
  it("has Student's interval when there are too few pairs to trim", () => {
    // The logarithms are -0.1, -0.2 and -0.3: their standard error is 0.1 / sqrt(3), and t is 4.303.
    const { ratio, low, high, verdict } = pairedRatio(
      [1, 2, 4],
      [Math.exp(-0.1), 2 * Math.exp(-0.2), 4 * Math.exp(-0.3)],
    );
    expect([ratio, low, high].map((value) => Math.log(value).toFixed(4))).toEqual(['-0.2000', '-0.4484', '0.0484']);
    expect(verdict).toBe('no-gain');
  });

  it.each([2, 5, 20])('holds the true ratio about 95 times in 100, with %i rounds', (rounds) => {
    const trials = Array.from({ length: 1000 }, (_, seed) => pairedRatio(...simulated(seed, rounds, 0.9)));
    const held = trials.filter(({ low, high }) => low <= 0.9 && 0.9 <= high).length;
    expect(held).toBeGreaterThan(920);
    expect(held).toBeLessThan(985);
  });

  it('seldom sees a gain that is not there, and usually sees one that is', () => {
    const count = (ratio: number, wanted: string) =>
      Array.from({ length: 500 }, (_, seed) => pairedRatio(...simulated(seed, 20, ratio))).filter(
        ({ verdict }) => verdict === wanted,
      ).length;
    expect(count(1, 'faster')).toBeLessThan(13);
    expect(count(0.85, 'faster')).toBeGreaterThan(475);
    expect(count(1.2, 'slower')).toBeGreaterThan(475);
  });

  it('is not moved by one disturbed run, nor impressed by half a percent', () => {
    expect(pairedRatio([100, 100, 100, 100, 100], [80, 80, 900, 80, 80])).toMatchObject({
      verdict: 'faster',
      ratio: expect.closeTo(0.8),
    });
    expect(pairedRatio([100, 100, 100], [99.5, 99.5, 99.5]).verdict).toBe('no-gain');
  });

  it('is turned over when the programs change places', () => {
    const time = fc.integer({ min: 1, max: 1e6 });
    fc.assert(
      fc.property(fc.array(fc.tuple(time, time), { minLength: 3, maxLength: 40 }), (pairs) => {
        const [a, b] = [pairs.map(([first]) => first), pairs.map(([, second]) => second)];
        expect(pairedRatio(a, b).low * pairedRatio(b, a).high).toBeCloseTo(1);
      }),
      { seed: 1 },
    );
  });

  it('takes medians of odd and even numbers of values', () => {
    expect([median([9, 1, 20]), median([10, 1, 2, 4])]).toEqual([9, 3]);
  });
});

describe('timing', () => {
  it('lets the candidates take turns to go first, workload by workload', async () => {
    const order: string[] = [];
    const candidates = [
      ['a1', 'a2'],
      ['b1', 'b2'],
      ['c1', 'c2'],
    ];
    const times = await alternate(candidates, 2, (run) => Promise.resolve(order.push(run)));
    expect(order.join(' ')).toBe('a1 b1 c1 a2 b2 c2 b1 c1 a1 b2 c2 a2');
    expect(times[2]).toEqual([
      [3, 8],
      [6, 11],
    ]);
  });

  it('sums the workloads, and claims nothing for a run that is over at once', () => {
    const times = [
      [
        [100, 100],
        [2, 2],
      ],
      [
        [50, 50],
        [1, 1],
      ],
    ];
    expect(speedOf(times, 1)).toMatchObject({ baseMs: 102, ms: 51, verdict: 'faster' });
    expect(speedOf(times, 1, 1)).toMatchObject({ isTooShort: true, verdict: 'no-gain' });
  });

  it('takes fewer rounds of longer workloads, and never more than five minutes', () => {
    expect([10, 2000, 30_000, 140_000, 3_600_000].map(roundsFor)).toEqual([20, 10, 5, 2, 0]);
  });
});

describe('comparing output', () => {
  const compare = (plain: string[], other: string, leniency: Partial<Leniency> = {}) => {
    const [first, ...repeats] = plain.map((text) => ({ digest: text, text }));
    return compareOutputs(
      first!,
      repeats,
      { digest: other, text: other },
      { tolerance: { relative: 0, absolute: 0 }, ignore: [], ...leniency },
    );
  };

  it('shows the first line that differs, by its number in the output', () => {
    expect(compare(['a\n\nx = 1.0D0\n'], 'a\n\nx = 1.1D0\n')).toMatchObject({
      kind: 'different',
      line: 3,
      actual: 'x = 1.1D0',
    });
    expect(compare(['a\n'], 'a\nb\n')).toMatchObject({ kind: 'different', line: 2 });
    expect(compare(['a\nb\n'], 'a\n')).toMatchObject({ kind: 'different', line: 2 });
  });

  it('allows for a tolerance and for ignored lines', () => {
    expect(
      compare(['1.0\ntook 3\n'], '1.05\n', { tolerance: { relative: 0.1, absolute: 0 }, ignore: [/^took/] }).kind,
    ).toBe('same');
  });

  it('passes over only the words that the plain program does not repeat', () => {
    const plain = ['sum=42 time=0.51\n', 'sum=42 time=0.53\n'];
    expect(compare(plain, 'sum=42 time=0.40\n')).toMatchObject({ kind: 'unsteady', lines: [1] });
    expect(compare(plain, 'sum=43 time=0.40\n').kind).toBe('different');
  });

  it('does not call output the same when nothing in it could be compared', () => {
    expect(compare(['0.1\n', '0.7\n'], '0.4\n').kind).toBe('incomparable');
    expect(compare(['a\n', 'a\nb\n'], 'c\n').kind).toBe('incomparable');
  });

  it('takes lines in any order only from ranks, or if the plain program shuffles them', () => {
    expect(compare(['a 1\nb 2\n'], 'b 2\na 1\n').kind).toBe('different');
    expect(compare(['a 1\nb 2\n'], 'b 2\na 1\n', { isUnordered: true }).kind).toBe('same');
    const shuffled = ['a 1\nb 2\nc 3\n', 'b 2\na 1\nc 3\n'];
    expect(compare(shuffled, 'c 3\nb 2\na 1\n').kind).toBe('same');
    expect(compare(shuffled, 'a 9\nb 2\nc 3\n').kind).toBe('different');
  });
});
