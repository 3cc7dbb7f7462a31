import { CLOSE_PAREN, COLON, COMMA, DOT, EQUALS, OPEN_BRACKET, OPEN_PAREN, PERCENT } from '../source/characters.ts';
import { ARROW, DOUBLE_COLON, NAME } from './tokenize.ts';
import type { Tokens } from './tokens.ts';

/** Whether the statement under the cursor assigns to a variable or pointer. Any keyword may be a variable's name. */
export function isAssignment(tokens: Tokens): boolean {
  if (tokens.kind() !== NAME) return false;
  for (let token = tokens.at + 1; ;) {
    const kind = tokens.kind(token);
    if (kind === OPEN_PAREN || kind === OPEN_BRACKET) token = tokens.after(token);
    else if ((kind === PERCENT || kind === DOT) && tokens.kind(token + 1) === NAME) token += 2;
    // Only a comma tells `DO 10 I = 1,5` from an assignment to DO10I.
    else return (kind === EQUALS || kind === ARROW) && tokens.find(COMMA, token) < 0;
  }
}

export interface ExpressionFacts {
  /** A name with an argument list, which makes it a function unless something declares it otherwise. */
  applied(name: string): void;
  coindexed(): void;
}

/** Reports on the tokens from `from` up to `end`, which must hold no statement keyword. */
export function inspectExpressions(tokens: Tokens, from: number, end: number, facts: ExpressionFacts): void {
  for (let token = from + 1; token < end; token++) {
    const kind = tokens.kind(token);
    if (kind === OPEN_PAREN) {
      if (isApplied(tokens, token - 1)) facts.applied(tokens.word(token - 1));
    } else if (kind === OPEN_BRACKET) {
      const owner = tokens.kind(token - 1) === CLOSE_PAREN ? tokens.partner(token - 1) - 1 : token - 1;
      if (owner >= from && tokens.kind(owner) === NAME) facts.coindexed();
    }
  }
}

function isApplied(tokens: Tokens, name: number): boolean {
  if (tokens.kind(name) !== NAME) return false;
  const before = tokens.kind(name - 1);
  if (before === PERCENT) return false;
  // A period parts a DEC record from its field, unless it closes an operator.
  if (before === DOT && !(tokens.kind(name - 2) === NAME && tokens.kind(name - 3) === DOT)) return false;
  const close = tokens.partner(name + 1);
  // A colon makes a section or substring, and `character(8) ::` is a type.
  if (tokens.kind(close + 1) === DOUBLE_COLON) return false;
  return tokens.find(COLON, name + 2, close) < 0;
}
