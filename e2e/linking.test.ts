import { expect, it } from 'vitest';
import { createProject } from './support/project.ts';
import { COMPILERS, cPrints, fixedForm, program, subroutine } from './support/sources.ts';
import { describeWith } from './support/tools.ts';

const USES_COMMON = fixedForm('COMMON /SIZES/ N', "PRINT '(I0)', N", 'END');
const blockData = (value, name = '') => fixedForm(`BLOCK DATA ${name}`, 'COMMON /SIZES/ N', `DATA N /${value}/`, 'END');

describeWith(COMPILERS, 'external procedures', () => {
  it('are found however they are reached', async () => {
    const project = createProject({
      'main.f90': program('use m', 'external passed', 'call apply(passed)', 'call side_door', 'call generic(1)'),
      'm.f90': `module m
  interface generic
    subroutine specific(n)
    end subroutine
  end interface
end module
`,
      'apply.f90': 'subroutine apply(f)\n  external f\n  call f\nend\n',
      'passed.f90': subroutine('passed', 'passed'),
      'entry.f90': "subroutine front\n  return\n  entry side_door\n  print '(a)', 'entry'\nend\n",
      'specific.f90': "subroutine specific(n)\n  print '(i0)', next(n)\nend\n",
      'next.f': fixedForm('INTEGER*4 FUNCTION NEXT(N)', 'NEXT = N + 1', 'END'),
    });
    expect(await project.output()).toBe('passed\nentry\n2\n');
  });

  it('are the nearest, and a tie names both', async () => {
    const project = createProject({
      'app/main.f90': program('call work'),
      'a/work.f90': subroutine('work', 'a'),
      'b/work.f90': subroutine('work', 'b'),
    });
    const { status, stderr } = await project.fornax('run');
    expect(status).toBe(1);
    expect(stderr).toContain("the program needs 'work', which is defined in a/work.f90 and b/work.f90");
    project.write({ 'app/work.f90': subroutine('work', 'app') });
    expect(await project.output()).toBe('app\n');
  });

  it('do not displace an internal procedure, an intrinsic or an array', async () => {
    const project = createProject({
      'main.f90': program('real :: table(1) = 4', 'call work', 'contains', subroutine('work', 'internal')),
      'work.f90': subroutine('work', 'external', 'use absent'),
      'table.f90': 'function table(n)\n  not Fortran\nend\n',
    });
    expect(await project.output()).toBe('internal\n');
  });

  it('may be C functions whose names a macro makes', async () => {
    const project = createProject({
      'main.f90': program("print '(i0)', number()"),
      'number.c': '#define FORTRAN(name) name##_\nint FORTRAN(number)(void) { return 5; }\n',
    });
    expect(await project.output()).toBe('5\n');
  });

  it('that nobody defines are named, with a hint if a library is known to have them', async () => {
    const project = createProject({
      'main.f90': program('integer omp_get_max_threads', 'print *, omp_get_max_threads()'),
    });
    const { status, stderr } = await project.fornax('build');
    expect(status).toBe(1);
    expect(stderr).toContain("undefined reference to `omp_get_max_threads_'");
    expect(stderr).toContain('Set `openmp: true`, or give --flags=-fopenmp.');
  });
});

describeWith(COMPILERS, 'BLOCK DATA', () => {
  it.each([[[]], [['--ipo']]])('is the nearest to each program %j', async (args) => {
    const project = createProject({
      'a/one.f': USES_COMMON,
      'a/data.f': blockData(1),
      'b/two.f': USES_COMMON,
      'b/data.f': blockData(2, 'INIT'),
    });
    expect(await project.output('one', ...args)).toBe('1\n');
    expect(await project.output('two', ...args)).toBe('2\n');
  });

  it('joins when it appears, and is an error when there are two', async () => {
    const project = createProject({ 'main.f': USES_COMMON });
    expect(await project.output()).toBe('0\n');
    project.write({ 'a.f': blockData(1, 'A') });
    expect(await project.output()).toBe('1\n');
    project.write({ 'b.f': blockData(2, 'B') });
    expect((await project.fornax('run')).stderr).toContain("needs 'sizes', which is defined in a.f and b.f");
  });

  it('is linked for a C program, and under a binding label', async () => {
    const project = createProject({
      'main.c': cPrints('Sizes', 'extern int Sizes;'),
      'data.f90': "block data\n  common /blk/ n\n  bind(c, name='Sizes') :: /blk/\n  data n /3/\nend\n",
    });
    expect(await project.output()).toBe('3\n');
  });
});

