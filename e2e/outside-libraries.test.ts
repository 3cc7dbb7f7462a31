import { expect, it } from 'vitest';
import { type Build, createProject, type Files, type TestProject } from './support/project.ts';
import { COMPILERS, cPrints, program, subroutine } from './support/sources.ts';
import { describeWith, itWith } from './support/tools.ts';

const CONFIG = 'fornax.config.yaml';

/** Two ranks on this machine, talking through shared memory and loopback only. */
const LOCAL_MPI = {
  OMPI_ALLOW_RUN_AS_ROOT: '1',
  OMPI_ALLOW_RUN_AS_ROOT_CONFIRM: '1',
  OMPI_MCA_rmaps_base_oversubscribe: '1',
  OMPI_MCA_plm: 'isolated',
  OMPI_MCA_pml: 'ob1',
  OMPI_MCA_btl: 'self,vader',
  OMPI_MCA_btl_vader_single_copy_mechanism: 'none',
  OMPI_MCA_oob_tcp_if_include: 'lo',
};

const sumOfRanks = (head: string) =>
  program(
    head,
    'integer :: rank, total, error',
    'call mpi_init(error)',
    'call mpi_comm_rank(mpi_comm_world, rank, error)',
    'call mpi_allreduce(rank + 1, total, 1, mpi_integer, mpi_sum, mpi_comm_world, error)',
    "if (rank == 0) print '(i0)', total",
    'call mpi_finalize(error)',
  );
const C_MPI = cPrints('(MPI_Initialized(&flag), flag)', '#include <mpi.h>', 'static int flag = 7;');
const C_NETCDF = cPrints('nc_inq_libvers()[0] - 48', '#include <netcdf.h>');
const NETCDF = program('use netcdf', 'character(80) :: v', 'v = nf90_inq_libvers()', "print '(a)', v(1:1)");
const HDF5 = program('use hdf5', 'integer :: error', 'call h5open_f(error)', "print '(i0)', error");
const SOLVE = program(
  'double precision :: a(1) = 2, b(1) = 12, ddot',
  'integer :: pivots(1), info',
  'call dgesv(1, 1, a, 1, pivots, b, 1, info)',
  "print '(i0)', nint(ddot(1, b, 1, b, 1))",
);
const THREADS = program(
  'integer :: n = 0',
  '!$omp parallel num_threads(3) reduction(+:n)',
  'n = n + 1',
  '!$omp end parallel',
  "print '(i0)', n",
);

async function outputs(project: TestProject, ...names: string[]): Promise<Record<string, string>> {
  const run = async (name: string) => [name, (await project.exec(`build/release/bin/${name}`)).stdout.trim()] as const;
  return Object.fromEntries(await Promise.all(names.map(run)));
}

async function expectTwoRanks(project: TestProject, name: string): Promise<void> {
  const { stdout, stderr } = await project.exec('mpiexec', '-n', '2', `build/release/bin/${name}`, { env: LOCAL_MPI });
  expect(stdout, stderr).toBe('3\n');
}

async function built(project: TestProject, ...args: Parameters<TestProject['build']>): Promise<Build> {
  const build = await project.build(...args);
  expect(build.status, JSON.stringify(build.diagnostics) + build.stderr).toBe(0);
  return build;
}

const notesOf = ({ diagnostics }: Build) =>
  diagnostics.flatMap(({ code, message }) => (code === 'inferred-library' ? [message] : [])).sort();

/** The command that linked a program. */
async function linkOf(project: TestProject, name: string): Promise<string> {
  project.remove(`build/release/bin/${name}`);
  const { stdout, stderr } = await project.fornax('build', name, '--verbose');
  return stdout + stderr;
}

const DEBIAN = [...COMPILERS, 'pkg-config', 'mpi', 'mpiexec', 'blas', 'lapack', 'netcdf', 'hdf5', 'zlib'];

