import { readFileSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';

const MAGIC_BYTES = 8;
const HEADER_BYTES = 60;

/** In order, with any namesakes. Undefined unless it is an archive in GNU's format, thin or not. */
export function membersOf(archive: Buffer, path: string): [name: string, bytes: Buffer][] | undefined {
  const magic = archive.toString('latin1', 0, MAGIC_BYTES);
  if (magic !== '!<arch>\n' && magic !== '!<thin>\n') return undefined;
  const members: [string, Buffer][] = [];
  let longNames: Buffer = Buffer.alloc(0);
  for (let at = MAGIC_BYTES; at + HEADER_BYTES <= archive.length;) {
    const field = archive.toString('utf8', at, at + 16).trimEnd();
    const length = Number(/^\d+/.exec(archive.toString('latin1', at + 48, at + 58))?.[0] ?? Infinity);
    const isTable = ['/', '//', '/SYM64/'].includes(field);
    const isStored = isTable || magic === '!<arch>\n';
    const bytes = archive.subarray(at + HEADER_BYTES, at + HEADER_BYTES + length);
    at += HEADER_BYTES + (isStored ? length + (length & 1) : 0);
    if (field === '//') longNames = bytes;
    if (isTable) continue;
    const offset = /^\/\d/.test(field) ? parseInt(field.slice(1)) : undefined;
    const name = offset === undefined ? field : longNames.toString('utf8', offset, longNames.indexOf('/\n', offset));
    members.push([basename(name), isStored ? bytes : readFileSync(resolve(dirname(path), name))]);
  }
  return members;
}
