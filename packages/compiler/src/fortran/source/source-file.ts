import { bytesToText } from './encoding.ts';
import { lastAtMost, originOf, type MappedText, type Origin, type Place } from './mapped-text.ts';

const LINE_MARKER = /^\s*(\d+)(?:\s+"((?:[^"\\]|\\.){0,4096})")?/;

interface Renumbering {
  /** The first physical line that it applies to. */
  readonly from: number;
  readonly line: number;
  readonly file: string;
}

/** One reading of a file. A file that is included twice has two. */
export class SourceFile implements MappedText {
  readonly path: string;
  readonly text: string;
  readonly #includedAt: Place | undefined;
  /** Extended only as far as origins are asked for, which is seldom beyond the USE statements. */
  readonly #lineStarts = [0];
  #indexedTo = 0;
  readonly #renumberings: Renumbering[] = [];

  constructor(path: string, text: string, includedAt?: Place) {
    this.path = path;
    this.text = text;
    this.#includedAt = includedAt;
  }

  /** Obeys a line marker or #line on the line that holds `offset`. Its operands look like `12 "file"`. */
  renumberAfter(offset: number, operands: string): void {
    const match = LINE_MARKER.exec(operands);
    if (!match) return;
    const named = match[2] && bytesToText(match[2].replace(/\\(.)/g, '$1'));
    const file = named || (this.#renumberings.at(-1)?.file ?? this.path);
    this.#renumberings.push({ from: this.#lineIndex(offset) + 2, line: Number(match[1]), file });
  }

  originAt(offset: number): Origin {
    const index = this.#lineIndex(offset);
    const renumberings = this.#renumberings;
    const renumbering = renumberings[lastAtMost(renumberings.length, (at) => renumberings[at]?.from, index + 1)];
    const origin = {
      file: renumbering?.file ?? this.path,
      line: index + 1 + (renumbering ? renumbering.line - renumbering.from : 0),
      column: offset - (this.#lineStarts[index] ?? 0) + 1,
    };
    return this.#includedAt ? { ...origin, includedFrom: originOf(this.#includedAt) } : origin;
  }

  #lineIndex(offset: number): number {
    const starts = this.#lineStarts;
    while (this.#indexedTo <= offset) {
      const newline = this.text.indexOf('\n', this.#indexedTo);
      this.#indexedTo = newline < 0 ? Infinity : newline + 1;
      if (newline >= 0) starts.push(newline + 1);
    }
    return lastAtMost(starts.length, (at) => starts[at], offset);
  }
}
