import { type Change, F90, ICC, IFORT, implemented, INTEL, noEffect, refused, type Row, unsupported } from '../row.ts';

const ITANIUM = 'it concerns Itanium processors';
const ACCURATE_LIBRARY = "it permits less accuracy, and the system's maths library is used as it is";

/** A model takes back what -fast or -no-prec-div allowed before it. */
const valueSafe = (floatingPoint: 'precise' | 'consistent' | 'strict'): Change => ({
  floatingPoint,
  exactDivision: true,
});
const isOn = (name: string) => !/\b[fq]?no/.test(name);

export const FLOATING_POINT: readonly Row[] = [
  implemented(INTEL, '-fp-model fast{,=1}', 'Arithmetic may be reordered. The default when optimising.', {
    floatingPoint: 'fast',
  }),
  implemented(INTEL, '-fp-model fast=2 | -ffast-math', 'Also loosen division and complex arithmetic.', {
    floatingPoint: 'fastest',
    exactDivision: undefined,
  }),
  implemented(
    INTEL,
    '-fp-model precise | -mp1 | -fno-fast-math',
    'Optimise only in ways that keep values.',
    valueSafe('precise'),
  ),
  implemented(
    INTEL,
    '-fp-model source',
    'The same, rounding each step to the precision of its type.',
    ({ settings: { floatingPoint } }) =>
      valueSafe(floatingPoint === 'strict' || floatingPoint === 'consistent' ? floatingPoint : 'precise'),
  ),
  implemented(
    INTEL,
    '-fp-model consistent | -mp | -mieee-fp | -fltconsistency',
    'Keep values, and fuse no operations.',
    valueSafe('consistent'),
  ),
  implemented(INTEL, '-mno-ieee-fp | -nofltconsistency', 'Withdraw -mp.', ({ settings }) =>
    settings.floatingPoint === 'consistent' ? { floatingPoint: undefined } : {},
  ),
  implemented(
    INTEL,
    '-fp-model strict',
    'Keep values and exceptions, fuse nothing, and heed the rounding mode.',
    valueSafe('strict'),
  ),
  implemented(INTEL, '-fp-model {,no-}except', 'Raise exceptions only where the source does.', ({ name }) => ({
    exactExceptions: isOn(name),
  })),
  refused(
    INTEL,
    '-fp-model {double,extended}',
    'Keep intermediate results in a wider type.',
    'each step is rounded to its own type; -fp-model source says so',
    { topic: '-fp-model source' },
  ),
  implemented(INTEL, '-fp-speculation {safe,strict,off}', 'Do not compute ahead where that could raise an exception.', {
    exactExceptions: true,
  }),
  implemented(INTEL, '-fp-speculation fast', 'Compute ahead of conditions.', { exactExceptions: undefined }),
  implemented(
    F90,
    '-assume {,no}accuracy_sensitive | -{,no_}fp_reorder',
    'Keep the order of arithmetic, or reorder it.',
    ({ name }) =>
      /noaccuracy|^-fp/.test(name) ? { floatingPoint: 'fast', exactDivision: false } : valueSafe('precise'),
  ),
  implemented(
    IFORT,
    '-assume {,no}protect_parens | -f{,no-}protect-parens',
    'Never reorder across parentheses, or allow it.',
    ({ name }) => ({
      protectParentheses: isOn(name),
    }),
  ),
  implemented(
    ICC,
    '-f{,no-}protect-parens',
    'Never reorder across parentheses, which in C means not at all; or allow it.',
    ({ name }) => ({ protectParentheses: isOn(name) }),
  ),
  implemented(INTEL, '-{,no-}prec-div', 'Divide exactly, or allow multiplication by the reciprocal.', ({ name }) => ({
    exactDivision: isOn(name),
  })),
  noEffect(INTEL, '-{,no-}prec-sqrt', 'Take exact square roots, or allow approximate ones.', 'they are always exact'),
  implemented(
    INTEL,
    '-{,no-}{fma,IPF-fma} | -ffp-contract={fast,on,off}',
    'Fuse multiplications with additions, or do not.',
    ({ name }) => ({
      fusedMultiplyAdd: isOn(name) && !name.endsWith('off'),
    }),
  ),
  implemented(
    INTEL,
    '-{,no-}complex-limited-range',
    'Use the plain formulas for complex products and quotients.',
    ({ name }) => ({ limitedComplexRange: isOn(name) }),
  ),
  implemented(
    INTEL,
    '-{,no-}ftz',
    'Treat subnormal numbers as zero, as optimised programs do by default. The main program or the link decides.',
    ({ name }) => ({ flushToZero: isOn(name) }),
  ),
  implemented(
    IFORT,
    '-fpe0 | -fpe{,-all}=0',
    'Stop at an invalid operation, an overflow or a division by zero; flush to zero.',
    { floatingPointExceptions: 'trap' },
  ),
  implemented(IFORT, '-fpe1 | -fpe{,-all}=1', 'Go on after exceptions; flush to zero.', {
    floatingPointExceptions: 'flush',
  }),
  implemented(IFORT, '-fpe3 | -fpe{,-all}=3', 'Go on after exceptions.', { floatingPointExceptions: 'ieee' }),
  implemented(F90, '-fpe', 'The same as -fpe0.', { floatingPointExceptions: 'trap' }),
  implemented(F90, '-fpe2', 'The same as -fpe1. Exceptions are not counted.', { floatingPointExceptions: 'flush' }),
  implemented(F90, '-fpe4', 'The same as -fpe3. Exceptions are not counted.', { floatingPointExceptions: 'ieee' }),
  noEffect(
    F90,
    '-{,no}synchronous_exceptions',
    'Report exceptions at the instruction that raised them.',
    'x86-64 processors always do',
  ),
  noEffect(F90, '-fprm nearest', 'Round to nearest.', 'it is the default', { topic: '-fprm' }),
  implemented(F90, '-fprm dynamic', 'Heed the rounding mode that the program sets.', valueSafe('strict'), {
    topic: '-fprm',
  }),
  refused(
    F90,
    '-fprm {chopped,minus_infinity}',
    'Round in another way.',
    'call IEEE_SET_ROUNDING_MODE, and give -fprm dynamic',
    { topic: '-fprm' },
  ),
  refused(ICC, '-fp-trap{,-all}=<list>', 'Stop at floating-point exceptions.', 'call feenableexcept instead', {
    topic: '-fp-trap',
  }),
  noEffect(ICC, '-fp-trap{,-all}=none', 'Go on after exceptions.', 'it is the default', { topic: '-fp-trap' }),
  implemented(
    INTEL,
    '-pc{32,64,80}',
    "Round the x87 unit's results to that format. The link needs it too.",
    ({ name }) => ({
      x87Precision: ([32, 64] as const).find((bits) => name === `-pc${bits}`) ?? 80,
    }),
  ),
  refused(INTEL, '-rcd', 'Round, rather than truncate, when converting to integers.', 'the back ends always truncate'),
  refused(
    INTEL,
    '-rct',
    "Make the x87 unit's results round towards zero.",
    'the program must set the rounding mode itself',
  ),
  noEffect(INTEL, '-no-rc{d,t}', 'Round and convert as usual.', 'it is the default'),
  noEffect(INTEL, '-{,no-}fp-port', 'Round at assignments and casts.', 'SSE arithmetic rounds at every step'),
  noEffect(
    INTEL,
    '-fpstkchk | -fp-stack-check',
    'Check the x87 stack after calls.',
    'x86-64 code returns REAL and DOUBLE PRECISION in SSE registers',
  ),
  implemented(ICC, '-f{,no-}math-errno', 'Let maths functions set errno, or do not.', ({ name }) => ({
    mathErrno: isOn(name),
  })),
  noEffect(IFORT, '-f{,no-}math-errno', 'Let maths functions set errno.', 'Fortran does not read errno'),

  implemented(
    INTEL,
    '-{,no-}fast-transcendentals',
    'Allow faster, less accurate maths functions in loops.',
    ({ name }) => ({ vectorMathFunctions: isOn(name) }),
  ),
  implemented(
    F90,
    '-math_library {fast,accurate}',
    'Allow faster, less accurate maths functions in loops.',
    ({ value }) => ({ vectorMathFunctions: value === 'fast' }),
  ),
  implemented(
    INTEL,
    '-fimf-precision=<level>',
    'With `high`, use only the accurate maths functions.',
    ({ value }) => ({ vectorMathFunctions: value.startsWith('high') ? false : undefined }),
    { example: 'high' },
  ),
  implemented(
    INTEL,
    '-fimf-max-error=<ulps>',
    'Below 4, use only the accurate maths functions.',
    ({ value }) => (parseFloat(value) < 4 ? { vectorMathFunctions: false } : {}),
    { example: '1' },
  ),
  noEffect(
    INTEL,
    '-fimf-{absolute-error,accuracy-bits,domain-exclusion}=<value> | -fimf-{use-svml,force-dynamic-target} | -fimf-{use-svml,force-dynamic-target}=<value>',
    "Choose among Intel's maths functions.",
    ACCURATE_LIBRARY,
  ),
  unsupported(
    INTEL,
    '-fimf-arch-consistency | -fimf-arch-consistency=<value>',
    'Get the same bits from maths functions on every processor.',
    "the system's maths library chooses its code by processor",
    { topic: '-fimf-arch-consistency' },
  ),
  noEffect(INTEL, '-fimf-arch-consistency=false', 'Let maths functions vary by processor.', 'it is the default', {
    topic: '-fimf-arch-consistency',
  }),
  noEffect(
    INTEL,
    '-q{,no-}simd-{honor-fp-model,serialize-fp-reduction}',
    'Hold SIMD directives to the floating-point model.',
    "Intel's own SIMD directives are not acted on",
  ),
  noEffect(
    INTEL,
    '-{,no-}{IPF-fltacc,IPF-fp-relaxed,fp-relaxed} | -IPF-flt-eval-method{0,2} | -IPF-fp-speculation{fast,safe,strict,off}',
    'Accuracy and speculation.',
    ITANIUM,
  ),
];
