import { cpSync } from 'node:fs';
import { expect, it } from 'vitest';
import { gatedCompiler } from './support/gate.ts';
import { withShims } from './support/shims.ts';
import { COMPILERS, constantModule, cPrints, printsConstant, program, wrapper } from './support/sources.ts';
import { describeWith } from './support/tools.ts';

describeWith(COMPILERS, 'the cache, through the shims,', () => {
  it('gives a second checkout objects, module files and warnings', async () => {
    const { project, sh, attempt, hits } = await withShims({
      'm.F90': constantModule('m', 4),
      'main.f90': program('use m', 'integer :: idle', "print '(i0)', m_value"),
      'c.cpp': '#include <cstdio>\n#include "c.h"\n',
      'c.h': '#warning careful\n',
    });
    cpSync(project.root, project.path('../second'), { recursive: true });
    const build = 'ifort -c m.F90; ifort -warn all -c main.f90; icpc -MMD -c c.cpp; ifort main.o m.o; ./a.out; cat c.d';
    const first = await attempt(build);
    expect(first.stderr).toMatch(/idle[^]*careful/);
    expect(await attempt(build, { cwd: '../second' })).toEqual(first);
    expect(project.exists('../second/m.mod')).toBe(true);
    await sh('FORNAX_NO_CACHE=1 ifort -c m.F90');
    expect(await hits()).toBe(3);
  });

  it('follows the symbols, module files and includes that Fortran reads', async () => {
    const { project, sh, hits } = await withShims({
      'm.f90': constantModule('m', 1),
      'other.f90': constantModule('m', 7),
      'main.f90': program('use m, only: m_value', "include 'k.inc'", "print '(i0)', m_value + k"),
      'late/k.inc': 'integer, parameter :: k = 10\n',
    });
    const build = 'ifort -c -module late m.f90; ifort -Iearly -Ilate main.f90; ./a.out';
    expect(await sh(build)).toBe('11\n');
    project.edit('m.f90', 'end module', 'integer, parameter :: idle = 0\nend module');
    expect([await sh(build), await hits()]).toEqual(['11\n', 1]);
    project.edit('m.f90', '= 1', '= 2');
    expect(await sh(build)).toBe('12\n');
    project.write({ 'early/k.inc': 'integer, parameter :: k = 20\n' });
    expect(await sh(build)).toBe('22\n');
    expect(await sh(`ifort -c -module early other.f90; ${build}`)).toBe('27\n');
  });

  it('follows the headers that C reads, and those that it might', async () => {
    const { project, sh, hits } = await withShims({
      'a.c': cPrints(
        'N + M',
        '#include <n.h>',
        '#if __has_include("m.h")',
        '#include "m.h"',
        '#else',
        '#define M 0',
        '#endif',
      ),
      'late/n.h': '#define N 1\n',
      'env/m.h': '#define M 100\n',
      'date.c': '#include <stdio.h>\nint main(void) { puts(__DATE__ __TIME__); }\n',
    });
    const build = 'icc -Iearly -Ilate a.c; ./a.out';
    expect([await sh(`${build}; ${build}`), await hits()]).toEqual(['1\n1\n', 1]);
    project.edit('late/n.h', '1', '2');
    expect(await sh(build)).toBe('2\n');
    project.write({ 'early/n.h': '#define N 3\n' });
    expect(await sh(`${build}; export CPATH=env; ${build}`)).toBe('3\n103\n');
    project.write({ 'm.h': '#define M 10\n' });
    expect(await sh(`${build}; icc -c date.c; icc -c date.c`)).toBe('13\n');
    expect(await hits()).toBe(1);
  });

  it('knows the compiler by its content', async () => {
    const { project, sh } = await withShims({ 'a.c': cPrints('N'), cc: wrapper('gcc', 'set -- -DN=1 "$@"') });
    const build = 'FORNAX_CC=./cc icc a.c; ./a.out';
    expect(await sh(build)).toBe('1\n');
    project.edit('cc', 'N=1', 'N=2');
    expect(await sh(build)).toBe('2\n');
  });

  it('keeps nothing of a file that was edited during its compile', async () => {
    const { project, sh } = await withShims({
      'slow.f90': constantModule('m', 1) + printsConstant('m'),
      'a.c': cPrints('N', '#include "n.h"'),
      'n.h': '#define N 1\n',
      cc: '#!/bin/sh\ngcc "$@" || exit\ncase " $* " in *" -c "*) echo "#define N 2" > n.h;; esac\n',
    });
    const gate = gatedCompiler(project, 'slow.f90');
    project.env.FORNAX_FC = project.env.FC;
    const running = project.spawn('ifort', '-c', 'slow.f90');
    await gate.held();
    project.edit('slow.f90', '= 1', '= 2');
    gate.open();
    await running.ended;
    project.edit('slow.f90', '= 2', '= 1');
    expect(await sh('ifort slow.f90; ./a.out')).toBe('1\n');
    expect(await sh('for turn in 1 2; do FORNAX_CC=./cc icc a.c; ./a.out; done')).toBe('1\n2\n');
  });

  it('is done without if it cannot be written', async () => {
    const { attempt } = await withShims({ 'a.c': cPrints('1'), file: '' });
    expect(await attempt('FORNAX_CACHE_DIR=$PWD/file/cache icc a.c; ./a.out')).toMatchObject({
      stdout: '1\n',
      stderr: '',
    });
  });
});
