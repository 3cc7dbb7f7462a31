/** Fortran source in the intel and dec dialects, where Fornax preprocesses it and the back end does not. */
import type { Diagnostic } from '@fornax/config';
import { fixedClock } from '../fortran/preprocess/computed-macros.ts';
import { TextWriter } from '../fortran/preprocess/text-writer.ts';
import type { MissingInclude } from '../fortran/source/include-search.ts';
import type { FortranReadOptions, SourceFiles } from '../fortran/source/options.ts';
import { readStatements } from '../fortran/source/read-statements.ts';
import type { Compiler, FortranLayout } from '../toolchains/toolchain.ts';
import { parseFppOptions, withFpp } from './fpp-options.ts';
import { fortranMacros } from './identity.ts';

/** For `scanFortran` and `preprocessFortran`. */
export function fortranReadOptions(compiler: Compiler, layout: FortranLayout): FortranReadOptions {
  const {
    defines,
    includeDirs,
    fppOptions = [],
    openmpConditionals,
    padSource = false,
    vms = false,
  } = compiler.settings;
  const openmp = openmpConditionals ?? compiler.settings.openmp === true;
  const debugLines = compiler.debugLines ?? (compiler.settings.debugLines ? 'code' : 'comment');
  const options = withFpp(
    parseFppOptions(fppOptions),
    { ...layout, flavor: compiler.family, includeDirs, openmp, debugLines },
    { predefined: fortranMacros(compiler), defines, standardDirs: [...compiler.moduleDirs, ...compiler.systemDirs] },
  );
  return { ...options, vendor: { symbols: options.macros, padsLines: padSource, vms } };
}

export interface PreprocessRequest {
  readonly lineMarkers: boolean;
  /**
   * Set it for a compile, and not for -E. The text then holds the files of INCLUDE lines too, so that it can be compiled
   * in any folder; it has line markers whatever fpp's options say; and free-form lines are left long.
   */
  readonly forBackEnd?: boolean;
  /** Only put the files of INCLUDE lines in. */
  readonly withoutFpp?: boolean;
  /** For __DATE__ and __TIME__: seconds since 1970, as in SOURCE_DATE_EPOCH. The default is the local time. */
  readonly epoch?: string;
}

export interface PreprocessedFortran {
  /** In the source's own form and line length. Do not compile it if there is an error among the diagnostics. */
  readonly text: Buffer;
  /** Those of #include and INCLUDE. */
  readonly includes: readonly string[];
  readonly missingIncludes: readonly MissingInclude[];
  readonly usesTimeMacros: boolean;
  readonly diagnostics: readonly Diagnostic[];
}

export function clockAt(epoch?: string): Date {
  const now = new Date();
  return fixedClock(epoch) ?? new Date(+now - now.getTimezoneOffset() * 60_000);
}

export function preprocessFortran(
  path: string,
  options: FortranReadOptions,
  files: SourceFiles,
  { lineMarkers, forBackEnd = false, withoutFpp = false, epoch }: PreprocessRequest,
): PreprocessedFortran {
  const writer = new TextWriter(path, options, {
    lineMarkers: forBackEnd || (lineMarkers && options.fpp?.lineMarkers !== false),
    forBackEnd,
  });
  const clock = clockAt(epoch);
  const report = readStatements(path, { ...options, preprocess: !withoutFpp, clock }, files, () => undefined, writer);
  const { includes, missingIncludes, usesTimeMacros, diagnostics } = report;
  return { text: writer.bytes(), includes, missingIncludes, usesTimeMacros, diagnostics };
}
