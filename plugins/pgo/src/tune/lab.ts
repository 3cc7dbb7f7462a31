/** What the search needs of the world, so that it can be tested without compilers or a clock. */
import type { Recipe } from './recipes.ts';

export type DropReason = 'build-failed' | 'run-failed' | 'hung' | 'output-differs' | 'not-installed' | 'out-of-time';

/** A candidate is out, and the search goes on. */
export class Dropped extends Error {
  readonly reason: DropReason;

  constructor(reason: DropReason, message: string) {
    super(message);
    this.reason = reason;
  }
}

/** A program that is built, and whose output is the base's. */
export interface Entrant {
  readonly recipe: Recipe;
  /** How long each of the timed runs took, once. */
  readonly runMs: readonly number[];
}

/** Times are milliseconds by `now`. All work stops at `deadline`, and throws `Dropped` if the candidate is to blame. */
export interface Lab<Program extends Entrant> {
  now(): number;
  prepare(recipe: Recipe, deadline: number): Promise<Program>;
  time(program: Program, run: number, deadline: number): Promise<number>;
  /** Builds the winner again where it is to stay. It is absent if nothing is to be saved. */
  readonly settle?: (program: Program, deadline: number) => Promise<Program>;
  /** Hears of each candidate that is ready or dropped, and of each phase. */
  tell(news: Trial<Program> | { phase: 'time' | 'confirm'; rounds: number; programs: number }): void;
}

export interface Trial<Program> {
  readonly recipe: Recipe;
  program?: Program;
  dropped?: Dropped;
  /** What building and checking it took. */
  costMs: number;
  /** Its best time so far, which only steers the search. */
  roughMs: number;
}
