// The notes (.gcno) and counts (.gcda) that GCC and LLVM write. They are read here rather than by `gcov`, which must
// match the compiler's version and would read all the notes again for each test.
import { userError } from '@fornax/config';

const MAGIC = { notes: 0x67636e6f, counts: 0x67636461 };
const TAG = { procedure: 0x01000000, blocks: 0x01410000, arcs: 0x01430000, lines: 0x01450000, counters: 0x01a10000 };
const ARC = { onTree: 1, fake: 2, fallsThrough: 4 };

export interface Arc {
  readonly from: number;
  readonly to: number;
  /** It has no counter: its count follows from the others. */
  readonly onTree: boolean;
  /** It stands for a call that does not return. */
  readonly fake: boolean;
  readonly fallsThrough: boolean;
}

/** Some lines of one file that a block of code spans. */
export interface Span {
  readonly block: number;
  readonly file: string;
  readonly lines: number[];
}

export interface NotedProcedure {
  readonly id: number;
  readonly checksum: number;
  readonly symbol: string;
  readonly artificial: boolean;
  readonly file: string;
  readonly line: number;
  /** Block 0 is the entry, and block 1 the exit. */
  blocks: number;
  readonly arcs: Arc[];
  readonly spans: Span[];
}

/** The flow graphs of one compile. */
export interface Notes {
  readonly path: string;
  readonly stamp: number;
  /** Where the compiler ran, if it says. */
  readonly folder: string;
  readonly procedures: readonly NotedProcedure[];
}

/** The counters of each procedure, by its id. */
export type Counts = ReadonlyMap<number, readonly number[]>;

class Reader {
  readonly major: number;
  readonly stamp: number;
  readonly #bytes: Buffer;
  readonly #path: string;
  readonly #bigEndian: boolean;
  #at = 0;

  constructor(bytes: Buffer, path: string, kind: keyof typeof MAGIC) {
    this.#bytes = bytes;
    this.#path = path;
    this.#bigEndian = bytes.length >= 4 && bytes.readUInt32BE(0) === MAGIC[kind];
    if (this.word() !== MAGIC[kind]) this.damaged();
    const version = this.word();
    const [first, second] = [version >>> 24, (version >>> 16) & 0xff];
    this.major = first >= 0x41 ? 10 * (first - 0x41) + second - 0x30 : first - 0x30;
    this.stamp = this.word();
    if (this.major >= 12) this.word();
  }

  damaged(): never {
    throw userError('bad-coverage-data', 'this coverage data is damaged, or of an unknown format', {
      file: this.#path,
      remedy: 'Compile and run the program again.',
    });
  }

  word(): number {
    const at = this.#advance(4);
    return this.#bigEndian ? this.#bytes.readUInt32BE(at) : this.#bytes.readUInt32LE(at);
  }

  text(): string {
    const length = this.#inBytes(this.word());
    const at = this.#advance(length);
    const end = this.#bytes.indexOf(0, at);
    return this.#bytes.toString('utf8', at, end < 0 ? at : Math.min(end, at + length));
  }

  /** Gives each record's tag and its length in words. A negative length stands for that many zeros, which are not stored. */
  *records(): Generator<[tag: number, words: number]> {
    while (this.#at < this.#bytes.length) {
      const tag = this.word();
      if (tag === 0) return;
      const length = this.#inBytes(this.word() | 0);
      const end = this.#at + Math.max(length, 0);
      if (end > this.#bytes.length) this.damaged();
      yield [tag, length / 4];
      if (this.#at > end) this.damaged();
      this.#at = end;
    }
  }

  #inBytes(length: number): number {
    return this.major >= 12 ? length : 4 * length;
  }

  #advance(length: number): number {
    if (this.#at + length > this.#bytes.length) this.damaged();
    return (this.#at += length) - length;
  }
}

export function readNotes(bytes: Buffer, path: string): Notes {
  const reader = new Reader(bytes, path, 'notes');
  const folder = reader.major >= 9 ? reader.text() : '.';
  if (reader.major >= 8) reader.word();
  const procedures: NotedProcedure[] = [];
  for (const [tag, words] of reader.records()) {
    if (tag === TAG.procedure) procedures.push(readHeading(reader));
    const procedure = procedures.at(-1) ?? reader.damaged();
    const block = (number = reader.word()) => (number < procedure.blocks ? number : reader.damaged());
    if (tag === TAG.blocks) {
      const blocks = reader.major >= 8 ? reader.word() : words;
      procedure.blocks = procedure.blocks === 0 && blocks <= bytes.length ? blocks : reader.damaged();
    } else if (tag === TAG.arcs) {
      const from = block();
      for (let left = words - 1; left > 0; left -= 2) {
        const [to, flags] = [block(), reader.word()];
        const has = (flag: number) => (flags & flag) !== 0;
        procedure.arcs.push({
          from,
          to,
          onTree: has(ARC.onTree),
          fake: has(ARC.fake),
          fallsThrough: has(ARC.fallsThrough),
        });
      }
    } else if (tag === TAG.lines) readSpans(reader, block(), procedure.spans);
  }
  return { path, stamp: reader.stamp, folder, procedures };
}

function readHeading(reader: Reader): NotedProcedure {
  const [id, , checksum, symbol] = [reader.word(), reader.word(), reader.word(), reader.text()];
  const artificial = reader.major >= 8 && reader.word() !== 0;
  return { id, checksum, symbol, artificial, file: reader.text(), line: reader.word(), blocks: 0, arcs: [], spans: [] };
}

function readSpans(reader: Reader, block: number, spans: Span[]): void {
  for (let previous = 0; ;) {
    const line = reader.word();
    if (line !== 0) (spans.at(-1) ?? reader.damaged()).lines.push((previous = line));
    else {
      // GCC omits a line whose number is that of the one before it, even in another file.
      if (previous !== 0 && spans.at(-1)?.lines.length === 0) spans.at(-1)?.lines.push(previous);
      const file = reader.text();
      if (file === '') return;
      spans.push({ block, file, lines: [] });
    }
  }
}

export function readCounts(bytes: Buffer, path: string, notes: Notes): Counts {
  const reader = new Reader(bytes, path, 'counts');
  const mismatch = (): never => {
    throw userError('stale-coverage-data', `these counts are from another compile than ${notes.path}`, {
      file: path,
      remedy: 'Remove them, and run the program again.',
    });
  };
  if (reader.stamp !== notes.stamp) mismatch();
  const byId = new Map(notes.procedures.map((procedure) => [procedure.id, procedure]));
  const counts = new Map<number, number[]>();
  let procedure: NotedProcedure | undefined;
  for (const [tag, words] of reader.records()) {
    if (tag === TAG.procedure) {
      procedure = words === 0 ? undefined : byId.get(reader.word());
      if (procedure && [reader.word(), reader.word()][1] !== procedure.checksum) mismatch();
    } else if (tag === TAG.counters && procedure && words > 0) {
      if (words !== 2 * procedure.arcs.filter(({ onTree }) => !onTree).length) mismatch();
      counts.set(
        procedure.id,
        Array.from({ length: words / 2 }, () => reader.word() + reader.word() * 2 ** 32),
      );
    }
  }
  return counts;
}
