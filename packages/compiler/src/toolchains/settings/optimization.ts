import type { Settings } from '@fornax/config';
import { harmlessLosses, isFlang, switchFlag } from './flag-choices.ts';
import type { Translation, Translator } from './translation.ts';

export const translateOptimization: Translator = (settings, destination) => {
  const { family, language } = destination;
  if (language === undefined || language === 'asm') return [];
  const { unrollLoops, vectorize } = settings;
  const unrolling = {
    compile: switchFlag('unroll-loops', unrollLoops === undefined ? undefined : unrollLoops !== false),
  };
  if (family === 'gcc') return [unrolling, forGcc(settings, language === 'fortran')];
  return [
    unrolling,
    { compile: [...switchFlag('vectorize', vectorize), ...switchFlag('slp-vectorize', vectorize)] },
    harmlessLosses(settings, ['prefetch']),
    isFlang(destination) ? forFlang(settings) : forClang(settings),
  ];
};

function forGcc(settings: Settings, isFortran: boolean): Translation {
  const { unrollLoops, vectorize, prefetch, inlining, strictAliasing, overlappingArguments } = settings;
  const inline = {
    none: ['-fno-inline'],
    marked: ['-fno-inline-functions', '-fno-inline-small-functions', '-fno-inline-functions-called-once'],
    any: ['-finline-functions'],
  };
  return {
    compile: [
      ...(typeof unrollLoops === 'number' ? [`--param=max-unroll-times=${unrollLoops}`] : []),
      ...switchFlag('tree-vectorize', vectorize),
      // The cost model of -O2 gives up on loops of unknown length.
      ...(vectorize ? ['-fvect-cost-model=dynamic'] : []),
      // GCC warns of prefetching when it optimises for size.
      ...switchFlag('prefetch-loop-arrays', settings.optimize === 'size' ? undefined : prefetch),
      ...(inlining ? inline[inlining] : []),
      ...switchFlag('strict-aliasing', strictAliasing),
      // gfortran marks dummy arguments as `restrict`, and only this analysis acts on the mark.
      ...(isFortran && overlappingArguments ? ['-fno-tree-pta'] : []),
    ],
  };
}

function forClang({ inlining, strictAliasing }: Settings): Translation {
  const inline = { none: '-fno-inline-functions', marked: '-finline-hint-functions', any: '-finline-functions' };
  return { compile: [...(inlining ? [inline[inlining]] : []), ...switchFlag('strict-aliasing', strictAliasing)] };
}

/** flang draws no conclusions from types, so `strictAliasing` needs no flag. */
function forFlang({ inlining = 'any', overlappingArguments, optimize }: Settings): Translation {
  if (optimize === 0) return {};
  return {
    // The attribute holds at a link with `ipo` too.
    compile: inlining === 'any' ? [] : ['-mllvm', '-force-attribute=noinline'],
    lost: overlappingArguments ? [{ setting: 'overlappingArguments', changesResults: true }] : [],
  };
}
