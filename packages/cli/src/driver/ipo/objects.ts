/** Finds the objects that hold intermediate code. Every link asks, so little of any other object is read. */
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { Flavor } from '@fornax/compiler';
import { statIfPresent } from '@fornax/engine';

export interface IpoObject {
  readonly family: Flavor;
  /** It holds ordinary code too. */
  readonly isFat: boolean;
  /** GCC's, compiled with -fPIC. */
  readonly isPic?: boolean;
  /** Where LLVM's bitcode lies. */
  readonly bitcode?: { readonly file: string; readonly start: number; readonly length: number };
}

/** An object or an archive. */
export interface IpoFile {
  readonly path: string;
  readonly objects: readonly IpoObject[];
  /** An archiver that cannot read GCC's objects has left their symbols out, so the linker would not find them. */
  readonly lacksIndex?: boolean;
  /** Those of a thin archive. */
  readonly members?: readonly string[];
}

type Read = (position: number, length: number) => Buffer;

const MEMBER_HEADER_BYTES = 60;
const SLIM_SYMBOL = '__gnu_lto_slim';
/** Where an ELF header and a section's header have their fields, by the file's class. */
const ELF = {
  1: { table: 0x20, entrySize: 0x2e, start: 16, length: 20, link: 24 },
  2: { table: 0x28, entrySize: 0x3a, start: 24, length: 32, link: 40 },
};

export function ipoFilesAmong(paths: readonly string[]): IpoFile[] {
  return [...new Set(paths)].map(readIpoFile).filter(({ objects }) => objects.length > 0);
}

export function familiesOf(files: readonly IpoFile[], { onlySlim = false } = {}): Set<Flavor> {
  return new Set(
    files.flatMap(({ objects }) => objects.flatMap((each) => (onlySlim && each.isFat ? [] : each.family))),
  );
}

export function needsPic(files: readonly IpoFile[]): boolean {
  return files.some(({ objects }) => objects.some(({ isPic }) => isPic));
}

export function readBitcode({ file, start, length }: NonNullable<IpoObject['bitcode']>): Buffer {
  return reading(file, (read) => read(start, length));
}

/** Whether an ordinary object has any code or data. */
export function hasContent(path: string): boolean {
  const content = /^\.(text|l?(ro)?data|l?bss|t(bss|data))/;
  const sections = reading(path, (read) => sectionsFor(/./, read(0, 64), read));
  return sections.some(({ name, length }) => content.test(name) && length > 0);
}

function readIpoFile(path: string): IpoFile {
  return readable(path, { path, objects: [] }, (read, size) => {
    const kind = read(0, 8).toString();
    if (kind === '!<arch>\n' || kind === '!<thin>\n') return readArchive(path, read, size, kind === '!<thin>\n');
    return { path, objects: objectAt(path, read, 0, size) };
  });
}

function readArchive(path: string, read: Read, size: number, isThin: boolean): IpoFile {
  const objects: IpoObject[] = [];
  let index: Buffer | undefined;
  let members: string[] | undefined;
  for (let start = 8 + MEMBER_HEADER_BYTES; start <= size && !members;) {
    const header = read(start - MEMBER_HEADER_BYTES, MEMBER_HEADER_BYTES).toString('latin1');
    const length = Number(/^\d+/.exec(header.slice(48))?.[0]);
    if (!(start + length <= size)) break;
    if (/^\/( |SYM64)/.test(header)) index = read(start, length);
    else if (!isThin) objects.push(...objectAt(path, read, start, length));
    else {
      const names = read(start, length).toString().split('/\n').slice(0, -1);
      members = names.map((name) => resolve(dirname(path), name));
    }
    start += length + (length & 1) + MEMBER_HEADER_BYTES;
  }
  for (const member of members ?? [])
    objects.push(...readable(member, [], (readMember, length) => objectAt(member, readMember, 0, length)));
  const hasSlim = objects.some(({ family, isFat }) => family === 'gcc' && !isFat);
  return { path, objects, members, lacksIndex: hasSlim && (index?.includes(SLIM_SYMBOL) ?? true) };
}

function objectAt(file: string, readFile: Read, start: number, length: number): IpoObject[] {
  const read: Read = (at, count) => readFile(start + at, Math.min(count, length - at));
  const header = read(0, 64);
  if (header.toString('latin1', 0, 4) === 'BC\xc0\xde')
    return [{ family: 'llvm', isFat: false, bitcode: { file, start, length } }];
  const sections = sectionsFor(/\.gnu\.lto_|\.llvm\.lto/, header, read);
  const embedded = sections.find(({ name }) => name === '.llvm.lto');
  if (embedded)
    return [{ family: 'llvm', isFat: true, bitcode: { file, start: start + embedded.start, length: embedded.length } }];
  const content = (prefix: string) => {
    const section = sections.find(({ name }) => name.startsWith(prefix));
    return section && read(section.start, section.length).toString('latin1');
  };
  const options = content('.gnu.lto_.opts');
  if (options === undefined) return [];
  // GCC records a default of -fPIE as -fPIC too, but among the defaults, before the processor.
  const isPic = /'-f(PIC|pic)'(?! '-(fcf-protection=none|mtune=\w+)')/.test(options);
  return [{ family: 'gcc', isFat: !content('.strtab')?.includes(SLIM_SYMBOL), isPic }];
}

/** None unless it is a little-endian ELF object, and one of them has such a name. */
function sectionsFor(wanted: RegExp, header: Buffer, read: Read): { name: string; start: number; length: number }[] {
  const isObject =
    header.length === 64 && header.toString('latin1', 0, 4) === '\x7fELF' && header.readUInt16LE(16) === 1;
  if (!isObject) return [];
  const isWide = header[4] === 2;
  const field = ELF[isWide ? 2 : 1];
  const offset = (bytes: Buffer, at: number) => (isWide ? Number(bytes.readBigUInt64LE(at)) : bytes.readUInt32LE(at));
  const [table, size] = [offset(header, field.table), header.readUInt16LE(field.entrySize)];
  const first = read(table, size);
  if (first.length < size || size < field.link + 4) return [];
  // Numbers that are too large for the header are in the first section's.
  const count = header.readUInt16LE(field.entrySize + 2) || offset(first, field.length);
  const named = header.readUInt16LE(field.entrySize + 4);
  const namesAt = named === 0xffff ? first.readUInt32LE(field.link) : named;
  const entries = read(table, count * size);
  if (entries.length < count * size || namesAt >= count) return [];
  const placeOf = (index: number) => ({
    start: offset(entries, index * size + field.start),
    length: offset(entries, index * size + field.length),
  });
  const names = read(placeOf(namesAt).start, placeOf(namesAt).length).toString('latin1');
  if (!wanted.test(names)) return [];
  return Array.from({ length: count }, (_, index) => {
    const at = entries.readUInt32LE(index * size);
    return { name: names.slice(at, names.indexOf('\0', at)), ...placeOf(index) };
  });
}

function readable<Value>(path: string, otherwise: Value, use: (read: Read, size: number) => Value): Value {
  return statIfPresent(path)?.isFile() ? reading(path, use) : otherwise;
}

function reading<Value>(path: string, use: (read: Read, size: number) => Value): Value {
  const descriptor = openSync(path, 'r');
  try {
    const { size } = fstatSync(descriptor);
    return use((position, length) => {
      const bytes = Buffer.allocUnsafe(Math.max(Math.min(length, size - position), 0));
      return bytes.length === 0 ? bytes : bytes.subarray(0, readSync(descriptor, bytes, 0, bytes.length, position));
    }, size);
  } finally {
    closeSync(descriptor);
  }
}
