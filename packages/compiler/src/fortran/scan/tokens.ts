import {
  CLOSE_BRACKET,
  CLOSE_PAREN,
  COLON,
  COMMA,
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
import type { Statement } from '../source/statement.ts';

/** A token of one punctuation character has that character's code for its kind. These are the other kinds. */
export const END = 0;
export const NAME = 1;
export const DIGITS = 2;
export const STRING = 3;
export const HOLLERITH = 4;
export const DOUBLE_COLON = 5;
export const ARROW = 6;
export const COMPARISON = 7;

const KIND = 0;
const START = 1;
const STOP = 2;
const PARTNER = 3;
const FIELDS = 4;

const IS_NAME_PART = Uint8Array.from({ length: 256 }, (_, code) => Number(isWordPart(code) || code === DOLLAR));

/**
 * The tokens of one statement, and a cursor over them. Fixed form has no blanks to part a keyword from the name after
 * it, so a word is one token whatever blanks it holds, and `keyword` may take just the front of it.
 */
export class Tokens {
  /** The index of the token under the cursor. */
  at = 0;
  count = 0;
  #fields = new Int32Array(64 * FIELDS);
  #written = '';
  #text = '';
  #fixed = false;
  /** Where the unread part of a word starts, if `keyword` took the front of it. */
  #rest = 0;

  /** Replaces the tokens with those of another statement. */
  load({ text, form, holleriths }: Statement): this {
    this.#written = text;
    this.#text = text.toLowerCase();
    this.#fixed = form === 'fixed';
    this.seek(0);
    this.#tokenize(holleriths);
    return this;
  }

  #tokenize(holleriths: Statement['holleriths']): void {
    const text = this.#text;
    const { length } = text;
    const fixed = this.#fixed;
    let fields = this.#fields;
    let slot = 0;
    let hollerith = 0;
    // Open parentheses form a stack, linked through their partner fields until they are closed.
    let open = -1;
    for (let index = 0; index < length;) {
      let kind = text.charCodeAt(index);
      const start = index++;
      if (kind <= SPACE) continue;
      if (slot === fields.length) {
        this.#fields = new Int32Array(slot * 2);
        this.#fields.set(fields);
        fields = this.#fields;
      }
      const token = slot / FIELDS;
      let partner = token;
      const constant = holleriths?.[hollerith];
      if (constant && index >= constant[0]) {
        kind = HOLLERITH;
        index = constant[1];
        hollerith++;
      } else if (isLetter(kind) || kind === DOLLAR) {
        kind = NAME;
        const limit = constant ? constant[0] - 1 : length;
        for (let next = index; next < limit; next++) {
          const code = text.charCodeAt(next);
          if (IS_NAME_PART[code] === 1) index = next + 1;
          else if (!fixed || code > SPACE) break;
        }
      } else if (isDigit(kind)) {
        kind = DIGITS;
        for (let next = index; next < length; next++) {
          const code = text.charCodeAt(next);
          if (isDigit(code)) index = next + 1;
          else if (!fixed || code > SPACE) break;
        }
      } else if (kind === OPEN_PAREN || kind === OPEN_BRACKET) {
        partner = open;
        open = token;
      } else if (kind === CLOSE_PAREN || kind === CLOSE_BRACKET) {
        if (open >= 0) {
          partner = open;
          open = fields[partner * FIELDS + PARTNER] ?? -1;
          fields[partner * FIELDS + PARTNER] = token;
        }
      } else if (isQuote(kind)) {
        kind = STRING;
        index = endOfString(text, start);
      } else if (kind === EQUALS || kind === COLON || kind === LESS || kind === GREATER || kind === SLASH) {
        let next = index;
        if (fixed) while (next < length && text.charCodeAt(next) <= SPACE) next++;
        const pair = next < length ? pairKind(kind, text.charCodeAt(next)) : END;
        if (pair !== END) {
          kind = pair;
          index = next + 1;
        }
      }
      fields[slot + KIND] = kind;
      fields[slot + START] = start;
      fields[slot + STOP] = index;
      fields[slot + PARTNER] = partner;
      slot += FIELDS;
    }
    this.count = slot / FIELDS;
    while (open >= 0) {
      const outer = fields[open * FIELDS + PARTNER] ?? -1;
      fields[open * FIELDS + PARTNER] = this.count;
      open = outer;
    }
  }

  kind(token = this.at): number {
    return token >= 0 && token < this.count ? (this.#fields[token * FIELDS + KIND] ?? END) : END;
  }

  /** The bracket that pairs with this one; any other token is its own partner. */
  partner(token: number): number {
    return token < this.count ? (this.#fields[token * FIELDS + PARTNER] ?? token) : token;
  }

  /** The token after this one, or after the brackets that it opens. */
  after(token: number): number {
    return Math.max(token, this.partner(token)) + 1;
  }

  /** The first token of this kind from `from` on that no brackets enclose, or -1. */
  find(kind: number, from = this.at, end = this.count): number {
    for (let token = from; token < end; token = this.after(token)) if (this.kind(token) === kind) return token;
    return -1;
  }

  /** A word in lower case and without blanks. */
  word(token: number): string {
    const word = this.#text.slice(this.#start(token), this.#stop(token));
    return this.#fixed ? word.replace(/[\0- ]+/g, '') : word;
  }

  /** The value of a character literal, in its own letter case. */
  string(token: number): string {
    const written = this.#written.slice(this.#start(token), this.#stop(token));
    const quote = written.charAt(0);
    return written.slice(1, -1).replaceAll(quote + quote, quote);
  }

  /** The code of the first character under the cursor, in lower case. */
  get initial(): number {
    return this.#text.charCodeAt(this.#start(this.at));
  }

  get atEnd(): boolean {
    return this.at >= this.count;
  }

  seek(token: number): void {
    this.at = token;
    this.#rest = 0;
  }

  /** Moves past one token, or past brackets and all that they hold. */
  skip(): void {
    this.seek(this.after(this.at));
  }

  accept(kind: number): boolean {
    if (this.kind() !== kind) return false;
    this.seek(this.at + 1);
    return true;
  }

  /** Moves past the next comma that no brackets enclose. Returns false, at the end, if there is none. */
  nextItem(): boolean {
    const comma = this.find(COMMA);
    this.seek(comma < 0 ? this.count : comma + 1);
    return comma >= 0;
  }

  /** Moves past `letters` if they come next, however blanks divide them: `endtype` matches END TYPE too. */
  keyword(letters: string): boolean {
    const text = this.#text;
    let token = this.at;
    if (this.kind(token) !== NAME) return false;
    let index = this.#start(token);
    let stop = this.#stop(token);
    for (let letter = 0; letter < letters.length; letter++) {
      if (index === stop) {
        if (this.kind(++token) !== NAME) return false;
        index = this.#start(token);
        stop = this.#stop(token);
      }
      if (text.charCodeAt(index++) !== letters.charCodeAt(letter)) return false;
      while (index < stop && text.charCodeAt(index) <= SPACE) index++;
    }
    this.at = index === stop ? token + 1 : token;
    this.#rest = index === stop ? 0 : index;
    return true;
  }

  /** Whether the cursor is at the start of a token, and not within a word. */
  get atBoundary(): boolean {
    return this.#rest === 0;
  }

  /** Takes the name under the cursor. */
  name(): string | undefined {
    if (this.kind() !== NAME || !(isLetter(this.initial) || this.initial === DOLLAR)) return undefined;
    const name = this.word(this.at);
    this.seek(this.at + 1);
    return name;
  }

  /** Runs `parse`, and puts the cursor back if it gives no result. */
  attempt<Result>(parse: () => Result | undefined): Result | undefined {
    const { at } = this;
    const rest = this.#rest;
    const result = parse();
    if (result === undefined) {
      this.at = at;
      this.#rest = rest;
    }
    return result;
  }

  #start(token: number): number {
    return token === this.at && this.#rest > 0 ? this.#rest : (this.#fields[token * FIELDS + START] ?? 0);
  }

  #stop(token: number): number {
    return this.#fields[token * FIELDS + STOP] ?? 0;
  }
}

function pairKind(first: number, second: number): number {
  if (first === COLON) return second === COLON ? DOUBLE_COLON : END;
  if (first === EQUALS && second === GREATER) return ARROW;
  return second === EQUALS ? COMPARISON : END;
}

function endOfString(text: string, start: number): number {
  const quote = text.charAt(start);
  for (let close = text.indexOf(quote, start + 1); close >= 0; close = text.indexOf(quote, close + 2)) {
    if (text[close + 1] !== quote) return close + 1;
  }
  return text.length;
}
