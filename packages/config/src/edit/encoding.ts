import { decodeText } from '../text.ts';

const bigEndian = (text: string) => Buffer.from(text, 'utf16le').swap16();
const PLAIN = [(text: string) => Buffer.from(text), (text: string) => Buffer.from(text, 'utf16le'), bigEndian];
const ENCODERS = [
  ...PLAIN,
  ...PLAIN.map((encode) => (text: string) => encode(`\ufeff${text}`)),
  (text: string) => Buffer.from(text, 'latin1'),
];

/**
 * Applies `change` to a file's text, which it gets with line feeds. The result has the file's encoding, and the bytes
 * before and after the changed part. Undefined if the file does not survive decoding.
 */
export function changeText(bytes: Buffer, change: (text: string) => string): Buffer | undefined {
  const raw = decodeText(bytes);
  const encode = ENCODERS.find((each) => each(raw).equals(bytes));
  // DOS editors end a file with Ctrl-Z.
  const mark = raw.endsWith('\x1a') ? '\x1a' : '';
  const linesOf = (text: string): string[] => text.match(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g) ?? [];
  const rawLines = linesOf(raw.slice(0, raw.length - mark.length));
  const before = rawLines.map((line) => line.replace(/\r\n?/, '\n'));
  const after = linesOf(change(before.join('')));
  const most = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < most && before[head] === after[head]) head++;
  while (head + tail < most && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  const ending = /\r\n?|\n/.exec(raw)?.[0] ?? '\n';
  const changed = after.slice(head, after.length - tail).map((line) => line.replace('\n', ending));
  return encode?.([...rawLines.slice(0, head), ...changed, ...rawLines.slice(rawLines.length - tail), mark].join(''));
}
