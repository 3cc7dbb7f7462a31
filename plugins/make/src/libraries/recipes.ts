/** Where each known library describes itself. */
import type { Options, User } from './options.ts';

export interface Source {
  /** The first that is set names the tool. */
  readonly variables?: readonly string[];
  /** Programs that print its options. The first that is there counts, as among `packages`. */
  readonly tools?: readonly string[];
  /** What the tool is asked. The answers are joined. */
  readonly questions?: readonly (readonly string[])[];
  /** Names for pkg-config. */
  readonly packages?: readonly string[];
  /** Libraries that lie beside the package's and that it may not name, in link order. */
  readonly companions?: readonly string[];
}

export interface Recipe extends Partial<Record<User, Source>> {
  /** Variables that steer its tools. */
  readonly steering?: readonly string[];
  /** A language's interface is a package of its own, and may be installed elsewhere than C's. */
  readonly isLayered?: boolean;
  readonly tidy?: (options: Options) => Options;
}

const SHOW = [['-show']];
const SHOW_SHARED = [['-shlib', '-show']];
const each = (prefixes: readonly string[], suffixes: readonly string[]) =>
  prefixes.flatMap((prefix) => suffixes.map((suffix) => `${prefix}_${suffix}`));

const MPI: Recipe = {
  fortran: {
    variables: ['MPIFC', 'MPIF90'],
    tools: ['mpifort', 'mpif90'],
    questions: SHOW,
    packages: ['mpi-fort', 'ompi-fort'],
  },
  c: { variables: ['MPICC'], tools: ['mpicc'], questions: SHOW, packages: ['mpi-c', 'ompi-c', 'mpich', 'mpi'] },
  cxx: { variables: ['MPICXX'], tools: ['mpicxx', 'mpic++'], questions: SHOW, packages: ['mpi-cxx', 'ompi-cxx'] },
  steering: [
    ...each(['OMPI'], ['CPPFLAGS', 'CFLAGS', 'CXXFLAGS', 'FCFLAGS', 'LDFLAGS', 'LIBS']),
    ...each(['OPAL'], ['PREFIX', 'DESTDIR', 'LIBDIR', 'INCLUDEDIR', 'DATADIR', 'PKGDATADIR']),
    ...each(['MPICC', 'MPICXX', 'MPIFORT', 'MPIF90'], ['PROFILE']),
    ...each(['OMPI', 'MPICH', 'I_MPI'], ['FC', 'CC', 'CXX']),
    ...each(['I_MPI'], ['ROOT', 'F90', 'LINK']),
    'LD_LIBRARY_PATH',
  ],
};

const NETCDF: Recipe = {
  fortran: { tools: ['nf-config'], questions: [['--fflags'], ['--flibs']], packages: ['netcdf-fortran'] },
  c: { tools: ['nc-config'], questions: [['--cflags'], ['--libs']], packages: ['netcdf'] },
  cxx: { tools: ['ncxx4-config'], questions: [['--cflags'], ['--libs']], packages: ['netcdf-cxx4'] },
  steering: ['PKG_CONFIG_PATH'],
  isLayered: true,
  // Debian names its serial HDF5 here, which would hide the one that `uses: [hdf5]` chooses.
  tidy({ compile, link }) {
    const needed = (words: readonly string[]) => words.filter((word) => !word.endsWith('/hdf5/serial'));
    return { compile: needed(compile), link: link.includes('-lhdf5') ? link : needed(link) };
  },
};

function hdf5(prefix: string, packages: readonly string[]): Recipe {
  const source = (tool: string, own: readonly string[], companions: readonly string[]) => ({
    tools: [`${prefix}${tool}`],
    questions: SHOW_SHARED,
    packages: prefix === 'h5' ? [...own, ...packages] : packages,
    companions: [...companions, 'hdf5_hl'],
  });
  return {
    fortran: source('fc', ['hdf5_fortran'], ['hdf5_hl_fortran', 'hdf5hl_fortran', 'hdf5_fortran']),
    c: source('cc', [], []),
    cxx: source('c++', ['hdf5_cpp'], ['hdf5_hl_cpp', 'hdf5_cpp']),
    steering: each(
      ['HDF5'],
      ['FC', 'CC', 'CXX', 'FLINKER', 'CLINKER', 'FFLAGS', 'CFLAGS', 'CPPFLAGS', 'LDFLAGS', 'LIBS'],
    ),
  };
}

export const RECIPES = {
  mpi: MPI,
  netcdf: NETCDF,
  hdf5: hdf5('h5', ['hdf5-serial', 'hdf5']),
  parallelHdf5: hdf5('h5p', ['hdf5-mpi', 'hdf5-openmpi', 'hdf5-mpich']),
  blas: { c: { packages: ['blas', 'openblas', 'flexiblas'] } },
  lapack: { c: { packages: ['lapack', 'openblas', 'flexiblas'] } },
} satisfies Record<string, Recipe>;
