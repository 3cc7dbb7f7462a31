import { DOT, EQUALS, OPEN_BRACKET, OPEN_PAREN, PERCENT } from '../source/characters.ts';
import { inspectExpressions, isAssignment, type ExpressionFacts } from './expressions.ts';
import type { Linkage } from './linkage.ts';
import type { Scope } from './scope.ts';
import { ARROW, DIGITS, NAME } from './tokenize.ts';
import type { Tokens } from './tokens.ts';

const IMAGE_CONTROL = ['sync', 'critical', 'lock', 'unlock', 'event', 'formteam', 'changeteam', 'failimage'];
/** In these an expression may follow the keyword with no bracket or comma between. */
const BEFORE_EXPRESSION = ['print', 'stop', 'errorstop', 'return', 'pause'];

/** Reads executable statements for the procedures that they call. */
export class Actions {
  readonly #tokens: Tokens;
  readonly #linkage: Linkage;
  readonly #facts: ExpressionFacts;

  constructor(tokens: Tokens, linkage: Linkage, facts: ExpressionFacts) {
    this.#tokens = tokens;
    this.#linkage = linkage;
    this.#facts = facts;
  }

  assignment(scope: Scope): void {
    const tokens = this.#tokens;
    const target = tokens.at;
    // What is assigned to with subscripts is an array, a string or a statement function.
    if (tokens.kind(target + 1) === OPEN_PAREN) scope.locals.add(tokens.word(target));
    inspectExpressions(tokens, target, tokens.count, this.#facts);
  }

  /** Any executable statement but an assignment. */
  read(scope: Scope): void {
    const tokens = this.#tokens;
    while (tokens.kind(tokens.at + 1) === OPEN_PAREN && this.#skipGuard()) {
      if (isAssignment(tokens)) return this.assignment(scope);
    }
    if (tokens.keyword('call')) return this.#call(scope);
    if (tokens.keyword('typeis')) return;

    if (tokens.keyword('associate') || tokens.keyword('select')) this.#associations(scope);
    else if (tokens.oneOf(IMAGE_CONTROL)) this.#linkage.hasCoarrays = true;
    else if (tokens.oneOf(BEFORE_EXPRESSION)) return this.#inspectRest();

    // What is left of the keywords: `DO 10, WHILE`, `SELECT CASE`, `ELSE IF`.
    const isLoop = tokens.keyword('do');
    while (tokens.kind() === NAME || tokens.kind() === DIGITS) tokens.skip();
    if (isLoop && tokens.kind() !== EQUALS) tokens.seek(Math.max(tokens.at, tokens.find(OPEN_PAREN)));
    this.#inspectRest();
  }

  /** Moves past `IF (…)`, `WHERE (…)` or `FORALL (…)`, which another statement may follow. */
  #skipGuard(): boolean {
    const tokens = this.#tokens;
    const word = tokens.kind() === NAME && tokens.word(tokens.at);
    if (word !== 'if' && word !== 'where' && word !== 'forall') return false;
    const open = tokens.at + 1;
    tokens.seek(tokens.after(open));
    inspectExpressions(tokens, open, tokens.at, this.#facts);
    return true;
  }

  #call(scope: Scope): void {
    const tokens = this.#tokens;
    const name = tokens.name();
    if (tokens.kind() === OPEN_BRACKET) this.#linkage.hasCoarrays = true;
    const isBinding = tokens.find(PERCENT) >= 0 || tokens.find(DOT) >= 0;
    if (name !== undefined && !isBinding) scope.usages.called.add(name);
    this.#inspectRest();
  }

  #associations(scope: Scope): void {
    const tokens = this.#tokens;
    for (let token = tokens.at; token < tokens.count; token++) {
      if (tokens.kind(token + 1) === ARROW) scope.locals.add(tokens.word(token));
    }
  }

  #inspectRest(): void {
    inspectExpressions(this.#tokens, this.#tokens.at, this.#tokens.count, this.#facts);
  }
}
