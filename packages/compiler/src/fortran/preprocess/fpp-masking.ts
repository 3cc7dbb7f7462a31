/**
 * fpp expands nothing in literals, FORMAT statements and the like. Source text has one character per byte, so those
 * parts are moved to the codes from 256 up, where the expander finds no name, comma or quote, and are moved back later.
 */
import {
  BANG,
  isBlank,
  isDigit,
  isQuote,
  isWordPart,
  SEMICOLON,
  skipBlanks,
  SLASH,
  STAR,
  trimmedEnd,
} from '../source/characters.ts';
import { hollerithLength } from '../source/hollerith.ts';
import type { MappedText, Place } from '../source/mapped-text.ts';
import type { SourceForm } from '../source/options.ts';
import { COMMENT_MARK } from './macro-table.ts';

const SHIFT = 0x100;
const shifted = (by: number) => (character: string) => String.fromCharCode(character.charCodeAt(0) + by);

export const mask = (text: string): string =>
  text.length === 1 ? shifted(SHIFT)(text) : text.replace(/[^]/g, shifted(SHIFT));
export const unmask = (text: string): string => text.replace(/[\u0100-\u01ff]/g, shifted(-SHIFT));
export const retold = (source: MappedText, text: string): MappedText => ({
  text,
  originAt: (offset) => source.originAt(offset),
});