describeWith(DEBIAN, "Debian's libraries", () => {
  it('are found by name, for each language its own', async () => {
    const project = createProject({
      'ranks.f90': sumOfRanks('use mpi_f08'),
      'data.f90': NETCDF,
      'store.f90': HDF5,
      'solve.f90': SOLVE,
      'threads.f90': THREADS,
      'plain.c': cPrints(
        'MPI_VERSION > 2 && nc_inq_libvers() && !H5open() && zlibVersion()',
        ...['mpi', 'netcdf', 'hdf5', 'zlib'].map((name) => `#include <${name}.h>`),
      ),
      'classes.cpp': C_MPI,
      [CONFIG]: `targets:
  ranks: { sources: ranks.f90, uses: [mpi] }
  data: { sources: data.f90, uses: [netcdf] }
  store: { sources: store.f90, uses: [hdf5] }
  solver: { sources: solve.f90, uses: [lapack] }
  threads: { sources: threads.f90, uses: [openmp] }
  serial: { sources: threads.f90, uses: [openmp], openmp: false }
  plain: { sources: plain.c, uses: [mpi, netcdf, hdf5, zlib] }
  classes: { sources: classes.cpp, uses: [mpi] }
`,
    });
    expect((await built(project)).diagnostics).toEqual([]);
    const expected = { data: '4', store: '0', solver: '36', threads: '3', serial: '1', plain: '1', classes: '0' };
    expect(await outputs(project, ...Object.keys(expected))).toEqual(expected);
    await expectTwoRanks(project, 'ranks');
    const link = await linkOf(project, 'plain');
    expect(link).toMatch(/-lmpi .*-lnetcdf .*-lhdf5 .*-lz /);
    expect(link).not.toMatch(/-l\S*(fortran|netcdff|mpifh|cxx|cpp)/);
  });

  it('are inferred from the files that each program needs, and told once', async () => {
    const project = createProject({
      'ranks.f90': sumOfRanks("include 'mpif.h'"),
      'also.f90': sumOfRanks('use mpi'),
      'data.f90': NETCDF,
      'store.f90': HDF5,
      'solve.f90': SOLVE,
      'threads.f90': THREADS,
      'c/alone.c': cPrints('1'),
      'c/ranked.c': cPrints('started()', 'int started(void);'),
      'c/started.c': '#include <mpi.h>\nint started(void) { int flag; return MPI_Initialized(&flag), flag; }\n',
      'images.f90': program('integer :: a[*]', 'a = num_images()', "print '(i0)', a[1]"),
      'c/reader.c': cPrints('version()', 'int version(void);'),
      'c/version.c':
        '#ifdef __linux__\n#include <netcdf.h>\n#endif\nint version(void) { return *nc_inq_libvers() - 48; }\n',
    });
    const first = await built(project);
    expect(first.diagnostics.filter(({ severity }) => severity !== 'note')).toEqual([]);
    expect(notesOf(first)).toEqual([
      "linking LAPACK, since this file calls 'dgesv'",
      'this file has coarrays, which run as a single image',
      "using HDF5, since this file uses the module 'hdf5'",
      expect.stringMatching(/^using MPI/),
      expect.stringMatching(/^using NetCDF/),
      'using OpenMP, since this file has OpenMP directives',
    ]);
    const expected = { data: '4', store: '0', solve: '36', threads: '3', images: '1', reader: '4' };
    expect(await outputs(project, ...Object.keys(expected))).toEqual(expected);
    await expectTwoRanks(project, 'ranks');
    expect(await project.build()).toMatchObject({ compiled: [], diagnostics: [] });
    project.write({ [CONFIG]: 'openmp: false' });
    expect(await project.output('threads')).toBe('1\n');
  });

  it('are not inferred for unused files, dead branches, twins or stubs', async () => {
    const project = createProject({
      'twins/twins.f90': program('call work'),
      'twins/serial.f90': subroutine('work', 'serial'),
      'twins/parallel.f90': subroutine('work', 'parallel', 'use mpi'),
      'twins/unused.f90': subroutine('unused', 'unused', 'use netcdf', 'use omp_lib'),
      'parts/parts.f90': program('use api', 'call act'),
      'parts/api.f90': 'module api\ninterface\nmodule subroutine act\nend subroutine\nend interface\nend module\n',
      'parts/one.f90': "submodule (api) one\ncontains\nmodule procedure act\nprint '(a)', 'one'\nend procedure\nend\n",
      'parts/many.f90': 'submodule (api) many\nuse mpi\ncontains\nmodule procedure act\nend procedure\nend\n',
      'stubs/stubs.f90': program('use hdf5', "include 'mpif.h'", 'call dgemm', '!$ call nothing'),
      'stubs/hdf5.f90': "module hdf5\ncontains\nsubroutine dgemm\nprint '(a)', 'own'\nend subroutine\nend module\n",
      'stubs/fake/mpif.h': 'integer, parameter :: mpi_comm_world = 0\n',
      'c/dead.c': cPrints(
        '5',
        '#ifdef USE_MPI',
        '#include <mpi.h>',
        '#endif',
        '#ifdef _OPENMP',
        '#include <omp.h>',
        '#endif',
      ),
    });
    expect(notesOf(await built(project))).toEqual([]);
    const expected = { twins: 'serial', parts: 'one', stubs: 'own', dead: '5' };
    expect(await outputs(project, ...Object.keys(expected))).toEqual(expected);
    project.write({ 'asleep.f90': THREADS.replace('integer', '!$ use absent\ninteger') });
    expect(notesOf(await built(project, 'asleep'))).toEqual([expect.stringContaining('OpenMP stays off')]);
    const live = await built(project, 'dead', '--flags=-DUSE_MPI');
    expect(notesOf(live)).toEqual(["using MPI, since this file includes 'mpi.h'"]);
  });

  it('are left to a compiler that brings them', async () => {
    const project = createProject({ 'ranks.f90': sumOfRanks('use mpi'), 'flag.c': C_MPI });
    expect(notesOf(await built(project, { env: { FC: 'mpif90', CC: 'mpicc' } }))).toEqual([]);
    expect(await outputs(project, 'flag')).toEqual({ flag: '0' });
  });

  itWith(['flang', 'clang', 'lld', 'llvm'], "serve LLVM, apart from gfortran's module files", async () => {
    const project = createProject({
      'ranks.f90': sumOfRanks("include 'mpif.h'"),
      'modern.f90': sumOfRanks('use mpi'),
      'reader.c': C_NETCDF,
    });
    const { diagnostics } = await project.build('--toolchain', 'llvm', '-k');
    expect(diagnostics.filter(({ severity }) => severity === 'error')).toMatchObject([
      { code: 'foreign-module', file: 'modern.f90', line: 2, remedy: expect.stringContaining('mpif.h') as string },
    ]);
    expect(await outputs(project, 'reader')).toEqual({ reader: '4' });
    await expectTwoRanks(project, 'ranks');
  });
});

