import {
  CLOSE_BRACKET,
  CLOSE_PAREN,
  COLON,
  DOLLAR,
  EQUALS,
  GREATER,
  isDigit,
  isLetter,
  isQuote,
  isWordPart,
  LESS,
  OPEN_BRACKET,
  OPEN_PAREN,
  SLASH,
  SPACE,
} from '../source/characters.ts';

/** A token of one punctuation character has that character's code for its kind. These are the other kinds. */
export const END = 0;
export const NAME = 1;
export const DIGITS = 2;
export const STRING = 3;
export const DOUBLE_COLON = 4;
export const ARROW = 5;
export const COMPARISON = 6;

/** Tokens by index, in arrays that are reused from one statement to the next. */
export class TokenArrays {
  readonly kinds: Uint8Array;
  readonly starts: Int32Array;
  readonly stops: Int32Array;
  /** The bracket that pairs with each bracket; any other token is its own partner. */
  readonly partners: Int32Array;

  constructor(capacity: number) {
    this.kinds = new Uint8Array(capacity);
    this.starts = new Int32Array(capacity);
    this.stops = new Int32Array(capacity);
    this.partners = new Int32Array(capacity);
  }
}

const table = (entry: (code: number) => number) => Uint8Array.from({ length: 256 }, (_, code) => entry(code));

const KIND_STARTED_BY = table((code) =>
  code <= SPACE
    ? END
    : isLetter(code) || code === DOLLAR
      ? NAME
      : isDigit(code)
        ? DIGITS
        : isQuote(code)
          ? STRING
          : code,
);
/** Bits NAME and DIGITS: the kinds of token that a character continues. */
const CONTINUES = table((code) => (isDigit(code) ? NAME | DIGITS : isWordPart(code) || code === DOLLAR ? NAME : 0));

/**
 * Splits lower-case text into tokens and returns their number. `into` must have room for one per character.
 * In fixed form a word or number runs on past blanks.
 */
export function tokenize(text: string, fixed: boolean, into: TokenArrays): number {
  const { kinds, starts, stops } = into;
  const { length } = text;
  let count = 0;
  for (let index = 0; index < length;) {
    const start = index++;
    const kind = KIND_STARTED_BY[text.charCodeAt(start)] ?? END;
    if (kind === END) continue;
    if (kind <= DIGITS) {
      for (let next = index; next < length; next++) {
        const code = text.charCodeAt(next);
        if ((CONTINUES[code] ?? 0) & kind) index = next + 1;
        else if (code > SPACE || !fixed) break;
      }
    } else if (kind === STRING) {
      index = endOfString(text, start);
    } else if (count > 0 && (fixed || stops[count - 1] === start)) {
      const pair = pairKind(kinds[count - 1] ?? END, kind);
      if (pair !== END) {
        kinds[count - 1] = pair;
        stops[count - 1] = index;
        continue;
      }
    }
    kinds[count] = kind;
    starts[count] = start;
    stops[count++] = index;
  }
  pairBrackets(into, count);
  return count;
}

function pairKind(first: number, second: number): number {
  if (second === COLON) return first === COLON ? DOUBLE_COLON : END;
  if (second === GREATER) return first === EQUALS ? ARROW : END;
  if (second !== EQUALS) return END;
  return first === EQUALS || first === SLASH || first === LESS || first === GREATER ? COMPARISON : END;
}

function endOfString(text: string, start: number): number {
  const quote = text.charAt(start);
  for (let close = text.indexOf(quote, start + 1); close >= 0; close = text.indexOf(quote, close + 2)) {
    if (!text.startsWith(quote, close + 1)) return close + 1;
  }
  return text.length;
}

/** A bracket that never closes is paired with the end of the statement. */
function pairBrackets({ kinds, partners }: TokenArrays, count: number): void {
  // Open brackets form a stack, linked through their partners until they are closed.
  let open = -1;
  for (let token = 0; token < count; token++) {
    const kind = kinds[token];
    partners[token] = token;
    if (kind === OPEN_PAREN || kind === OPEN_BRACKET) {
      partners[token] = open;
      open = token;
    } else if (open >= 0 && (kind === CLOSE_PAREN || kind === CLOSE_BRACKET)) {
      const outer = partners[open] ?? -1;
      partners[token] = open;
      partners[open] = token;
      open = outer;
    }
  }
  while (open >= 0) {
    const outer = partners[open] ?? -1;
    partners[open] = count;
    open = outer;
  }
}
