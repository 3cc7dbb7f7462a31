export { type AssemblyScan, scanAssembly } from './assembly/scan.ts';
export { scanCDefinitions, scanCIncludes } from './c/scan.ts';
export type { CDefinitions, CIncludes } from './c/scan.ts';
export { parseDiagnostics } from './diagnostics/parse-output.ts';
export { hasLoopPragmas, loopPragmaSteps, pragmaHelp, preprocessedSuffix } from './dialects/c-source.ts';
export { fortranReadOptions, type PreprocessedFortran, preprocessFortran } from './dialects/fortran-source.ts';
export { fppOptionHelp, parseFppOptions, withFpp } from './dialects/fpp-options.ts';
export { fortranMacros, INTEL_RELEASE } from './dialects/identity.ts';
export { loweredLayout, loweringOptions } from './dialects/lowering-options.ts';
export { applyDiagnosticControl } from './options/driver-diagnostics.ts';
export { guessFixedWidth } from './fortran/fixed-width.ts';
export * from './fortran/index.ts';
export { LANGUAGE_NAMES, sourceKindOf } from './languages.ts';
export type { Language, SourceKind } from './languages.ts';
export { hasSideOutputs, possibleFiles } from './options/native-flags.ts';
export { linkedFiles } from './toolchains/common-flags.ts';
export { createToolchain } from './toolchains/create.ts';
export { parseDepfile, tidyPath } from './toolchains/depfile.ts';
export { findIn, findTool, searchPath, withVersions } from './toolchains/find-tool.ts';
export { lostByMerging } from './ipo/link-restraints.ts';
export { isMerged } from './ipo/link-time.ts';
export { clangBeside, finishedByClang } from './toolchains/flang-bitcode.ts';
export {
  isRuntimeSymbol,
  mayHoldStartupCode,
  moduleOfSymbol,
  namesCxxRuntime,
  namesOpenmpRuntime,
  parseSymbols,
  plainName,
  sourceNamesOf,
} from './toolchains/symbols.ts';
export type { SymbolTable } from './toolchains/symbols.ts';
export type * from './toolchains/toolchain.ts';
export { inlineLimitOptions } from './toolchains/settings/inlining.ts';
export { mainFlushesToZero } from './toolchains/settings/start-up.ts';
export { isLibraryModule, isWindowsModule, WINDOWS_MODULE_REMEDY } from '@fornax/runtime';
