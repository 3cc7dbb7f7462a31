import { CLOSE_PAREN, COMMA, EQUALS, OPEN_PAREN, SLASH, STAR } from '../source/characters.ts';
import type { Scope } from './scope.ts';
import { DIGITS, NAME, STRING } from './tokenize.ts';
import type { Tokens } from './tokens.ts';

/** A SUBROUTINE, FUNCTION or ENTRY statement. */
export interface Heading {
  readonly name: string;
  /** Its dummy arguments and result variable. */
  readonly locals: readonly string[];
  /** Present if it has BIND(C). */
  readonly label: string | undefined;
  /** It has the MODULE prefix. */
  readonly separate: boolean;
}

const PREFIXES = ['pure', 'impure', 'elemental', 'recursive', 'non_recursive', 'simple'];
const INTRINSIC_TYPES = [
  'integer',
  'real',
  'character',
  'logical',
  'complex',
  'doubleprecision',
  'doublecomplex',
  'byte',
];

/** Moves past a type with its kind or length: `real(8)`, `character*(*)`, `type(point)`. */
export function skipType(tokens: Tokens): boolean {
  if (tokens.kind(tokens.at + 1) === OPEN_PAREN) {
    const derived = tokens.attempt(
      () => ((tokens.keyword('type') || tokens.keyword('class')) && tokens.atBoundary) || undefined,
    );
    if (derived) {
      tokens.skip();
      return true;
    }
  }
  if (!tokens.oneOf(INTRINSIC_TYPES)) return false;
  skipSize(tokens);
  return true;
}

export function skipSize(tokens: Tokens): void {
  if (tokens.accept(STAR) || tokens.kind() === OPEN_PAREN) tokens.skip();
}

/** F2018 R1530 and R1535. `allowsType` says whether `REAL FUNCTIONX(N)` is a heading here, and not an array. */
export function parseHeading(tokens: Tokens, scope: Scope | undefined, allowsType: boolean): Heading | undefined {
  let separate = false;
  let typed = false;
  for (;;) {
    if (!typed && tokens.keyword('subroutine')) return parseSignature(tokens, scope, separate, false);
    if (tokens.keyword('function')) {
      return typed && !allowsType && !tokens.atBoundary ? undefined : parseSignature(tokens, scope, separate, true);
    }
    if (tokens.keyword('module')) separate = true;
    else if (!typed && skipType(tokens)) typed = true;
    else if (tokens.keyword('attributes')) tokens.skip();
    else if (!tokens.oneOf(PREFIXES)) return undefined;
  }
}

/** The part of a heading from the procedure's name on. */
export function parseSignature(
  tokens: Tokens,
  scope: Scope | undefined,
  separate: boolean,
  needsArguments: boolean,
): Heading | undefined {
  const name = tokens.name();
  if (name === undefined) return undefined;
  if (tokens.accept(STAR)) tokens.skip();
  const locals: string[] = [];
  if (tokens.kind() === OPEN_PAREN ? !parseNames(tokens, locals) : needsArguments) return undefined;
  let label: string | undefined;
  while (!tokens.atEnd) {
    if (tokens.keyword('bind')) label = parseBinding(tokens, scope) ?? name;
    else if (!tokens.keyword('result') || !parseNames(tokens, locals)) return undefined;
  }
  return { name, locals, label, separate };
}

function parseNames(tokens: Tokens, names: string[]): boolean {
  if (!tokens.accept(OPEN_PAREN)) return false;
  for (;;) {
    const name = tokens.name();
    if (name !== undefined) names.push(name);
    else if (tokens.kind() === DIGITS) return false;
    else if (tokens.accept(CLOSE_PAREN)) return true;
    else if (tokens.atEnd) return false;
    else tokens.skip();
  }
}

/** Moves past the parentheses of BIND. Returns the label that NAME= gives, if there is one and it can be worked out. */
export function parseBinding(tokens: Tokens, scope: Scope | undefined): string | undefined {
  const open = tokens.at;
  tokens.skip();
  const named = tokens.kind(open + 2) === COMMA && tokens.kind(open + 4) === EQUALS;
  return named ? evaluateString(tokens, open + 5, tokens.partner(open), scope)?.trim() : undefined;
}

/** Binding labels are short; the bound keeps constants that double each other from growing without end. */
const LONGEST_STRING = 1024;

/** The value of literals and named constants joined by `//`. */
export function evaluateString(
  tokens: Tokens,
  from: number,
  end: number,
  scope: Scope | undefined,
): string | undefined {
  let value = '';
  for (let token = from; token < end; token++) {
    const kind = tokens.kind(token);
    // A word before a literal is its kind, as in c_char_'text'.
    if (kind === SLASH || (kind === NAME && tokens.kind(token + 1) === STRING)) continue;
    const part = kind === STRING ? tokens.string(token) : kind === NAME ? scope?.string(tokens.word(token)) : undefined;
    if (part === undefined || value.length + part.length > LONGEST_STRING) return undefined;
    value += part;
  }
  return value;
}
