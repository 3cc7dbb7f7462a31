import type { Dialect } from '../dialects/defaults.ts';
import type { Front } from '../options/table/row.ts';

/** One of the names by which the driver is called. */
export interface DriverCommand {
  readonly name: string;
  /** The compiler that it stands for, which names its banner and its file of default options. */
  readonly compiler: string;
  readonly front: Front;
  readonly dialect: Dialect;
  /** That of its links. C++'s commands also take .c files for C++. */
  readonly language: 'fortran' | 'c' | 'cxx';
  /** Names another file of default options. */
  readonly configVariable?: string;
  /** It compiles through the system's MPI wrappers. */
  readonly mpi?: boolean;
}

const FORTRAN = { front: 'ifort', dialect: 'intel', language: 'fortran' } as const;
const C = { front: 'icc', dialect: 'intel', language: 'c' } as const;
const DEC = { front: 'f90', dialect: 'dec', language: 'fortran' } as const;

const IFORT = { ...FORTRAN, compiler: 'ifort', configVariable: 'IFORTCFG' };
const IFX = { ...FORTRAN, compiler: 'ifx', configVariable: 'IFXCFG' };
const ICC = { ...C, compiler: 'icc', configVariable: 'ICCCFG' };
const ICPC = { ...C, language: 'cxx', compiler: 'icpc', configVariable: 'ICPCCFG' } as const;

export const DRIVER_COMMANDS: readonly DriverCommand[] = [
  { ...IFORT, name: 'ifort' },
  { ...IFORT, name: 'ifc' },
  { ...IFX, name: 'ifx' },
  { ...ICC, name: 'icc' },
  { ...ICC, name: 'icx', compiler: 'icx', configVariable: 'ICXCFG' },
  { ...ICPC, name: 'icpc' },
  { ...ICPC, name: 'icpx', compiler: 'icpx', configVariable: 'ICPXCFG' },
  ...['f90', 'f95', 'fort'].map((name) => ({ ...DEC, name, compiler: name })),
  { ...IFORT, name: 'mpiifort', mpi: true },
  { ...IFX, name: 'mpiifx', mpi: true },
  { ...ICC, name: 'mpiicc', mpi: true },
  { ...ICPC, name: 'mpiicpc', mpi: true },
];

/** Intel's tools for the files that -prof-gen leaves. */
export const PROFILE_TOOLS = ['profmerge', 'proforder', 'codecov', 'tselect'] as const;
export type ProfileTool = (typeof PROFILE_TOOLS)[number];

/** Intel's archiver and linker, for objects compiled with -ipo. */
export const IPO_TOOLS = ['xiar', 'xild'] as const;
export type IpoTool = (typeof IPO_TOOLS)[number];
