import type { Settings } from '@fornax/config';
import type { Flavor } from '../../fortran/index.ts';
import type { Translator } from './translation.ts';

const FLUSHES = 'fornax.flushes_to_zero';
const KEEPS = 'fornax.keeps_subnormals';

/**
 * libgomp acts as a library of stubs outside parallel regions, except that it offers a thread for each processor. The
 * linker can redirect that question only within a static copy, which is hidden from shared libraries that do use threads.
 */
const ONE_THREAD = [
  ...['omp_get_max_threads', 'omp_get_max_threads_'].map(
    (name) => `-Wl,--wrap=${name},--defsym=__wrap_${name}=omp_get_num_threads`,
  ),
  '-Wl,--undefined=omp_get_num_threads,--exclude-libs=libgomp.a',
  '-l:libgomp.a',
];

/** libgfortran refers to these weakly, and calls them all once any part of a static program brings in threads. */
const THREAD_ROUTINES = [
  ...['init', 'destroy', 'lock', 'trylock', 'unlock'].map((action) => `mutex_${action}`),
  ...['init', 'destroy', 'wait', 'broadcast'].map((action) => `cond_${action}`),
  ...['create', 'join', 'self', 'key_create', 'key_delete', 'getspecific', 'setspecific'],
].map((name) => `--undefined=pthread_${name}`);

/**
 * Objects that set the processor's modes as a program starts. They come with GCC, and LLVM's links search its folder too.
 * A shared library must get none, or it would change the arithmetic of every program that loads it.
 */
export function startUpFlags(family: Flavor, link: Settings, compiled: readonly Settings[]): string[] {
  const all = [link, ...compiled];
  const hasStubs = all.some((each) => each.openmpStubs) && !all.some((each) => each.openmp);
  const x87Precision = all.find((each) => each.x87Precision)?.x87Precision ?? 80;
  return [
    ...(flushesToZero(link, compiled) ? ['-l:crtfastmath.o'] : []),
    ...(x87Precision === 80 ? [] : [`-l:crtprec${x87Precision}.o`]),
    ...(hasStubs && family === 'gcc' ? ONE_THREAD : []),
    ...(link.staticLink && family === 'gcc' ? [`-Wl,${THREAD_ROUTINES.join()}`] : []),
  ];
}

/**
 * With Intel's compilers the main program's options decide about flushing, and a Makefile seldom repeats them to the
 * link. So objects carry the answer as a local symbol. LLVM cannot add one, and GCC's `ipo` wants assembler options equal.
 */
export const markFlushing: Translator = (settings, { family, language }) => {
  if (!settings.dialect || settings.ipo || family !== 'gcc' || language === undefined || language === 'asm') return [];
  return [{ compile: [`-Wa,--defsym,${flushesToZero(settings, []) ? FLUSHES : KEEPS}=1`] }];
};

/** Undefined unless the object is a main program with such a mark. */
export function mainFlushesToZero(object: Buffer): boolean | undefined {
  if (!object.includes('\0main\0') && !object.includes('_gfortran_set_args')) return undefined;
  if (object.includes(FLUSHES)) return true;
  return object.includes(KEEPS) ? false : undefined;
}

/** One part that asks to keep subnormal numbers outweighs the others. */
function flushesToZero(link: Settings, compiled: readonly Settings[]): boolean {
  const wishes = [link, ...compiled].flatMap((each) => wishOf(each) ?? []);
  if (wishes.length > 0) return wishes.every(Boolean);
  return (compiled.length > 0 ? compiled : [link]).some(
    ({ dialect, optimize, floatingPoint = 'fast' }) =>
      dialect === 'dec' || (dialect === 'intel' && optimize !== 0 && floatingPoint.startsWith('fast')),
  );
}

function wishOf({ flushToZero, floatingPointExceptions, dialect }: Settings): boolean | undefined {
  if (flushToZero !== undefined || floatingPointExceptions === undefined) return flushToZero;
  if (floatingPointExceptions !== 'ieee') return true;
  // Intel's optimisation levels flush even under -fpe3.
  return dialect === 'dec' ? false : undefined;
}
