/**
 * A module file of flang's starts with a checksum of the rest, and then lists those of the module files that it was
 * compiled against. A later compile fails unless they all still match.
 */

const HEADER = /^\xef\xbb\xbf!mod\$ v1 sum:([\da-f]{16})\n/;
const HEADER_BYTES = 33;
const NEEDS = /^(?:!need\$ .*\n)*/;
const NOT_INTRINSIC = /^!need\$ [\da-f]{16} n .*\n/gm;

/** What follows the header. Undefined for another format, which includes another kind of checksum. */
export function verifiedBody(bytes: Buffer): string | undefined {
  const sum = HEADER.exec(bytes.toString('latin1', 0, HEADER_BYTES))?.[1];
  const body = bytes.subarray(HEADER_BYTES);
  return sum !== undefined && sum === checksumOf(body) ? body.toString('latin1') : undefined;
}

/** The same module, which stays valid when a module that it uses changes in ways that do not concern it. */
export function withoutNeededChecksums(bytes: Buffer): Buffer {
  const text = verifiedBody(bytes);
  if (text === undefined) return bytes;
  return withHeader(text.replace(NEEDS, (needs) => needs.replace(NOT_INTRINSIC, '')));
}

export function withHeader(text: string): Buffer {
  const body = Buffer.from(text, 'latin1');
  return Buffer.concat([Buffer.from(`\ufeff!mod$ v1 sum:${checksumOf(body)}\n`), body]);
}

/** 64-bit FNV-1a, in halves. Its prime is 2^40 + 0x1b3. */
function checksumOf(bytes: Buffer): string {
  let [high, low] = [0xcbf29ce4, 0x84222325];
  for (const byte of bytes) {
    const mixed = (low ^ byte) >>> 0;
    const product = mixed * 0x1b3;
    high = (Math.imul(high, 0x1b3) + (mixed << 8) + Math.floor(product / 2 ** 32)) >>> 0;
    low = product >>> 0;
  }
  return [high, low].map((half) => half.toString(16).padStart(8, '0')).join('');
}
