/** The libraries that Fornax knows by name: what they are called, who ships them, and how sources show a need of them. */
export interface KnownLibrary {
  readonly title: string;
  /** For Fortran users, which brings C's too. */
  readonly debianPackage: string;
  readonly modules?: RegExp;
  readonly headers?: RegExp;
  /** Compilers and link options that bring it without our help. */
  readonly wrappers?: RegExp;
  readonly linked?: RegExp;
}

export const KNOWN_LIBRARIES = {
  openmp: {
    title: 'OpenMP',
    debianPackage: 'libomp-22-dev',
    modules: /^omp_lib(_kinds)?$/,
    headers: /^(omp|omp_lib)\.h$/,
    linked: /^-l[gi]?omp\d?$/,
  },
  mpi: {
    title: 'MPI',
    debianPackage: 'libopenmpi-dev',
    modules: /^mpi(_f08)?$/,
    headers: /^mpif?\.h$/,
    wrappers: /^(mpi|h5p|caf$)/,
    linked: /(^-l|\blib)mpi/,
  },
  blas: { title: 'BLAS', debianPackage: 'libblas-dev' },
  lapack: { title: 'LAPACK', debianPackage: 'liblapack-dev' },
  netcdf: {
    title: 'NetCDF',
    debianPackage: 'libnetcdff-dev',
    modules: /^netcdf4?(_f03)?$/,
    headers: /^netcdf\.(h|inc)$/,
    linked: /(^-l|\blib)netcdf/,
  },
  hdf5: {
    title: 'HDF5',
    debianPackage: 'libhdf5-dev',
    modules: /^(hdf5|h5lt|h5ds|h5tb|h5im)$/,
    headers: /^(hdf5|hdf5_hl|H5Cpp)\.h$/,
    wrappers: /^h5/,
    linked: /(^-l|\blib)hdf5/,
  },
} satisfies Record<string, KnownLibrary>;

export type KnownName = keyof typeof KNOWN_LIBRARIES;

export const KNOWN_NAMES = Object.keys(KNOWN_LIBRARIES) as KnownName[];

export function isKnown(name: string): name is KnownName {
  return Object.hasOwn(KNOWN_LIBRARIES, name);
}

export function known(name: KnownName): KnownLibrary {
  return KNOWN_LIBRARIES[name];
}

export function ownerOf(kind: 'modules' | 'headers', name: string): KnownName | undefined {
  return KNOWN_NAMES.find((library) => known(library)[kind]?.test(name));
}

/** Names for pkg-config that scientific programs often use. */
const DEBIAN_PACKAGES: Readonly<Record<string, string>> = {
  arpack: 'libarpack2-dev',
  eccodes: 'libeccodes-dev',
  eccodes_f90: 'libeccodes-dev',
  eigen3: 'libeigen3-dev',
  cfitsio: 'libcfitsio-dev',
  fftw3: 'libfftw3-dev',
  fftw3f: 'libfftw3-dev',
  gsl: 'libgsl-dev',
  lapacke: 'liblapacke-dev',
  libcurl: 'libcurl4-openssl-dev',
  libpng: 'libpng-dev',
  'libxml-2.0': 'libxml2-dev',
  'netcdf-fortran': 'libnetcdff-dev',
  openblas: 'libopenblas-dev',
  petsc: 'libpetsc-real-dev',
  pnetcdf: 'libpnetcdf-dev',
  'scalapack-openmpi': 'libscalapack-openmpi-dev',
  sqlite3: 'libsqlite3-dev',
  x11: 'libx11-dev',
  zlib: 'zlib1g-dev',
};

export function debianPackageOf(name: string): string | undefined {
  if (isKnown(name)) return known(name).debianPackage;
  return Object.hasOwn(DEBIAN_PACKAGES, name) ? DEBIAN_PACKAGES[name] : undefined;
}

export function howToInstall(debianPackage: string): string {
  return `On Debian or Ubuntu: sudo apt-get install ${debianPackage}`;
}
