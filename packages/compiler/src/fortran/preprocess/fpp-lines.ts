import { skipBlanks, trimmedEnd } from '../source/characters.ts';
import { LIMITS, ReadingStopped, unclosedComment, UnclosedMacroCall } from '../source/faults.ts';
import { endOfColumns, startsFixedFormComment, statementField } from '../source/fixed-form.ts';
import type { LineReader } from '../source/line-reader.ts';
import { insertedText, JoinedText, type MappedText, originOf } from '../source/mapped-text.ts';
import type { FortranReadOptions, FppRules } from '../source/options.ts';
import type { Expander } from './expander.ts';
import { mask, Masker, retold, unmask } from './fpp-masking.ts';
import { COMMENT_MARK, type MacroTable } from './macro-table.ts';

/** Comments that speak to the compiler, and so have their macros expanded. */
const FREE_SENTINEL = /^\s*!(?:\$(?:ompx?|acc|par)(?=[\s&])|(?:dec|dir|hpf|ms)\$|(\$)(?=[\s&]))/i;
const FIXED_SENTINEL = /^[c*!](?:\$(?:omp|acc|par)|(?:dec|dir|hpf|ms)\$|(\$)(?=[ \d]{3}|[ \d]{0,2}\t))/i;
const LAST_WORD = /(?<!\w)(\w+)\s*$/;
const MARGIN_COLUMNS = 6;

/** One line, taken apart. */
interface Line {
  readonly whole: MappedText;
  /** Where the statement's text starts. What comes before is never expanded. */
  readonly from: number;
  /** Masked. */
  readonly field: MappedText;
  readonly continues: boolean;
  /** Ends in free form's `&`. */
  readonly continued: boolean;
  readonly altered: boolean;
  readonly isDirective?: boolean;
}

/** Expands the lines between directives as fpp does, which unlike cpp knows Fortran's lines and tokens. */
export class FppLines {
  readonly #options: FortranReadOptions;
  readonly #rules: FppRules;
  readonly #macros: MacroTable;
  readonly #expander: Expander;
  readonly #reader: LineReader;
  readonly #code: Masker;
  #continued = false;
  /** Lines over which a macro call may run. */
  #held: Line[] = [];

  constructor(
    options: FortranReadOptions,
    rules: FppRules,
    macros: MacroTable,
    expander: Expander,
    reader: LineReader,
  ) {
    this.#options = options;
    this.#rules = rules;
    this.#macros = macros;
    this.#expander = expander;
    this.#reader = reader;
    this.#code = new Masker(options.form, rules.cComments);
  }

  /** A `#` starts no directive then. */
  get inComment(): boolean {
    return this.#code.openComment !== undefined;
  }

