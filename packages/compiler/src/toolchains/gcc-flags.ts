import type { Check, Settings } from '@fornax/config';
import type { Language } from '../languages.ts';
import { optimizeFlag, sanitizerFlags } from './common-flags.ts';
import type { Compiler, FortranLayout } from './toolchain.ts';

const WARNINGS = { none: ['-w'], default: [], all: ['-Wall'], extra: ['-Wall', '-Wextra'] } as const;

const CHECKS: Readonly<Record<Language, Partial<Record<Check, readonly string[]>>>> = {
  fortran: {
    bounds: ['-fcheck=bounds'],
    pointers: ['-fcheck=pointer', '-fcheck=mem'],
    loops: ['-fcheck=do'],
    'floating-point': ['-ffpe-trap=invalid,zero,overflow'],
    uninitialized: ['-finit-real=snan', '-finit-integer=-2147483647', '-finit-derived'],
  },
  c: { uninitialized: ['-ftrivial-auto-var-init=pattern'] },
  cxx: { bounds: ['-D_GLIBCXX_ASSERTIONS'], uninitialized: ['-ftrivial-auto-var-init=pattern'] },
};

/** Portable settings as GCC spells them, apart from macros and include folders. */
export function gccSettingFlags(language: Language, settings: Settings): string[] {
  // Older releases know the 2023 standard of C only by its draft name, and newer ones still take that.
  const standard = settings[`${language}Standard`]?.replace(/^(c|gnu)23$/, '$12x');
  return [
    optimizeFlag(settings),
    ...(settings.pic ? ['-fPIC'] : []),
    ...(settings.debug ? ['-g'] : []),
    ...(standard ? [`-std=${standard}`] : []),
    ...WARNINGS[settings.warnings ?? 'default'],
    ...(settings.warningsAsErrors ? ['-Werror'] : []),
    ...settings.checks.flatMap((check) => CHECKS[language][check] ?? []),
    ...gccSharedFlags(settings),
  ];
}

/** Needed both to compile and to link. */
export function gccSharedFlags(settings: Settings): string[] {
  return [...(settings.openmp ? ['-fopenmp'] : []), ...(settings.ipo ? ['-flto'] : []), ...sanitizerFlags(settings)];
}

export function gfortranLayoutFlags({ form, fixedLineLength, preprocess }: FortranLayout): string[] {
  const length = form === 'free' ? 'none' : fixedLineLength || 'none';
  // Naming the language makes the suffix irrelevant, and gfortran knows fewer suffixes than we do.
  return ['-x', preprocess ? 'f95-cpp-input' : 'f95', `-f${form}-form`, `-f${form}-line-length-${length}`];
}

/** Lets legal and common old code through. None of these changes the meaning of a program that compiles without them. */
export function gfortranLeniency(compiler: Compiler, { form }: FortranLayout): string[] {
  const { settings, compile, version, identity, debugLines } = compiler;
  // A wrapper such as caf chooses the kind of coarrays before our options are read.
  const coarrays = identity.includes('-fcoarray=') ? [] : ['-fcoarray=single'];
  const heldToStandard = /^f\d/.test(settings.fortranStandard ?? '') || compile.some((flag) => /^-std=f\d/.test(flag));
  if (heldToStandard) return coarrays;
  return [
    ...coarrays,
    ...(parseInt(version) >= 10 ? ['-fallow-argument-mismatch', '-fallow-invalid-boz'] : []),
    ...(form === 'fixed' && !debugLines ? ['-fd-lines-as-comments'] : []),
    '-fdollar-ok',
    '-fcray-pointer',
  ];
}
