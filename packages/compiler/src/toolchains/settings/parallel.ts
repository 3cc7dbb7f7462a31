import { harmlessLosses } from './flag-choices.ts';
import type { Translation, Translator } from './translation.ts';

/** GCC builds the number into the code. A fixed one keeps objects the same on every machine. */
const DEFAULT_THREADS = 4;

export const translateParallelism: Translator = (settings, { family, language }) => {
  const {
    openmp = false,
    openmpSimd,
    openmpStubs,
    openmpConditionals = openmp,
    parallelThreads = DEFAULT_THREADS,
  } = settings;
  if (language === 'asm') return [];
  const threadsLoops = settings.parallelizeLoops === true && family === 'gcc';
  const parts: Translation[] = [];
  if (threadsLoops || (openmpStubs && !openmp)) parts.push({ link: ['-fopenmp'] });
  if (language === undefined) return parts;
  if (threadsLoops) parts.push({ compile: [`-ftree-parallelize-loops=${parallelThreads}`] });
  else parts.push(harmlessLosses(settings, ['parallelizeLoops']));
  if (openmpSimd && !openmp) parts.push({ compile: ['-fopenmp-simd'] });
  if (language === 'fortran' && openmpConditionals !== openmp && !settings.dialect) {
    parts.push({ lost: [{ setting: 'openmpConditionals', changesResults: true }] });
  }
  return parts;
};
