import type { Diagnostic } from '@fornax/config';
import { strayConditional, unclosedConditional } from '../source/faults.ts';
import { originOf, type Place } from '../source/mapped-text.ts';

interface Group {
  readonly at: Place;
  /** `waiting` for a branch that holds; `done` once one has passed, or within a skipped branch. */
  state: 'waiting' | 'active' | 'done';
  sawElse: boolean;
}

/** The open #if groups of one file. Tests are functions, because those in skipped text must not be evaluated. */
export class Conditionals {
  active = true;
  readonly #groups: Group[] = [];
  readonly #report: (diagnostic: Diagnostic) => void;

  constructor(report: (diagnostic: Diagnostic) => void) {
    this.#report = report;
  }

  open(at: Place, test: () => boolean): void {
    this.#groups.push({ at, state: !this.active ? 'done' : test() ? 'active' : 'waiting', sawElse: false });
    this.#update();
  }

  /** #elif, or #else if there is no test. */
  branch(at: Place, directive: string, test?: () => boolean): void {
    const group = this.#groups.at(-1);
    if (!group) return this.#report(strayConditional(originOf(at), directive, 'without #if'));
    if (group.sawElse) this.#report(strayConditional(originOf(at), directive, 'after #else'));
    group.sawElse ||= !test;
    if (group.state !== 'waiting') group.state = 'done';
    else if (!test || test()) group.state = 'active';
    this.#update();
  }

  close(at: Place): void {
    if (!this.#groups.pop()) this.#report(strayConditional(originOf(at), 'endif', 'without #if'));
    this.#update();
  }

  endOfFile(): void {
    const group = this.#groups.at(-1);
    if (group) this.#report(unclosedConditional(originOf(group.at)));
  }

  #update(): void {
    this.active = (this.#groups.at(-1)?.state ?? 'active') === 'active';
  }
}
