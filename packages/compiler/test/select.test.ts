import fc from 'fast-check';
import { expect, it } from 'vitest';
import { smallestCover } from '../src/coverage/select.ts';

const named = (sets: string[]) => sets.map((covers, index) => ({ name: `t${index}`, covers }));
const suites = fc.array(fc.record({ covers: fc.subarray([...'abcdefghijkl']), cost: fc.integer({ min: 1, max: 4 }) }), {
  maxLength: 9,
});

it('finds the smallest set where the greedy choice is not part of it', () => {
  const tests = named(['abcdefg', 'hijklmn', 'abcdhijk', 'eflm', 'gn']);
  expect(smallestCover(tests)).toEqual({
    tests: [
      { name: 't0', adds: 7, alone: 7 },
      { name: 't1', adds: 7, alone: 7 },
    ],
    total: 14,
    method: 'exact',
  });
  expect(smallestCover(tests, 0)).toMatchObject({ tests: { length: 3 }, method: 'greedy' });
});

it('keeps all coverage with no test to spare, and when exact costs no more than any other set', () => {
  const property = fc.property(suites, fc.constantFrom(0, 20, undefined), (suite, steps) => {
    const tests = suite.map((test, index) => ({ ...test, name: String(index) }));
    const size = (some: typeof tests) => new Set(some.flatMap(({ covers }) => covers)).size;
    const cost = (some: typeof tests) => some.reduce((sum, test) => sum + test.cost, 0);
    const result = smallestCover(tests, steps);
    const chosen = result.tests.map(({ name }) => tests[Number(name)]);
    expect([size(chosen), result.total]).toEqual([size(tests), size(tests)]);
    expect(result.tests.filter(({ alone }) => alone === 0)).toEqual([]);
    if (steps === undefined) expect(result.method).toBe('exact');
    if (result.method !== 'exact') return;
    const subsets = Array.from({ length: 2 ** tests.length }, (_, bits) => tests.filter((_, at) => (bits >> at) & 1));
    expect(cost(chosen)).toBe(Math.min(...subsets.filter((some) => size(some) === size(tests)).map(cost)));
  });
  fc.assert(property, { seed: 6, numRuns: 150 });
});
