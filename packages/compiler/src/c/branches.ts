import type { Directive } from './segments.ts';

interface Group<State> {
  readonly atStart: State;
  /** The states in which the branches that may be taken ended. */
  readonly atEnds: State[];
  readonly outerLive: boolean;
  readonly outerConditional: boolean;
  /** A branch that is sure to be taken if it is reached has begun. */
  settled: boolean;
  /** A branch that may go either way has begun. */
  doubtful: boolean;
}

/**
 * Follows #if groups without evaluating more than `#if 0` and `#if 1`. Every branch starts from the state before
 * its group, so branches that each open a brace do not add up.
 */
export class Branches<State> {
  live = true;
  conditional = false;
  readonly #groups: Group<State>[] = [];
  readonly #merge: (first: State, others: readonly State[]) => State;

  constructor(merge: (first: State, others: readonly State[]) => State) {
    this.#merge = merge;
  }

  /** Returns the state to go on with. */
  follow({ name, operands }: Directive, state: State): State {
    const opens = name === 'if' || name === 'ifdef' || name === 'ifndef';
    if (opens) {
      const outer = { outerLive: this.live, outerConditional: this.conditional };
      this.#groups.push({ atStart: state, atEnds: [], ...outer, settled: false, doubtful: false });
    }
    const group = this.#groups.at(-1);
    if (!group || !(opens || name === 'else' || name === 'endif' || name.startsWith('elif'))) return state;
    if (!opens && this.live) group.atEnds.push(state);

    if (name === 'endif') {
      this.#groups.pop();
      this.live = group.outerLive;
      this.conditional = group.outerConditional;
      const [first = group.atStart, ...others] = group.settled ? group.atEnds : [...group.atEnds, group.atStart];
      return this.#merge(first, others);
    }
    const constant = name === 'else' ? '1' : /^\(?\s*([01])\s*\)?$/.exec(operands)?.[1];
    this.live = group.outerLive && !group.settled && constant !== '0';
    group.settled ||= constant === '1';
    group.doubtful ||= constant === undefined;
    this.conditional = group.outerConditional || group.doubtful;
    return group.atStart;
  }
}
