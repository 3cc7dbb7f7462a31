export type { FortranScan, ModuleNature } from './scan/fortran-scan.ts';
export type { Flavor, FortranReadOptions, SourceFiles, SourceForm } from './source/options.ts';
