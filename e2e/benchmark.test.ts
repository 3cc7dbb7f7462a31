import { join } from 'node:path';
import { expect } from 'vitest';
import { createProject, REPOSITORY } from './support/project.ts';
import { IS_FULL } from './support/sweeps.ts';
import { itWith } from './support/tools.ts';

// Its times mean nothing here. That every tool builds the same program, and what each compiles, does.
itWith(['gfortran', 'cmake', 'ninja', 'meson', 'time'], 'the benchmark runs Fornax beside its rivals', async () => {
  const { stdout, stderr, status } = await createProject().exec(
    process.execPath,
    join(REPOSITORY, 'tools/bench.js'),
    '12',
    '--no-setup',
    `--against=${IS_FULL ? 'cmake,meson' : 'cmake'}`,
  );
  expect(status, stderr).toBe(0);
  const compiles = (row: string) =>
    [...(stdout.split('\n').find((line) => line.includes(row)) ?? '').matchAll(/(\d+) compiled/g)].map(([, count]) =>
      Number(count),
    );
  expect(compiles('Cold')).toEqual(IS_FULL ? [12, 12, 12] : [12, 12]);
  expect(compiles('Unused constant added to src/base.f90').slice(0, 2)).toEqual([1, 11]);
  expect(compiles('That edit undone')[0]).toBe(0);
  expect(stdout).toMatch(/^Watch: from save to compiler start \d+ ms/m);
});

itWith(['gfortran', 'cmake', 'ninja', 'meson'], 'the benchmark optimises its example by a profile', async () => {
  const bench = join(REPOSITORY, 'tools/bench.js');
  const { stdout, stderr, status } = await createProject().exec(
    process.execPath,
    bench,
    'pgo',
    '--quick',
    '--no-setup',
  );
  expect(status, stderr).toBe(0);
  expect(stdout).toMatch(/^\| gcc +\| [\d.]+ m?s +\| [\d.]+ m?s \(\d+\.\d\d\) +\|$/m);
});
