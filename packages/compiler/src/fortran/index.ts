export type { FortranScan, ModuleNature } from './scan/fortran-scan.ts';
export { scanFortran } from './scan/scan-fortran.ts';
export { parseUseStatement, type UseItem, type UseStatement } from './scan/use-statement.ts';
export { needsNormalizing, normalizeSource } from './source/encoding.ts';
export type { MacroStep, MappedText, Origin } from './source/mapped-text.ts';
export type { Flavor, FortranReadOptions, SourceFiles, SourceForm } from './source/options.ts';
export { readStatements, type ReadReport } from './source/read-statements.ts';
export type { Directive, Statement, StatementConsumer } from './source/statement.ts';
