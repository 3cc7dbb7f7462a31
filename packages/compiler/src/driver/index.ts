export { applyDiagnosticControl } from '../options/driver-diagnostics.ts';
export { expandOptionFiles } from '../options/option-files.ts';
export { type CommandLine, mapOptions, optionHelp } from '../options/table/index.ts';
export { bannerOf, versionOf } from './banner.ts';
export { hotPercentOf, layoutFlags, orderScript, sectionsFromBitcode, STOP_AT_BITCODE } from './code-layout.ts';
export { gatherWords, parseWords } from './command-line.ts';
export { DRIVER_COMMANDS, type DriverCommand, IPO_TOOLS, type IpoTool, PROFILE_TOOLS } from './commands.ts';
export type {
  DriverOptions,
  InputLanguage,
  ProfileOptions,
  Query,
  ReportOptions,
  ReportPhase,
} from './driver-options.ts';
export {
  type FortranSearch,
  fortranSearch,
  inModuleOrder,
  type ModuleFiles,
  moduleFilesOf,
} from './fortran-modules.ts';
export { type Dealings, makeRules, rulesFileOf } from './make-rules.ts';
export {
  type DriverPlan,
  type DriverSource,
  outputOf,
  planCommand,
  suffixOfText,
  STANDARD_STREAM,
  stemOf,
} from './plan.ts';
