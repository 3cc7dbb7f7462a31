import { expect } from 'vitest';
import { createProject } from './support/project.ts';
import { withShims } from './support/shims.ts';
import { COMPILERS, constantModule, program } from './support/sources.ts';
import { itWith } from './support/tools.ts';

const MIXED = {
  'base.F90': constantModule('base', 'LEVEL'),
  'main.f90': program(
    'use base',
    'integer, external :: twice',
    'n = 0',
    '!$omp parallel num_threads(2) reduction(+:n)',
    'n = n + 1',
    '!$omp end parallel',
    "print '(i0, 1x, i0)', twice(base_value), n",
  ),
  'twice.c': 'int add(int, int);\nint twice_(int *n) { return add(*n, *n); }\n',
  'add.cpp':
    '#include <new>\nint *volatile sum;\nextern "C" int add(int a, int b) { sum = new int(a + b); return *sum; }\n',
};
const PRINTED = '42 2\n';
const INTEL = { FC: 'ifort', CC: 'icc', CXX: 'icpc' };
const LIMIT_MS = 300_000;

itWith([...COMPILERS, 'make'], 'make builds in parallel under exec', async () => {
  const project = createProject({
    ...MIXED,
    Makefile: `FC = ifort
CC = icc
CXX = icpc
FFLAGS = -O3 -xHost -fp-model precise -openmp -DLEVEL=21
app: main.o base.o twice.o add.o
\t$(FC) $(FFLAGS) -cxxlib -o $@ $^
main.o: base.o
%.o: %.f90
\t$(FC) $(FFLAGS) -c $<
%.o: %.F90
\t$(FC) $(FFLAGS) -c $<
`,
  });
  expect(await project.fornax('exec', '--', 'make', '-j3')).toMatchObject({ status: 0, stderr: '' });
  expect((await project.exec('./app')).stdout).toBe(PRINTED);
});

itWith(
  [...COMPILERS, 'cmake', 'make', 'ninja'],
  "CMake takes the shims for Intel's compilers",
  async () => {
    const { project, attempt, sh } = await withShims({
      ...MIXED,
      'CMakeLists.txt': `cmake_minimum_required(VERSION 3.20)
project(mixed Fortran C CXX)
find_package(OpenMP REQUIRED COMPONENTS Fortran)
add_library(parts SHARED base.F90 twice.c add.cpp)
target_compile_definitions(parts PRIVATE LEVEL=21)
set_target_properties(parts PROPERTIES Fortran_MODULE_DIRECTORY mods LINKER_LANGUAGE CXX)
target_include_directories(parts PUBLIC \${CMAKE_BINARY_DIR}/mods)
add_executable(app main.f90)
set_target_properties(app PROPERTIES LINKER_LANGUAGE Fortran)
target_link_libraries(app parts OpenMP::OpenMP_Fortran)
`,
    });
    Object.assign(project.env, INTEL);
    for (const [generator, type] of [
      ['Unix Makefiles', 'Debug'],
      ['Ninja', 'Release'],
    ]) {
      const said = await sh(`cmake -G '${generator}' -B ${type} -DCMAKE_BUILD_TYPE=${type}`);
      expect(said.match(/identification is Intel 19/g)).toHaveLength(3);
      expect(said.match(/ABI info - done/g)).toHaveLength(3);
      expect(said).toContain('Found OpenMP_Fortran: -qopenmp');
      const { stdout, stderr } = await attempt(`cmake --build ${type} -j2; ${type}/app`);
      expect([stdout.endsWith(PRINTED), /warning/.test(stdout), stderr], stdout).toEqual([true, false, '']);
    }
  },
  LIMIT_MS,
);

itWith(
  [...COMPILERS, 'meson', 'ninja'],
  "Meson takes the shims for Intel's compilers",
  async () => {
    const { project, sh } = await withShims({
      ...MIXED,
      'meson.build': `project('mixed', 'fortran', 'c', 'cpp')
executable('app', 'main.f90', 'base.F90', 'twice.c', 'add.cpp', fortran_args: '-DLEVEL=21',
  dependencies: dependency('openmp', language: 'fortran'), link_language: 'fortran')
`,
    });
    Object.assign(project.env, INTEL);
    expect((await sh('meson setup out')).match(/compiler for the host machine: \w+ \(intel 19/g)).toHaveLength(3);
    for (const type of ['debug', 'release']) {
      const said = await sh(`meson configure out -Dbuildtype=${type}; ninja -C out; out/app`);
      expect(said).not.toMatch(/un(known|supported) option/);
      expect(said.endsWith(PRINTED), said).toBe(true);
    }
  },
  LIMIT_MS,
);

itWith(
  [...COMPILERS, 'autoconf'],
  'a configure script learns how to mix the languages',
  async () => {
    const { project, sh } = await withShims({
      'configure.ac': `AC_INIT([mixed], [1])
AC_CONFIG_AUX_DIR([.])
AC_PROG_CC
AC_PROG_FC
AC_FC_LIBRARY_LDFLAGS
AC_FC_WRAPPERS
AC_LANG([Fortran])
AC_OPENMP
AC_CONFIG_FILES([build.sh])
AC_OUTPUT
`,
      'config.guess': '#!/bin/sh\necho x86_64-pc-linux-gnu\n',
      'config.sub': '#!/bin/sh\necho "$1"\n',
      'build.sh.in':
        '@FC@ @FCFLAGS@ @OPENMP_FCFLAGS@ -c say.f90 && @CC@ @DEFS@ @OPENMP_FCFLAGS@ main.c say.o @FCLIBS@ && ./a.out\n',
      'say.f90': "subroutine say\n!$ print '(a)', 'threads'\nend\n",
      'main.c': 'void FC_FUNC(say, SAY)(void);\nint main(void) { FC_FUNC(say, SAY)(); return 0; }\n',
    });
    Object.assign(project.env, INTEL);
    expect(await sh('autoconf; ./configure')).toMatch(
      /Fortran libraries of ifort.* -lgfortran[^]*lower case, underscore/,
    );
    expect(await sh('sh build.sh')).toBe('threads\n');
  },
  LIMIT_MS,
);
