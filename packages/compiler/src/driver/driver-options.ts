import type { Language } from '../languages.ts';

export type Stage = 'dependencies' | 'preprocess' | 'syntax' | 'assembly' | 'object';

/** What a command line says besides settings: what to make, and where. A project's flags may say few of these. */
export interface DriverOptions {
  /** The last stage to run. Without it, the inputs are linked. Of several, the earliest counts. */
  readonly stopAfter?: Stage;
  readonly output?: string;
  /** Preprocessed text has no line markers. */
  readonly withoutLineMarkers?: boolean;
  /** Preprocessed text goes to NAME.i, .i90 and the like rather than to stdout. */
  readonly preprocessToFile?: boolean;
  /** Where module files go. It is searched for them too. */
  readonly moduleDir?: string;
  /** The language of the files that follow, whatever their suffixes. */
  readonly language?: InputLanguage | 'none';
  /** Files that the option itself names, as -Tf does. */
  readonly inputs?: readonly Input[];

  /** Write make rules for what each source reads. */
  readonly dependencies?: 'all' | 'user';
  /** `-` is stdout. */
  readonly dependencyFile?: string;
  /** Already quoted for make. */
  readonly dependencyTargets?: readonly string[];
  readonly phonyHeaders?: boolean;
  readonly missingHeadersAreGenerated?: boolean;

  /** Search neither FPATH nor the system's folder for Fortran's include files. */
  readonly withoutStandardDirs?: boolean;

  readonly precompileHeaders?: boolean;
  readonly createPrecompiled?: string;
  /** A file, or a folder to look in. */
  readonly usePrecompiled?: string;
  readonly precompiledDir?: string;

  readonly profile?: ProfileOptions;
  readonly report?: ReportOptions;

  /** In place of a link, the inputs are optimised together into one such file. */
  readonly mergesInto?: 'object' | 'assembly';
  readonly shared?: boolean;
  /** The default is yes for icpc, and where a C++ source is among the inputs. */
  readonly cxxLibrary?: boolean;
  /** The main program is not Fortran's. */
  readonly foreignMain?: boolean;

  /** Print the commands; with `dry`, run none. */
  readonly showCommands?: 'run' | 'dry';
  readonly showSources?: boolean;
  /** Where a compile's messages go. Without a path, each source's go to NAME.diag. */
  readonly diagnosticFile?: { readonly path?: string; readonly append: boolean };
  readonly keepTemporaries?: boolean;
  readonly jobs?: number;
  /** Print the banner on stderr, and go on. */
  readonly banner?: boolean;
  /** Answer this and compile nothing. */
  readonly query?: Query;
}

/** Intel's options for profile-guided optimisation. */
export interface ProfileOptions {
  readonly records?: boolean;
  /** Also write what maps counts to lines. */
  readonly withPositions?: boolean;
  readonly isThreadSafe?: boolean;
  readonly uses?: boolean;
  /** The default is yes. */
  readonly merges?: boolean;
  /** Short runs count as much as long ones. */
  readonly isWeighted?: boolean;
  readonly folder?: string;
  /** That of the .dpi and .spi files, without the suffix. */
  readonly name?: string;
  /** The whole path of the merged profile. */
  readonly summary?: string;
  readonly sourceRoot?: string;
  /** The default is yes. Otherwise a source's profile is found by its name alone. */
  readonly foldersCount?: boolean;
  readonly ordersProcedures?: boolean;
  readonly groupsProcedures?: boolean;
  readonly splitsProcedures?: boolean;
  readonly hotPercent?: number;
}

export type ReportPhase = 'vec' | 'par' | 'openmp' | 'loop' | 'ipo';

/** Intel's options for optimisation reports. */
export interface ReportOptions {
  /** That of -opt-report, for its `phases`. The next three are those of -vec-report and its kin, and win. */
  readonly level?: number;
  readonly vec?: number;
  readonly par?: number;
  readonly openmp?: number;
  readonly phases?: readonly ReportPhase[];
  readonly routines?: readonly string[];
  readonly filter?: string;
  /** It may be `stdout` or `stderr`. */
  readonly file?: string;
  /** Without a `file`, each source's report goes to NAME.optrpt rather than to stderr. */
  readonly hasOwnFiles?: boolean;
  readonly annotate?: 'text' | 'html';
}

export type InputLanguage =
  Language | 'asm-with-cpp' | 'c-header' | 'cxx-header' | 'c-preprocessed' | 'cxx-preprocessed';

export type Query =
  | { readonly kind: 'version' | 'map-options' }
  | { readonly kind: 'help'; readonly category?: string }
  /** The back end's own answer to this option, as for -dumpmachine. */
  | { readonly kind: 'back-end'; readonly option: string };

/** Files and link options, in the order given, which the linker cares about. */
export type Input =
  | { readonly kind: 'file'; readonly path: string; readonly language?: InputLanguage }
  | { readonly kind: 'link'; readonly words: readonly string[] };
