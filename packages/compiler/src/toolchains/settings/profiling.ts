/** What all files share. Where one compile's counts lie is said by `unitProfileFlags`. */
import type { Settings } from '@fornax/config';
import { atomicCounterFlags } from '../../profile/flags.ts';
import { isFlang } from './flag-choices.ts';
import type { Translator } from './translation.ts';

/**
 * Counts from threads, or from a run that jumped out of a procedure, need not add up. A procedure that has changed
 * since training, or never ran, is compiled as if there were no profile, which is no reason to warn.
 */
const USE = {
  gcc: ['-fprofile-use', '-fprofile-correction', '-Wno-coverage-mismatch', '-Wno-missing-profile'],
  llvm: ['-mllvm', '-no-pgo-warn-mismatch'],
};

export const translateProfiling: Translator = (settings, destination) => {
  const { family, language } = destination;
  const { profiling } = settings;
  if (profiling === undefined || language === 'asm') return [];
  if (profiling === 'use') {
    return language ? [{ compile: USE[family] }] : [{ link: family === 'gcc' ? USE.gcc : [] }];
  }
  // flang has no such option: its counting is added by clang, afterwards.
  if (profiling === 'coverage' && isFlang(destination)) return [{ link: ['-fprofile-arcs'] }];
  const counting = profiling === 'record' ? '-fprofile-generate' : '-fprofile-arcs';
  if (language === undefined) return profiling === 'record' ? [{ link: [counting] }] : [];
  const isAtomic = profiling === 'coverage' || mayRunThreads(settings);
  return [{ compile: [counting, ...(isAtomic ? atomicCounterFlags(family, language) : [])], link: [counting] }];
};

function mayRunThreads({
  openmp,
  parallelizeLoops,
  flags,
  cFlags,
  cxxFlags,
  fortranFlags,
  linkFlags,
}: Settings): boolean {
  const raw = [...flags, ...cFlags, ...cxxFlags, ...fortranFlags, ...linkFlags];
  return openmp === true || parallelizeLoops === true || raw.some((flag) => /^-(l?pthread|fopenacc)$/.test(flag));
}
