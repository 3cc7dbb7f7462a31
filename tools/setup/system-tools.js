import { accessSync, constants, statSync } from 'node:fs';
import { machine } from 'node:os';
import { delimiter, isAbsolute, join } from 'node:path';

/**
 * @typedef {object} SystemTool
 * @property {string} probe A command to look for on PATH, or the absolute path of a file.
 * @property {string} debianPackage
 * @property {'start' | 'test'} neededBy The tests also need everything that `npm start` needs.
 */

const LIBRARIES = `/usr/lib/${machine()}-linux-gnu`;

/** Everything that set-up installs and that a test may ask for. @type {Record<string, SystemTool>} */
export const SYSTEM_TOOLS = {
  gfortran: { probe: 'gfortran', debianPackage: 'gfortran', neededBy: 'start' },
  gcc: { probe: 'gcc', debianPackage: 'gcc', neededBy: 'start' },
  'g++': { probe: 'g++', debianPackage: 'g++', neededBy: 'start' },
  binutils: { probe: 'ar', debianPackage: 'binutils', neededBy: 'start' },
  git: { probe: 'git', debianPackage: 'git', neededBy: 'test' },
  make: { probe: 'make', debianPackage: 'make', neededBy: 'test' },
  gdb: { probe: 'gdb', debianPackage: 'gdb', neededBy: 'test' },
  script: { probe: 'script', debianPackage: 'bsdutils', neededBy: 'test' },
  dot: { probe: 'dot', debianPackage: 'graphviz', neededBy: 'test' },
  cmake: { probe: 'cmake', debianPackage: 'cmake', neededBy: 'test' },
  ninja: { probe: 'ninja', debianPackage: 'ninja-build', neededBy: 'test' },
  meson: { probe: 'meson', debianPackage: 'meson', neededBy: 'test' },
  autoconf: { probe: 'autoconf', debianPackage: 'autoconf', neededBy: 'test' },
  time: { probe: '/usr/bin/time', debianPackage: 'time', neededBy: 'test' },
  zsh: { probe: 'zsh', debianPackage: 'zsh', neededBy: 'test' },
  python: { probe: 'python3', debianPackage: 'python3', neededBy: 'test' },
  'pkg-config': { probe: 'pkg-config', debianPackage: 'pkg-config', neededBy: 'test' },
  flang: { probe: 'flang-22', debianPackage: 'flang-22', neededBy: 'test' },
  clang: { probe: 'clang-22', debianPackage: 'clang-22', neededBy: 'test' },
  lld: { probe: 'ld.lld-22', debianPackage: 'lld-22', neededBy: 'test' },
  llvm: { probe: 'llvm-ar-22', debianPackage: 'llvm-22', neededBy: 'test' },
  bolt: { probe: 'llvm-bolt-22', debianPackage: 'bolt-22', neededBy: 'test' },
  'clang-rt': {
    probe: `/usr/lib/llvm-22/lib/clang/22/lib/linux/libclang_rt.asan-${machine()}.a`,
    debianPackage: 'libclang-rt-22-dev',
    neededBy: 'test',
  },
  libomp: { probe: '/usr/lib/llvm-22/lib/libomp.so', debianPackage: 'libomp-22-dev', neededBy: 'test' },
  mpi: { probe: `${LIBRARIES}/openmpi/include/mpi.h`, debianPackage: 'libopenmpi-dev', neededBy: 'test' },
  mpiexec: { probe: 'mpiexec', debianPackage: 'openmpi-bin', neededBy: 'test' },
  blas: { probe: `${LIBRARIES}/libblas.so`, debianPackage: 'libblas-dev', neededBy: 'test' },
  lapack: { probe: `${LIBRARIES}/liblapack.so`, debianPackage: 'liblapack-dev', neededBy: 'test' },
  netcdf: { probe: '/usr/include/netcdf.mod', debianPackage: 'libnetcdff-dev', neededBy: 'test' },
  hdf5: { probe: '/usr/include/hdf5/serial/hdf5.h', debianPackage: 'libhdf5-dev', neededBy: 'test' },
  nginx: { probe: '/usr/sbin/nginx', debianPackage: 'nginx-light', neededBy: 'test' },
  openssl: { probe: 'openssl', debianPackage: 'openssl', neededBy: 'test' },
  protoc: { probe: 'protoc', debianPackage: 'protobuf-compiler', neededBy: 'test' },
  'protobuf-types': {
    probe: '/usr/include/google/protobuf/any.proto',
    debianPackage: 'libprotobuf-dev',
    neededBy: 'test',
  },
  'remote-apis': {
    probe: '/usr/src/bazel-bootstrap/third_party/remoteapis/build/bazel/remote/execution/v2/remote_execution.proto',
    debianPackage: 'bazel-bootstrap-source',
    neededBy: 'test',
  },
  slurmctld: { probe: '/usr/sbin/slurmctld', debianPackage: 'slurmctld', neededBy: 'test' },
  slurmd: { probe: '/usr/sbin/slurmd', debianPackage: 'slurmd', neededBy: 'test' },
  srun: { probe: 'srun', debianPackage: 'slurm-client', neededBy: 'test' },
  munge: { probe: '/usr/sbin/munged', debianPackage: 'munge', neededBy: 'test' },
  ip: { probe: '/bin/ip', debianPackage: 'iproute2', neededBy: 'test' },
  ps: { probe: 'ps', debianPackage: 'procps', neededBy: 'test' },
  zlib: { probe: '/usr/include/zlib.h', debianPackage: 'zlib1g-dev', neededBy: 'test' },
};

export function searchPath() {
  return (process.env.PATH ?? '').split(delimiter).filter(Boolean);
}

/**
 * Where a probe finds its command or file.
 * @param {string} probe
 */
export function locate(probe) {
  if (isAbsolute(probe)) return isFile(probe, constants.F_OK) ? probe : undefined;
  return searchPath()
    .map((folder) => join(folder, probe))
    .find((path) => isFile(path, constants.X_OK));
}

/**
 * @param {string} path
 * @param {number} mode
 */
function isFile(path, mode) {
  try {
    accessSync(path, mode);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
