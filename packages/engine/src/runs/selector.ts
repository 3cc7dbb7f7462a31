import type { Hooks } from '../plugins/plugin.ts';
import type { PreparedRun } from './prepared-run.ts';
import type { RunResult } from './run-program.ts';

/** Narrows the tests that `fornax test` runs. */
export interface TestSelector {
  /** Looks at the build of the tests as it ends. */
  readonly onEnd: Hooks['buildEnd'];
  /** The names of those to run, each with the reason. */
  choose(tests: readonly PreparedRun[]): Promise<ReadonlyMap<string, string>>;
  learn(results: readonly RunResult[]): Promise<void>;
}
