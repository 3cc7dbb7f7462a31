import { isUtf8 } from 'node:buffer';
import { userError, type FornaxError, type Position } from '../diagnostic.ts';
import { decodeText } from '../text.ts';

const MEBIBYTE = 1024 * 1024;

/** What another code page, or UTF-8 with a stray byte, looks like as Latin-1. Only a line's comment is let pass. */
const NOT_LATIN_1 = /^(?:(?!#|\/\/).)*?(?=[\x80-\x9f]|[\xa1-\xff]{4}|[\xc2-\xdf][\xa0-\xbf])/m;

/** What pasting from a web page or a word processor leaves behind, and parsers describe badly. */
const PASTED: readonly [RegExp, string][] = [
  [/^\s*```/, 'Remove the ``` lines, which are Markdown.'],
  [/[\u00a0\u2000-\u200b\u202f\u3000]/, 'Replace the no-break or other special space on this line with a plain one.'],
  [/[‘’“”]/, 'Replace the curly quotes on this line with straight ones.'],
];

/** The text of a config file or module, with every line ending turned into a line feed. */
export class SourceText {
  readonly file: string;
  readonly text: string;
  #lineStarts: number[] | undefined;

  constructor(file: string, text: string) {
    this.file = file;
    this.text = text;
  }

  static decode(file: string, bytes: Uint8Array, limitInMebibytes: number): SourceText {
    if (bytes.length > limitInMebibytes * MEBIBYTE) {
      throw userError('config-too-large', `${file} is larger than the limit of ${limitInMebibytes} MiB`, {
        file,
        remedy: 'Name files by patterns such as "src/**" instead of listing them.',
      });
    }
    const text = decodeText(bytes).replace(/\r\n?/g, '\n');
    // DOS editors end a file with Ctrl-Z.
    const source = new SourceText(file, text.endsWith('\x1a') ? text.slice(0, -1) : text);
    const isSingleByte = !isUtf8(bytes) && !bytes.includes(0);
    const garbled = isSingleByte ? NOT_LATIN_1.exec(text) : null;
    if (!garbled) return source;
    throw userError('config-encoding', `${file} is not in UTF-8, UTF-16 or Latin-1`, {
      ...source.positionAt(garbled.index + garbled[0].length),
      remedy: 'Save it as UTF-8.',
    });
  }

  positionAt(offset: number): Required<Position> {
    const starts = (this.#lineStarts ??= [0, ...Array.from(this.text.matchAll(/\n/g), (match) => match.index + 1)]);
    const index = starts.findLastIndex((start) => start <= offset);
    return { file: this.file, line: index + 1, column: offset - (starts[index] ?? 0) + 1 };
  }

  syntaxError(offset: number, message: string, remedy?: string): FornaxError {
    const position = this.positionAt(offset);
    const line = this.text.split('\n')[position.line - 1] ?? '';
    remedy ??= PASTED.find(([pattern]) => pattern.test(line))?.[1];
    return userError('config-syntax', message, { ...position, ...(remedy && { remedy }) });
  }
}
