/** Chooses the real compilers. FC, CC and CXX have no say, since under make they name the shims themselves. */
import { basename } from 'node:path';
import { type Flavor, searchPath } from '@fornax/compiler';
import { DRIVER_COMMANDS, type DriverCommand } from '@fornax/compiler/driver';
import { quoteWord, splitWords, userError } from '@fornax/config';
import { statIfPresent } from '@fornax/engine';
import { isShim } from './shim-mark.ts';

const WRAPPERS = {
  FC: ['mpifort', 'mpif90'],
  CC: ['mpicc'],
  CXX: ['mpicxx', 'mpic++'],
} as const;
type Role = keyof typeof WRAPPERS;

const OWN_ROLES = { fortran: 'FC', c: 'CC', cxx: 'CXX' } as const;
/** Set for whatever the driver starts. */
const NESTED = 'FORNAX_IN_DRIVER';

export interface BackEnd {
  readonly family: Flavor | undefined;
  /** For the toolchain to read, and for its commands. */
  readonly env: NodeJS.ProcessEnv;
  /** The wrapper of the command's own language. */
  readonly mpiWrapper?: string;
}

export function chooseBackEnd(command: DriverCommand): BackEnd {
  const { FORNAX_TOOLCHAIN: named = '' } = process.env;
  if (process.env[NESTED]) {
    throw userError('driver-loop', `the back end has called Fornax's ${command.name} in its turn`, {
      remedy: 'Name real compilers in FORNAX_FC, FORNAX_CC and FORNAX_CXX.',
    });
  }
  if (named !== '' && named !== 'gcc' && named !== 'llvm') {
    throw userError('usage', `FORNAX_TOOLCHAIN is '${named}'`, { remedy: 'Set it to gcc or llvm, or unset it.' });
  }
  const env: NodeJS.ProcessEnv = { ...process.env, LC_ALL: 'C', [NESTED]: '1' };
  // A Makefile's AR is for its own archives, and may be xiar.
  delete env.AR;
  let mpiWrapper: string | undefined;
  for (const role of ['FC', 'CC', 'CXX'] as const) {
    env[role] = namedCompiler(role);
    if (!command.mpi) continue;
    const wrapper = WRAPPERS[role].map(findProgram).find(Boolean);
    if (role === OWN_ROLES[command.language]) mpiWrapper = wrapper ?? noMpi(command, role);
    for (const variable of [`OMPI_${role}`, `MPICH_${role}`]) {
      const isOurs = DRIVER_COMMANDS.some(({ name }) => name === basename(env[variable] ?? ''));
      env[variable] = env[role] ?? (isOurs ? undefined : env[variable]);
    }
    if (wrapper) env[role] = quoteWord(wrapper);
  }
  return { family: named || undefined, env, mpiWrapper };
}

/** A name such as f95 means the system's command, even where a shim has it too. */
function namedCompiler(role: Role): string | undefined {
  const variable = `FORNAX_${role}`;
  const text = process.env[variable]?.trim();
  if (!text) return undefined;
  const [name = '', ...args] = text.includes('/') && statIfPresent(text) ? [text] : splitWords(text);
  const program = findProgram(name);
  if (program) return [program, ...args].map(quoteWord).join(' ');
  throw userError(
    'tool-missing',
    `${variable} names '${name}', but there is no such program, other than Fornax's shims`,
    {
      remedy: `Name one of GCC's or LLVM's compilers, or unset ${variable}.`,
    },
  );
}

function findProgram(name: string): string | undefined {
  const dirs = searchPath({ variable: (each) => process.env[each] });
  const candidates = name.includes('/') ? [name] : dirs.map((dir) => `${dir}/${name}`);
  return candidates.find((path) => statIfPresent(path)?.isFile() && !isShim(path));
}

function noMpi({ name }: DriverCommand, role: Role): never {
  throw userError('tool-missing', `${name} needs the system's MPI, but ${WRAPPERS[role][0]} is not on PATH`, {
    remedy: 'Load or install one. On Debian or Ubuntu: sudo apt-get install libopenmpi-dev',
  });
}
