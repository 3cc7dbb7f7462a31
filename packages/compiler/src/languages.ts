import { extname } from 'node:path';

export type Language = 'fortran' | 'c' | 'cxx' | 'asm';

export const LANGUAGE_NAMES: Readonly<Record<Language, string>> = {
  fortran: 'Fortran',
  c: 'C',
  cxx: 'C++',
  asm: 'assembly',
};

/** What a file's suffix says about it. */
export interface SourceKind {
  readonly language: Language;
  readonly form?: 'fixed' | 'free';
  /** Fortran and assembly: always preprocessed. */
  readonly preprocessed?: boolean;
}

function fortranSuffixes(form: 'fixed' | 'free', suffixes: readonly string[]): [string, SourceKind][] {
  return suffixes.flatMap((suffix): [string, SourceKind][] => [
    [suffix, { language: 'fortran', form, preprocessed: suffix === '.fpp' }],
    [suffix.toUpperCase(), { language: 'fortran', form, preprocessed: true }],
  ]);
}

const KINDS = new Map<string, SourceKind>([
  ...fortranSuffixes('fixed', ['.f', '.for', '.ftn', '.f77', '.fpp']),
  ...fortranSuffixes('free', ['.f90', '.f95', '.f03', '.f08', '.f18', '.f23']),
  ['.c', { language: 'c' }],
  ['.s', { language: 'asm' }],
  ['.S', { language: 'asm', preprocessed: true }],
  ['.sx', { language: 'asm', preprocessed: true }],
  ...['.cc', '.cpp', '.cxx', '.c++', '.cp', '.C', '.CPP'].map((suffix): [string, SourceKind] => [
    suffix,
    { language: 'cxx' },
  ]),
]);

export function sourceKindOf(path: string): SourceKind | undefined {
  return KINDS.get(extname(path));
}
