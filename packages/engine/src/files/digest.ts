import { createHash } from 'node:crypto';
import { closeSync, openSync, readSync } from 'node:fs';

/** SHA-256, in hexadecimal. */
export type Digest = string & { readonly brand: 'Digest' };

export function digestOf(content: string | Uint8Array): Digest {
  return createHash('sha256').update(content).digest('hex') as Digest;
}

const chunk = Buffer.allocUnsafe(256 * 1024);

/** Reads in pieces, so that a file of any size needs little memory. */
export function digestOfFile(path: string): Digest {
  const hash = createHash('sha256');
  const descriptor = openSync(path, 'r');
  try {
    for (let size; (size = readSync(descriptor, chunk)) > 0;) hash.update(chunk.subarray(0, size));
  } finally {
    closeSync(descriptor);
  }
  return hash.digest('hex') as Digest;
}
