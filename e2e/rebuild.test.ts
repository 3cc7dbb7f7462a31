import { statSync, utimesSync } from 'node:fs';
import { expect, it } from 'vitest';
import { createProject } from './support/project.ts';
import { COMPILERS, constantModule, cPrints, printsConstant, program, wrapper } from './support/sources.ts';
import { describeWith } from './support/tools.ts';

const CHAIN = {
  'src/base.f90': `module base
  integer, parameter :: width = 2
contains
  integer function twice(n)
    integer, intent(in) :: n
    twice = 2 * n
  end function
end module
`,
  'src/middle.f90': `module middle
  private
  public :: area
contains
  integer function area()
    use base
    area = twice(width)
  end function
end module
`,
  'src/aside.f90': constantModule('aside', 100),
  'app/main.f90': program('use middle', 'use aside', "print '(i0)', area() + aside_value"),
};

async function built(files, ...args) {
  const project = createProject(files);
  expect((await project.build(...args)).summary).toMatchObject({ ok: true });
  return project;
}

describeWith(COMPILERS, 'what is compiled again', () => {
  it('is nothing when no content changed', async () => {
    const project = await built(CHAIN);
    const linkedAt = statSync(project.path('build/release/bin/main')).mtimeMs;
    const nothing = { type: 'summary', ok: true, compiled: 0, restored: 0, upToDate: 4 };
    expect((await project.build()).summary).toEqual(nothing);
    project.write({ ...CHAIN, 'notes.txt': 'unrelated' });
    expect((await project.build()).summary).toEqual(nothing);
    expect(statSync(project.path('build/release/bin/main')).mtimeMs).toBe(linkedAt);
  });

  it('stops at an unchanged module file', async () => {
    const project = await built(CHAIN);
    project.edit('src/base.f90', '2 * n', '3 * n');
    expect((await project.build()).compiled).toEqual(['src/base.f90']);
    project.edit('src/base.f90', 'width = 2', 'width = 5');
    expect((await project.build()).compiled).toEqual(['src/base.f90', 'src/middle.f90']);
    expect(await project.output()).toBe('115\n');
  });

  it('is nothing after an edit is undone, since the cache has it', async () => {
    const project = await built(CHAIN);
    project.edit('src/aside.f90', '100', '200');
    expect((await project.build()).compiled).toEqual(['app/main.f90', 'src/aside.f90']);
    project.write(CHAIN);
    expect(await project.build()).toMatchObject({ compiled: [], restored: ['app/main.f90', 'src/aside.f90'] });
    expect(await project.output()).toBe('104\n');
  });

  it('follows an edit that keeps the size and the time', async () => {
    const project = createProject({ 'main.c': cPrints('1') });
    const backdate = () => utimesSync(project.path('main.c'), 1e9, 1e9);
    backdate();
    expect(await project.output()).toBe('1\n');
    project.write({ 'main.c': cPrints('2') });
    backdate();
    expect(await project.output()).toBe('2\n');
  });

  it('is the includers of an edited file, however deep', async () => {
    const project = await built({
      'main.f90': program("include 'outer.inc'", 'integer, external :: pre, c', "print '(3i2)', n, pre(), c()"),
      'outer.inc': "include 'inner.inc'\n",
      'inner.inc': 'integer, parameter :: n = 1\n',
      'pre.F90': '#include "outer.h"\ninteger function pre()\n  pre = N\nend\n',
      'c.c': '#include "outer.h"\nint c_(void) { return N; }\n',
      'outer.h': '#include "inner.h"\n',
      'inner.h': '#define N 1\n',
    });
    project.edit('inner.inc', '1', '2');
    expect((await project.build()).compiled).toEqual(['main.f90']);
    project.edit('inner.h', '1', '3');
    expect((await project.build()).compiled).toEqual(['c.c', 'pre.F90']);
    expect(await project.output()).toBe(' 2 3 3\n');
  });

  it('follows the options of each language', async () => {
    const project = await built({ 'a.f90': program(), 'b.c': cPrints('1') });
    expect((await project.build('--flags=-fcheck=bounds')).compiled).toEqual(['a.f90']);
    expect((await project.build('--flags=-fcheck=bounds -std=c99')).compiled).toEqual(['b.c']);
    expect((await project.build('--flags=-O1')).compiled).toEqual(['a.f90', 'b.c']);
    expect((await project.build('--flags=-O1 -Wl,-s')).compiled).toEqual([]);
  });

  it('follows an option file', async () => {
    const project = createProject({ 'main.c': cPrints('N'), options: '-DN=1' });
    expect(await project.output('--flags=@options')).toBe('1\n');
    project.write({ options: '-DN=2' });
    expect(await project.output('--flags=@options')).toBe('2\n');
  });

  it('is kept apart for each configuration', async () => {
    const project = await built({ 'main.f90': program() });
    expect((await project.build('--config', 'debug')).compiled).toEqual(['main.f90']);
    expect((await project.build()).summary).toMatchObject({ upToDate: 1 });
    expect(project.list('build/debug/bin')).toEqual(['main']);
  });

  it('follows the compiler behind an unchanged name', async () => {
    const adding = (flag) => `#!/bin/sh\nexec gfortran "$@" ${flag}\n`;
    const project = createProject({ 'main.f90': program("print '(i0)', kind(1.0)"), '../fc': adding('') });
    project.env.FC = project.path('../fc');
    expect(await project.output()).toBe('4\n');
    project.write({ '../fc': adding('-fdefault-real-8') });
    expect(await project.output()).toBe('8\n');
  });

  it('follows a compiler that appears earlier on PATH', async () => {
    const project = createProject({ 'main.c': cPrints('N', '#ifndef N', '#define N 1', '#endif') });
    const real = (await project.exec('sh', '-c', 'command -v gcc')).stdout.trim();
    project.env.PATH = `${project.path('../bin')}:${process.env.PATH}`;
    expect(await project.output()).toBe('1\n');
    project.write({ '../bin/gcc': `#!/bin/sh\nexec ${real} -DN=2 "$@"\n` });
    expect(await project.output()).toBe('2\n');
  });

  it('follows the variables that steer the compiler, and no others', async () => {
    const project = createProject({
      'main.c': cPrints('N', '#include <n.h>'),
      '../one/n.h': '#define N 1\n',
      '../two/n.h': '#define N 2\n',
    });
    expect(await project.output({ env: { CPATH: project.path('../one') } })).toBe('1\n');
    expect(await project.output({ env: { CPATH: project.path('../two') } })).toBe('2\n');
    const unrelated = await project.build({ env: { CPATH: project.path('../two'), EDITOR: 'ed' } });
    expect(unrelated.summary).toMatchObject({ upToDate: 1 });
    expect((await project.build()).status).toBe(1);
  });

  it.each([
    ['-L and -l', ['--flags=-L../early -L../late -louter'], {}],
    ['LIBRARY_PATH', ['--flags=-louter'], { LIBRARY_PATH: '../early:../late' }],
  ])('is only the link when a library found by %s changes or is shadowed', async (_, args, env) => {
    const project = createProject({ 'main.c': cPrints('outer()', 'int outer(void);'), '../early/.keep': '' });
    const makeLibrary = async (folder, value) => {
      project.write({ [`${folder}/outer.c`]: `int outer(void) { return ${value}; }\n` });
      await project.exec('sh', '-c', 'gcc -c outer.c && ar rcs libouter.a outer.o', { cwd: folder });
    };
    await makeLibrary('../late', 1);
    expect(await project.output(...args, { env })).toBe('1\n');
    await makeLibrary('../late', 2);
    expect((await project.build(...args, { env })).compiled).toEqual([]);
    expect((await project.exec('build/release/bin/main')).stdout).toBe('2\n');
    await makeLibrary('../early', 3);
    expect(await project.output(...args, { env })).toBe('3\n');
  });

  it('follows a prebuilt module', async () => {
    const project = createProject({ 'main.f90': printsConstant('outer') });
    for (const value of [1, 2]) {
      project.write({ '../outer/outer.f90': constantModule('outer', value) });
      await project.exec('gfortran', '-c', 'outer.f90', { cwd: '../outer' });
      expect(await project.output('--flags=-I../outer')).toBe(`${value}\n`);
    }
  });

  it('mends outputs that were removed or damaged', async () => {
    const project = await built(CHAIN);
    const made = (suffix) => `build/${project.list('build').find((path) => path.endsWith(suffix))}`;
    project.remove(made('/base.mod'));
    project.write({ [made('/aside.f90.o')]: 'damaged', 'build/release/bin/main': 'damaged' });
    expect(await project.output()).toBe('104\n');
  });

  it('includes a failed file until it is mended', async () => {
    const project = await built(CHAIN);
    project.edit('src/base.f90', '2 * n', '2 *');
    for (const attempt of [1, 2]) expect((await project.fornax('run')).status, `attempt ${attempt}`).toBe(1);
    project.edit('src/base.f90', '2 *', '4 * n');
    expect(await project.output()).toBe('108\n');
  });

  it('includes a file that was edited while it compiled', async () => {
    const project = createProject({
      'main.c': cPrints('1'),
      '../next': cPrints('2'),
      '../cc': wrapper('gcc', 'gcc "$@" || exit; [ ! -f ../next ] || mv ../next main.c; exit'),
    });
    expect(await project.output({ env: { CC: project.path('../cc') } })).toBe('2\n');
  });

  it('follows files that are moved, added and removed', async () => {
    const project = await built({ 'a.f90': printsConstant('m'), 'b.f90': program(), 'm.f90': constantModule('m', 1) });
    project.remove('m.f90', 'b.f90');
    project.write({ 'src/moved.f90': constantModule('m', 2), 'c.f90': program() });
    expect((await project.build()).compiled).toEqual(['a.f90', 'c.f90', 'src/moved.f90']);
    expect(project.list('build/release/bin')).toEqual(['a', 'c']);
    expect(await project.output('a')).toBe('2\n');
  });
});
