/** The instruction sets for which a program can carry code besides its baseline. */
import type { Settings } from '@fornax/config';
import type { Compiler } from '../toolchains/toolchain.ts';

/** Each includes those before it. launcher.c has the same list, and checks for the features below. */
export const LEVELS = ['sse4.2', 'avx', 'avx2', 'avx512'] as const;
export type Level = (typeof LEVELS)[number];

const FEATURES: Readonly<Record<Level, readonly string[]>> = {
  'sse4.2': ['sse4.2', 'popcnt'],
  avx: ['avx'],
  avx2: ['avx2', 'fma', 'bmi', 'bmi2', 'f16c', 'lzcnt', 'movbe'],
  avx512: ['avx512f', 'avx512bw', 'avx512cd', 'avx512dq', 'avx512vl'],
};

/** clang adds these by itself and flang does not, and C is inlined only into a caller that has all of its features. */
const IMPLIED: Readonly<Partial<Record<Level, readonly string[]>>> = {
  'sse4.2': ['sse3', 'ssse3', 'sse4.1', 'crc32'],
  avx: ['xsave'],
};

/** glibc has no folder for AVX alone. */
const LIBRARY_FOLDERS: Readonly<Partial<Record<Level, string>>> = {
  'sse4.2': 'glibc-hwcaps/x86-64-v2',
  avx2: 'glibc-hwcaps/x86-64-v3',
  avx512: 'glibc-hwcaps/x86-64-v4',
};

const COUNTS = /^(--coverage|-fprofile-(arcs|generate|instr-generate))/;

/** Lowest first, each once. */
export function inOrder(levels: readonly string[]): Level[] {
  return LEVELS.filter((level) => levels.includes(level));
}

export function levelsOf({ dispatch }: Pick<Settings, 'dispatch'>): Level[] {
  if (!dispatch || process.arch !== 'x64') return [];
  return dispatch === true ? ['avx2', 'avx512'] : inOrder(dispatch);
}

/** Counts are recorded by the baseline alone, so that they are the same on every machine. */
export function recordsCounts({ settings: { profiling }, compile }: Compiler): boolean {
  return profiling === 'record' || profiling === 'coverage' || compile.some((flag) => COUNTS.test(flag));
}

/** The highest of `levels` that a processor of level `limit` can run. */
export function bestFor(limit: Level, levels: readonly Level[]): Level | undefined {
  return inOrder(levels).findLast((level) => LEVELS.indexOf(level) <= LEVELS.indexOf(limit));
}

/** Where the loader looks for a shared library of this level, from the folder of the baseline's. */
export function libraryFolderOf(level: Level): string | undefined {
  return LIBRARY_FOLDERS[level];
}

/** A word of a shared library's link, for the variant that lies two folders deeper. */
export function fromLibraryFolder(word: string): string {
  return word.replace(/\$(ORIGIN\b|\{ORIGIN\})/g, '$&/../..');
}

/**
 * They add to the baseline's instructions, which may be more already, and go first so that a file's -mno-… wins.
 * Warnings are left to the baseline's compile.
 */
export function levelFlags({ family, language, compile }: Compiler, level: Level): string[] {
  const mayFuse = compile.findLast((flag) => flag.startsWith('-ffp-contract=')) !== '-ffp-contract=off';
  // GCC's vectoriser fuses complex products whatever it is told, given FMA or AVX-512.
  const isBarred = (feature: string) => family === 'gcc' && !mayFuse && /^(fma|avx512)/.test(feature);
  const isFlang = family === 'llvm' && language === 'fortran';
  const features = LEVELS.slice(0, LEVELS.indexOf(level) + 1)
    .flatMap((each) => [...FEATURES[each], ...((isFlang && IMPLIED[each]) || [])])
    .filter((feature) => !isBarred(feature));
  return [
    ...features.flatMap((name) => (isFlang ? ['-Xflang', '-target-feature', '-Xflang', `+${name}`] : [`-m${name}`])),
    '-w',
  ];
}

/** Every path at which the loader would find a file to prefer to this shared library. */
export function libraryVariantPaths(folder: string, soname: string): string[] {
  return Object.values(LIBRARY_FOLDERS).map((each) => `${folder}/${each}/${soname}`);
}
