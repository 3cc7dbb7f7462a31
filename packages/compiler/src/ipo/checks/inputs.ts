/** The objects that a link is given, alone or in archives, and those of them that it takes. */
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { readBitcode } from './bitcode.ts';
import { isBitcode } from './bitstream.ts';
import { GCC_SECTION, INTEL_SECTION, readElfObject } from './elf-object.ts';
import { noFacts, type ObjectFacts } from './object-facts.ts';

export interface LinkedObject {
  /** The object, or its archive. */
  readonly path: string;
  readonly member?: string;
  /** Of its content, where the caller knows objects by that. */
  readonly digest?: string;
  readonly facts: ObjectFacts;
}

/** Gives as many of the bytes as there are. */
export type Read = (position?: number, length?: number) => Buffer;

const SYSTEM_LIBRARY = /^(\/usr)?\/lib(32|64)?\//;
const MEMBER_HEADER_BYTES = 60;
/** Larger objects go unchecked. */
const MAX_OBJECT_BYTES = 256 * 1024 * 1024;

export const labelOf = ({ path, member }: LinkedObject): string => (member ? `${path}(${member})` : path);
export const isSystemLibrary = (path: string): boolean => SYSTEM_LIBRARY.test(path);

/** Leaves out shared libraries, and the archives that they stand in for. */
export function staticInputs(paths: readonly string[], args: readonly string[]): string[] {
  const all = new Set(paths);
  const prefersShared = !args.some((arg) => /^-static$|-Bstatic/.test(arg));
  const isReplaced = (path: string) =>
    prefersShared && path.endsWith('.a') && all.has(path.replace(/a$/, 'so')) && !args.includes(path);
  return [...all].filter((path) => !/\.so(\.\d+)*$/.test(path) && !isReplaced(path));
}

/** The file itself, or each member of an archive. One that cannot be opened is the linker's to complain of. */
export function* objectsIn(path: string): Generator<{ member?: string; read: Read }, void, void> {
  let descriptor: number;
  try {
    descriptor = openSync(path, 'r');
  } catch {
    return;
  }
  try {
    const stats = fstatSync(descriptor);
    if (!stats.isFile()) return;
    const part =
      (start: number, size: number): Read =>
      (position = 0, length = size) => {
        const count = Math.min(length, size - position, stats.size - start - position);
        if (!(count > 0 && count <= MAX_OBJECT_BYTES)) return Buffer.alloc(0);
        const bytes = Buffer.allocUnsafe(count);
        return bytes.subarray(0, readSync(descriptor, bytes, 0, count, start + position));
      };
    const read = part(0, stats.size);
    const kind = read(0, 8).toString();
    if (kind !== '!<arch>\n' && kind !== '!<thin>\n') return yield { read };
    let longNames: Buffer = Buffer.alloc(0);
    for (let start = 8 + MEMBER_HEADER_BYTES; start <= stats.size;) {
      const header = read(start - MEMBER_HEADER_BYTES, MEMBER_HEADER_BYTES);
      const name = header.toString('utf8', 0, 16).trimEnd();
      let size = Number(/^\d+/.exec(header.toString('latin1', 48))?.[0]);
      const offset = /^\/\d+/.test(name) ? parseInt(name.slice(1)) : undefined;
      if (name === '//') longNames = read(start, size);
      else if (offset !== undefined || !name.startsWith('/')) {
        const whole = offset === undefined ? name : longNames.toString('utf8', offset, longNames.indexOf('\n', offset));
        const member = whole.replace(/\/$/, '');
        if (kind === '!<arch>\n') yield { member, read: part(start, size) };
        else {
          size = 0;
          if (!member.endsWith('.a'))
            for (const each of objectsIn(resolve(dirname(path), member))) yield { ...each, member };
        }
      }
      start += size + (size & 1) + MEMBER_HEADER_BYTES;
    }
  } finally {
    closeSync(descriptor);
  }
}

/** Whose intermediate code an object holds, from its first bytes and the names of its sections. */
export function formOf(read: Read): ObjectFacts['form'] {
  const header = read(0, 64);
  if (isBitcode(header)) return 'llvm';
  if (header.length < 64 || header.toString('latin1', 0, 6) !== '\x7fELF\x02\x01') return undefined;
  const entry = read(Number(header.readBigUInt64LE(0x28)) + header.readUInt16LE(0x3e) * 64, 64);
  if (entry.length < 64) return undefined;
  const names = read(Number(entry.readBigUInt64LE(24)), Number(entry.readBigUInt64LE(32)));
  return names.includes(GCC_SECTION) ? 'gcc' : names.includes(INTEL_SECTION) ? 'intel' : undefined;
}

export function factsOf(bytes: Buffer): ObjectFacts {
  const facts = noFacts();
  try {
    (isBitcode(bytes) ? readBitcode : readElfObject)(bytes, facts);
  } catch (error) {
    // The linker has the word on a damaged object.
    if (!(error instanceof RangeError)) throw error;
  }
  return facts;
}

export function readObjects(root: string, paths: readonly string[]): LinkedObject[] {
  return paths.flatMap((path) =>
    Array.from(objectsIn(resolve(root, path)), ({ member, read }) => ({ path, member, facts: factsOf(read()) })),
  );
}

/** Those outside archives, and the members that supply what is wanted. Each symbol comes with its first definition. */
export function takenObjects(objects: readonly LinkedObject[], args: readonly string[]) {
  const definers = new Map<string, LinkedObject>();
  const isWhole = args.some((arg) => arg.includes('-whole-archive'));
  const taken = new Set(objects.filter(({ member }) => member === undefined || isWhole));
  for (const object of new Set([...taken, ...objects])) {
    for (const symbol of [...object.facts.procedures, ...object.facts.variables])
      if (!definers.has(symbol)) definers.set(symbol, object);
  }
  const want = (symbol: string): void => {
    const definer = definers.get(symbol);
    if (definer) taken.add(definer);
  };
  want('main');
  for (const { facts } of taken) {
    facts.undefined.forEach(want);
    for (const [symbol] of facts.commons) want(symbol);
  }
  return { taken: [...taken], definers };
}

export type Taken = ReturnType<typeof takenObjects>;
