import { expect, it } from 'vitest';
import { coresIn, siteOf } from '../src/site.ts';

it("counts the cores in Slurm's list of nodes", () => {
  expect(['4', '72(x2),36', ''].map(coresIn)).toEqual([4, 180, 0]);
});

it('builds here with a warning on a machine with no Slurm, unless Slurm was asked for', () => {
  const warnings = [];
  const siteFor = (slurm, isAsked) =>
    siteOf({ root: '/', config: { slurm } }, isAsked, { PATH: '/absent' }, (text) => warnings.push(text));
  expect([siteFor(undefined, undefined), siteFor({ enabled: false }, undefined), siteFor({}, false), warnings]).toEqual(
    [undefined, undefined, undefined, []],
  );
  expect([siteFor({}, undefined), warnings]).toEqual([undefined, [expect.stringContaining('srun is not on PATH')]]);
  expect(() => siteFor(undefined, true)).toThrow('--slurm needs srun');
});
