import { FornaxError } from '@fornax/config';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { sumGcda } from '../src/profile/gcda-sum.ts';
import { arcsOf, type Gcda, readGcda, writeGcda } from '../src/profile/gcda.ts';
import { wholeFactors } from '../src/profile/merge.ts';

const SEEDED = { seed: 6, numRuns: 100 };
const [GCC_11, GCC_12] = [0x4231332a, 0x4232322a];
const tagOf = (kind: number) => 0x01a10000 + kind * 2 ** 17;
const [ARCS, CALLEES, BITS, TIME] = [tagOf(0), tagOf(4), tagOf(6), tagOf(7)];

const word = fc.integer({ min: 0, max: 2 ** 32 - 1 });
const count = fc.bigInt({ min: 0n, max: 2n ** 40n });
const factor = fc.bigInt({ min: 1n, max: 1000n });

const anyCounts: fc.Arbitrary<Gcda> = fc
  .record({
    version: fc.constantFrom(GCC_11, GCC_12),
    checksum: word,
    runs: word,
    sumMax: word.map(BigInt),
    procedures: fc.array(
      fc.record({
        identity: fc.oneof(fc.constant([]), fc.tuple(word, word, word)),
        counters: fc
          .array(fc.tuple(fc.nat(8).map(tagOf), fc.array(fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n), { maxLength: 4 })), {
            maxLength: 3,
          })
          .map((entries) => new Map(entries)),
      }),
      { maxLength: 3 },
    ),
  })
  .map((counts) => (counts.version === GCC_11 ? { ...counts, checksum: 0 } : counts));

function runWith(counters: Record<number, readonly bigint[]>, identity = [1, 2, 3]): Gcda {
  const byTag = new Map(Object.entries(counters).map(([tag, values]) => [Number(tag), values]));
  return { version: GCC_12, checksum: 0, runs: 1, sumMax: 10n, procedures: [{ identity, counters: byTag }] };
}

function faultOf(bytes: Buffer): unknown {
  try {
    readGcda(bytes, 'a.gcda');
    return undefined;
  } catch (error) {
    return error instanceof FornaxError ? error.diagnostics[0] : error;
  }
}

const DAMAGED = { code: 'counts-damaged', file: 'a.gcda' };

describe("GCC's counts", () => {
  it('are read as they were written', () => {
    const property = fc.property(anyCounts, (counts) => {
      expect(readGcda(writeGcda(counts), 'a.gcda')).toEqual(counts);
    });
    fc.assert(property, SEEDED);
  });

  it('are refused if cut short anywhere', () => {
    const property = fc.property(anyCounts.map(writeGcda), (bytes) => {
      for (let end = 0; end < bytes.length; end++) expect(faultOf(bytes.subarray(0, end))).toMatchObject(DAMAGED);
    });
    fc.assert(property, { ...SEEDED, numRuns: 15 });
  });

  // The format has no checksum of its counters, so not every change can be noticed.
  it('are read or refused, and never crash, whichever word is altered', () => {
    const property = fc.property(anyCounts.map(writeGcda), fc.nat(), word, (bytes, at, value) => {
      bytes.writeUInt32LE(value, 4 * (at % (bytes.length / 4)));
      expect(faultOf(bytes) ?? DAMAGED).toMatchObject(DAMAGED);
    });
    fc.assert(property, { ...SEEDED, numRuns: 500 });
  });

  it('take a negative length for zeros, up to a limit', () => {
    const bytes = writeGcda(runWith({ [ARCS]: [] }));
    bytes.writeInt32LE(-24, bytes.length - 8);
    expect(readGcda(bytes, 'a.gcda').procedures.map(arcsOf)).toEqual([[0n, 0n, 0n]]);
    bytes.writeInt32LE(-(2 ** 31), bytes.length - 8);
    expect(faultOf(bytes)).toMatchObject(DAMAGED);
  });
});

