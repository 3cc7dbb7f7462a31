/** The parser and all that rests on it. Only the dialects and `fornax check` load this. */
export { lowerFortran, type LoweredFortran } from './lower/lower.ts';
export { assemblyWithVendorSymbols, withVendorSymbols } from './lower/object-symbols.ts';
export { compiledModules, type ModuleFileReader } from './semantics/compiled-modules.ts';
export type { SourceRequest } from './semantics/analyse.ts';
export { clockAt } from '../dialects/fortran-source.ts';
export { interfaceText } from './check/interface-text.ts';
export { toSarif } from './check/sarif.ts';
export { type FileSummary, summarize } from './check/summary.ts';
export { checkPrograms, checkTogether } from './check/whole-program.ts';
export { extensionsIn } from './lower/census.ts';
export { type Extension, EXTENSIONS } from './lower/extensions.ts';
export { analyseFortran, withinStack } from './semantics/analyse.ts';
export { type SetMember, SourceSet } from './semantics/source-set.ts';
export { splitUnits } from './split.ts';
