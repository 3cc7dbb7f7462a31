import type { Diagnostic } from '@fornax/config';

export type SourceForm = 'fixed' | 'free';

/** Whose rules apply where the back ends differ: gfortran's or flang's. */
export type Flavor = 'gcc' | 'llvm';

/** What the options of Intel's preprocessor can change. */
export interface FppRules {
  cComments: boolean;
  /** In directives. */
  fortranComments: boolean;
  /** Outside directives. */
  expandsMacros: boolean;
  lineMarkers: boolean;
  warns: boolean;
  /** What was wrong with the options. It is told with each file that is preprocessed. */
  faults: readonly Diagnostic[];
}

/** Whose preprocessor is followed. */
export type PreprocessorFlavor = Flavor | 'fpp';

export const preprocessorFlavor = ({ flavor, fpp }: Pick<FortranReadOptions, 'flavor' | 'fpp'>): PreprocessorFlavor =>
  fpp ? 'fpp' : flavor;

/** How Intel's and DEC's compilers read lines. */
export interface VendorRules {
  /** What `!DEC$ IF` sees, as `macros` is. */
  symbols: Readonly<Record<string, string>>;
  padsLines: boolean;
  /** A quotation mark may start an octal constant, and INCLUDE takes /LIST and /NOLIST. */
  vms: boolean;
}

export interface FortranReadOptions {
  form: SourceForm;
  /** 0 means no limit. */
  fixedLineLength: number;
  /** 'auto': preprocess only when the file itself has # directives (line markers alone do not count). */
  preprocess: boolean | 'auto';
  flavor: Flavor;
  /** Preprocess as fpp does. No back end sees the directives then, so all their faults are reported. */
  fpp?: FppRules;
  /** Obey the vendors' directives that choose lines, or their form. */
  vendor?: VendorRules;
  /** Its UTC fields give __DATE__ and __TIME__. Without it they are question marks. */
  clock?: Date;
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
  /** Given if names are to be read as Windows would. The files that `name` may mean, in the first of the folders that has any. */
  respell?(name: string, folders: readonly string[]): readonly string[];
}

/** For text that has no directives to obey and no files to include. */
export const PLAIN_READING = {
  preprocess: false,
  flavor: 'gcc',
  macros: {},
  includeDirs: [],
  openmp: false,
  debugLines: 'comment',
} as const;
