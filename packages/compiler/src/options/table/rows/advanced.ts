import {
  asInGcc,
  type Change,
  F90,
  type Given,
  ICC,
  IFORT,
  implemented,
  INTEL,
  noEffect,
  type Row,
  unsupported,
} from '../row.ts';

const OWN_HEURISTICS = "it tunes a pass of Intel's optimiser, and the back ends have their own";
const ONLY_A_PROMISE = 'it only permits optimisations, and the back ends do without the promise';
const ITANIUM = 'it concerns Itanium processors';
const ALPHA = 'it concerns the scheduling of Alpha code';

function unroll({ value }: Given): Change {
  const times = Number(value);
  return { unrollLoops: value === '' || (times > 1 && times) };
}

export const ADVANCED: readonly Row[] = [
  implemented(
    INTEL,
    '-unroll | -unroll<n> | -unroll=<n> | -funroll-loops | -funroll-loops<n> | -funroll-all-loops',
    'Unroll loops, at most n times. 0 turns it off.',
    unroll,
  ),
  implemented(F90, '-unroll <n>', 'Unroll loops, at most n times. 0 leaves the choice to the compiler.', (given) =>
    Number(given.value) === 0 ? { unrollLoops: true } : unroll(given),
  ),
  implemented(INTEL, '-fno-unroll-loops | -no-unroll', 'Do not unroll loops.', { unrollLoops: false }),
  implemented(INTEL, '-unroll-aggressive', 'Unroll more loops.', ({ settings }) => ({
    unrollLoops: settings.unrollLoops ?? true,
  })),
  noEffect(INTEL, '-no-unroll-aggressive', 'Unroll as usual.', 'it is the default'),
  implemented(INTEL, '-{,no-}vec | -f{,no-}vectorize', 'Vectorise loops, or do not.', ({ name }) => ({
    vectorize: !name.includes('no-'),
  })),
  noEffect(
    INTEL,
    '-vec-threshold | -vec-threshold<n> | -vec-threshold=<n> | -{,no-}vec-guard-write | -{,no-}simd | -vecabi=<abi>',
    'Tune the vectoriser.',
    OWN_HEURISTICS,
  ),
  implemented(
    INTEL,
    '-{,q}opt-zmm-usage={low,high} | -mprefer-vector-width={256,512}',
    'Prefer 256-bit or 512-bit vectors.',
    ({ value }) => ({
      wideVectors: value === 'high' || value === '512',
    }),
  ),
  implemented(
    INTEL,
    '-prefetch | -{,q}opt-prefetch | -{,q}opt-prefetch=<n> | -{,q}opt-prefetch<n>',
    'Prefetch arrays in loops. 0 turns it off.',
    ({ value }) => ({
      prefetch: value !== '0',
    }),
  ),
  implemented(INTEL, '-no-prefetch | -{,q}no-opt-prefetch', 'Do not prefetch.', { prefetch: false }),

  implemented(
    INTEL,
    '-{,no-}ansi-alias | -f{,no-}strict-aliasing',
    'Assume that objects of different types never overlap, or do not. C and C++ do not by default.',
    ({ name }) => ({
      strictAliasing: !name.includes('no-'),
    }),
  ),
  implemented(
    IFORT,
    '-assume {,no}dummy_aliases | -{,no-}common-args',
    'Dummy arguments may share storage, except across one array assignment.',
    ({ name }) => ({
      overlappingArguments: !name.includes('no'),
    }),
  ),
  noEffect(INTEL, '-f{,fn}alias', 'Assume that pointers may overlap.', 'it is the default'),
  noEffect(
    ICC,
    '-fargument-alias | -alias-args | -no-alias-const',
    'Assume that arguments may overlap.',
    'it is the default',
  ),
  noEffect(INTEL, '-fno-{,fn}alias | -{,no-}ivdep-parallel', 'Promise that data does not overlap.', ONLY_A_PROMISE),
  noEffect(
    ICC,
    '-fargument-noalias{,-global} | -no-alias-args | -alias-const',
    'Promise that arguments do not overlap.',
    ONLY_A_PROMISE,
  ),
  noEffect(ICC, '-{,no-}ansi-alias-check', 'Look for breaches of the aliasing rules.', OWN_HEURISTICS),
  noEffect(IFORT, '-{,no-}safe-cray-ptr', 'Promise that Cray pointers overlap nothing else.', ONLY_A_PROMISE),
  noEffect(
    INTEL,
    '-{,q}{,no-}opt-{subscript-in-range,assume-safe-padding} | -auto-{ilp32,p32}',
    'Promise limits on subscripts, padding or addresses.',
    ONLY_A_PROMISE,
  ),

  noEffect(
    INTEL,
    '-{,no-}{scalar-rep,global-hoist} | -{,q}{,no-}opt-{multi-version-aggressive,dynamic-align,mem-layout-trans,multiple-gather-scatter-by-shuffles}',
    'Turn a transformation on or off.',
    OWN_HEURISTICS,
  ),
  noEffect(
    INTEL,
    '-{,q}opt-{block-factor,mem-layout-trans,streaming-cache-evict,threads-per-core}=<n> | -{,q}opt-prefetch-distance=<list>',
    'Tune the use of the caches.',
    OWN_HEURISTICS,
  ),
  noEffect(
    INTEL,
    '-{,q}opt-streaming-stores {always,never,auto} | -{,q}no-opt-streaming-stores',
    'Store past the cache.',
    OWN_HEURISTICS,
  ),
  noEffect(
    INTEL,
    '-{,q}opt-ra-region-strategy | -{,q}opt-ra-region-strategy={routine,block,trace,loop,region,default} | -{,q}opt-args-in-regs={none,seen,all}',
    'Tune register allocation.',
    OWN_HEURISTICS,
  ),
  noEffect(
    INTEL,
    '-{,q}opt-jump-tables={default,large} | -{,q}opt-jump-tables=<n>',
    'Tune jump tables.',
    OWN_HEURISTICS,
  ),
  implemented(ICC, '-f{,no-}jump-tables', 'Use jump tables for switch statements, or do not.', asInGcc),
  implemented(ICC, '-{,q}opt-jump-tables=never | -{,q}no-opt-jump-tables', 'Use no jump tables.', {
    cFlags: ['-fno-jump-tables'],
    cxxFlags: ['-fno-jump-tables'],
  }),
  unsupported(
    IFORT,
    '-{,q}opt-jump-tables=never | -{,q}no-opt-jump-tables',
    'Use no jump tables.',
    'Fornax has no such setting for Fortran',
  ),
  noEffect(
    ICC,
    '-{,q}{,no-}opt-{calloc,class-analysis} | -{,no-}use-intel-optimized-headers',
    "Use Intel's own analyses and routines.",
    OWN_HEURISTICS,
  ),
  noEffect(
    INTEL,
    '-{,q}opt-malloc-options=0 | -{,q}no-opt-matmul',
    'Use the usual malloc or MATMUL.',
    'it is the default',
  ),
  unsupported(
    INTEL,
    '-{,q}opt-malloc-options=<n>',
    'Tune malloc.',
    'set MALLOC_MMAP_MAX_ and MALLOC_TRIM_THRESHOLD_ when the program runs',
  ),
  unsupported(
    INTEL,
    '-{,q}opt-matmul',
    "Turn matrix products into calls of Intel's library.",
    'the back ends use their own MATMUL',
  ),
  noEffect(
    INTEL,
    '-opt-mem-bandwidth<n> | -{,no-}opt-{loadpair,mod-versioning} | -{,q}{,no-}opt-prefetch-{initial-values,issue-excl-hint,next-iteration}',
    'Tune loops.',
    ITANIUM,
  ),
  unsupported(INTEL, '-ssp', 'Prefetch in a helper thread.', 'no back end does that'),

  noEffect(F90, '-{,no}pipeline | -speculate none | -nospeculate', 'Software pipelining, and no speculation.', ALPHA),
  noEffect(F90, '-speculate {all,by_routine}', 'Run instructions ahead of their conditions.', ALPHA),
  implemented(F90, '-transform_loops', 'Transform loops, as -O5 does.', { optimize: 3 }),
  implemented(F90, '-notransform_loops', 'Do not transform loops, even after -O5.', ({ settings }) =>
    settings.optimize === 3 ? { optimize: 2 } : {},
  ),
];
