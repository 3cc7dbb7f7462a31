import { AMPERSAND, BANG, DOLLAR, HASH, isBlank, skipBlanks } from './characters.ts';
import { DirectiveLines } from './directive-lines.ts';
import { includedName, type IncludeHandler, type LineReader } from './line-reader.ts';
import type { MappedText } from './mapped-text.ts';
import type { FortranReadOptions } from './options.ts';
import type { StatementAssembler } from './statement-assembler.ts';

export class FreeFormReader implements LineReader {
  readonly #openmp: boolean;
  readonly #assembler: StatementAssembler;
  readonly #directives: DirectiveLines;
  readonly #include: IncludeHandler;
  #continued = false;

  constructor(options: FortranReadOptions, assembler: StatementAssembler, include: IncludeHandler) {
    this.#openmp = options.openmp;
    this.#assembler = assembler;
    this.#directives = new DirectiveLines('free', assembler);
    this.#include = include;
  }

  readLine(source: MappedText, start: number, end: number): void {
    const { text } = source;
    let first = skipBlanks(text, start, end);
    if (first === end) return;
    if (text.charCodeAt(first) === BANG) {
      if (this.#directives.read(source, first + 1, end) || !this.#isConditionalLine(text, first, end)) return;
      first = skipBlanks(text, first + 2, end);
      if (first === end || text.charCodeAt(first) === BANG) return;
    }
    const assembler = this.#assembler;
    const code = text.charCodeAt(first);
    if (code === HASH && (first === start || !assembler.inLiteral)) return;
    this.#directives.close();

    const name = includedName(text, first, end, 'free');
    if (name !== undefined) return this.#include(name, { source, offset: first });

    if (!this.#continued) assembler.finish();
    else if (code === AMPERSAND) first++;
    else if (!assembler.inLiteral) assembler.addBlanks(1, source, first);
    this.#continued = assembler.add(source, first, end);
    if (!this.#continued) assembler.finish();
  }

  /** `!$` needs a blank after it, except on a continuation line. */
  #isConditionalLine(text: string, bang: number, end: number): boolean {
    if (!this.#openmp || bang + 2 >= end || text.charCodeAt(bang + 1) !== DOLLAR) return false;
    return this.#continued || isBlank(text.charCodeAt(bang + 2));
  }
}