/** A program that prints `text`, and notes that it was asked. */
const tool = (text: string) => `#!/bin/sh\necho "$0" >> ../asked\necho '${text}'\n`;
const description = (fields: string) => `Name: x\nDescription: x\nVersion: 1\n${fields}\n`;

function withTools(files: Files): TestProject {
  const project = createProject(files);
  project.env.PATH = `${project.path('../bin')}:${project.env.PATH}`;
  project.env.PKG_CONFIG_PATH = project.path('../my pc');
  return project;
}

describeWith([...COMPILERS, 'pkg-config'], 'libraries of your own', () => {
  it('follow every change to a description, a library or a variable, and ask nothing otherwise', async () => {
    const project = withTools({
      'main.c': cPrints('VALUE + answer()', 'int answer(void);'),
      [CONFIG]: 'uses: [outer]',
      '../my pc/outer.pc': description('Requires: inner\nLibs: -L${pcfiledir} -lanswer'),
      '../my pc/inner.pc': description('Cflags: -DVALUE=10'),
      '../other/inner.pc': description('Cflags: -DVALUE=30'),
      '../bin/logged': '#!/bin/sh\necho "$0" >> ../asked\nexec pkg-config "$@"\n',
    });
    const makeLibrary = async (answer: number, script: string) => {
      project.write({ '../my pc/a.c': `int answer(void) { return ${answer}; }\n` });
      expect((await project.exec('sh', '-c', script, { cwd: '../my pc' })).status).toBe(0);
    };
    const archive = 'gcc -c a.c && ar rc libanswer.a a.o';
    project.env.PKG_CONFIG = 'logged';
    await makeLibrary(1, archive);
    expect(await project.output()).toBe('11\n');
    project.remove('../asked');
    await makeLibrary(2, archive);
    expect(await project.output()).toBe('12\n');
    expect(project.exists('../asked')).toBe(false);
    project.edit('../my pc/inner.pc', '10', '20');
    await makeLibrary(3, 'gcc -shared -fPIC a.c -o libanswer.so');
    expect(await project.output()).toBe('23\n');
    project.env.PKG_CONFIG_PATH = `${project.path('../other')}:${project.env.PKG_CONFIG_PATH}`;
    expect(await project.output()).toBe('33\n');
  });

  it("come from a cluster's wrappers, with parallel HDF5 for users of MPI, or from the config", async () => {
    const project = withTools({
      'main.F90': program("print '(i0)', WHICH_MPI + WHICH_HDF5"),
      [CONFIG]: 'uses: [mpi, hdf5]',
      '../bin/mpif90': tool('gfortran -O0 -fsyntax-only -flto=auto -DWHICH_MPI=10 -Wl,-z,relro -lm'),
      '../bin/site-fc': tool('gfortran -DWHICH_MPI=30 -lm'),
      '../bin/h5fc': tool('gfortran -DWHICH_HDF5=1 -lm'),
      '../bin/h5pfc': tool('mpif90 -DWHICH_HDF5=2 -lm'),
    });
    expect(await project.output()).toBe('12\n');
    project.edit('../bin/mpif90', '=10', '=20');
    expect(await project.output()).toBe('22\n');
    expect(await project.output({ env: { MPIFC: 'site-fc' } })).toBe('32\n');
    project.write({ [CONFIG]: 'uses: [hdf5]\ndefines: { WHICH_MPI: 0 }' });
    expect(await project.output()).toBe('1\n');
    project.write({
      [CONFIG]: 'uses: [mpi, hdf5]\nlibraries:\n  mpi: { defines: { WHICH_MPI: 40 } }\n  hdf5: { pkgConfig: site }',
      '../my pc/site.pc': description('Cflags: -DWHICH_HDF5=3'),
    });
    expect(await project.output()).toBe('43\n');
  });

  it.each([
    ['netcfd', "Did you mean 'netcdf'?"],
    ['netcdf', 'sudo apt-get install libnetcdff-dev'],
    ['fftw3', 'sudo apt-get install libfftw3-dev'],
    ['broken', 'absent'],
    ['--version', 'which is no target, dependency or installed library'],
  ])('are explained when %s cannot be had', async (name, text) => {
    const project = withTools({
      'main.f90': program(),
      [CONFIG]: `targets:\n  main:\n    sources: main.f90\n    uses: [${name}]`,
      '../my pc/broken.pc': description('Requires: absent'),
      ...Object.fromEntries(['nf', 'nc', 'ncxx4'].map((prefix) => [`../bin/${prefix}-config`, tool('')])),
    });
    const { status, stderr } = await project.fornax('build', { env: { PKG_CONFIG_LIBDIR: '' } });
    expect(status).toBe(1);
    expect(stderr).toContain(`${CONFIG}:4:`);
    expect(stderr).toContain(text);
  });
});
