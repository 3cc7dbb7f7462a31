import { readdirSync, statSync } from 'node:fs';
import { expect, it } from 'vitest';
import { gatedCompiler } from './support/gate.ts';
import { createProject, FORNAX } from './support/project.ts';
import { withShims } from './support/shims.ts';
import {
  COMPILERS,
  constantModule,
  cPrints,
  fixedForm,
  printsConstant,
  program,
  subroutine,
  TOOLCHAINS,
} from './support/sources.ts';
import { describeWith, itWith } from './support/tools.ts';

const lines = (text: string) => text.trim().split('\n');

describeWith(COMPILERS, 'the driver', () => {
  it("says what it is, and never takes a user's file or a shim for its own", async () => {
    const { project, sh, attempt } = await withShims({ 'bin/icc': 'real', 'a.f90': program("print '(a)', 'ok'") });
    const refused = await project.fornax('shims', 'bin');
    expect([refused.status, project.list('bin'), project.read('bin/icc')]).toEqual([1, ['icc'], 'real']);
    expect((await project.fornax('shims', '../the shims')).status).toBe(0);
    expect((await project.fornax('ifort', '--version')).stdout).toMatch(
      /^ifort \(IFORT\) 19\S+ \d+\nThis is Fornax, not Intel/,
    );
    expect(await sh('icc -V 2>&1; icc -dumpmachine; ifort -help output; ifort -map-opts -c')).toMatch(
      /Fornax[^]*linux[^]*-module <dir>[^]*Windows: +\/c/,
    );
    expect(await sh('FC=ifort CC=icc f95 a.f90 && ./a.out')).toBe('ok\n');
    expect((await attempt('FORNAX_FC=ifx ifort a.f90')).stderr).toContain("other than Fornax's shims");
    project.write({ loop: '#!/bin/sh\nexec ifort "$@"\n' });
    expect((await attempt('FORNAX_FC=./loop ifort a.f90')).stderr).toContain("has called Fornax's ifort");
  });

  it('explains bad command lines, and loses no file', async () => {
    const { project, attempt } = await withShims({
      'a.f90': program(),
      'b.f90': 'nonsense',
      'c.f90': subroutine('c', ''),
    });
    for (const [words, message] of [
      ['', 'no files are given'],
      ['none.f90', "there is no file 'none.f90'"],
      ['-c a.f90 c.f90 -o x.o', '-o names one file'],
      ['a.f90 -o ./a.f90', 'would overwrite the source'],
      ['-c a.f90 -o none/a.o', 'there is no folder none'],
      ['-c b.f90 c.f90', 'b.f90:1'],
    ]) {
      const { status, stderr } = await attempt(`ifort ${words}`);
      expect([status, stderr]).toEqual([1, expect.stringContaining(message)]);
    }
    expect(project.list()).toEqual(['a.f90', 'b.f90', 'c.f90', 'c.o']);
    expect(readdirSync(project.path('../tmp'))).toEqual(['.keep']);
  });

  it('orders sources by their modules, and writes make rules for them', async () => {
    const { project, sh } = await withShims({
      'main.f90': printsConstant('b'),
      'b.F90': constantModule('b', 'a_value + N', 'a').replace('  integer', '#include "n.h"\n  integer'),
      'a.f90': constantModule('a', 1),
      'inc/n.h': '#define N 10\n',
    });
    expect(await sh('ifort -multiple-processes=2 -module mods -Iinc main.f90 b.F90 a.f90 && ./a.out')).toBe('11\n');
    const { mtimeMs } = statSync(project.path('mods/b.mod'));
    expect(await sh('ifort -O1 -c -gen-dep -module mods -Iinc b.F90')).toBe(
      'b.o: b.F90 \\\n inc/n.h \\\n mods/a.mod\nmods/b.mod: b.F90\n',
    );
    expect(statSync(project.path('mods/b.mod')).mtimeMs).toBe(mtimeMs);
    expect(await sh('ifort -MM -MP -MT x -Iinc b.F90')).toBe(
      'x: b.F90 \\\n inc/n.h \\\n a.mod\nb.mod: b.F90\ninc/n.h:\n',
    );
  });

  it("searches in the manual's order, whatever lies in the working folder", async () => {
    const { project, sh } = await withShims({
      'old.f90': constantModule('m', 1),
      'new.f90': constantModule('m', 2),
      'src/main.f90': program('use m', "include 'k.inc'", "print '(i0)', m_value + k"),
      'path/k.inc': 'integer, parameter :: k = 10\n',
      'own.f90': constantModule('m', 3) + printsConstant('m'),
      '../the shims/ifort.cfg': '# for the site\n-module mods\n',
    });
    await sh('ifort -module . -c old.f90; ifort -c new.f90');
    expect(await sh('FPATH=none:path ifort src/main.f90; ./a.out; ifort own.f90; ./a.out')).toBe('12\n3\n');
    await expect(sh('FPATH=path ifort -X -c src/main.f90')).rejects.toThrow('k.inc');
    project.write({ 'k.inc': 'integer, parameter :: k = 20\n', 'inc/k.inc': 'integer, parameter :: k = 30\n' });
    const searches = ['', '-Iinc', '-fpp', '-fpp -Iinc'].map(
      (flags) => `FPATH=path ifort ${flags} src/main.f90; ./a.out`,
    );
    expect(lines(await sh(searches.join('; ')))).toEqual(['23', '33', '23', '33']);
    expect(project.list('src')).toEqual(['main.f90']);
  });

  it('knows each suffix, stdin and every encoding', async () => {
    const utf16 = (text: string) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le');
    const { sh } = await withShims({
      'main.txt': fixedForm('call a', 'call b', 'call w', 'call c', 'end'),
      'a.i90': subroutine('a', 'free'),
      'b.i': fixedForm('subroutine b', '|C comment', "print '(a)', 'fixed'", 'end'),
      'dé jà/w.f90': utf16("subroutine w\ninclude 'w.inc'\nend\n"),
      'dé jà/w.inc': utf16("print '(a)', 'wide'\ncall flush(6)\n"),
      'c.c': '#include <stdio.h>\n#include <w.h>\nvoid c_(void) { puts(W); }\n',
      'inc/w.h': utf16('#define W "c"\n'),
      'x.c': cPrints("(int)sizeof('x')"),
    });
    expect(
      lines(await sh('ifort -S a.i90; ifort -Tf main.txt a.s b.i "$PWD"/d*/w.f90 c.c -I"$PWD/inc"; ./a.out')),
    ).toEqual(['free', 'fixed', 'wide', 'c']);
    expect(await sh('icpc x.c; ./a.out; icc -x c - < x.c; ./a.out; echo A | icc -EP -DA=7 -')).toBe('1\n4\n7\n');
  });

  it('writes rules for C, and only shows commands when asked to', async () => {
    const { project, sh } = await withShims({
      'a.c': cPrints('N', '#include "a b.h"'),
      'a b.h': '#define N 1\n',
      'g.c': '#include "gen.h"\n',
      'o/.keep': '',
    });
    expect(await sh('icc -dryrun a.c 2>&1')).toMatch(/gcc .* -c .*a\.c .*\n.*gcc .*-o a\.out/);
    expect(project.exists('a.out')).toBe(false);
    expect(await sh('icc -MMD -c a.c -o o/a.o; cat o/a.d; icc -MM -MG g.c')).toBe(
      'o/a.o: a.c \\\n a\\ b.h\ng.o: g.c \\\n gen.h\n',
    );
    expect(await sh('icc -M a.c')).toContain('/usr/include/stdio.h');
    await sh('icc -save-temps a.c; test -s a.i -a -s a.s -a -s a.o');
  });

  it('links in the order given, with what the objects need', async () => {
    const { sh, attempt } = await withShims({
      'main.f90': program('call which', 'call threads'),
      'one.f90': subroutine('which', 'one'),
      'two.f90': subroutine('which', 'two'),
      'threads.f90':
        "subroutine threads\nn = 0\n!$omp parallel num_threads(2) reduction(+:n)\nn = n + 1\n!$omp end parallel\nprint '(i0)', n\nend\n",
      'x.cpp':
        '#include <string>\nextern "C" int length_() { return std::to_string(1000).size(); }\nvoid *p = new int;\n',
    });
    await sh(
      'ifort -c main.f90 one.f90; ifort -ipo -c two.f90; ifort -openmp -c threads.f90; icpc -c x.cpp; ar rc libone.a one.o; ar rc libtwo.a two.o',
    );
    expect(await sh('ifort main.o threads.o -L. -ltwo libone.a; ./a.out')).toBe('two\n2\n');
    expect(
      await sh(
        'ifort -static -cxxlib -openmp main.o threads.o x.o libone.a -L. -ltwo 2>/dev/null; ./a.out; ! ldd a.out >/dev/null 2>&1',
      ),
    ).toBe('one\n2\n');
    expect((await attempt('icc main.o one.o threads.o -lifcore')).stderr).toContain('in place of -lifcore');
  });

  it('uses a precompiled header only while it is right', async () => {
    const { project, sh } = await withShims({
      'a.c': cPrints('N', '#include "n.h"'),
      'n.h': '#pragma once\n#define N 1\n',
    });
    const use =
      'icc -pch-use a.pchi -v -c a.c 2>&1 | grep -c -e "-include .*fornax-" || true; icc -pch-use a.pchi a.c; ./a.out';
    expect(await sh(`icc -pch-create a.pchi -c a.c; test -s a.pchi; ${use}`)).toMatch(/^[1-9]\n1\n$/);
    project.edit('n.h', '1', '2');
    expect(await sh(use)).toBe('0\n2\n');
    expect(await sh('mkdir p; icc -pch -pch-dir p a.c; test -s p/a.pchi; ./a.out')).toBe('2\n');
  });

  it('dies by a signal, and leaves nothing behind', async () => {
    const { project } = await withShims({ 'slow.f90': program() });
    const gate = gatedCompiler(project, 'slow.f90');
    const running = project.spawn('ifort', '-c', 'slow.f90', { env: { FORNAX_FC: project.env.FC } });
    const compiler = await gate.held();
    running.child.kill('SIGTERM');
    expect((await running.ended).signal).toBe('SIGTERM');
    expect([compiler.isAlive(), project.list(), readdirSync(project.path('../tmp'))]).toEqual([
      false,
      ['slow.f90'],
      ['.keep'],
    ]);
  });
});

