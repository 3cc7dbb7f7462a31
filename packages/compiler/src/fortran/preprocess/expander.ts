import {
  BACKSLASH,
  BANG,
  DOLLAR,
  endOfLine,
  endOfWord,
  isDigit,
  isQuote,
  isWordStart,
  NEWLINE,
  SLASH,
} from '../source/characters.ts';
import {
  expansionTooLarge,
  LIMITS,
  macrosTooDeep,
  ReadingStopped,
  recursiveMacro,
  unclosedMacroCall,
  UnclosedMacroCall,
  wrongArgumentCount,
} from '../source/faults.ts';
import { insertedText, JoinedText, originOf, type MappedText, type Place } from '../source/mapped-text.ts';
import type { PreprocessorFlavor } from '../source/options.ts';
import type { ComputedMacros } from './computed-macros.ts';
import { bindArguments, endOfComment, findArguments, readArguments, startsComment, type Input } from './macro-call.ts';
import { COMMENT_MARK, type Macro, type MacroTable } from './macro-table.ts';
import { bodyAt, isEscape, nextQuote, substituteStandard, substituteTraditional } from './substitution.ts';

/**
 * What a line is read as. `code` loses its C comments and has its macros expanded. `literal` only has its comments
 * marked. `operand` is the rest of a directive, where `defined X` and `<file>` are left alone.
 */
export type LineKind = 'code' | 'literal' | 'operand';

export interface ExpandedLine {
  /** Absent if the line needed no change. */
  readonly changed: MappedText | undefined;
  /** The offset of the newline that ended it; comments and arguments may have run over earlier ones. */
  readonly end: number;
  /** Traditional cpp, having looked past this line for a macro's arguments, takes the next one for text. */
  readonly hidesDirective: boolean;
}

