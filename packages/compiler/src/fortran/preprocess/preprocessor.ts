import type { Diagnostic } from '@fornax/config';
import { DOLLAR, endOfLine, endOfWord, isDigit, skipBlanks } from '../source/characters.ts';
import { bytesToText } from '../source/encoding.ts';
import {
  badCondition,
  badDefinition,
  badInclude,
  errorDirective,
  LIMITS,
  missingHeader,
  ReadingStopped,
  unknownDirective,
  warningDirective,
} from '../source/faults.ts';
import { endOfColumns, startsFixedFormComment } from '../source/fixed-form.ts';
import type { IncludeKind, IncludeSearch } from '../source/include-search.ts';
import type { LineReader } from '../source/line-reader.ts';
import { JoinedText, originOf, type MappedText, type Place } from '../source/mapped-text.ts';
import { type FortranReadOptions, preprocessorFlavor, type PreprocessorFlavor } from '../source/options.ts';
import type { SourceFile } from '../source/source-file.ts';
import { ComputedMacros } from './computed-macros.ts';
import { evaluateCondition } from './condition.ts';
import { Conditionals } from './conditionals.ts';
import { findHash } from './directive-syntax.ts';
import { Expander } from './expander.ts';
import { readFppDirective } from './fpp-directive.ts';
import { FppLines } from './fpp-lines.ts';
import { spliceLines } from './line-splices.ts';
import { MacroTable, parseDefinition } from './macro-table.ts';

const ANGLED_INCLUDE = /[ \t]*(?:include_next|include|import)[ \t]*<[^>\n]*>/y;
const HEADER_NAME = /^\s*(?:"([^"]*)"|<([^>]*)>)/;
const MACRO_PRAGMA = /^\s*(push|pop)_macro\s*\(\s*"(\w+)"\s*\)/;

/** A directive line with its comments marked. */
interface DirectiveLine {
  readonly name: string;
  readonly line: MappedText;
  /** Where the text after the name starts. */
  readonly operands: number;
  readonly at: Place;
}

/** Obeys # directives and hands the lines that remain to a reader, one at a time. */
export class Preprocessor {
  readonly #options: FortranReadOptions;
  readonly #search: IncludeSearch;
  readonly #reader: LineReader;
  readonly #diagnostics: Diagnostic[];
  readonly #macros: MacroTable;
  readonly #computed: ComputedMacros;
  readonly #expander: Expander;
  readonly #flavor: PreprocessorFlavor;
  readonly #fppLines: FppLines | undefined;
  readonly #readOnce = new Set<string>();

  constructor(options: FortranReadOptions, search: IncludeSearch, reader: LineReader, diagnostics: Diagnostic[]) {
    this.#options = options;
    this.#search = search;
    this.#reader = reader;
    this.#diagnostics = diagnostics;
    this.#flavor = preprocessorFlavor(options);
    this.#macros = new MacroTable(options.macros, this.#flavor);
    this.#computed = new ComputedMacros(search, options.clock);
    this.#expander = new Expander(this.#macros, this.#computed, this.#flavor);
    this.#fppLines = options.fpp && new FppLines(options, options.fpp, this.#macros, this.#expander, reader);
  }

  get usesTimeMacros(): boolean {
    return this.#computed.usedTime;
  }