/** Operators, numbers with their exponents and kinds, BOZ prefixes, and names with a dollar sign. */
const INERT =
  /\.(?:and|or|not|n?eqv|xor|eq|ne|[lg][te]|true|false)\.|\d+\.(?:[edq][-+]?\d+)?_\w+|\d+\.[edq](?:\d+|(?=[-+]\d))|[bozx](?=['"])|\w+\$[\w$]*/iy;
const FORMAT_HEAD = /^\s*\d[\d\s]*format\s*$/i;
const IMPLICIT_HEAD = /^\s*implicit\s*[a-z]/i;
const LETTERS = /\(\s*[a-z$](?:\s*[-,]\s*[a-z$]){0,60}\s*\)(?=\s*(?:[,;!&]|$))/iy;
/** Only the start of a statement and its last few characters decide anything. */
const REMEMBERED = 64;
const LOWER_H = 0x68;

/** Follows the lines of a statement, and knows what each character belongs to. */
export class Masker {
  /** Where the open C comment began. */
  openComment: Place | undefined;
  readonly #form: SourceForm;
  readonly #cComments: boolean;
  #commentDepth = 0;
  #statement = '';
  #quote = 0;
  #hollerithLeft = 0;
  #inFormat = false;

  constructor(form: SourceForm, cComments: boolean) {
    this.#form = form;
    this.#cComments = cComments;
  }

  get inLiteral(): boolean {
    return this.#quote !== 0 || this.#hollerithLeft > 0;
  }

  beginStatement(label: string): void {
    this.#statement = label;
    this.#quote = this.#hollerithLeft = 0;
    this.#inFormat = false;
  }

  /** The offset past the C comment that is open or starts at `index`, or the line's end. Such comments nest. */
  skipComment(line: MappedText, index: number): number {
    const { text } = line;
    this.openComment ??= { source: line, offset: index };
    for (; index < text.length; index++) {
      const change = text.startsWith('/*', index) ? 1 : text.startsWith('*/', index) ? -1 : 0;
      if (change === 0) continue;
      index++;
      if ((this.#commentDepth += change) > 0) continue;
      this.openComment = undefined;
      return index + 1;
    }
    return index;
  }

  /**
   * Masks `line` from `start`, keeping every offset. The result ends at `limit`, a Fortran comment, or the `&` that
   * continues a free-form line. `cut` says that a C comment was taken out.
   */
  field(line: MappedText, start: number, limit: number): { text: string; continued: boolean; cut: boolean } {
    const { text } = line;
    let result = '';
    let cut = false;
    let index = start;
    const last = trimmedEnd(text, 0, text.length) - 1;
    while (index < limit) {
      const code = text.charCodeAt(index);
      if (this.openComment) {
        const end = this.skipComment(line, index);
        result += COMMENT_MARK.repeat(end - index);
        index = end;
        cut = true;
        continue;
      }
      if (this.#form === 'free' && text[index] === '&' && (index === last || this.#isLastCode(text, index))) {
        for (let at = index + 1; at < text.length && (this.openComment ?? text[at] !== '!');) {
          at = this.openComment || text.startsWith('/*', at) ? this.skipComment(line, at) : at + 1;
          cut ||= text.includes('/*', index);
        }
        return { text: result, continued: true, cut };
      }
      if (!this.inLiteral && code === BANG) break;
      if (code === SLASH && text.charCodeAt(index + 1) === STAR && this.#takesComments) {
        this.openComment = { source: line, offset: index };
        continue;
      }
      const [end, isMasked] = this.#token(text, index, limit);
      const token = text.slice(index, end);
      result += isMasked ? mask(token) : token;
      index = end;
    }
    return { text: result, continued: false, cut };
  }

  /** Fixed form fills a short line with blanks, which a Hollerith constant counts. */
  pad(columns: number): void {
    this.#hollerithLeft = Math.max(0, this.#hollerithLeft - Math.max(0, columns));
  }

  get #takesComments(): boolean {
    return this.#cComments && !this.inLiteral && !this.#inFormat;
  }

  #isLastCode(text: string, ampersand: number): boolean {
    const rest = text.slice(ampersand + 1, ampersand + 1 + REMEMBERED * 4).trimStart();
    return !this.inLiteral && (rest.startsWith('!') || (this.#cComments && rest.startsWith('/*')));
  }

  #token(text: string, index: number, limit: number): [end: number, masked: boolean] {
    const code = text.charCodeAt(index);
    if (this.#hollerithLeft > 0) {
      if (--this.#hollerithLeft === 0) this.#remember("'");
      return [index + 1, true];
    }
    if (this.#quote !== 0 || isQuote(code)) {
      this.#quote = this.#quote === 0 ? code : this.#quote === code ? 0 : this.#quote;
      if (this.#quote === 0) this.#remember("'");
      return [index + 1, true];
    }
    if (isBlank(code)) {
      this.#remember(' ');
      return [skipBlanks(text, index, limit), false];
    }
    if (code === SEMICOLON) {
      this.beginStatement('');
      return [index + 1, false];
    }
    if ((code | 0x20) === LOWER_H && /\d\s*$/.test(this.#statement)) {
      const statement = { text: this.#statement.replace(/^[\d\s]+/, ''), holleriths: undefined };
      if ((this.#hollerithLeft = hollerithLength(statement, text, index, index)) > 0) return [index + 1, true];
    }
    if (text[index] === '(' && FORMAT_HEAD.test(this.#statement)) this.#inFormat = true;

    const matches = (pattern: RegExp) => ((pattern.lastIndex = index), pattern.test(text) ? pattern.lastIndex : 0);
    const inert = this.#inFormat
      ? index + 1
      : text[index] === '(' && IMPLICIT_HEAD.test(this.#statement)
        ? matches(LETTERS)
        : matches(INERT);
    let end = inert || index + 1;
    // Digits are a token of their own, since an H may follow.
    const goesOn = isDigit(code) ? isDigit : isWordPart;
    if (!inert && isWordPart(code)) while (goesOn(text.charCodeAt(end))) end++;
    end = Math.min(end, limit);
    this.#remember(text.slice(index, end));
    // With C comments off, the expander must not see one either.
    return [end, inert > 0 || (code === STAR && text.charCodeAt(index - 1) === SLASH)];
  }

  #remember(token: string): void {
    const statement = this.#statement + token;
    this.#statement =
      statement.length > 4 * REMEMBERED ? statement.slice(0, REMEMBERED) + statement.slice(-REMEMBERED) : statement;
  }
}
