/** The directives of Intel and DEC that choose which lines count, and in which form they are read. */
import type { Diagnostic } from '@fornax/config';
import { evaluateDirectiveValue } from '../parse/directive-values.ts';
import { faultAt, LIMITS, ReadingStopped } from './faults.ts';
import type { LineReader } from './line-reader.ts';
import { type MappedText, originOf, type Place } from './mapped-text.ts';
import type { FortranReadOptions, VendorRules } from './options.ts';
import type { StatementAssembler } from './statement-assembler.ts';

export type Layout = Pick<FortranReadOptions, 'form' | 'fixedLineLength'>;

interface Conditional {
  readonly at: Place;
  readonly isReached: boolean;
  isActive: boolean;
  hasChosen: boolean;
  hasElse: boolean;
}

const FIXED_SENTINEL = /(?:[c*]|[ \t]*!)(?:dec|dir|ms)\$([^\n!]*)/iy;
const FREE_SENTINEL = /[ \t]*!(?:dec|dir|ms)\$([^\n!]*)/iy;
const COMMAND = /^(if|elseif|else$|endif$|define|undefine|freeform$|nofreeform$|fixedformlinesize:)(.*)$/;
const LEADING_LAYOUT = /^(?:[c*]|\s*!)(?:dec|dir|ms)\$\s*(freeform|nofreeform|fixedformlinesize\s*:\s*(\d+))/i;
const WIDTH_OPTION = /[ \t]+options[^\n!]*\/ *(no)?extend/iy;
const UNIT_END = /[ \t\d]+end *(?:(?:program|subroutine|function|module|block *data)[^\n=]*)?(?:[!\n]|$)/iy;
const WIDTHS = [72, 80, 132];
const LEADING_BYTES = 8192;

