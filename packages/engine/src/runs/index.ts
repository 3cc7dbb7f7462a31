export { firstDifference } from './compare.ts';
export type { Tolerance } from './compare.ts';
export { toleranceOf } from './prepared-run.ts';
export type { PreparedRun, RunRequest } from './prepared-run.ts';
export { runAll } from './run-all.ts';
export { DEFAULT_TIMEOUT_SECONDS, MPI_ENVIRONMENT, notBuilt, runProgram, wordsOf } from './run-program.ts';
export type { RunResult, RunSettings } from './run-program.ts';
export type { TestSelector } from './selector.ts';
