import { endOfColumns } from '../source/fixed-form.ts';
import { textToBytes } from '../source/encoding.ts';
import type { MappedText, Origin } from '../source/mapped-text.ts';
import type { FortranReadOptions } from '../source/options.ts';

export interface WriterOptions {
  readonly lineMarkers: boolean;
  readonly forBackEnd: boolean;
}

const FREE_FORM_COLUMNS = 132;
/** Up to this many lines that are left out become blank lines rather than a marker. */
const SHORT_GAP = 8;
const FREE_SENTINEL = /^\s*!(\$[a-z]*|[a-z]{2,3}\$)(?=[\s&])/i;
const FIXED_SENTINEL = /^[c*!](\$[a-z]{3}|[a-z]{3}\$|\$)|^d/i;

/** Writes preprocessed lines out as source text that says where each came from. */
export class TextWriter {
  readonly #layout: Pick<FortranReadOptions, 'form' | 'fixedLineLength'>;
  readonly #options: WriterOptions;
  readonly #lines: string[] = [];
  #file = '';
  #line = 0;

  constructor(path: string, layout: Pick<FortranReadOptions, 'form' | 'fixedLineLength'>, options: WriterOptions) {
    this.#layout = layout;
    this.#options = options;
    // A back end names the compilation after the first marker.
    this.#moveTo(path, 1);
  }

  get inlinesIncludes(): boolean {
    return this.#options.forBackEnd;
  }

  /** `expanded` says that the line has no comment, and that all of it counts however long it is. */
  write(source: MappedText, start: number, end: number, expanded: boolean): void {
    if (start === end && this.#options.lineMarkers) return;
    this.writeAt(source.originAt(start), source.text.slice(start, end), expanded);
  }

  writeAt({ file, line }: Origin, text: string, expanded: boolean): void {
    for (const piece of expanded ? this.#continued(text) : [text]) {
      this.#moveTo(file, line);
      this.#lines.push(piece);
      this.#line++;
    }
  }

  bytes(): Buffer {
    return Buffer.from([...this.#lines, ''].join('\n'), 'latin1');
  }

  #moveTo(file: string, line: number): void {
    if (!this.#options.lineMarkers) return;
    const gap = line - this.#line;
    if (file === this.#file && gap >= 0 && gap <= SHORT_GAP) this.#lines.push(...Array<string>(gap).fill(''));
    else
      this.#lines.push(
        `# ${line} "${textToBytes(file)
          .replace(/["\\]/g, '\\$&')
          .replace(/[\r\n]/g, '?')}"`,
      );
    this.#file = file;
    this.#line = line;
  }

  #continued(text: string): string[] {
    const { form, fixedLineLength } = this.#layout;
    if (form === 'fixed') return continueFixed(text, fixedLineLength);
    return this.#options.forBackEnd ? [text] : continueFree(text);
  }
}

/** Cutting exactly at the last column is right within names and literals too. */
function continueFixed(text: string, lineLength: number): string[] {
  const margin = `${(FIXED_SENTINEL.exec(text)?.[0] ?? '').padEnd(5)}&`;
  const first = endOfColumns(text, 0, text.length, lineLength);
  const width = Math.max(1, lineLength - margin.length);
  const pieces = [text.slice(0, first)];
  for (let at = first; at < text.length; at += width) pieces.push(margin + text.slice(at, at + width));
  return pieces;
}

function continueFree(whole: string): string[] {
  // Deep indentation would leave a line with nothing but its &.
  const text = whole.length > FREE_FORM_COLUMNS ? whole.replace(/^\s{60,}/, ' ').trimEnd() : whole;
  const sentinel = FREE_SENTINEL.exec(text)?.[0].trim();
  const pieces: string[] = [];
  let margin = '';
  let at = 0;
  while (margin.length + text.length - at > FREE_FORM_COLUMNS) {
    const end = at + FREE_FORM_COLUMNS - 1 - margin.length;
    pieces.push(`${margin}${text.slice(at, end)}&`);
    margin = sentinel === undefined ? '&' : `${sentinel} &`;
    at = end;
  }
  return [...pieces, margin + text.slice(at)];
}