itWith(['make'], "exec passes on the status, signals and make's jobserver", async () => {
  const project = createProject({
    Makefile: `all:\n\t+@"${process.execPath}" "${FORNAX}" exec -- $(MAKE) -s inner\ninner:\n\t@echo $(MAKEFLAGS)\n`,
  });
  expect((await project.fornax('exec', '--', 'sh', '-c', 'command -v mpiicc && exit 3')).status).toBe(3);
  expect((await project.fornax('exec', '--', 'sh', '-c', 'kill $$')).signal).toBe('SIGTERM');
  expect((await project.fornax('exec', '--', 'no-such-command')).status).toBe(127);
  const { stdout, stderr } = await project.exec('make', '-j2');
  expect([stdout, stderr]).toEqual([expect.stringContaining('--jobserver-auth'), '']);
});

itWith([...COMPILERS, 'mpi', 'mpiexec'], "mpiifort and mpiicc use the system's MPI", async () => {
  const { sh } = await withShims({
    'a.f90': program('use mpi', 'logical on', 'call mpi_initialized(on, i)', "print '(l1)', on", 'call c'),
    'c.c': '#include <mpi.h>\nvoid c_(void) { int on; MPI_Initialized(&on); }\n',
  });
  expect(
    await sh('export OMPI_FC=ifort; mpiicc -c c.c; mpiifort -fc=ifort a.f90 c.o; ./a.out; mpiifort -show'),
  ).toMatch(/^F\n.*-lmpi/);
});

itWith(TOOLCHAINS.llvm, 'LLVM can be the back end', async () => {
  const { project, sh } = await withShims({
    'main.F90': printsConstant('b'),
    'b.f90': constantModule('b', 'a_value + 1', 'a'),
    'a.f90': constantModule('a', 1),
    'c.c': cPrints('__clang__'),
  });
  project.env.FORNAX_TOOLCHAIN = 'llvm';
  const build = 'ifort -module mods main.F90 b.f90 a.f90; ./a.out';
  expect(await sh(`${build}; icc c.c; ./a.out`)).toBe('2\n1\n');
  project.edit('a.f90', '1', '5');
  expect(await sh(build)).toBe('6\n');
});
