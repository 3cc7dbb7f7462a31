import { type Change, F90, type Given, ICC, implemented, INTEL, noEffect, type Row } from '../row.ts';

const LIMITS = [
  ['factor', 'factor', 'Scale the upper limits on inlining by this percentage.'],
  ['min-size', 'minSize', 'The size up to which a procedure is inlined readily.'],
  ['max-size', 'maxSize', 'The size above which a procedure is not inlined.'],
  ['max-total-size', 'maxTotalSize', 'How large inlining may make a procedure. LLVM has no such limit.'],
  ['max-per-routine', 'maxPerRoutine', 'About how many calls are inlined into one procedure. LLVM obeys only 0.'],
  ['max-per-compile', 'maxPerCompile', 'About how many calls are inlined in all. LLVM obeys only 0.'],
] as const;

const level = ({ name }: Given): Change => ({
  inlining: name.endsWith('0') ? 'none' : name.endsWith('1') ? 'marked' : 'any',
});

export const INLINING: readonly Row[] = [
  implemented(
    INTEL,
    '-Ob{0,1,2} | -inline-level={0,1,2}',
    'Inline nothing, what is marked inline, or anything.',
    level,
  ),
  implemented(INTEL, '-finline{,-functions}', 'Inline any procedure that is worth it.', { inlining: 'any' }),
  implemented(INTEL, '-fno-inline-functions', 'Inline only what is marked inline.', { inlining: 'marked' }),
  implemented(INTEL, '-fno-inline', 'Inline nothing.', { inlining: 'none' }),
  implemented(INTEL, '-inline {all,automatic,size,space,speed}', 'Inline any procedure that is worth it.', {
    inlining: 'any',
  }),
  implemented(INTEL, '-inline {none,manual}', 'Inline nothing but statement functions.', { inlining: 'none' }),
  implemented(F90, '-noinline', 'Inline nothing but statement functions.', { inlining: 'none' }),
  ...LIMITS.map(([option, key, help]) =>
    implemented(INTEL, `-inline-${option}=<n> | -no-inline-${option}`, help, ({ value }) => ({
      inlineLimits: { [key]: value === '' ? false : Number(value) },
    })),
  ),
  implemented(INTEL, '-finline-limit=<n>', 'The same as -inline-max-size.', ({ value }) => ({
    inlineLimits: { maxSize: Number(value) },
  })),
  implemented(INTEL, '-inline-forceinline', 'Inline whatever is declared inline.', { forceInline: true }),
  noEffect(INTEL, '-inline-min-caller-growth=<n>', 'Let small callers grow.', 'the back ends always let them'),
  noEffect(INTEL, '-inline-debug-info', 'Keep the source positions of inlined code.', '-g always does'),
  noEffect(ICC, '-{,no-}inline-calloc', 'Turn calloc into malloc and memset.', 'the back ends choose between them'),
];
