import { userError, type FornaxError, type Position } from '../diagnostic.ts';
import { decodeText } from '../text.ts';

const MEBIBYTE = 1024 * 1024;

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
    return new SourceText(file, text.endsWith('\x1a') ? text.slice(0, -1) : text);
  }

  positionAt(offset: number): Required<Position> {
    const starts = (this.#lineStarts ??= [0, ...Array.from(this.text.matchAll(/\n/g), (match) => match.index + 1)]);
    const index = starts.findLastIndex((start) => start <= offset);
    return { file: this.file, line: index + 1, column: offset - (starts[index] ?? 0) + 1 };
  }

  syntaxError(offset: number, message: string, remedy?: string): FornaxError {
    return userError('config-syntax', message, { ...this.positionAt(offset), ...(remedy && { remedy }) });
  }
}
