import type { TestConfig } from '@fornax/config';
import type { Command } from '../graph/action.ts';
import type { Tolerance } from './compare.ts';

/** A run that is not among the project's tests. With neither `target` nor `run`, it starts what `fornax run` would. */
export interface RunRequest {
  readonly name: string;
  readonly config: TestConfig;
  /** Where the config file describes it, for errors. */
  readonly keyPath?: readonly PropertyKey[];
  /** It stands in for the tests that were asked for, and is dropped if the project has any, unless the filter names a program. */
  readonly unlessTests?: boolean;
}

/** A test, or another run of what was built, with all of its config worked out. Paths are relative to the project. */
export interface PreparedRun {
  readonly name: string;
  readonly isTest: boolean;
  readonly needs: readonly string[];
  /** Placeholders are filled in. What the user put after `--` is not yet added. */
  readonly command: Command;
  readonly isShellText: boolean;
  /** The programs and shared libraries that it may start or load. */
  readonly products: readonly string[];
  /** The other files that it is known to read. */
  readonly data: readonly string[];
  readonly stdin?: string;
  readonly expected?: string;
  readonly actual?: string;
  readonly tolerance: Tolerance;
  readonly status: number;
  readonly timeout?: number;
  readonly ranks?: number;
  readonly log: string;
  /** Whether all that it needs was brought up to date. */
  readonly isBuilt: boolean;
  /** Changes with anything that the run is known to depend on. */
  readonly fingerprint: string;
}

export function toleranceOf(tolerance: TestConfig['tolerance'] = 0): Tolerance {
  return typeof tolerance === 'number'
    ? { relative: tolerance, absolute: tolerance }
    : { relative: tolerance.relative ?? 0, absolute: tolerance.absolute ?? 0 };
}
