import { type Change, F90, type Given, ICC, implemented, INTEL, noEffect, type Row, unsupported } from '../row.ts';

const LIMITS = 'factor,min-size,max-size,max-total-size,max-per-routine,max-per-compile';
const OWN_LIMITS = "it counts in units of Intel's inliner, and the back ends have their own limits";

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
  noEffect(
    INTEL,
    `-inline-{${LIMITS}}=<n> | -no-inline-{${LIMITS}} | -finline-limit=<n> | -inline-min-caller-growth=<n>`,
    'Set or lift a limit on inlining.',
    OWN_LIMITS,
  ),
  unsupported(INTEL, '-inline-forceinline', 'Inline whatever is marked inline.', 'the back ends decide for themselves'),
  noEffect(INTEL, '-inline-debug-info', 'Keep the source positions of inlined code.', '-g always does'),
  noEffect(ICC, '-{,no-}inline-calloc', 'Turn calloc into malloc and memset.', 'the back ends choose between them'),
];