describe('a sum of counts', () => {
  const summed = (tag: number, ...parts: [bigint[], bigint][]) =>
    sumGcda(parts.map(([values, by]) => [runWith({ [tag]: values }), by]))?.procedures[0]?.counters.get(tag);

  it('multiplies the arcs and the summary by the factors, but not the number of runs', () => {
    const property = fc.property(fc.array(fc.tuple(count, count)), factor, factor, (pairs, m, n) => {
      const sum = sumGcda([
        [runWith({ [ARCS]: pairs.map(([a]) => a) }), m],
        [runWith({ [ARCS]: pairs.map(([, b]) => b) }), n],
      ]);
      expect(sum).toEqual({
        ...runWith({ [ARCS]: pairs.map(([a, b]) => a * m + b * n) }),
        runs: 2,
        sumMax: 10n * (m + n),
      });
    });
    fc.assert(property, SEEDED);
  });

  it('does not depend on the order of the runs', () => {
    const callees = fc
      .uniqueArray(fc.tuple(fc.bigInt(0n, 60n), count), { selector: ([value]) => value, maxLength: 32, size: 'max' })
      .map((pairs) => [pairs.reduce((sum, [, each]) => sum + each, 0n), BigInt(pairs.length), ...pairs.flat()]);
    const run = fc
      .tuple(count, callees, count, count)
      .map(([arc, called, bits, time]) =>
        runWith({ [ARCS]: [arc], [CALLEES]: called, [BITS]: [bits], [TIME]: [time] }),
      );
    const property = fc.property(fc.array(fc.tuple(run, factor), { minLength: 2, maxLength: 4 }), (parts) => {
      expect(sumGcda(parts.toReversed())).toEqual(sumGcda(parts) ?? 'a sum');
    });
    fc.assert(property, SEEDED);
  });

  it('treats each kind of counter in its own way', () => {
    expect(summed(BITS, [[1n], 5n], [[4n], 5n])).toEqual([5n]);
    expect(summed(TIME, [[0n, 3n, 2n], 5n], [[4n, 2n, 0n], 5n])).toEqual([4n, 2n, 2n]);
    const callees = summed(CALLEES, [[5n, 2n, 70n, 4n, 80n, 1n], 1n], [[-3n, 1n, 80n, 2n], 10n]);
    expect(callees).toEqual([-35n, 2n, 80n, 21n, 70n, 4n]);
  });

  it('never turns a large count into a negative one', () => {
    expect(summed(ARCS, [[2n ** 44n], 1_000_000n])).toEqual([2n ** 63n - 1n]);
  });

  it('takes an inline function from the runs that have it', () => {
    const sum = sumGcda([
      [runWith({}, []), 1n],
      [runWith({ [ARCS]: [2n] }), 3n],
    ]);
    expect(sum?.procedures).toEqual(runWith({ [ARCS]: [6n] }).procedures);
  });

  it.each<[string, Gcda]>([
    ['checksum', runWith({ [ARCS]: [1n] }, [1, 2, 4])],
    ['number of arcs', runWith({ [ARCS]: [1n, 1n] })],
    ['set of counters', runWith({ [ARCS]: [1n], [TIME]: [1n] })],
    ['version', { ...runWith({ [ARCS]: [1n] }), version: GCC_11 }],
    ['number of procedures', { ...runWith({}), procedures: [] }],
  ])('refuses a run with another %s', (_, other) => {
    expect(sumGcda([runWith({ [ARCS]: [1n] }), other].map((run) => [run, 1n]))).toBeUndefined();
  });
});

it('turns weights into whole factors in the same ratio', () => {
  const weight = fc.double({ min: 0.01, max: 10, noNaN: true });
  const property = fc.property(weight, weight, (a, b) => {
    const [m = NaN, n = NaN] = wholeFactors([a, b]);
    expect([m % 1, n % 1]).toEqual([0, 0]);
    expect(Math.abs(m / n / (a / b) - 1)).toBeLessThan(0.011);
  });
  fc.assert(property, SEEDED);
});