  read(file: SourceFile): void {
    if (this.#readOnce.has(file.path)) return;
    const fpp = this.#fppLines;
    const { source, offsetInFile } = fpp
      ? { source: file, offsetInFile: (offset: number) => offset }
      : spliceLines(file);
    const { text } = source;
    const { form } = this.#options;
    const flavor = this.#flavor;
    const conditionals = new Conditionals((diagnostic) => this.#report(diagnostic));
    let hidden = false;

    for (let start = 0, end: number; start < text.length; start = end + 1) {
      const hash: number = hidden || fpp?.inComment ? -1 : findHash(text, start, this.#options);
      if (hash >= 0) {
        fpp?.flushIfClosed();
        let directive: DirectiveLine;
        [directive, end] = this.#readDirective(source, hash);
        if (this.#obeyConditional(directive, conditionals) || !conditionals.active) continue;
        const renumbering = this.#renumbering(directive);
        if (renumbering === undefined) this.#obey(directive, file);
        else file.renumberAfter(offsetInFile(end), renumbering);
      } else if (!conditionals.active) {
        // Traditional cpp still sees C comments in skipped text.
        end = flavor === 'gcc' ? this.#expander.expandLine(source, start, 'literal').end : endOfLine(text, start);
      } else if (fpp) {
        end = endOfLine(text, start);
        fpp.read(source, start, end);
      } else if (flavor === 'llvm' && form === 'fixed') {
        end = endOfLine(text, start);
        this.#readFixedLineAsFlang(source, start, end);
      } else {
        const { changed, hidesDirective, end: lineEnd } = this.#expander.expandLine(source, start, 'code');
        end = lineEnd;
        hidden = hidesDirective || (hidden && (changed?.text ?? text.slice(start, end)).trim() === '');
        if (changed) this.#reader.readLine(changed, 0, changed.text.length);
        else this.#reader.readLine(source, start, end);
      }
    }
    fpp?.endOfFile();
    conditionals.endOfFile();
  }

  /** flang settles comments, the margin and the column limit first; gfortran applies them to the expanded line. */
  #readFixedLineAsFlang(source: MappedText, start: number, end: number): void {
    const { text } = source;
    if (startsFixedFormComment(text.charCodeAt(start)) && text.charCodeAt(start + 1) !== DOLLAR) {
      return this.#reader.readLine(source, start, end);
    }
    const cut = new JoinedText(source, start, endOfColumns(text, start, end, this.#options.fixedLineLength));
    const margin = /^(?:[^\t]{6}|[^\t]{0,5}\t[1-9]?)/.exec(cut.text)?.[0].length ?? cut.text.length;
    const { changed } = this.#expander.expandLine(cut, margin, 'code');
    if (!changed) return this.#reader.readLine(source, start, end);
    const line = new JoinedText(cut, 0, margin);
    line.append(changed);
    this.#reader.readLine(line, 0, line.text.length, true);
  }

  #readDirective(source: MappedText, hash: number): [DirectiveLine, end: number] {
    const { fpp } = this.#options;
    const [line, end] = fpp ? readFppDirective(source, hash + 1, fpp) : this.#readCppDirective(source, hash);
    const nameStart = skipBlanks(line.text, 0, line.text.length);
    const operands = endOfWord(line.text, nameStart);
    const name = line.text.slice(nameStart, operands);
    const at = { source, offset: hash };
    return [{ name: this.#flavor === 'gcc' ? name : name.toLowerCase(), line, operands, at }, end];
  }

  #readCppDirective(source: MappedText, hash: number): [MappedText, end: number] {
    // Nothing between angle brackets starts a comment.
    ANGLED_INCLUDE.lastIndex = hash + 1;
    const start = ANGLED_INCLUDE.test(source.text) ? ANGLED_INCLUDE.lastIndex : hash + 1;
    const { changed, end } = this.#expander.expandLine(source, start, 'literal');
    const line = new JoinedText(source, hash + 1, changed ? start : end);
    if (changed) line.append(changed);
    return [line, end];
  }

  #obeyConditional(directive: DirectiveLine, conditionals: Conditionals): boolean {
    const { name, at } = directive;
    const test = () =>
      name.endsWith('def')
        ? this.#isDefined(firstWord(directive)) !== name.endsWith('ndef')
        : this.#evaluate(directive);
    if (name === 'if' || name === 'ifdef' || name === 'ifndef') conditionals.open(at, test);
    else if (name === 'elif' || name === 'elifdef' || name === 'elifndef') conditionals.branch(at, name, test);
    else if (name === 'else') conditionals.branch(at, name);
    else if (name === 'endif') conditionals.close(at);
    else return false;
    return true;
  }

  /** The operands of #line or of a line marker. */
  #renumbering(directive: DirectiveLine): string | undefined {
    if (directive.name === 'line') return this.#expandOperands(directive);
    return isDigit(directive.name.charCodeAt(0)) ? directive.line.text : undefined;
  }

  #obey(directive: DirectiveLine, file: SourceFile): void {
    const { name, line, operands, at } = directive;
    if (name === 'define') {
      const macro = parseDefinition(line, operands, this.#flavor, 'defined');
      if (macro) this.#macros.define(macro);
      else if (this.#fppLines) this.#report(badDefinition(originOf(at)));
    } else if (name === 'undef') {
      this.#macros.undefine(firstWord(directive));
    } else if (name === 'include' || name === 'include_next' || name === 'import') {
      this.#include(directive);
    } else if (name === 'error') {
      this.#report(errorDirective(originOf(at), messageOf(directive)));
    } else if (name === 'pragma') {
      const [, action, macro = ''] = MACRO_PRAGMA.exec(line.text.slice(operands)) ?? [];
      if (action === 'push') this.#macros.push(macro);
      else if (action === 'pop') this.#macros.pop(macro);
      else if (firstWord(directive) === 'once') this.#readOnce.add(file.path);
    } else if (this.#fppLines && name === 'warning') {
      if (this.#diagnostics.length < LIMITS.diagnostics / 2)
        this.#report(warningDirective(originOf(at), messageOf(directive)));
    } else if (this.#fppLines && name !== '' && name !== 'ident') {
      this.#report(unknownDirective(originOf(at), name));
    }
  }

  #include(directive: DirectiveLine): void {
    const next = directive.name === 'include_next';
    const written = directive.line.text.slice(directive.operands);
    const quoted = this.#flavor !== 'gcc' ? written.replace(/^\s*'([^']*)'/, '"$1"') : written;
    const header = parseHeader(quoted, next) ?? parseHeader(this.#expandOperands(directive), next);
    if (!header) return this.#report(badInclude(originOf(directive.at)));
    const found = this.#search.include(header.name, header.kind, directive.at, (file) => {
      this.read(file);
      if (directive.name === 'import') this.#readOnce.add(file.path);
    });
    if (!found && this.#fppLines) this.#report(missingHeader(originOf(directive.at), bytesToText(header.name)));
  }

  #evaluate(directive: DirectiveLine): boolean {
    const result = evaluateCondition(this.#expandOperands(directive), {
      flavor: this.#flavor,
      isDefined: (name) => this.#isDefined(name),
      hasInclude: (operand, next) => {
        const header = parseHeader(operand, next);
        return header !== undefined && this.#search.exists(header.name, header.kind);
      },
    });
    if (typeof result === 'boolean') return result;
    this.#report(badCondition(originOf(directive.at), result.fault));
    return false;
  }

  #isDefined(name: string): boolean {
    return this.#macros.get(name) !== undefined || name === '__has_include' || name === '__has_include_next';
  }

  #expandOperands({ line, operands }: DirectiveLine): string {
    return this.#expander.expandLine(line, operands, 'operand').changed?.text ?? line.text.slice(operands);
  }

  #report(diagnostic: Diagnostic): void {
    if (this.#diagnostics.length + 1 >= LIMITS.diagnostics) throw new ReadingStopped(diagnostic);
    this.#diagnostics.push(diagnostic);
  }
}

const messageOf = ({ line, operands }: DirectiveLine) =>
  bytesToText(line.text.slice(operands).replace(/\s+/g, ' ').trim());

function firstWord({ line: { text }, operands }: DirectiveLine): string {
  const start = skipBlanks(text, operands, text.length);
  return text.slice(start, endOfWord(text, start));
}

function parseHeader(operand: string, next: boolean): { name: string; kind: IncludeKind } | undefined {
  const [, quoted, angled] = HEADER_NAME.exec(operand) ?? [];
  const name = quoted ?? angled;
  if (name === undefined) return undefined;
  return { name, kind: next ? 'next' : quoted === undefined ? 'angled' : 'quoted' };
}
