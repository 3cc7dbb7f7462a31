import { DOLLAR, isDigit, isLetter, isWordPart, SPACE } from '../source/characters.ts';
import { LIMITS } from '../source/faults.ts';
import type { SourceForm } from '../source/options.ts';
import type { Expression, Name, Span } from './expression-tree.ts';

/** Ends the parsing of one statement. It never leaves this folder. */
export class SyntaxFault extends Error {
  override readonly name = 'SyntaxFault';
  readonly offset: number;
  readonly isLimit: boolean;

  constructor(message: string, offset: number, isLimit = false) {
    super(message);
    this.offset = offset;
    this.isLimit = isLimit;
  }
}

export interface Lexicon {
  /** Whether the program defines `.name.`; otherwise those periods may separate components. */
  isOperator(name: string): boolean;
  /** A quotation mark before a digit starts an octal constant. */
  readonly octalQuotes?: boolean;
}

export interface Parsed {
  readonly text: string;
  readonly form: SourceForm;
  readonly holleriths?: readonly (readonly [start: number, end: number])[];
}

export const isNamePart = (code: number): boolean => isWordPart(code) || code === DOLLAR;
export const isNameStart = (code: number): boolean => isLetter(code) || code === DOLLAR;

/** Reads the words of one statement. There is no separate lexer, since in fixed form only the grammar says where a word ends. */
export class Cursor {
  readonly source: Parsed;
  /** In lower case. */
  readonly text: string;
  readonly lexicon: Lexicon;
  readonly isFixed: boolean;
  readonly expressions: Expression[] = [];
  readonly names: Name[] = [];
  /** Just past the last thing that was taken. */
  at = 0;
  depth = 0;

  constructor(source: Parsed, lexicon: Lexicon) {
    this.source = source;
    this.text = source.text.toLowerCase();
    this.lexicon = lexicon;
    this.isFixed = source.form === 'fixed';
  }

  /** The first offset from `from` on that is not blank. */
  next(from = this.at): number {
    const { text } = this;
    while (from < text.length && text.charCodeAt(from) <= SPACE) from++;
    return from;
  }

  /** The next character, or '' at the end. */
  peek(from = this.at): string {
    return this.text.charAt(this.next(from));
  }

  get isAtEnd(): boolean {
    return this.next() >= this.text.length;
  }

  get isAtName(): boolean {
    return isNameStart(this.text.charCodeAt(this.next()));
  }

  get isAtDigit(): boolean {
    return isDigit(this.text.charCodeAt(this.next()));
  }

  /** Where `symbols` end if they come next, with any blanks among them; otherwise -1. */
  endOf(symbols: string, from = this.at): number {
    const { text } = this;
    for (let index = 0; index < symbols.length; index++) {
      from = this.next(from);
      if (text.charCodeAt(from++) !== symbols.charCodeAt(index)) return -1;
    }
    return from;
  }

  sees(symbols: string): boolean {
    return this.endOf(symbols) >= 0;
  }

  take(symbols: string): boolean {
    const end = this.endOf(symbols);
    if (end >= 0) this.at = end;
    return end >= 0;
  }

  expect(symbols: string): void {
    if (!this.take(symbols)) this.fail(`'${symbols}'`);
  }

  /** Like `take`, but in free form a keyword cannot run into a name. */
  keyword(word: string): boolean {
    const end = this.endOf(word);
    if (end < 0) return false;
    const after = this.text.charCodeAt(end);
    if (!this.isFixed && isNamePart(after) && !isDigit(after)) return false;
    this.at = end;
    return true;
  }

  /** List a word before those that it starts with. */
  oneOf<Word extends string>(words: readonly Word[]): Word | undefined {
    return words.find((word) => this.keyword(word));
  }

  /** The end of the characters from `from` on that `belongs` accepts. Fixed form allows blanks among them. */
  endOfRun(from: number, belongs: (code: number) => boolean): number {
    const { text } = this;
    for (let end = from; ;) {
      while (belongs(text.charCodeAt(end))) end++;
      const resumed = this.isFixed ? this.next(end) : end;
      if (resumed === end || !belongs(text.charCodeAt(resumed))) return end;
      end = resumed;
    }
  }

  /** The end of the name that comes next, or -1. */
  endOfName(from = this.at): number {
    const start = this.next(from);
    return isNameStart(this.text.charCodeAt(start)) ? this.endOfRun(start, isNamePart) : -1;
  }

  squeezed(start: number, end: number): string {
    const text = this.text.slice(start, end);
    return this.isFixed ? text.replace(/[\0- ]+/g, '') : text;
  }

  /** A name that stands for nothing in the program, such as a specifier's. */
  word(): Name {
    const start = this.next();
    const end = this.endOfName(start);
    if (end < 0) this.fail('a name');
    this.at = end;
    return { kind: 'name', start, end, name: this.squeezed(start, end) };
  }

  name(): Name {
    const name = this.word();
    this.names.push(name);
    return name;
  }

  optionalName(): Name | undefined {
    return this.isAtName ? this.name() : undefined;
  }

  digits(): string {
    const start = this.next();
    if (!this.isAtDigit) this.fail('a number');
    this.at = this.endOfRun(start, isDigit);
    return this.squeezed(start, this.at);
  }

  list<Item>(read: (cursor: Cursor) => Item): Item[] {
    const items = [read(this)];
    while (this.take(',')) items.push(read(this));
    return items;
  }

  enclosed<Item>(read: (cursor: Cursor) => Item): Item {
    this.expect('(');
    const item = read(this);
    this.expect(')');
    return item;
  }

  spanFrom(start: number): Span {
    return { start, end: this.at };
  }

  /** Just past the bracket that closes the one at `open`, or -1. */
  endOfBrackets(open: number): number {
    let depth = 0;
    const end = this.find(open, (character) => {
      if (character === '(' || character === '[') depth++;
      else if (character === ')' || character === ']') depth--;
      return depth === 0;
    });
    return end < 0 ? -1 : end + 1;
  }

  /** The offset of the first character outside literals that `test` accepts, or -1. */
  find(from: number, test: (character: string) => boolean): number {
    const { text } = this;
    const { holleriths } = this.source;
    for (let index = from; index < text.length; index++) {
      const character = text.charAt(index);
      if (character === "'" || character === '"') {
        const isOctal = character === '"' && this.lexicon.octalQuotes && isDigit(text.charCodeAt(index + 1));
        const close = isOctal ? index : text.indexOf(character, index + 1);
        if (close >= 0) index = close;
      } else if (test(character)) return index;
      else if (holleriths && character === 'h') index = (this.endOfHollerith(index + 1) ?? index + 1) - 1;
    }
    return -1;
  }

  endOfHollerith(firstCharacter: number): number | undefined {
    return this.source.holleriths?.find(([start]) => start === firstCharacter)?.[1];
  }

  /** Pair it with `depth--`. */
  descend(): void {
    if (++this.depth <= LIMITS.expressionDepth) return;
    throw new SyntaxFault(`Expressions nest more than ${LIMITS.expressionDepth} deep`, this.next(), true);
  }

  fail(wanted: string): never {
    const start = this.next();
    const found = /^(?:[\w$]{1,40}|[!-~])/.exec(this.source.text.slice(start, start + 40))?.[0];
    const instead = this.isAtEnd
      ? 'before the end of the statement'
      : `where there is ${found ? `'${found}'` : 'a stray character'}`;
    throw new SyntaxFault(`Expected ${wanted} ${instead}`, Math.min(start, this.text.length - 1));
  }
}