const PROTECTED_OPERAND = /defined\b\s*(?:\(\s*)?\w*|__has_include(?:_next)?\s*\(\s*<[^>]*>/y;
/** Traditional cpp lets a function-like macro appear this deep within its own expansion. */
const SELF_NESTING = 20;

/** Reads logical lines, removing C comments and expanding macros. */
export class Expander {
  readonly #macros: MacroTable;
  readonly #computed: ComputedMacros;
  readonly #traditional: boolean;
  readonly #isFpp: boolean;
  #hidesDirective = false;
  #expansions = 0;
  #bytes = 0;
  #bytesBeforeLine = 0;

  constructor(macros: MacroTable, computed: ComputedMacros, flavor: PreprocessorFlavor) {
    this.#macros = macros;
    this.#computed = computed;
    this.#traditional = flavor === 'gcc';
    this.#isFpp = flavor === 'fpp';
  }

  expandLine(source: MappedText, start: number, kind: LineKind): ExpandedLine {
    this.#hidesDirective = false;
    this.#bytesBeforeLine = this.#bytes;
    return this.#scan({ source, position: start, depth: 0 }, kind, undefined);
  }

  /** `within` is the call whose argument is being expanded on its own, if one is. */
  #scan(bottom: Input, kind: LineKind, within: Input | undefined): ExpandedLine {
    const traditional = this.#traditional;
    let input = bottom;
    let output: JoinedText | undefined;
    let quote = 0;
    for (;;) {
      const { source } = input;
      const { text } = source;
      const copied = input.position;
      let index = copied;
      let next: Input | undefined;
      let commented = false;

      while (index < text.length) {
        const code = text.charCodeAt(index);
        if (code === NEWLINE) break;
        if (isQuote(code)) quote = nextQuote(quote, code);
        else if (code === BACKSLASH && traditional && isEscape(text, index)) index++;
        else if (quote === 0) {
          if (isWordStart(code) && kind !== 'literal') {
            const end = kind === 'operand' ? endOfOperand(text, index) : endOfWord(text, index);
            const macro = this.#macros.find(text, index, end);
            input.position = end;
            next = macro && this.#call(macro, input, index, kind, within);
            if (next) break;
            index = end - 1;
          } else if (code === SLASH && kind !== 'operand' && startsComment(input, index)) {
            next = { ...input, position: endOfComment(source, index) };
            commented = true;
            break;
          } else if (!traditional && kind !== 'operand') {
            index = endOfStandardToken(text, index, kind) - 1;
          }
        }
        index++;
      }

      next ??= input.below;
      if (next) output ??= new JoinedText(source, copied);
      output?.append(source, copied, index);
      if (!next) return { changed: output, end: index, hidesDirective: this.#hidesDirective };
      if (commented && kind === 'literal') output?.append(insertedText(COMMENT_MARK, source, index));
      input = next;
    }
  }

  /** `input` stands just past the macro's name. Returns what to read instead, unless the name stays as it is. */
  #call(macro: Macro, input: Input, offset: number, kind: LineKind, within: Input | undefined): Input | undefined {
    const call = { source: input.source, offset };
    const depth = input.depth + 1;
    const nesting = countCalls(macro, input) + countCalls(macro, within);
    if (nesting > 0 && !this.#traditional) return undefined;

    let below = input;
    let source: MappedText;
    if (macro.kind === 'computed') {
      source = bodyAt(call, macro, insertedText(this.#computed.valueAt(macro.name, call), input.source, offset));
    } else if (!macro.parameters) {
      if (nesting > 0) throw new ReadingStopped(recursiveMacro(originOf(call), macro.name));
      const pastes = this.#isFpp && macro.body.text.includes('##');
      source = pastes ? this.#substitute(macro, call, new Map(), { ...input, depth }, kind) : bodyAt(call, macro);
    } else {
      const rules = { spansLines: kind === 'code', joinsContinuations: !this.#traditional };
      const open = findArguments(input, rules);
      if (open === 'none-on-later-line' && this.#traditional) this.#hidesDirective = true;
      if (typeof open === 'string') return undefined;
      if (nesting > SELF_NESTING) throw new ReadingStopped(recursiveMacro(originOf(call), macro.name));
      const read = readArguments(open, rules);
      if (!read) throw new UnclosedMacroCall(unclosedMacroCall(originOf(call), macro.name));
      const args = bindArguments(macro.parameters, read.args);
      below = read.rest;
      if (!args && this.#isFpp) {
        throw new ReadingStopped(
          wrongArgumentCount(originOf(call), macro.name, macro.parameters.length, read.args.length),
        );
      }
      // The back end reports a wrong number of arguments.
      source = args
        ? this.#substitute(macro, call, args, { ...input, depth }, kind)
        : insertedText('', call.source, offset);
    }

    if (depth > LIMITS.macroDepth) throw new ReadingStopped(macrosTooDeep(originOf(call)));
    this.#expansions++;
    this.#checkSize(source.text.length, call);
    this.#bytes += source.text.length;
    return { source, position: 0, below, macro, depth };
  }

  #substitute(macro: Macro, call: Place, args: Map<string, MappedText>, caller: Input, kind: LineKind): MappedText {
    const body = bodyAt(call, macro);
    const checkLength = (length: number) => this.#checkSize(length, call);
    if (this.#traditional) return substituteTraditional(body, args, checkLength);
    if (caller.depth > LIMITS.macroDepth) throw new ReadingStopped(macrosTooDeep(originOf(call)));
    const expand = (source: MappedText) =>
      this.#scan({ source, position: 0, depth: caller.depth }, kind, caller).changed ?? source;
    return substituteStandard(body, args, checkLength, expand);
  }

  #checkSize(added: number, call: Place): void {
    const bytes = this.#bytes + added;
    if (
      this.#expansions > LIMITS.expansions ||
      bytes > LIMITS.expandedBytes ||
      bytes - this.#bytesBeforeLine > LIMITS.expandedLineBytes
    ) {
      throw new ReadingStopped(expansionTooLarge(originOf(call)));
    }
  }
}

function countCalls(macro: Macro, top: Input | undefined): number {
  let count = 0;
  for (let input = top; input; input = input.below) if (input.macro === macro) count++;
  return count;
}

function endOfOperand(text: string, start: number): number {
  PROTECTED_OPERAND.lastIndex = start;
  return PROTECTED_OPERAND.test(text) ? PROTECTED_OPERAND.lastIndex : endOfWord(text, start);
}

/** flang knows Fortran's tokens: it finds no macro in the tail of a number or in a comment that is no directive. */
function endOfStandardToken(text: string, start: number, kind: LineKind): number {
  const code = text.charCodeAt(start);
  if (isDigit(code)) return endOfWord(text, start);
  if (code !== BANG || kind !== 'code') return start + 1;
  return text.charCodeAt(start + 1) === DOLLAR ? start + 1 : endOfLine(text, start);
}
