/** Why a loop was not vectorised: the compilers' phrases, and what they mean to the author of the loop. */
interface Meaning {
  readonly phrases?: RegExp;
  readonly reason: string;
  readonly advice?: string;
}

/** The first that fits a phrase counts. */
const CAUSES = {
  outer: { phrases: /multiple nested loops|not the innermost/i, reason: 'it holds another loop' },
  io: { reason: 'it reads, writes or prints', advice: 'Move the input or output into a loop of its own.' },
  checks: {
    reason: 'it may stop the program, at a STOP or a run-time check',
    advice: 'Test before the loop, and report on a configuration without `checks`.',
  },
  allocation: {
    reason: 'it allocates or copies memory, perhaps for a temporary array or a string',
    advice: 'Allocate before the loop.',
  },
  math: {
    phrases: /library call cannot be vectorized/,
    reason: 'it calls a mathematical function that has no vector form here',
    advice: '`floatingPoint: fast` may give it one, and changes the last digits.',
  },
  call: {
    phrases: /clobbers memory|contains function calls|call instruction cannot be/,
    reason: 'it calls a procedure that was not inlined',
    advice: 'Move the loop into that procedure, or let it be inlined: `ipo: true` does so across files.',
  },
  indirect: {
    phrases: /gather|scatter|unsafe indirect dependence|cannot identify array bounds/i,
    reason: 'its subscripts are looked up or computed in a way that the compiler cannot follow',
    advice: 'If no two iterations touch the same element, say so with an OpenMP SIMD directive.',
  },
  dependence: {
    phrases: /dependence|dependent memory|loop invariant address/i,
    reason: 'an iteration may need what an earlier one stored',
    advice: 'If it never does, say so with an OpenMP SIMD directive. Otherwise split off the part that does.',
  },
  overlap: {
    phrases: /(?<!would need a runtime )alias|reorder memory operations|runtime (pointer )?checks/i,
    reason: 'its arrays may overlap in memory',
    advice: 'Use allocatable or dummy arrays in place of pointers, or `restrict` in C.',
  },
  reduction: {
    phrases: /reorder floating-point|unsafe fp math|in-order.*reduction/i,
    reason: 'it sums real numbers, and another order would round differently',
    advice: 'Allow that with an OpenMP SIMD directive and its REDUCTION clause, or with `floatingPoint: fast`.',
  },
  recurrence: {
    phrases: /unsupported use in stmt|could not be identified as reduction|unknown def-use cycle|unsupported phi/i,
    reason: 'a variable carries its value from one iteration to the next',
    advice: 'Compute it from the index, or in a loop of its own.',
  },
  exit: {
    phrases: /early exit|multiple exits|uncountable|number of (loop )?iterations|induction variable/i,
    reason: 'the number of iterations is not known when it starts',
    advice: 'Find the last iteration first, and do the work in a counted loop.',
  },
  branches: {
    phrases: /control flow|switch statement|latch block not empty|if-conver|cannot be substituted for a select/i,
    reason: 'it branches, or may end early',
    advice: 'Move tests out of the loop, or write them with MIN, MAX or MERGE.',
  },
  stride: {
    phrases: /complicated access pattern|data ref analysis failed|not suitable for strided|interleaving of size/i,
    reason: 'it does not go through memory in order',
    advice: "Let the innermost loop run over Fortran's first subscript, or C's last.",
  },
  cautious: {
    phrases: /would need to be peeled|would need a runtime|cost model.*very.cheap/i,
    reason: 'at this level of optimisation GCC takes only the simplest loops',
    advice: 'Set `vectorize: true` or `optimize: 3`.',
  },
  cost: {
    phrases: /not worthwhile|not profitable|vectorization is not beneficial|iteration count|trip count/i,
    reason: 'vectors did not look faster',
    advice: 'A newer `cpu`, such as `native`, may change that.',
  },
  disabled: { phrases: /explicitly disabled/, reason: 'vectorisation is turned off for it' },
  operation: {
    phrases: /stmt not supported|no vectype|unsupported data-type|(instruction|type) cannot be vectorized/i,
    reason: 'one of its operations or types has no vector form',
    advice: 'A newer `cpu`, such as `native`, may have one.',
  },
  unknown: { reason: 'the compiler gave no reason that Fornax can explain' },
} as const satisfies Record<string, Meaning>;

export type Cause = keyof typeof CAUSES;

const MEANINGS = Object.entries(CAUSES) as [Cause, Meaning][];

export function meaningOf(cause: Cause): Meaning {
  return CAUSES[cause];
}

export function causeOf(phrase: string): Cause | undefined {
  return MEANINGS.find(([, { phrases }]) => phrases?.test(phrase))?.[0];
}

/** Calls that the compiler has put in mean nothing by their names. */
export function causeOfCall(callee: string): Cause {
  if (
    /^_gfortran_(st|transfer)_|^_FortranAio|^(__builtin_)?_*f?(printf|puts|putc|scanf|write|read)(_chk)?$/.test(callee)
  )
    return 'io';
  if (/^_gfortran_(runtime_error|os_error|(error_)?stop)|^_FortranA(Stop|ReportFatal)|^(abort|exit)$/.test(callee))
    return 'checks';
  if (/^(__builtin_)?(m|re|c)alloc$|^(__builtin_)?(free|mem(set|cpy|move))$|^_FortranA(Alloc|Assign)/.test(callee))
    return 'allocation';
  return /^(__builtin_)?c?(a?(sin|cos|tan)h?|atan2|hypot|cbrt|[lt]gamma|exp|log(10)?|pow|sqrt|erfc?|fmod)[fl]?$/.test(
    callee,
  )
    ? 'math'
    : 'call';
}

/** Why a call stayed a call. */
export function whyNotInlined(text: string): string {
  if (/not available|unavailable/.test(text)) return 'its body is in another file';
  if (/recurs/i.test(text)) return 'it is recursive';
  if (/optimization level attribute mismatch/.test(text))
    return 'the two differ in their options; C that computes with reals needs `mathErrno: false` to match Fortran';
  if (/mismatch|conflicting attributes/.test(text)) return 'the two differ in their options or arguments';
  if (/unlikely|cold/.test(text)) return 'the call is rarely made';
  if (/overwritten|interposable/.test(text)) return 'another library may replace it at run time';
  if (/stack-frame/.test(text)) return 'its local arrays are too large';
  if (/limit reached|too costly|would grow|exceeds/.test(text)) return 'it is too large to be worth it';
  return 'the compiler ruled it out';
}