describeWith(COMPILERS, 'C and C++', () => {
  it('call Fortran, which calls C++ and its library', async () => {
    const project = createProject({
      'main.c': 'void Show(void), plain_(void);\nint main(void) { Show(); plain_(); return 0; }\n',
      'show.f90': `module shown
  interface
    integer function length() bind(c)
    end function
  end interface
contains
  subroutine show() bind(c, name='Show')
    print '(i0)', length()
  end subroutine
end module
`,
      'plain.f90': subroutine('plain', 'plain'),
      'length.cpp': 'extern "C" int length() { try { throw 3; } catch (int n) { return n; } }\n',
    });
    expect(await project.output()).toBe('3\nplain\n');
  });

  it('link methods, operators, template instances, variables and the maths library', async () => {
    const project = createProject({
      'main.cpp': cPrints('(B() + B()) + twice(count) + int(cbrt(count))', '#include "b.h"'),
      'b.h':
        '#include <math.h>\nstruct B { virtual int f(); };\nint operator+(B, B);\ntemplate <class T> T twice(T);\nextern int count;\n',
      'method.cpp': '#include "b.h"\nint B::f() { return 50; }\n',
      'operator.cpp': '#include "b.h"\nint operator+(B a, B b) { return a.f() + b.f(); }\n',
      'twice.cpp': 'template <class T> T twice(T n) { return 2 * n; }\ntemplate int twice(int);\n',
      'count.c': 'int count = 8;\n',
    });
    expect(await project.output()).toBe('118\n');
  });

  it('link files that register themselves', async () => {
    const project = createProject({
      'app/main.cpp': cPrints('total', 'extern int total;'),
      'src/registry.cpp': 'int total;\nint add(int n) { return total += n; }\n',
      'src/object.cpp': 'int add(int);\nnamespace { const int registered = add(1); }\n',
      'src/attribute.cpp': 'int add(int);\n__attribute__((constructor)) static void start() { add(10); }\n',
      'src/plain.c': 'extern int total;\n__attribute__((constructor)) static void start(void) { total += 100; }\n',
    });
    expect(await project.output()).toBe('111\n');
  });

  it("do not take another program's self-registering files", async () => {
    const registers = (value) => `int add(int);\nstatic int registered = add(${value});\n`;
    const project = createProject({
      'app/main.cpp': cPrints('add(0)', 'int add(int);'),
      'src/registry.cpp': 'static int total;\nint add(int n) { return total += n; }\n',
      'src/real.cpp': registers(1),
      'test/check.cpp': cPrints('add(0)', 'int add(int);'),
      'test/mock.cpp': registers(10),
    });
    expect(await project.output('main')).toBe('1\n');
    expect(await project.output('check')).toBe('11\n');
  });

  it('leave out self-starting files that are tests, or that could not be linked', async () => {
    const project = createProject({
      'main.cpp': cPrints('total', 'int total;'),
      'tests/case.cpp': 'extern int total;\nstatic int registered = ++total;\n',
      'plotting.cpp': 'int open_window();\nstatic int window = open_window();\n',
    });
    const { stdout, stderr } = await project.fornax('run');
    expect(stdout).toBe('0\n');
    expect(stderr).toContain('plotting.cpp: note: it needs _Z11open_windowv, which no file defines');
  });

  it('that define a variable twice are told of -fcommon', async () => {
    const project = createProject({
      'main.c': cPrints('f()', 'int n, f(void);'),
      'f.c': 'int n; int f(void) { return n; }',
    });
    expect((await project.fornax('run')).stderr).toContain('give --flags=-fcommon');
    expect(await project.output('--flags=-fcommon')).toBe('0\n');
  });

  it('prefer a strong definition to a weak one', async () => {
    const project = createProject({
      'main.c': cPrints('hook()', '__attribute__((weak)) int hook(void) { return 1; }'),
      'hook.c': 'int hook(void) { return 2; }\n',
    });
    expect(await project.output()).toBe('2\n');
  });
});

