import fc from 'fast-check';
import { expect, it } from 'vitest';
import { simulate } from '../src/timings/prediction.ts';

const step = (totalMs, ...waiters) => ({
  totalMs,
  waiters: waiters.map(([step, afterMs = totalMs]) => ({ step, afterMs })),
});

it("starts a module's user early, and the longest path first", () => {
  const user = step(50);
  const steps = [step(30), step(30), step(40, [user, 10]), user];
  expect([1, 2, 8].map((cores) => simulate(steps, cores))).toEqual([150, 80, 60]);
  expect(simulate([], 8)).toBe(0);
});

it('stays within the bounds of any schedule that leaves no core idle', () => {
  const nodes = fc.array(fc.tuple(fc.nat(100), fc.array(fc.nat(), { maxLength: 3 })), { minLength: 1, maxLength: 40 });
  fc.assert(
    fc.property(nodes, fc.integer({ min: 1, max: 64 }), (given, cores) => {
      const [steps, paths] = [[], []];
      for (const [ms, picks] of given) {
        const later = steps.length > 0 ? picks.map((pick) => pick % steps.length) : [];
        paths.push(ms + Math.max(0, ...later.map((index) => paths[index])));
        steps.push(step(ms, ...later.map((index) => [steps[index]])));
      }
      const [path, share] = [Math.max(...paths), given.reduce((sum, [ms]) => sum + ms, 0) / cores];
      expect(simulate(steps, cores)).toBeGreaterThanOrEqual(Math.max(path, share));
      expect(simulate(steps, cores)).toBeLessThanOrEqual(path + share);
      expect(simulate(steps, steps.length)).toBe(path);
    }),
    { seed: 3 },
  );
});
