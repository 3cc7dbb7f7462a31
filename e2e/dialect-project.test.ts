import { expect, it } from 'vitest';
import { createProject } from './support/project.ts';
import { COMPILERS } from './support/sources.ts';
import { describeWith, itWith } from './support/tools.ts';

const CONFIG = { 'fornax.config.yaml': 'dialect: intel\n' };
const FORTRAN = {
  ...CONFIG,
  'src/main.F90': `#include "sizes.h"
#define NAME(x) #x
program main
#if defined(__INTEL_COMPILER) .AND. .NOT. defined(__GFORTRAN__)
  use wide
#endif
  include 'more.inc'
  print '(a,3(1x,i0))', NAME(n) // '!', N + extra, total(), __LINE__
end program
`,
  'src/sizes.h': '#define N 2 ! levels\n',
  'src/more.inc': 'integer, parameter :: extra = 10\n',
  'src/wide.F': `#define ONES ${Array(60).fill('1').join('+')}
      module wide
      contains
      integer function total()
      total = ONES
      end function
      end module
`,
};

const KERNEL = `#define PRAGMA(x) _Pragma(#x)
static inline int twice(const int *a, int n) {
  int i, sum = 0;
  PRAGMA(unroll(4))
#pragma loop_count min(2)
  for (i = 0; i < n; i++) sum += 2 * a[i];
  return sum;
}
`;
const C = {
  'fornax.config.yaml': 'dialect: intel\nflags: [-Wall, -Werror]\n',
  'kernel.h': KERNEL,
  'main.c': `#include <mathimf.h>
#include <stdio.h>
#include "kernel.h"
int main(void) {
  int a[] = {1, 2, 3};
  printf("%d %g %d %s:%d\\n", twice(a, 3), sind(30), __INTEL_COMPILER >= 1600, __FILE__, __LINE__);
  return 0;
}
`,
};

describeWith([...COMPILERS, 'make'], 'a project in the intel dialect', () => {
  it("compiles fpp's text, follows its includes, and is cached", async () => {
    const project = createProject(FORTRAN);
    expect(await project.output()).toBe('n! 12 60 8\n');
    project.edit('src/sizes.h', '2', '3');
    expect((await project.build()).compiled).toEqual(['src/main.F90']);
    project.edit('src/more.inc', '10', '20');
    expect(await project.output()).toBe('n! 23 60 8\n');
    project.remove('build');
    expect((await project.build()).restored).toEqual(['src/main.F90', 'src/wide.F']);

    const exported = await project.fornax('export', 'make');
    expect([exported.status, exported.stderr]).toEqual([1, expect.stringContaining("Fornax's own fpp")]);
    project.edit('src/wide.F', '      end function', '      call = = 1\n      end function');
    expect((await project.build()).diagnostics[0]).toMatchObject({ file: 'src/wide.F', line: 6 });
  });

  it("has icc's header, macros and pragmas, and notices a changed header", async () => {
    const project = createProject(C);
    expect(await project.output()).toBe('12 0.5 1 main.c:6\n');
    project.edit('kernel.h', '2 * a', '3 * a');
    expect(await project.output()).toBe('18 0.5 1 main.c:6\n');
    project.remove('build');
    expect((await project.build()).restored).toEqual(['main.c']);

    expect((await project.fornax('export', 'make')).status).toBe(0);
    project.remove('build');
    expect(await project.exec('make')).toMatchObject({ status: 0 });
    expect((await project.exec(project.path('build/release/bin/main'))).stdout).toBe('18 0.5 1 main.c:6\n');
  });
});

itWith(['flang', 'clang', 'lld'], 'a project in the intel dialect has fpp with LLVM too', async () => {
  expect(await createProject(FORTRAN).output('--toolchain', 'llvm')).toBe('n! 12 60 8\n');
});

itWith(COMPILERS, 'obeys directives, and warns of one that it does not know, in a dialect only', async () => {
  const lines = ['!DEC$ IF DEFINED(X)', "print '(a)', 'x'", '!DEC$ ENDIF', '!DIR$ UNHEARD', 'end'];
  const project = createProject({ 'main.f90': lines.join('\n') });
  expect((await project.build()).diagnostics).toEqual([]);
  expect(await project.output()).toBe('x\n');
  expect((await project.build('--dialect', 'intel')).diagnostics).toMatchObject([
    { code: 'unknown-directive', line: 4 },
  ]);
  expect(await project.output('--dialect', 'intel')).toBe('');
});

itWith([...COMPILERS, 'make'], 'exports plain Fortran, and says that the dialect stays behind', async () => {
  const project = createProject({ ...CONFIG, 'main.f90': "print '(i0)', 7\nend\n" });
  expect((await project.fornax('export', 'make')).stdout).toContain('results may differ');
  expect(project.read('Makefile')).not.toMatch(/libfornax|generated|intrinsic-modules/);
  project.remove('build');
  expect((await project.exec('sh', '-c', 'make -s && build/release/bin/main')).stdout).toBe('7\n');
});

itWith(
  [...COMPILERS, 'pkg-config', 'cmake', 'make'],
  'installs the run-time library with a static library, for C to link',
  async () => {
    const project = createProject({
      'fornax.config.yaml':
        'name: parts\ndialect: intel\ntargets:\n  part: { kind: static-library, sources: [part.f90] }\n',
      'part.f90': 'subroutine part\nprint *, 0.5\nend\n',
      '../user/main.c': 'void part_(void);\nint main(void) { part_(); }\n',
      '../user/CMakeLists.txt':
        'cmake_minimum_required(VERSION 3.20)\nproject(u C)\nfind_package(parts REQUIRED)\nadd_executable(u main.c)\ntarget_link_libraries(u parts::part)\n',
    });
    expect((await project.fornax('install', '--prefix', '../prefix')).status).toBe(0);
    const script =
      'gcc main.c $(pkg-config --libs ../prefix/lib/pkgconfig/part.pc) && ./a.out && { cmake -DCMAKE_PREFIX_PATH=$PWD/../prefix . && make; } >&2 && ./u';
    const { stdout, stderr } = await project.exec('sh', '-c', script, { cwd: '../user' });
    expect(stdout, stderr).toBe('  0.5000000    \n'.repeat(2));
  },
);