describeWith(COMPILERS, 'a file that does not compile', () => {
  const serial = { 'main.f90': program('call work'), 'serial.f90': subroutine('work', 'serial') };

  it.each([
    ['a module', { ...serial, 'parallel.f90': subroutine('work', 'mpi', 'use mpi_absent') }],
    ['an include file', { ...serial, 'parallel.f90': subroutine('work', 'mpi', "include 'absent.h'") }],
    [
      'an include file of its module',
      {
        ...serial,
        'parallel.f90': subroutine('work', 'mpi', 'use comm'),
        'parallel_comm.f90': "module comm\n  include 'absent.h'\nend\n",
      },
    ],
    [
      'a C header',
      {
        'main.c': 'void work(void);\nint main(void) { work(); }\n',
        'serial.c': '#include <stdio.h>\nvoid work(void) { puts("serial"); }\n',
        'parallel.c': '#include <absent.h>\nvoid work(void) {}\n',
      },
    ],
  ])('for want of %s gives way to a variant that does, with a warning', async (_, files) => {
    const { stdout, stderr } = await createProject(files).fornax('run');
    expect(stdout, stderr).toBe('serial\n');
    expect(stderr).toMatch(/^parallel\S+: warning: this file cannot be built, and is left out/m);
  });

  it('for a mistake does not give way to a farther one', async () => {
    const project = createProject({
      'main.f90': program('call work'),
      'work.f90': subroutine('work', 'near', 'x = = 1'),
      'old/work.f90': subroutine('work', 'far'),
    });
    expect(await project.fornax('run')).toMatchObject({ status: 1, stdout: '' });
  });

  const callsWork = { 'main.f90': program('call work') };
  it.each([
    ['gfortran', 'work.f90', subroutine('work', '', 'x = = 1', 'y = (')],
    ['gfortran', 'work.f90', subroutine('work', '', "include 'absent.h'")],
    ['gcc', 'work.c', 'void work_(void) { return undeclared; }\n'],
    ['gcc', 'work.c', '#include <absent.h>\nvoid work_(void) {}\n'],
    ['gcc', 'work.c', '#define NAME(n) n##_\nvoid NAME(work)(void) { undeclared++; }\n'],
    ['g++', 'work.cpp', 'extern "C" void work_() { undeclared(); }\n'],
  ])('and is needed has the whole message of %s shown (%#)', async (compiler, path, text) => {
    const project = createProject({ ...callsWork, [path]: text });
    const direct = await project.exec(compiler, '-c', path, { env: { LC_ALL: 'C' } });
    const { status, stderr } = await project.fornax('run');
    expect([direct.status, status]).toEqual([1, 1]);
    expect(stderr.split(direct.stderr), stderr).toHaveLength(2);
    expect(stderr).not.toContain('left out');
  });

  it('for want of a module, and is needed, has its USE shown', async () => {
    const project = createProject({ ...callsWork, 'work.f90': subroutine('work', '', 'use absent') });
    const { status, stderr } = await project.fornax('run');
    expect(status).toBe(1);
    expect(stderr).toContain("work.f90:2: error: no source file defines the module 'absent'");
  });
});
