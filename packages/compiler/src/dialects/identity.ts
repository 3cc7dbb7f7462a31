import type { Settings } from '@fornax/config';
import type { Compiler } from '../toolchains/toolchain.ts';

/** The classic release whose command lines and macros Fornax takes on. Build tools choose their options by it. */
export const INTEL_RELEASE = {
  /** As `--version` and `-V` spell it. */
  version: '19.1.3.304',
  buildDate: '20200925',
  /** The value of __INTEL_COMPILER. */
  number: '1910',
  update: '3',
} as const;

export type Macros = Readonly<Record<string, string>>;

export const INTEL_MACROS: Macros = {
  __INTEL_COMPILER: INTEL_RELEASE.number,
  __INTEL_COMPILER_UPDATE: INTEL_RELEASE.update,
  __INTEL_COMPILER_BUILD_DATE: INTEL_RELEASE.buildDate,
};

const flags = (...names: string[]): Macros => Object.fromEntries(names.map((name) => [name, '1']));

const SYSTEM = flags('__linux', '__linux__', '__gnu_linux__', '__unix', '__unix__', '__ELF__');
const DEC = flags('LANGUAGE_FORTRAN', '__LANGUAGE_FORTRAN__', 'LANGUAGE_FORTRAN_90', '__LANGUAGE_FORTRAN_90__');
const PROCESSORS: Readonly<Record<string, Macros>> = {
  x64: flags('__x86_64', '__x86_64__', '__amd64', '__amd64__', '__SSE__', '__SSE2__'),
  ia32: flags('__i386', '__i386__'),
  arm64: flags('__aarch64__'),
};
/** These follow from the options, so the back end knows them best. */
const FROM_BACK_END = /^(_OPENMP|__(PIC|pic|SSS?E\d\w*|AVX\w*|FMA)__)$/;
/** OpenMP 4.5, for a back end that does not say. */
const OPENMP_VERSION = '201511';

/** What fpp predefines. The settings' own `defines` are not among them. */
export function fortranMacros(
  compiler: Pick<Compiler, 'macros' | 'compile'> & { readonly settings: Pick<Settings, 'dialect' | 'openmp'> },
): Macros {
  const { settings, macros, compile } = compiler;
  const is32Bit = compile.findLast((flag) => /^-m(32|64)$/.test(flag)) === '-m32';
  return {
    ...(settings.dialect === 'dec' ? DEC : INTEL_MACROS),
    ...SYSTEM,
    ...PROCESSORS[is32Bit ? 'ia32' : process.arch],
    ...(settings.openmp && { _OPENMP: OPENMP_VERSION }),
    ...Object.fromEntries(
      Object.entries(macros).filter(([name]) => FROM_BACK_END.test(name) && (name !== '_OPENMP' || settings.openmp)),
    ),
  };
}
