export {
  atomicCounterFlags,
  countsFileOf,
  rawProfileLinkFlags,
  rawProfilePattern,
  recordingEnvironment,
  unitProfileFlags,
} from './flags.ts';
export type { UnitProfile } from './flags.ts';
