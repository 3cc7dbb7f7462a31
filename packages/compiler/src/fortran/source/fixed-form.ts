import { AMPERSAND, BANG, DOLLAR, HASH, isBlank, isDigit, skipBlanks, STAR, TAB, ZERO } from './characters.ts';
import { DirectiveLines } from './directive-lines.ts';
import { includedName, type IncludeHandler, type LineReader } from './line-reader.ts';
import type { MappedText } from './mapped-text.ts';
import type { FortranReadOptions } from './options.ts';
import type { StatementAssembler } from './statement-assembler.ts';

const LOWER_C = 0x63;
const LOWER_D = 0x64;
const LABEL_COLUMNS = 5;
const MARGIN_COLUMNS = 6;
/** Literals are padded to the line length; past this a limit is a way of saying "none". */
const WIDEST_PADDED_LINE = 1024;

export const startsFixedFormComment = (code: number): boolean =>
  (code | 0x20) === LOWER_C || code === STAR || code === BANG;

/** The offset of column 7. A tab in the margin leads there, or to column 6 if a non-zero digit follows it. */
export function statementField(text: string, start: number, end: number): number {
  const margin = Math.min(start + MARGIN_COLUMNS, end);
  for (let index = start; index < margin; index++) {
    if (text.charCodeAt(index) !== TAB) continue;
    const next = index + 1 < end ? text.charCodeAt(index + 1) : 0;
    return isDigit(next) && next !== ZERO ? index + 2 : index + 1;
  }
  return start + MARGIN_COLUMNS;
}

/** Where a line ends once the columns past `lineLength` are dropped. */
export function endOfColumns(text: string, start: number, end: number, lineLength: number): number {
  return lineLength === 0 ? end : Math.min(end, statementField(text, start, end) + lineLength - MARGIN_COLUMNS);
}

export class FixedFormReader implements LineReader {
  readonly #options: FortranReadOptions;
  readonly #assembler: StatementAssembler;
  readonly #directives: DirectiveLines;
  readonly #include: IncludeHandler;

  constructor(options: FortranReadOptions, assembler: StatementAssembler, include: IncludeHandler) {
    this.#options = options;
    this.#assembler = assembler;
    this.#directives = new DirectiveLines('fixed', assembler);
    this.#include = include;
  }

  readLine(source: MappedText, start: number, lineEnd: number, anyLength = false): void {
    if (start === lineEnd) return;
    const { text } = source;
    const lineLength = anyLength ? 0 : this.#options.fixedLineLength;
    const end = endOfColumns(text, start, lineEnd, lineLength);
    const code = text.charCodeAt(start);
    let from = start;
    if (startsFixedFormComment(code)) {
      if (this.#directives.read(source, start + 1, end) || !this.#isConditionalLine(text, start, end)) return;
      from += 2;
    } else if ((code | 0x20) === LOWER_D) {
      if (this.#options.debugLines === 'comment') return;
      from++;
    } else if (code === HASH) {
      return;
    }

    const first = skipBlanks(text, from, end);
    if (first >= end) return;
    const field = statementField(text, start, end);
    const mark = field <= end ? text.charCodeAt(field - 1) : 0;
    if (text.charCodeAt(first) === BANG && first !== field - 1) {
      this.#directives.read(source, first + 1, end);
      return;
    }
    this.#directives.close();

    const name = includedName(text, first, end, 'fixed');
    if (name !== undefined) return this.#include(name, { source, offset: first });

    const assembler = this.#assembler;
    if (code === AMPERSAND) {
      assembler.add(source, start + 1, end);
      return;
    }
    if (isBlank(mark) || mark === ZERO)
      assembler.begin(first < field - 1 ? readLabel(text, first, field - 1) : undefined);
    if (field > end) return;
    assembler.add(source, field, end);
    if (assembler.inLiteral && lineLength <= WIDEST_PADDED_LINE && this.#options.vendor?.padsLines !== false) {
      assembler.addBlanks(field + lineLength - MARGIN_COLUMNS - end, source, end);
    }
  }

  /** `C$` is code under OpenMP if the rest of the label field holds only blanks and digits. */
  #isConditionalLine(text: string, start: number, end: number): boolean {
    if (!this.#options.openmp || start + 2 >= end || text.charCodeAt(start + 1) !== DOLLAR) return false;
    for (let index = start + 2; index < Math.min(start + LABEL_COLUMNS, end); index++) {
      const code = text.charCodeAt(index);
      if (code === TAB) break;
      if (!isBlank(code) && !isDigit(code)) {
        return includedName(text, skipBlanks(text, start + 2, end), end, 'fixed') !== undefined;
      }
    }
    return true;
  }
}

function readLabel(text: string, start: number, end: number): number | undefined {
  let label: number | undefined;
  for (let index = start; index < end; index++) {
    const code = text.charCodeAt(index);
    if (isDigit(code)) label = (label ?? 0) * 10 + code - ZERO;
    else if (!isBlank(code)) break;
  }
  return label;
}
