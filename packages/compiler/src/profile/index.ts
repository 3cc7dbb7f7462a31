export {
  atomicCounterFlags,
  countsFileOf,
  rawProfileLinkFlags,
  rawProfilePattern,
  recordingEnvironment,
  unitProfileFlags,
} from './flags.ts';
export type { UnitProfile } from './flags.ts';
export { arcsOf, readGcda } from './gcda.ts';
export { countedSymbolsOf } from './merge-gcc.ts';
export { mergeRuns } from './merge.ts';
export type { RecordedRun } from './merge.ts';
export { procedureName, procedureNames } from './names.ts';
export { readProfile, writeProfile } from './profile-file.ts';
export { isProfileFor, profilePathOf, unpackProfile } from './profile.ts';
export type { Profile, ProfiledProcedure, ProfiledRun, ProfiledSource } from './profile.ts';
export { countFilesIn } from './recording.ts';
export type { RecordedSource, Recording, RunTool } from './recording.ts';
