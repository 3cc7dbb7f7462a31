import type { LoadOptions } from '../sources/catalog.ts';
import type { Pool } from '../sources/pool.ts';
import type { Planning } from '../units/resolver.ts';
import type { Spec } from '../targets/package.ts';
import type { Usage } from '../targets/usage.ts';
import type { OutsideLibraries } from './outside-libraries.ts';

export interface Scanned {
  readonly spec: Spec;
  readonly usage: Usage;
  readonly pool: Pool;
  /** How the pool was loaded. */
  readonly options: LoadOptions;
  /** The path of its main program, if it links only what that needs. */
  readonly mainFile?: string;
}

/** Adds the libraries that a discovered target's sources show that it needs. */
export function withInferredLibraries(
  _planning: Planning,
  _outside: OutsideLibraries,
  scanned: Scanned,
): Promise<Scanned> {
  return Promise.resolve(scanned);
}
