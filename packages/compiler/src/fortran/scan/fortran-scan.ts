import type { Diagnostic } from '@fornax/config';
import type { ModuleUsage } from './module-usage.ts';

export type ModuleNature = 'intrinsic' | 'non_intrinsic';

/** What one source file provides and needs. Plain JSON data that is stored on disk; Fortran names are in lower case. */
export interface FortranScan {
  preprocessed: boolean;
  modules: {
    name: string;
    file: string;
    line: number;
    /** Declares separate module procedures, so a .smod is written. */
    hasSeparateProcedures: boolean;
  }[];
  submodules: { name: string; ancestor: string; parent?: string; file: string; line: number }[];
  /** One per distinct module and nature, also those that the file defines itself. */
  uses: { module: string; nature?: ModuleNature; file: string; line: number }[];
  /** What it can take from those modules. Absent if it uses none, or on any doubt. */
  usage?: ModuleUsage;
  /** Also a main program with no PROGRAM statement, but only when its END is there (an include fragment is none). */
  program?: { name?: string; line: number };
  /**
   * What the file offers the linker outside module name mangling: external subroutines, functions, ENTRYs, named
   * BLOCK DATA, and the BIND(C) labels of its procedures and variables, in their exact case.
   */
  definitions: string[];
  /** COMMON blocks named in BLOCK DATA units ('' for blank common). */
  blockDataCommons: string[];
  /** What it may want from the linker. A hint that may over-approximate; real symbol tables decide later. */
  references: string[];
  /** Every file read through INCLUDE or #include, as normalised paths. */
  includes: string[];
  /** Folders that `locate` supplied; once supplied, a folder is on the end of the search path. */
  locatedDirs: string[];
  /** An include was found only by `respell`, so the back end would not find it. */
  hasRespelled?: true;
  missingIncludes: { name: string; file: string; line: number }[];
  /** !$omp was seen, whether or not OpenMP is on. */
  hasOpenmpDirectives: boolean;
  hasCoarrays: boolean;
  /** The vendors' rules for lines made a difference, so the back end cannot be left to read them. */
  hasVendorLines?: true;
  /** With those: whether any statement is in fixed form. */
  hasFixedForm?: true;
  /** A !DEC$ ATTRIBUTES may change an external name. */
  namesSymbols?: true;
  /** __DATE__, __TIME__ or __TIMESTAMP__ was expanded. */
  usesTimeMacros: boolean;
  /** The back end would misread the file or an include, so it must be compiled from `normalizeSource` copies. */
  needsNormalizing: boolean;
  /** Only faults that make the scan untrustworthy. Syntax errors are the back end's to report. */
  diagnostics: Diagnostic[];
}
