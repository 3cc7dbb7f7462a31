/** Intel's libraries by name: MKL where it is installed, and otherwise what the system has in their place. */
import { type Diagnostic, type Settings, userError } from '@fornax/config';
import type { Flavor } from '../fortran/index.ts';
import type { Host } from './toolchain.ts';

const FORTRAN_RUNTIME = /^(ifcore|ifcoremt|ifport|for|Futil|Ufor)(_pic)?$/;
const MATH = /^(imf|svml)$/;
const OPENMP = /^(iomp5|guide|iompstubs5)$/;
const SUPPORT = /^(irc|irc_s|irc_pic|intlc|irng|ipgo|decimal|cxaguard|cprts|ots)$/;
const MKL = /^mkl(_\w+)?$/;
/** Names from before MKL was split into layers, and the layers themselves. */
const MKL_LINEAR_ALGEBRA =
  /^mkl(_(rt|core|sequential|\w+_thread|(intel|gf)(_lp64)?|lapack(32|64)?|em64t|ia32|ipf|def|solver\w*))?$/;

export interface Resolved {
  readonly flags: string[];
  readonly remarks: Diagnostic[];
}

export function mklLibraries({ mkl }: Settings): string[] {
  if (!mkl) return [];
  const cluster = mkl === 'cluster' ? ['-lmkl_scalapack_lp64', '-lmkl_blacs_openmpi_lp64'] : [];
  return [
    ...cluster,
    '-lmkl_intel_lp64',
    mkl === 'sequential' ? '-lmkl_sequential' : '-lmkl_intel_thread',
    '-lmkl_core',
  ];
}

export function mklIncludeDir(host: Host): string | undefined {
  const root = host.variable('MKLROOT');
  return [...(root ? [`${root}/include`] : []), '/usr/include/mkl'].find((dir) => host.files.isFolder(dir));
}

export const namesFortranRuntime = (flags: readonly string[]): boolean =>
  flags.some(
    (flag) => flag.startsWith('-l') && (FORTRAN_RUNTIME.test(flag.slice(2)) || /^-l(gfortran|flang_rt)/.test(flag)),
  );

export function namesIntelLibraries(flags: readonly string[]): boolean {
  return flags.some(
    (flag) =>
      flag.startsWith('-l') && [FORTRAN_RUNTIME, MATH, OPENMP, SUPPORT, MKL].some((kind) => kind.test(flag.slice(2))),
  );
}

export function resolveIntelLibraries(
  flags: readonly string[],
  systemDirs: readonly string[],
  family: Flavor,
  host: Host,
): Resolved {
  const root = host.variable('MKLROOT');
  const named = flags.flatMap((flag, index) =>
    flag.startsWith('-L') ? flag.slice(2) || (flags[index + 1] ?? []) : [],
  );
  const mklDirs = root ? [`${root}/lib/intel64`, `${root}/lib`] : [];
  const folderOf = (name: string, more: readonly string[] = []) =>
    [...named, ...more, ...systemDirs].find((dir) =>
      ['so', 'a'].some((suffix) => host.files.isFile(`${dir}/lib${name}.${suffix}`)),
    );
  const openmp = family === 'gcc' ? '-lgomp' : '-fopenmp';
  const mklDir = flags.some((flag) => flag.startsWith('-lmkl')) ? folderOf('mkl_core', mklDirs) : undefined;

  const system = (name: string, libraries: string[], debianPackage: string) => {
    if (libraries.every((library) => folderOf(library))) return libraries.map((library) => `-l${library}`);
    throw userError('library-missing', `-l${name} needs MKL or, in its place, lib${libraries.join(' and lib')}`, {
      remedy: `Set MKLROOT, or install the system's. On Debian or Ubuntu: sudo apt-get install ${debianPackage}`,
    });
  };
  const withoutMkl = (name: string): string[] => {
    if (/^mkl_(intel|gf)_ilp64$/.test(name)) return system(name, ['lapack64', 'blas64'], 'liblapack64-dev');
    if (name === 'mkl_scalapack_lp64') return system(name, ['scalapack-openmpi'], 'libscalapack-openmpi-dev');
    if (/^mkl_blacs_\w+_lp64$/.test(name)) return [];
    if (!MKL_LINEAR_ALGEBRA.test(name)) {
      throw userError('library-missing', `-l${name} is a part of MKL for which the system has no equivalent`, {
        remedy: 'Install MKL, and set MKLROOT.',
      });
    }
    // Libraries with 32-bit integers must not come before those with 64-bit ones, whose symbols are the same.
    if (flags.some((flag) => /^-lmkl_(intel|gf)_ilp64$/.test(flag))) return [];
    return folderOf('openblas') ? ['-lopenblas'] : system(name, ['lapack', 'blas'], 'liblapack-dev');
  };
  const withMkl = (name: string): string[] => {
    // Intel's own interface returns complex values in another way than the back ends expect.
    const fitting = name
      .replace(/^mkl_intel_(?=i?lp64)/, 'mkl_gf_')
      .replace('intel_thread', family === 'gcc' ? 'gnu_thread' : '$&');
    return [`-l${fitting}`, ...(name.endsWith('_thread') ? [openmp] : [])];
  };
  const replacementOf = (name: string): string[] | undefined => {
    if (MKL.test(name)) return mklDir === undefined ? withoutMkl(name) : withMkl(name);
    if (FORTRAN_RUNTIME.test(name)) return family === 'gcc' ? ['-lgfortran'] : ['-lflang_rt.runtime', '-latomic'];
    if (OPENMP.test(name)) return [openmp];
    // A library of the user's own may have one of these short names.
    if (folderOf(name) !== undefined) return undefined;
    return MATH.test(name) ? ['-lm'] : SUPPORT.test(name) ? [] : undefined;
  };

  const changes = new Map<string, string>();
  const resolved = flags.flatMap((flag) => {
    const replacement = namesIntelLibraries([flag]) ? replacementOf(flag.slice(2)) : undefined;
    if (replacement && replacement.join() !== flag) changes.set(flag, replacement.join(' '));
    return replacement ?? flag;
  });
  const remarks = [...new Set(changes.values())].map((replacement): Diagnostic => {
    const asked = [...changes].flatMap(([flag, each]) => (each === replacement ? flag : [])).join(' ');
    const message =
      replacement === ''
        ? `leaving out ${asked}, which is not needed here`
        : `linking ${replacement} in place of ${asked}`;
    return { severity: 'note', code: 'library-replaced', message };
  });
  const search = mklDir !== undefined && mklDirs.includes(mklDir) ? [`-L${mklDir}`, `-Wl,-rpath,${mklDir}`] : [];
  // MKL's layers call each other, which a linker that drops unused libraries does not foresee.
  return { flags: mklDir === undefined ? resolved : [...search, '-Wl,--no-as-needed', ...resolved], remarks };
}
