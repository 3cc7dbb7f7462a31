/**
 * A Makefile may give its profile options to the compiles alone, so an object carries at its end what the link needs to
 * know. Linkers pass over such bytes. They have the form of a block of unknown kind, which bitcode readers skip.
 *
 *   object, padding to 4 bytes, block header (8 bytes), JSON padded with blanks, its length (4 bytes), END
 */
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { Flavor } from '@fornax/compiler';
import type { Level } from '@fornax/compiler/dispatch';
import type { Settings } from '@fornax/config';
import { statIfPresent } from '@fornax/engine';

/** One compile under -prof-gen. */
export interface CountedSource {
  /** Its path, from the root that the options name or else whole. */
  readonly path: string;
  /** Tells compiles of one source with different macros apart. */
  readonly key: string;
  readonly digest: string;
  /** Whether it was optimised, which changes the branches that are counted. */
  readonly options?: string;
  /** Its procedures, by the numbers that GCC's counts have for them. */
  readonly symbols?: Readonly<Record<string, string>>;
}

export interface RecordingMark {
  readonly kind: 'records';
  readonly family: Flavor;
  readonly version: string;
  readonly folder: string;
  readonly isFolderNamed: boolean;
  readonly source: CountedSource;
}

export interface OrderingMark {
  readonly kind: 'orders';
  readonly summary: string;
  readonly hotPercent: number;
}

export interface InliningMark extends Pick<Settings, 'inlineLimits' | 'forceInline'> {
  readonly kind: 'inlines';
}

/** Where in the object its variants for -ax lie. */
export interface DispatchMark {
  readonly kind: 'dispatches';
  readonly variants: readonly { readonly level: Level; readonly start: number; readonly length: number }[];
}

export type Mark = DispatchMark | RecordingMark | OrderingMark | InliningMark;

const END = 'fornax.mark1';
const TAIL_BYTES = 4 + END.length;
/** Enters block 100, whose abbreviations have 2 bits. */
const BLOCK_START = 1 | (100 << 2) | (2 << 10);
const MEMBER_HEADER_BYTES = 60;

type Read = (position: number, length: number) => Buffer;

/** `length` is a multiple of 4. */
export function blockHeader(length: number): Buffer {
  const header = Buffer.alloc(8);
  header.writeUInt32LE(BLOCK_START);
  header.writeUInt32LE(length / 4, 4);
  return header;
}

export function marksIn(object: Buffer): Mark[] {
  return marksBefore(object.length, (position, length) => object.subarray(position, position + length));
}

export function withMarks(object: Buffer, marks: readonly Mark[]): Buffer {
  const json = Buffer.from(JSON.stringify(marks));
  const text = Buffer.concat([json, Buffer.alloc(-json.length & 3, ' ')]);
  const [header, tail] = [blockHeader(text.length + TAIL_BYTES), Buffer.from(`....${END}`)];
  tail.writeUInt32LE(text.length);
  return Buffer.concat([object, Buffer.alloc(-object.length & 3), header, text, tail]);
}

/** Only the last block is read, so it repeats what the object has already. */
export function withFurtherMark(object: Buffer, mark: Mark): Buffer {
  return withMarks(object, [...marksIn(object), mark]);
}

/** Those of an object, or of an archive's members. Every link asks, so only the ends are read. */
export function marksOf(path: string): Mark[] {
  if (!statIfPresent(path)?.isFile()) return [];
  const descriptor = openSync(path, 'r');
  try {
    const { size } = fstatSync(descriptor);
    const read: Read = (position, length) => {
      const bytes = Buffer.allocUnsafe(Math.max(Math.min(length, size - position), 0));
      return bytes.subarray(0, readSync(descriptor, bytes, 0, bytes.length, position));
    };
    const kind = read(0, 8).toString();
    if (kind !== '!<arch>\n' && kind !== '!<thin>\n') return marksBefore(size, read);
    const marks: Mark[] = [];
    for (let start = 8 + MEMBER_HEADER_BYTES; start <= size;) {
      const header = read(start - MEMBER_HEADER_BYTES, MEMBER_HEADER_BYTES).toString('latin1');
      const length = Number(/^\d+/.exec(header.slice(48))?.[0]);
      if (!(start + length <= size)) break;
      if (kind === '!<thin>\n' && header.startsWith('// ')) {
        const members = read(start, length).toString().split('/\n');
        return members.flatMap((name) => (name.endsWith('.o') ? marksOf(resolve(dirname(path), name)) : []));
      }
      marks.push(...marksBefore(start + length, read));
      start += length + (length & 1) + MEMBER_HEADER_BYTES;
    }
    return marks;
  } finally {
    closeSync(descriptor);
  }
}

function marksBefore(end: number, read: Read): Mark[] {
  if (end < TAIL_BYTES) return [];
  const tail = read(end - TAIL_BYTES, TAIL_BYTES);
  if (tail.toString('latin1', 4) !== END) return [];
  const length = tail.readUInt32LE();
  try {
    return JSON.parse(read(end - TAIL_BYTES - length, length).toString()) as Mark[];
  } catch {
    // The linker has the word on a damaged object.
    return [];
  }
}
