import { COMMA, DOLLAR, isLetter, SPACE } from '../source/characters.ts';
import type { Statement } from '../source/statement.ts';
import { END, NAME, TokenArrays, tokenize } from './tokenize.ts';

/**
 * The tokens of one statement, and a cursor over them. Fixed form has no blanks to part a keyword from the name after
 * it, so a word is one token whatever blanks it holds, and `keyword` may take just the front of it.
 */
export class Tokens {
  /** The index of the token under the cursor. */
  at = 0;
  count = 0;
  #arrays = new TokenArrays(256);
  #written = '';
  #text = '';
  #fixed = false;
  /** Where the unread part of a word starts, if `keyword` took the front of it. */
  #rest = 0;
  /** The first character under the cursor if that is a word, which lets `keyword` say no at once. */
  #initial = 0;

  /** Replaces the tokens with those of another statement. */
  load(statement: Statement): this {
    const { text } = statement;
    if (this.#arrays.kinds.length < text.length) this.#arrays = new TokenArrays(text.length * 2);
    this.#written = text;
    this.#text = (statement.holleriths ? maskHolleriths(statement) : text).toLowerCase();
    this.#fixed = statement.form === 'fixed';
    this.count = tokenize(this.#text, this.#fixed, this.#arrays);
    this.seek(0);
    return this;
  }

  kind(token = this.at): number {
    return token >= 0 && token < this.count ? (this.#arrays.kinds[token] ?? END) : END;
  }

  /** The bracket that pairs with this one; any other token is its own partner. */
  partner(token: number): number {
    return token < this.count ? (this.#arrays.partners[token] ?? token) : token;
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

  get atEnd(): boolean {
    return this.at >= this.count;
  }

  seek(token: number, rest = 0): void {
    this.at = token;
    this.#rest = rest;
    this.#initial = this.kind(token) === NAME ? this.#text.charCodeAt(this.#start(token)) : 0;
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
    return letters.charCodeAt(0) === this.#initial && this.#takeLetters(letters);
  }

  /** Moves past the first of `keywords` that comes next, and returns it. */
  oneOf<Keyword extends string>(keywords: readonly Keyword[]): Keyword | undefined {
    for (const keyword of keywords) if (this.keyword(keyword)) return keyword;
    return undefined;
  }

  #takeLetters(letters: string): boolean {
    const text = this.#text;
    let token = this.at;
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
    if (index === stop) this.seek(token + 1);
    else this.seek(token, index);
    return true;
  }

  /** Whether the cursor is at the start of a token, and not within a word. */
  get atBoundary(): boolean {
    return this.#rest === 0;
  }

  /** Takes the name under the cursor. */
  name(): string | undefined {
    if (!isLetter(this.#initial) && this.#initial !== DOLLAR) return undefined;
    const name = this.word(this.at);
    this.seek(this.at + 1);
    return name;
  }

  /** Runs `parse`, and puts the cursor back if it gives no result. */
  attempt<Result>(parse: () => Result | undefined): Result | undefined {
    const { at } = this;
    const rest = this.#rest;
    const result = parse();
    if (result === undefined) this.seek(at, rest);
    return result;
  }

  #start(token: number): number {
    return token === this.at && this.#rest > 0 ? this.#rest : (this.#arrays.starts[token] ?? 0);
  }

  #stop(token: number): number {
    return this.#arrays.stops[token] ?? 0;
  }
}

/** Overwrites each Hollerith constant with digits, so that it reads as a number. */
function maskHolleriths({ text, holleriths = [] }: Statement): string {
  let masked = '';
  for (const [start, end] of holleriths) {
    masked += text.slice(masked.length, start - 1) + '0'.repeat(Math.min(end, text.length) - start + 1);
  }
  return masked + text.slice(masked.length);
}
