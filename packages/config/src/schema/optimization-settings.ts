import * as z from 'zod';

const flag = (description: string) => z.boolean().optional().describe(description);
const limit = z.union([z.int().min(0), z.literal(false)]).optional();
const processorName = z.string().regex(/^[a-z\d][\w.+-]*$/, 'use a name such as native, haswell or avx2');

/** How code is optimised and generated, and how it computes with real numbers. */
export const optimizationSettings = {
  vectorize: flag('Use vector instructions in loops wherever that looks faster.'),
  unrollLoops: z
    .union([z.boolean(), z.int().min(2)])
    .optional()
    .describe('Unroll loops. GCC takes a number as the most copies of a body.'),
  prefetch: flag('Fetch the arrays of loops into the cache ahead of their use.'),
  inlining: z
    .enum(['none', 'marked', 'any'])
    .optional()
    .describe('Which procedures may be inlined. `marked` means those declared inline.'),
  inlineLimits: z
    .strictObject({
      factor: limit,
      minSize: limit,
      maxSize: limit,
      maxTotalSize: limit,
      maxPerRoutine: limit,
      maxPerCompile: limit,
    })
    .optional()
    .describe("Limits on inlining, in Intel's units. `factor` is a percentage of the others, and `false` lifts one."),
  forceInline: flag('Inline procedures that are declared inline, whatever their size.'),
  partialInlining: flag('Inline the first tests of a procedure that is too large to inline whole.'),
  cloneProcedures: flag('Make copies of a procedure for the constant arguments of its callers.'),
  strictAliasing: flag('Assume that objects of different types never overlap.'),
  overlappingArguments: flag(
    'Let Fortran dummy arguments share storage with each other and with globals. The two sides of one array assignment still may not.',
  ),

  cpu: processorName.optional().describe('The oldest processor that must run the code, as in `-march`, or `native`.'),
  cpuFeatures: z.array(processorName).optional().describe("Instructions to use besides the `cpu`'s, such as `avx2`."),
  dispatch: z
    .union([z.boolean(), z.array(z.enum(['sse4.2', 'avx', 'avx2', 'avx512']))])
    .optional()
    .describe('Add code for these instruction sets, chosen as the program starts. `true` means `[avx2, avx512]`.'),
  tuneFor: processorName.optional().describe('The processor that the code should be fastest on, as in `-mtune`.'),
  wideVectors: flag('Prefer 512-bit vectors to 256-bit ones, where the `cpu` has both.'),
  addressBits: z.literal([32, 64]).optional().describe('Make 32-bit or 64-bit x86 code.'),
  codeModel: z
    .enum(['small', 'medium', 'large'])
    .optional()
    .describe('`medium` allows over 2 GB of static data, and `large` of code too.'),
  pie: flag('Code that is position-independent enough for a program, though not for a shared library.'),
  framePointer: flag('Keep a frame pointer in every procedure.'),
  visibility: z
    .enum(['default', 'protected', 'hidden', 'internal'])
    .optional()
    .describe('How far symbols can be seen outside their shared library.'),
  functionSections: flag('Give each procedure a section, so that the linker can drop it.'),
  dataSections: flag('Give each static variable a section, so that the linker can drop it.'),
  stackProtector: z
    .enum(['none', 'buffers', 'strong', 'all'])
    .optional()
    .describe('Which procedures check their stack frame for overruns.'),
  profiling: z
    .enum(['record', 'use', 'coverage'])
    .optional()
    .describe(
      'Count how often code runs, optimise by those counts, or count lines. It holds for a whole configuration, whose variants set it.',
    ),
  gprof: flag('Make the program write gmon.out for gprof.'),
  instrumentFunctions: flag('Call `__cyg_profile_func_enter` and `__cyg_profile_func_exit` in every procedure.'),

  floatingPoint: z
    .enum(['strict', 'consistent', 'precise', 'fast', 'fastest'])
    .optional()
    .describe(
      '`precise` keeps the order of operations, `consistent` also fuses none, and `strict` also heeds the rounding mode. `fast` may reorder; `fastest` also loosens division and complex arithmetic. NaN and infinity work in all.',
    ),
  fusedMultiplyAdd: flag('Let a multiplication and an addition be rounded once, where the `cpu` can.'),
  exactDivision: flag('`false` lets a division become a multiplication by the reciprocal.'),
  limitedComplexRange: flag('Multiply and divide complex numbers by the plain formulas, which overflow sooner.'),
  protectParentheses: flag(
    "`false` lets a fast `floatingPoint` reorder across Fortran's parentheses; `true` stops all reordering in C.",
  ),
  vectorMathFunctions: flag(
    "`false` keeps gfortran's loops from calling less accurate vector forms of SIN and the like.",
  ),
  mathErrno: flag("Let C's maths functions set `errno`."),
  exactExceptions: flag('Raise no floating-point exception that the source would not. It rules out reordering.'),
  floatingPointExceptions: z
    .enum(['trap', 'flush', 'ieee'])
    .optional()
    .describe(
      '`trap` stops a Fortran program at an invalid operation, an overflow or a division by zero. It and `flush` imply `flushToZero`.',
    ),
  flushToZero: flag('Programs treat subnormal numbers as zero. Shared libraries never change this mode.'),
  x87Precision: z.literal([32, 64, 80]).optional().describe("The format that a program's x87 unit rounds to."),

  openmpSimd: flag("Obey OpenMP's SIMD directives even without `openmp`."),
  openmpStubs: flag("Without `openmp`, link OpenMP's routines all the same, for one thread."),
  openmpConditionals: flag('Whether `!$` lines are code. It is an error for this to differ from `openmp`.'),
  parallelizeLoops: flag('Run loops in threads where GCC can prove it safe.'),
  parallelThreads: z
    .int()
    .min(1)
    .optional()
    .describe(
      'Threads for `parallelizeLoops`. The default is 4. OMP_THREAD_LIMIT lowers it; OMP_NUM_THREADS does not.',
    ),
};