  read(source: MappedText, start: number, end: number): void {
    const whole = this.#withoutLeadingComment(new JoinedText(source, start, end));
    const line = this.#options.form === 'fixed' ? this.#fixedLine(whole) : this.#freeLine(whole);
    if (!line) return this.#reader.readLine(whole, 0, whole.text.length);
    if (!line.continues) this.flush();
    this.#held.push(line);
    const mayGoOn = !line.isDirective && (line.continued || this.#options.form === 'fixed');
    if (!mayGoOn || this.#held.length > LIMITS.macroCallLines) return this.flush();
    if (this.#endsInCallableName(line) || (this.#held.length > 2 && !line.field.text.includes(')'))) return;
    this.flushIfClosed();
  }

  /** Expands the lines that are held back, as one. */
  flush(): void {
    const [first, ...others] = this.#held;
    if (!first) return;
    const field = new JoinedText(first.field, 0, first.field.text.length);
    for (const line of others) field.append(line.field);
    const { changed } = this.#rules.expandsMacros
      ? this.#expander.expandLine(field, 0, 'code')
      : { changed: undefined };
    const held = this.#held.splice(0);
    if (changed) return this.#emit(first, changed, held.at(-1)?.continued);
    for (const line of held) {
      if (line.altered) this.#emit(line, line.field, line.continued);
      else this.#reader.readLine(line.whole, 0, line.whole.text.length);
    }
  }

  /** Lines stay held only while a call is open. */
  flushIfClosed(): void {
    try {
      this.flush();
    } catch (error) {
      if (!(error instanceof UnclosedMacroCall)) throw error;
    }
  }

  endOfFile(): void {
    this.flush();
    if (this.#code.openComment) throw new ReadingStopped(unclosedComment(originOf(this.#code.openComment)));
  }

  #emit({ whole, from }: Line, field: MappedText, continued = false): void {
    const line = new JoinedText(whole, 0, from);
    const plain = retold(field, unmask(field.text));
    for (const { 0: piece, index } of field.text.matchAll(new RegExp(`[^${COMMENT_MARK}]+`, 'g'))) {
      line.append(plain, index, index + piece.length);
    }
    if (continued) line.append(insertedText('&', whole, 0));
    // A macro may stand for a comment, which must not be continued as if it were code.
    const comment = field.text.includes('!') ? commentStart(line.text, from) : -1;
    if (comment >= 0 && this.#options.form === 'fixed') {
      const isAlone = line.text.slice(0, comment).trim() === '';
      if (isAlone)
        return this.#reader.readLine(line, comment, line.text.length, FIXED_SENTINEL.test(line.text.slice(comment)));
      return this.#reader.readLine(line, 0, comment, true);
    }
    const end = this.#code.inLiteral ? line.text.length : trimmedEnd(line.text, 0, line.text.length);
    // An & alone is no line, and is all that is left of one whose macros stand for nothing.
    if (continued && /^\s*&?\s*&$/.test(line.text) && !this.#code.inLiteral) return;
    this.#reader.readLine(line, 0, Math.max(end, from), comment < 0);
  }

  #endsInCallableName({ field: { text } }: Line): boolean {
    const name = LAST_WORD.exec(text.slice(0, trimmedEnd(text, 0, text.length)).slice(-256))?.[1];
    return name !== undefined && this.#macros.get(name)?.parameters !== undefined;
  }

  /** Blanks stand for it, so that what follows keeps its column. */
  #withoutLeadingComment(line: MappedText): MappedText {
    const { text } = line;
    let end = 0;
    for (;;) {
      const first = skipBlanks(text, end, text.length);
      const isMark = this.#options.form === 'fixed' && first === MARGIN_COLUMNS - 1;
      const isInStatement = this.#continued && this.#code.inLiteral;
      const starts = this.#rules.cComments && text.startsWith('/*', first) && !isMark && !isInStatement;
      if (first === text.length || !(this.inComment || starts)) break;
      end = this.#code.skipComment(line, first);
    }
    if (end === 0) return line;
    return retold(line, text.slice(end).trim() === '' ? '' : text.slice(end).padStart(text.length));
  }

  #freeLine(whole: MappedText): Line | undefined {
    const { text } = whole;
    const [sentinel = '', conditional] = FREE_SENTINEL.exec(text) ?? [];
    const first = skipBlanks(text, sentinel.length, text.length);
    if (first === text.length || text[first] === '!') return undefined;
    const from = text[first] === '&' ? first + 1 : sentinel.length;
    const isCode = sentinel === '' || (conditional !== undefined && this.#options.openmp);
    if (!isCode) return this.#directiveComment(whole, from, text.length);
    const continues = this.#continued;
    if (!continues) this.#code.beginStatement('');
    const line = takeApart(this.#code, whole, from, text.length, continues);
    this.#continued = line.continued;
    return line;
  }

  #fixedLine(whole: MappedText): Line | undefined {
    const { text } = whole;
    const { fixedLineLength, debugLines, openmp } = this.#options;
    const limit = endOfColumns(text, 0, text.length, fixedLineLength);
    const field = Math.min(statementField(text, 0, text.length), text.length);
    const [sentinel = '', conditional] = FIXED_SENTINEL.exec(text) ?? [];
    const isDebug = /^d/i.test(text);
    if (sentinel !== '' && !(conditional && openmp)) {
      return this.#directiveComment(whole, conditional || sentinel.startsWith('$', 1) ? field : sentinel.length, limit);
    }
    if (sentinel === '' && (startsFixedFormComment(text.charCodeAt(0)) || (isDebug && debugLines === 'comment'))) {
      return undefined;
    }
    const margin = isDebug ? 1 : sentinel.length;
    const first = skipBlanks(text, margin, limit);
    if (first >= limit) return undefined;
    if (text[first] === '!' && first !== field - 1) {
      const indented = FREE_SENTINEL.exec(text);
      return indented && !indented[1] ? this.#directiveComment(whole, indented[0].length, limit) : undefined;
    }
    // A macro in the label field may stand for a label or for a whole line.
    const label = text.slice(margin, field - 1);
    const inLabel = /[a-z_]/i.test(label);
    const continues = text.startsWith('&') || (!inLabel && !/[\s0]/.test(text.charAt(field - 1)) && field >= 2);
    if (!continues) this.#code.beginStatement(inLabel ? '' : label);
    const line = takeApart(this.#code, whole, text.startsWith('&') ? 1 : inLabel ? margin : field, limit, continues);
    this.#code.pad(fixedLineLength - MARGIN_COLUMNS - (limit - field));
    return line;
  }

  /** Its lines are expanded one by one, apart from the statement around them. */
  #directiveComment(whole: MappedText, from: number, limit: number): Line | undefined {
    if (this.#held.length > 0) this.flushIfClosed();
    if (this.#held.length > 0) return undefined;
    const line = { ...takeApart(new Masker(this.#options.form, false), whole, from, limit, false), isDirective: true };
    try {
      this.#expander.expandLine(line.field, 0, 'code');
      return line;
    } catch (error) {
      if (!(error instanceof UnclosedMacroCall)) throw error;
      return { ...line, field: retold(line.field, mask(unmask(line.field.text))) };
    }
  }
}

function takeApart(masker: Masker, whole: MappedText, from: number, limit: number, continues: boolean): Line {
  const { text, continued, cut } = masker.field(whole, from, limit);
  const field = { text, originAt: (offset: number) => whole.originAt(from + offset) };
  return { whole, from, field, continues, continued, altered: cut };
}

/** Where a `!` outside quotes is, or -1. */
function commentStart(text: string, from: number): number {
  for (const { 0: token, index } of text.slice(from).matchAll(/'[^']*'|"[^"]*"|!/g)) {
    if (token === '!') return from + index;
  }
  return -1;
}
