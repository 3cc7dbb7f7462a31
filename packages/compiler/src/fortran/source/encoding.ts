import { endOfLine } from './characters.ts';

const UTF8_MARK = '\xef\xbb\xbf';
const CTRL_Z = '\x1a';
const UTF16_SAMPLE_BYTES = 512;
const FIXED_FORM_COLUMNS = 72;

export interface DecodedSource {
  /** One character per byte of the normalised file. */
  readonly text: string;
  readonly needsNormalizing: boolean;
}

export function decodeSource(bytes: Buffer): DecodedSource {
  const fromUtf16 = transcodeUtf16(bytes);
  let text = (fromUtf16 ?? bytes).toString('latin1');
  let misread = fromUtf16 !== undefined;

  if (text.startsWith(UTF8_MARK)) {
    misread ||= markShiftsColumns(text);
    text = text.slice(UTF8_MARK.length);
  }
  if (text.includes('\r')) {
    misread ||= /\r(?!\n)/.test(text);
    text = text.replace(/\r(?:\r?\n)?/g, '\n');
  }

  const length = text.length;
  // Joining files leaves marks in the middle. gfortran's fixed form takes a leading form feed for part of a label.
  if (text.includes(UTF8_MARK)) text = text.replace(/^(?:\xef\xbb\xbf)+/gm, '');
  if (text.includes('\f')) text = text.replace(/^\f+(?=[ \t]*[^\s])/gm, '');
  if (text.includes(CTRL_Z)) text = withoutEndOfFileMark(text);
  return { text, needsNormalizing: misread || text.length !== length };
}

/** UTF-8 or unchanged single-byte text without a byte-order mark, with LF line ends and the same line numbers. */
export function normalizeSource(bytes: Buffer): Buffer {
  return Buffer.from(decodeSource(bytes).text, 'latin1');
}

/** Whether a back end would read these bytes differently from their `normalizeSource` copy. */
export function needsNormalizing(bytes: Buffer): boolean {
  return decodeSource(bytes).needsNormalizing;
}

/** Source text holds one character per byte; file names and messages need the characters that those bytes spell. */
export function bytesToText(bytes: string): string {
  return /[\x80-\xff]/.test(bytes) ? Buffer.from(bytes, 'latin1').toString('utf8') : bytes;
}

export function textToBytes(text: string): string {
  return /[\x80-\uffff]/.test(text) ? Buffer.from(text, 'utf8').toString('latin1') : text;
}

/** gfortran counts the mark's three bytes as columns, which matters to a long or tabbed first line in fixed form. */
function markShiftsColumns(text: string): boolean {
  const line = text.slice(UTF8_MARK.length, endOfLine(text, 0));
  return /^[\s\d]/.test(line) && (line.includes('\t') || line.length + UTF8_MARK.length > FIXED_FORM_COLUMNS);
}

/** DOS and CP/M end a file with Ctrl-Z and may pad the rest of its last block. */
function withoutEndOfFileMark(text: string): string {
  let padding = text.length;
  while (padding > 0 && text.charCodeAt(padding - 1) <= 0x20) padding--;
  const mark = text.indexOf(CTRL_Z, padding);
  return mark < 0 ? text : text.slice(0, mark);
}

function transcodeUtf16(bytes: Buffer): Buffer | undefined {
  const order = utf16ByteOrder(bytes);
  if (!order) return undefined;
  const units = Buffer.from(bytes.subarray(0, bytes.length & ~1));
  return Buffer.from((order === 'big' ? units.swap16() : units).toString('utf16le'), 'utf8');
}

function utf16ByteOrder(bytes: Buffer): 'little' | 'big' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'little';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'big';
  // With no mark, ASCII characters give it away: they put a zero in every second byte.
  const length = Math.min(bytes.length, UTF16_SAMPLE_BYTES) & ~1;
  const firstZero = bytes.indexOf(0);
  if (firstZero < 0 || firstZero >= length) return undefined;
  let little = 0;
  let big = 0;
  for (let index = 0; index < length; index += 2) {
    if (bytes[index] !== 0 && bytes[index + 1] === 0) little++;
    if (bytes[index] === 0 && bytes[index + 1] !== 0) big++;
  }
  if (Math.max(little, big) < Math.max(2, length / 16, 4 * Math.min(little, big))) return undefined;
  return little > big ? 'little' : 'big';
}
