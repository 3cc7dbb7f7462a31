import {
  AMPERSAND,
  APOSTROPHE,
  BANG,
  DOUBLE_QUOTE,
  isBlank,
  isDigit,
  isLetter,
  OPEN_PAREN,
  SEMICOLON,
  skipBlanks,
  SPACE,
  STAR,
  trimmedEnd,
  ZERO,
} from './characters.ts';
import { insertedText, type MappedText } from './mapped-text.ts';
import type { SourceForm } from './options.ts';
import { Statement, type Directive, type StatementConsumer } from './statement.ts';

const LOWER_H = 0x68;
const LABEL = /(\d{1,5})[ \t]/y;
const BEFORE_HOLLERITH = '(,/=*+-.:<>';
/** Commas between edit descriptors are often left out, as in `1X5HTOTAL`. */
const BEFORE_HOLLERITH_IN_FORMAT = `)'"xX$`;

/**
 * Joins the statement fields of lines into statements. It knows what both forms share: literals, Hollerith
 * constants, trailing comments and semicolons. The line readers say where a field lies and whether it continues.
 */
export class StatementAssembler {
  readonly #form: SourceForm;
  readonly #consume: StatementConsumer;
  #statement: Statement | undefined;
  #label: number | undefined;
  #waitingDirectives: Directive[] = [];

  #quote = 0;
  #hollerithLeft = 0;
  /** The last character that was not blank, and, if it is a digit, its number and what stood before that. */
  #previous = 0;
  #count = 0;
  #beforeCount = 0;
  /** Characters so far that are neither letters nor digits. */
  #punctuation = 0;
  #isFormat = false;

  constructor(form: SourceForm, consume: StatementConsumer) {
    this.#form = form;
    this.#consume = consume;
  }

  get inLiteral(): boolean {
    return this.#quote !== 0 || this.#hollerithLeft > 0;
  }

  /** Ends the statement in hand, and gives the next one a label from fixed form's label field. */
  begin(label: number | undefined): void {
    this.finish();
    this.#label = label;
  }

  finish(): void {
    const statement = this.#statement;
    if (statement) {
      this.#statement = this.#label = undefined;
      this.#quote = this.#hollerithLeft = this.#previous = this.#punctuation = 0;
      this.#isFormat = false;
      statement.text = withoutTrailingBlanks(statement);
      this.#consume(statement);
    }
    if (this.#waitingDirectives.length > 0) {
      for (const directive of this.#waitingDirectives) this.#consume(directive);
      this.#waitingDirectives = [];
    }
  }

  /** A directive waits for the statement above it, which may yet be continued, and for its own continuation lines. */
  addDirective(directive: Directive): void {
    this.#waitingDirectives.push(directive);
  }

  addBlanks(count: number, source: MappedText, offset: number): void {
    if (count <= 0) return;
    this.#statement?.append(insertedText(' '.repeat(count), source, offset));
    this.#hollerithLeft = Math.max(0, this.#hollerithLeft - count);
  }

  /** Adds one line's statement field. Returns whether a free-form `&` ends it. */
  add(source: MappedText, start: number, end: number): boolean {
    const { text } = source;
    for (;;) {
      if (!this.#statement) start = this.#open(source, start, end);
      const statement = this.#statement;
      if (!statement) return false;
      const stop = this.#findStop(statement, text, start, end);
      statement.append(source, start, stop);
      const code = stop < end ? text.charCodeAt(stop) : 0;
      if (code !== SEMICOLON) return code === AMPERSAND;
      this.finish();
      start = stop + 1;
    }
  }

  /** Starts a statement unless the field holds none. Returns where its text begins. */
  #open(source: MappedText, start: number, end: number): number {
    const { text } = source;
    start = skipBlanks(text, start, end);
    if (start === end || text.charCodeAt(start) === BANG) return end;
    if (isDigit(text.charCodeAt(start)) && this.#label === undefined) {
      LABEL.lastIndex = start;
      const match = LABEL.exec(text);
      if (match && LABEL.lastIndex <= end) {
        this.#label = Number(match[1]);
        start = skipBlanks(text, LABEL.lastIndex, end);
      }
    }
    this.#statement = new Statement(source, start, this.#form, this.#label);
    return start;
  }

  /** The offset of the comment, semicolon or continuation mark that ends this piece of the statement, or `end`. */
  #findStop(statement: Statement, text: string, start: number, end: number): number {
    const free = this.#form === 'free';
    let previous = this.#previous;
    let index = this.inLiteral ? this.#skipLiteral(text, start, end) : start;
    for (; index < end; index++) {
      const code = text.charCodeAt(index);
      if (code <= SPACE) continue;
      if (isLetter(code)) {
        if ((code | 0x20) === LOWER_H && isDigit(previous) && this.#countStartsHollerith()) {
          const offset = statement.text.length + index + 1 - start;
          (statement.holleriths ??= []).push([offset, offset + this.#count]);
          this.#hollerithLeft = this.#count;
          index = this.#skipLiteral(text, index + 1, end) - 1;
          previous = APOSTROPHE;
          continue;
        }
      } else if (isDigit(code)) {
        if (!isDigit(previous)) {
          this.#beforeCount = previous;
          this.#count = 0;
        }
        this.#count = this.#count * 10 + code - ZERO;
      } else if (code === BANG || code === SEMICOLON) {
        break;
      } else if (code === AMPERSAND && free && this.#endsLine(text, index, end)) {
        break;
      } else if (code === APOSTROPHE || code === DOUBLE_QUOTE) {
        this.#quote = code;
        index = this.#skipLiteral(text, index + 1, end) - 1;
      } else if (this.#punctuation++ === 0 && code === OPEN_PAREN && statement.label !== undefined) {
        this.#isFormat = (statement.text + text.slice(start, index)).replace(/\s/g, '').toLowerCase() === 'format';
      }
      previous = code;
    }
    this.#previous = previous;
    return index;
  }

  #endsLine(text: string, ampersand: number, end: number): boolean {
    const next = skipBlanks(text, ampersand + 1, end);
    return next === end || text.charCodeAt(next) === BANG;
  }

  /** Moves past the open literal, or up to the end of the line or its continuation mark. */
  #skipLiteral(text: string, start: number, end: number): number {
    if (this.#form === 'free') {
      const last = trimmedEnd(text, start, end) - 1;
      if (last >= start && text.charCodeAt(last) === AMPERSAND) end = last;
    }
    if (this.#hollerithLeft > 0) {
      const taken = Math.min(this.#hollerithLeft, end - start);
      this.#hollerithLeft -= taken;
      return start + taken;
    }
    for (let index = start; index < end; index++) {
      if (text.charCodeAt(index) !== this.#quote) continue;
      this.#quote = 0;
      return index + 1;
    }
    return end;
  }

  #countStartsHollerith(): boolean {
    if (this.#count === 0) return false;
    // A star straight after the leading keyword gives a size, as in REAL*8 HEIGHT.
    if (this.#beforeCount === STAR) return this.#punctuation > 1;
    const before = String.fromCharCode(this.#beforeCount);
    return BEFORE_HOLLERITH.includes(before) || (this.#isFormat && BEFORE_HOLLERITH_IN_FORMAT.includes(before));
  }
}

function withoutTrailingBlanks({ text, holleriths }: Statement): string {
  if (!isBlank(text.charCodeAt(text.length - 1))) return text;
  return text.slice(0, Math.max(trimmedEnd(text, 0, text.length), holleriths?.at(-1)?.[1] ?? 0));
}