/** What a directive among a file's first comments makes of its layout. fpp must know before it reads any code. */
export function leadingLayout(text: string): Partial<Layout> {
  for (const line of text.slice(0, LEADING_BYTES).split('\n')) {
    const [, word, width] = LEADING_LAYOUT.exec(line) ?? [];
    if (word) return width ? { fixedLineLength: Number(width) } : { form: /^no/i.test(word) ? 'fixed' : 'free' };
    if (!/^(?:[c*#]|\s*(?:!|$))/i.test(line)) break;
  }
  return {};
}

export class VendorLines implements LineReader {
  readonly #assembler: StatementAssembler;
  readonly #readerOf: (layout: Layout) => LineReader;
  readonly #diagnostics: Diagnostic[];
  readonly #given: VendorRules['symbols'];
  /** By name in lower case. Null marks what is undefined. */
  readonly #symbols = new Map<string, string | null>();
  readonly #conditionals: Conditional[] = [];
  #layout: Layout;
  #reader: LineReader;
  #beforeOptions: Layout | undefined;
  #hasObeyed = false;

  constructor(
    { form, fixedLineLength }: Layout,
    { symbols }: VendorRules,
    assembler: StatementAssembler,
    readerOf: (layout: Layout) => LineReader,
    diagnostics: Diagnostic[],
  ) {
    this.#layout = { form, fixedLineLength };
    this.#given = symbols;
    this.#assembler = assembler;
    this.#readerOf = readerOf;
    this.#reader = readerOf(this.#layout);
    this.#diagnostics = diagnostics;
  }

  /** A back end that read the lines itself might come to other statements. */
  get hasActed(): boolean {
    return this.#hasObeyed || this.#assembler.hasContinuedLiteral;
  }

  readLine(source: MappedText, start: number, end: number, anyLength?: boolean): void {
    const sentinel = this.#layout.form === 'fixed' ? FIXED_SENTINEL : FREE_SENTINEL;
    sentinel.lastIndex = start;
    const written = start < end ? sentinel.exec(source.text)?.[1] : undefined;
    const command =
      written === undefined ? null : COMMAND.exec(this.#withinColumns(written).replace(/\s/g, '').toLowerCase());
    if (!command && this.#isActive) this.#obeyOptions(source.text, start, end);
    if (command) this.#obey(command[1] ?? '', command[2] ?? '', { source, offset: start });
    else if (this.#isActive) this.#reader.readLine(source, start, end, anyLength);
  }

  /** A change of form lasts only to the end of the included file. */
  including(read: () => boolean, isRespelled: boolean): boolean {
    const layout = this.#layout;
    const found = read();
    if (this.#layout !== layout) this.#changeLayout(layout);
    this.#hasObeyed ||= isRespelled;
    return found;
  }

  endOfFile(): void {
    for (const { at } of this.#conditionals) this.#report(at, 'This !DEC$ IF has no ENDIF', 'Add !DEC$ ENDIF.');
  }

  get #isActive(): boolean {
    return this.#conditionals.at(-1)?.isActive ?? true;
  }

  /** OPTIONS /EXTEND_SOURCE holds to the END of its unit. */
  #obeyOptions(text: string, start: number, end: number): void {
    if (this.#layout.form !== 'fixed') return;
    const pattern = this.#beforeOptions ? UNIT_END : WIDTH_OPTION;
    pattern.lastIndex = start;
    const match = start < end && pattern.exec(text);
    if (!match) return;
    const layout = this.#beforeOptions ?? { ...this.#layout, fixedLineLength: match[1] ? 72 : 132 };
    this.#beforeOptions = this.#beforeOptions ? undefined : this.#layout;
    this.#hasObeyed = true;
    this.#changeLayout(layout);
  }

  #withinColumns(afterSentinel: string): string {
    const { form, fixedLineLength } = this.#layout;
    return form === 'fixed' && fixedLineLength > 0 ? afterSentinel.slice(0, fixedLineLength - 5) : afterSentinel;
  }

  #obey(word: string, operands: string, at: Place): void {
    this.#hasObeyed = true;
    if (/^(if|else|endif)/.test(word)) return this.#branch(word, operands, at);
    if (!this.#isActive) return;
    if (word.endsWith('freeform'))
      return this.#changeLayout({ ...this.#layout, form: word === 'freeform' ? 'free' : 'fixed' });
    if (word === 'fixedformlinesize:') {
      if (WIDTHS.includes(Number(operands))) this.#changeLayout({ ...this.#layout, fixedLineLength: Number(operands) });
      else this.#report(at, `A fixed-form line cannot have ${operands || 'no'} columns`, 'Write 72, 80 or 132.');
      return;
    }
    const [, name, value] = /^([a-z_$][\w$]*)(?:=(.+))?$/.exec(operands) ?? [];
    if (name === undefined)
      return this.#report(at, `!DEC$ ${word.toUpperCase()} names no symbol`, 'Write a name after it.');
    this.#symbols.set(name, word === 'undefine' ? null : value === undefined ? '' : String(this.#evaluate(value, at)));
  }

  #branch(word: string, operands: string, at: Place): void {
    const conditionals = this.#conditionals;
    if (word === 'if') {
      if (conditionals.length >= LIMITS.scopeDepth) {
        const message = `!DEC$ IF nests more than ${LIMITS.scopeDepth} deep`;
        throw new ReadingStopped(faultAt('nesting-limit', originOf(at), message, 'Check for missing ENDIF lines.'));
      }
      conditionals.push({ at, isReached: this.#isActive, isActive: false, hasChosen: false, hasElse: false });
    }
    const open = conditionals.at(-1);
    if (!open || (open.hasElse && word !== 'endif')) {
      const message = `!DEC$ ${word.toUpperCase()} ${open ? 'after ELSE' : 'without IF'}`;
      return this.#report(at, message, 'Check how the directives above it pair up.');
    }
    if (word === 'endif') return void conditionals.pop();
    open.hasElse = word === 'else';
    const holds = () => open.hasElse || this.#evaluate(operands.replace(/\)then$/, ')'), at) !== 0;
    open.isActive = open.isReached && !open.hasChosen && holds();
    open.hasChosen ||= open.isActive;
  }

  #evaluate(text: string, at: Place): number {
    const valueOf = (name: string): string | undefined =>
      this.#symbols.has(name)
        ? (this.#symbols.get(name) ?? undefined)
        : Object.entries(this.#given).find(([given]) => given.toLowerCase() === name)?.[1];
    const result = evaluateDirectiveValue(text, valueOf);
    if (typeof result === 'number') return result;
    this.#report(
      at,
      `Cannot evaluate this directive: ${result}`,
      'Use integers, DEFINED, and symbols of !DEC$ DEFINE or -D.',
    );
    return 0;
  }

  #changeLayout(layout: Layout): void {
    this.#assembler.finish();
    this.#assembler.form = layout.form;
    this.#layout = layout;
    this.#reader = this.#readerOf(layout);
  }

  #report(at: Place, message: string, remedy: string): void {
    const diagnostic = faultAt('bad-directive', originOf(at), message, remedy);
    if (this.#diagnostics.length + 1 >= LIMITS.diagnostics) throw new ReadingStopped(diagnostic);
    this.#diagnostics.push(diagnostic);
  }
}
