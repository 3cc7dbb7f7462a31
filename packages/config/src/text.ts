import { isUtf8 } from 'node:buffer';

const SAMPLE_BYTES = 4096;

/** Decodes a user's text file: UTF-8 or UTF-16 in either order, with or without a byte-order mark, or else Latin-1. */
export function decodeText(bytes: Uint8Array): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  if (buffer[0] === 0xff && buffer[1] === 0xfe) return decodeUtf16(buffer.subarray(2), 'little');
  if (buffer[0] === 0xfe && buffer[1] === 0xff) return decodeUtf16(buffer.subarray(2), 'big');
  const order = unmarkedUtf16Order(buffer);
  if (order) return decodeUtf16(buffer, order);
  const body = buffer[0] === 0xef && buffer[1] === 0xbb && buffer[2] === 0xbf ? buffer.subarray(3) : buffer;
  return body.toString(isUtf8(body) ? 'utf8' : 'latin1');
}

type ByteOrder = 'little' | 'big';

function decodeUtf16(buffer: Buffer, order: ByteOrder): string {
  const whole = buffer.subarray(0, buffer.length - (buffer.length % 2));
  return (order === 'big' ? Buffer.from(whole).swap16() : whole).toString('utf16le');
}

/** Source text is largely ASCII, so in UTF-16 its zero bytes are many and fall on one side of each pair. */
function unmarkedUtf16Order(buffer: Buffer): ByteOrder | undefined {
  const sample = buffer.subarray(0, SAMPLE_BYTES);
  if (buffer.length % 2 !== 0 || !sample.includes(0)) return undefined;
  let little = 0;
  let big = 0;
  for (let index = 0; index < sample.length; index += 2) {
    if (sample[index] !== 0 && sample[index + 1] === 0) little++;
    if (sample[index] === 0 && sample[index + 1] !== 0) big++;
  }
  const most = Math.max(little, big);
  if (most < sample.length / 8 || most < 4 * Math.min(little, big)) return undefined;
  return little > big ? 'little' : 'big';
}
