/** A procedure's result and then its parameters, in LLVM's words. `?` is an aggregate, and `...` ends an open list. */
export type Signature = readonly string[];

/** The options of a compile that bear on inlining. */
export interface CodeOptions {
  readonly cpu?: string;
  readonly tune?: string;
  /** Instruction sets that are named apart from the processor. */
  readonly features: readonly string[];
  /** As flags, and only where they depart from the default. */
  readonly arithmetic: readonly string[];
}

/** What the checks need from one object. Plain data, which is remembered by the object's content. */
export interface ObjectFacts {
  /** Whose intermediate code it holds. */
  form?: 'gcc' | 'llvm' | 'intel';
  /** It holds no machine code. */
  isSlim?: boolean;
  /** Such as "GCC 12.2.0". */
  maker?: string;
  /** Of the intermediate code. Its first number is the compiler's. */
  version?: string;
  /** As the compiler recorded it, which may be without its folder, or no file's name at all. */
  source?: string;
  options?: CodeOptions;
  readonly procedures: string[];
  readonly variables: string[];
  readonly undefined: string[];
  /** Sizes in bytes: of COMMON blocks, and of variables with values, which is what BLOCK DATA makes of one. */
  readonly commons: [symbol: string, size: number][];
  readonly filled: [symbol: string, size: number][];
  /** Of the external procedures that bitcode defines or calls. */
  readonly signatures: [symbol: string, signature: Signature][];
}

export function noFacts(): ObjectFacts {
  return { procedures: [], variables: [], undefined: [], commons: [], filled: [], signatures: [] };
}

/** Compilers check the uses of these themselves: what belongs to a module, to C++ or to a run time. */
export function isMangled(symbol: string): boolean {
  return symbol.startsWith('_') || symbol.includes('.');
}
