import type { Product } from '@fornax/engine';
import type { Problem, Unit } from './units/unit.ts';

/** What a target waits for. Optional compiles are guesses at what a program will need, and may fail. */
export interface Wave {
  readonly required: readonly string[];
  readonly optional: readonly string[];
}

export interface Target extends Product {
  /** The file of its main program, by which users may also name it. */
  readonly mainFile?: string;
  /** A test, an example or a wrapper of another program: not what a bare `run` means. */
  readonly isSecondary?: boolean;
  /** Reasons why it cannot be built. */
  readonly problems: ReadonlySet<Problem>;
  /** The compiles that are known to go into it. */
  readonly units: readonly Unit[];
  /** Gives the actions to bring up to date, wave by wave: a later wave may depend on what an earlier one made. */
  waves(): AsyncGenerator<Wave>;
  /** Called once its waves have ended, well or not. */
  conclude(): void | Promise<void>;
}
