import { AMPERSAND, BANG, isBlank, isDigit, isQuote, SEMICOLON, skipBlanks, trimmedEnd } from './characters.ts';
import { hollerithLength } from './hollerith.ts';
import { insertedText, type MappedText } from './mapped-text.ts';
import type { SourceForm, VendorRules } from './options.ts';
import { Statement, type Directive, type StatementConsumer } from './statement.ts';

const LOWER_H = 0x68;
const BEFORE_RECORD = /^(?:if\(.*\))?(?:read|write|find|delete)\([\w$+*.%-]+(?:\([^()']*\))?$/i;
const LONGEST_UNIT = 400;
const LABEL = /(\d{1,5})[ \t]/y;
/** Ends at the next character that may matter; an H does only after a digit. */
const NOTABLE = /[!;&'"\n]|\d[ \t]*h/gi;

/**
 * Joins the statement fields of lines into statements. It knows what both forms share: literals, Hollerith
 * constants, trailing comments and semicolons. The line readers say where a field lies and whether it continues.
 */
export class StatementAssembler {
  /** A directive may change it between statements. */
  form: SourceForm;
  /** A literal of fixed form runs over the end of a line, where padding matters. */
  hasContinuedLiteral = false;
  readonly #vendor: VendorRules | undefined;
  readonly #consume: StatementConsumer;
  #statement: Statement | undefined;
  #label: number | undefined;
  #waitingDirectives: Directive[] = [];

  #quote = 0;
  #hollerithLeft = 0;

  constructor(form: SourceForm, consume: StatementConsumer, vendor?: VendorRules) {
    this.form = form;
    this.#vendor = vendor;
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
      this.#quote = this.#hollerithLeft = 0;
      statement.text = withoutTrailingBlanks(statement);
      if (statement.text !== '') this.#consume(statement);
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
    if (this.inLiteral) this.hasContinuedLiteral ||= this.form === 'fixed';
    else if (this.#statement) (this.#statement.lineStarts ??= []).push(this.#statement.text.length);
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
    this.#statement = new Statement(source, start, this.form, this.#label);
    return start;
  }

  /** The offset of the comment, semicolon or continuation mark that ends this piece of the statement, or `end`. */
  #findStop(statement: Statement, text: string, start: number, end: number): number {
    let index = this.inLiteral ? this.#skipLiteral(text, start, end) : skipBlanks(text, start, end);
    // The count of a Hollerith constant may be on the line above its H.
    if (index < end && (text.charCodeAt(index) | 0x20) !== LOWER_H) index = nextNotable(text, index, end);
    while (index < end) {
      const code = text.charCodeAt(index);
      if (code === BANG || code === SEMICOLON) return index;
      if (code === AMPERSAND) {
        if (this.form === 'free' && this.#endsLine(text, index, end)) return index;
      } else if (isQuote(code)) {
        if (this.#opensLiteral(statement, text, start, index)) this.#quote = code;
      } else if ((this.#hollerithLeft = hollerithLength(statement, text, start, index)) > 0) {
        const offset = statement.text.length + index + 1 - start;
        (statement.holleriths ??= []).push([offset, offset + this.#hollerithLeft]);
      }
      index = nextNotable(text, this.inLiteral ? this.#skipLiteral(text, index + 1, end) : index + 1, end);
    }
    return end;
  }

  /** The vendors also write a record's number after an apostrophe, and octal digits after a quotation mark. */
  #opensLiteral(statement: Statement, text: string, start: number, quote: number): boolean {
    if (!this.#vendor) return true;
    if (text.charAt(quote) === '"') return !this.#vendor.vms || !/[0-7]/.test(text.charAt(quote + 1));
    const last = text.charAt(trimmedEnd(text, start, quote) - 1);
    if (!/[\w$)]/.test(last) || statement.text.length + quote - start > LONGEST_UNIT) return true;
    return !BEFORE_RECORD.test((statement.text + text.slice(start, quote)).replace(/\s/g, ''));
  }

  #endsLine(text: string, ampersand: number, end: number): boolean {
    const next = skipBlanks(text, ampersand + 1, end);
    return next === end || text.charCodeAt(next) === BANG;
  }

  /** Moves past the open literal, or up to the end of the line or its continuation mark. */
  #skipLiteral(text: string, start: number, end: number): number {
    if (this.#quote !== 0) {
      for (let index = start; index < end; index++) {
        if (text.charCodeAt(index) !== this.#quote) continue;
        this.#quote = 0;
        return index + 1;
      }
    }
    if (this.form === 'free') {
      const last = trimmedEnd(text, start, end) - 1;
      if (last >= start && text.charCodeAt(last) === AMPERSAND) end = last;
    }
    if (this.#quote !== 0) return end;
    const taken = Math.min(this.#hollerithLeft, end - start);
    this.#hollerithLeft -= taken;
    return start + taken;
  }
}

function nextNotable(text: string, start: number, end: number): number {
  NOTABLE.lastIndex = start;
  return start < end && NOTABLE.test(text) ? Math.min(NOTABLE.lastIndex - 1, end) : end;
}

function withoutTrailingBlanks({ text, holleriths }: Statement): string {
  if (!isBlank(text.charCodeAt(text.length - 1))) return text;
  return text.slice(0, Math.max(trimmedEnd(text, 0, text.length), holleriths?.at(-1)?.[1] ?? 0));
}
