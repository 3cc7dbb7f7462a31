import { decodeText } from '@fornax/config';
import { type Content, type Html, markup } from './frame.ts';

export interface Column<Row> {
  readonly heading: string;
  readonly cell: (row: Row) => Content;
  /** Makes it a column of numbers, which sorts by this. */
  readonly order?: (row: Row) => number;
  /** It is hidden on narrow screens. */
  readonly wide?: boolean;
}

const FILTER_FROM_ROWS = 25;

/** Sorts by any column, and if long can be filtered by the first. */
export function listTable<Row>(columns: readonly Column<Row>[], rows: readonly Row[]): Html {
  const look = ({ order, wide }: Column<Row>) => [order && 'number', wide && 'wide'].filter(Boolean).join(' ');
  const headings = columns.map((column) => markup`<th class="${look(column)}"><button>${column.heading}</button></th>`);
  const lines = rows.map((row) => {
    const cells = columns.map((column) => {
      const order = column.order && markup` data-order="${column.order(row)}"`;
      return markup`<td class="${look(column)}"${order}>${column.cell(row)}</td>`;
    });
    return markup`<tr>${cells}</tr>\n`;
  });
  const filter =
    rows.length >= FILTER_FROM_ROWS && markup`<input type="search" placeholder="Filter" aria-label="Filter">`;
  return markup`${filter}<div class="scroll"><table class="list"><thead><tr>${headings}</tr></thead><tbody>\n${lines}</tbody></table></div>`;
}

/** Numbered as the compilers number them, whatever the encoding and line ends. */
export function sourceLines(bytes: Uint8Array): string[] {
  const lines = decodeText(bytes).split(/\r(?:\r?\n)?|\n/);
  return lines.at(-1) === '' ? lines.slice(0, -1) : lines;
}

export interface Annotation {
  /** Classes of the row. */
  readonly look?: string;
  /** One for each heading, between the line's number and its text. */
  readonly margin?: readonly Content[];
  /** Follows the text. */
  readonly after?: Content;
}

/** Line N has the id LN. */
export function sourceTable(
  lines: readonly string[],
  headings: readonly string[],
  annotate: (line: number) => Annotation,
): Html {
  const rows = lines.map((text, index) => {
    const line = index + 1;
    const { look, margin = [], after } = annotate(line);
    const cells = headings.map((_, column) => markup`<td>${margin[column]}</td>`);
    return markup`<tr id="L${line}"${look ? markup` class="${look}"` : ''}><td><a href="#L${line}">${line}</a></td>${cells}<td>${visible(text)}${after}</td></tr>\n`;
  });
  const head = ['Line', ...headings, 'Source'].map((heading) => markup`<th>${heading}</th>`);
  return markup`<div class="scroll source"><table><thead><tr>${head}</tr></thead><tbody>\n${rows}</tbody></table></div>`;
}

/** Control characters become their pictures, such as ␌ for a form feed. */
function visible(text: string): string {
  return text.replace(/[^\t -\uffff]/g, (character) => String.fromCharCode(0x2400 + character.charCodeAt(0)));
}
