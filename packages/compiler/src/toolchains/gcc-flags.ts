import type { Compiler, FortranLayout } from './toolchain.ts';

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
  const asCode = form === 'fixed' && settings.debugLines ? ['-fd-lines-as-code'] : [];
  if (heldToStandard) return [...coarrays, ...asCode];
  return [
    ...coarrays,
    ...asCode,
    ...(parseInt(version) >= 10 ? ['-fallow-argument-mismatch', '-fallow-invalid-boz'] : []),
    ...(form === 'fixed' && !debugLines ? ['-fd-lines-as-comments'] : []),
    '-fdollar-ok',
    '-fcray-pointer',
  ];
}
