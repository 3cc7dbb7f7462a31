export type SourceForm = 'fixed' | 'free';

/** Whose rules apply where the back ends differ: gfortran's or flang's. */
export type Flavor = 'gcc' | 'llvm';

export interface FortranReadOptions {
  form: SourceForm;
  /** 0 means no limit. */
  fixedLineLength: number;
  /** 'auto': preprocess only when the file itself has # directives (line markers alone do not count). */
  preprocess: boolean | 'auto';
  flavor: Flavor;
  /**
   * Name, or `NAME(a,b)`, to replacement text; the back end's predefined macros are already in it.
   * It is parsed once per object, so share one between files and never change it.
   */
  macros: Readonly<Record<string, string>>;
  /** The back end's own folders come last in it. */
  includeDirs: readonly string[];
  openmp: boolean;
  debugLines: 'comment' | 'code';
}

export interface SourceFiles {
  /** Paths are relative to the project root, or absolute. Every probe goes through here, so that misses are recorded. */
  read(path: string): Buffer | undefined;
  /** Last resort when the search path holds nothing: an extra include folder that has `name`. */
  locate?(name: string, includedFrom: string): string | undefined;
}
