import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { createProject } from './support/project.ts';
import { COMPILERS } from './support/sources.ts';
import { itWith } from './support/tools.ts';

it('runs fpp on files and on the standard streams', async () => {
  const project = createProject({
    'a b.F': Buffer.from("#include <n.h>\n      PRINT *, N, M, 'caf\xe9'\n", 'latin1'),
    'inc/n.h': '#define N 1\n',
  });
  await project.fornax('shims', 'bin');
  const command = project.path('bin/fpp');
  const fpp = async (...args) => (await project.exec(command, ...args)).stdout;
  await fpp('-I', 'inc', '-DM=2', 'a b.F', 'out.f');
  expect(readFileSync(project.path('out.f'), 'latin1')).toBe(`# 1 "a b.F"\n\n      PRINT *, 1, 2, 'caf\xe9'\n`);
  expect(await fpp('-M', '-Iinc', 'a b.F')).toBe('a\\ b.o: a\\ b.F inc/n.h\n');
  expect(await fpp('-P', { stdin: '__linux__ __GNUC__\n' })).toBe('1 __GNUC__\n');
  expect(await fpp('-P', '-undef', { stdin: '__linux__\n' })).toBe('__linux__\n');

  const failed = await project.exec(command, 'a b.F', 'never.f');
  expect([failed.status, failed.stderr]).toEqual([1, expect.stringMatching(/a b\.F.1.*n\.h/)]);
  expect(project.exists('never.f')).toBe(false);
  expect((await project.exec(command, 'out.f', './out.f')).stderr).toContain('would destroy the input');
});

itWith(COMPILERS, "ifort reports faults at the user's file and line", async () => {
  const project = createProject({
    'src/p.F90': '#include "v.h"\nprogram p\ninclude \'i.inc\'\nn = 3\na(n) = V\nprint *, a\nend\n',
    'src/v.h': `${'! filler\n'.repeat(20)}#define V 1\n`,
    'src/i.inc': 'integer a(2)\n',
  });
  expect((await project.fornax('ifort', '-check', 'bounds', 'src/p.F90')).status).toBe(0);
  expect((await project.exec(project.path('a.out'))).stderr).toMatch(/line 5 of file src\/p\.F90/);
  project.write({ 'src/i.inc': '\ninteger = = a\n' });
  expect((await project.fornax('ifort', '-c', 'src/p.F90')).stderr).toMatch(/src\/i\.inc.2/);
});
