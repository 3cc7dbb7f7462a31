import type { Position } from '../diagnostic.ts';

/** Reads a file by its path relative to the project's root; `undefined` when there is none. */
export type ReadFile = (relativePath: string) => Buffer | undefined;

export type KeyPath = readonly PropertyKey[];

/** A config file that has been read but not yet validated. */
export interface ConfigSource {
  /** Relative to the project's root. */
  readonly file: string;
  readonly data: unknown;
  /** A program may give other data on its next run, though its text is the same. */
  readonly executable: boolean;
  /** Where a key is written, or else the nearest key that encloses it. */
  locate(keyPath: KeyPath): Position;
}
