/** How compiles and runs are told where counts lie. */
import { posix } from 'node:path';
import type { Profiling } from '@fornax/config';
import type { Flavor } from '../fortran/index.ts';
import type { Language } from '../languages.ts';

export interface UnitProfile {
  readonly family: Flavor;
  readonly language: Language;
  readonly mode: Profiling;
  /** Where a run leaves its counts, as an absolute path; or, to use a profile, where it has been unpacked. */
  readonly folder: string;
  /** Names this compile's counts, as a file name. It must be the same when they are recorded and used. */
  readonly key: string;
  /**
   * The source has the same path in both phases. Its procedures are then known by name, and keep their counts when
   * others are edited. Otherwise GCC knows them by their order, and must not be given the counts of an edited file.
   */
  readonly stablePath?: boolean;
  /** Where GCC writes what options such as -save-temps ask for, from the working folder. The same in both phases. */
  readonly sideFolder?: string;
  /** For coverage: the file of notes to write. */
  readonly notes?: string;
}

export const LLVM_PROFILE = 'merged.profdata';

/**
 * GCC names the file of counts after this, and mixes it into the identity of each static procedure, by which indirect
 * calls are counted. So it is the same in both phases and in every checkout.
 */
function dumpBase(key: string, sideFolder = '.'): string {
  return posix.join('/proc/self/cwd', sideFolder, key);
}

/** Where GCC looks for a compile's counts, within the folder. */
export function countsFileOf(key: string, sideFolder?: string): string {
  return `${dumpBase(key, sideFolder).slice(1)}.gcda`;
}

/** What one compile needs beyond the flags of the setting `profiling`. */
export function unitProfileFlags(unit: UnitProfile): string[] {
  if (unit.language === 'asm') return [];
  return unit.family === 'gcc' ? forGcc(unit) : forLlvm(unit);
}

function forGcc({ mode, folder, key, stablePath, sideFolder, notes }: UnitProfile): string[] {
  return [
    `-fprofile-dir=${folder}`,
    '-dumpbase',
    dumpBase(key, sideFolder),
    ...(stablePath ? [] : ['--param=profile-func-internal-id=1']),
    // Otherwise the object holds the time.
    ...(mode === 'use' ? [] : [`-frandom-seed=${key}`]),
    ...(notes === undefined ? [] : ['-ftest-coverage', `-fprofile-note=${notes}`]),
  ];
}

function forLlvm({ language, mode, folder, key, stablePath, notes }: UnitProfile): string[] {
  if (mode === 'coverage') {
    if (language === 'fortran') return [];
    const written = notes === undefined ? [] : ['-ftest-coverage', '-Xclang', `-coverage-notes-file=${notes}`];
    return [...written, '-Xclang', `-coverage-data-file=${folder}/${key}.gcda`];
  }
  return [
    ...(mode === 'use' ? [`-fprofile-use=${folder}/${LLVM_PROFILE}`] : []),
    ...(stablePath ? [] : ['-mllvm', '-static-func-full-module-prefix=false']),
  ];
}

/** Without these, threads lose each other's counts. */
export function atomicCounterFlags(family: Flavor, language: Language): string[] {
  if (language === 'asm') return [];
  return family === 'llvm' && language === 'fortran'
    ? ['-mllvm', '-instrprof-atomic-counter-update-all']
    : ['-fprofile-update=atomic'];
}

/** LLVM's name for a file of counts: one for each host and each program or library, which its processes add to. */
export function rawProfilePattern(folder: string): string {
  return `${folder}/%h-%m.profraw`;
}

/** Sends the counts of one run, from all its processes, into this absolute folder: KEY.gcda, or *.profraw. */
export function recordingEnvironment(folder: string): Record<string, string> {
  return { GCOV_PREFIX: folder, GCOV_PREFIX_STRIP: '999', LLVM_PROFILE_FILE: rawProfilePattern(folder) };
}

/**
 * Link options that give an LLVM program its own place for counts, which flang has no option for. `file` holds the
 * `rawProfilePattern` and a NUL.
 */
export function rawProfileLinkFlags(file: string): string[] {
  const start = `_binary_${Buffer.from(file)
    .toString('latin1')
    .replace(/[^A-Za-z\d]/g, '_')}_start`;
  const words = ['--format=binary', file, '--format=default', `--defsym=__llvm_profile_filename=${start}`];
  return words.flatMap((word) => ['-Xlinker', word]);
}
