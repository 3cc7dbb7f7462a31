/** GCC's files of counts, with all their kinds of counter. */
import { userError } from '@fornax/config';

const MAGIC = 0x67636461;
const TAG = { summary: 0xa1000000, procedure: 0x01000000, firstCounter: 0x01a10000 };
const KINDS = ['arcs', 'interval', 'pow2', 'values', 'callees', 'average', 'bits', 'time', 'bits'] as const;
const MAX_WORD = 2n ** 32n - 1n;
const MAX_COUNTERS = 2 ** 24;

export interface CountedProcedure {
  /** Its number and two checksums. Empty for an inline function whose counts are in another file. */
  readonly identity: readonly number[];
  /** By tag. */
  readonly counters: ReadonlyMap<number, readonly bigint[]>;
}

export interface Gcda {
  readonly version: number;
  readonly checksum: number;
  readonly runs: number;
  /** The sum over the runs of each one's largest count. */
  readonly sumMax: bigint;
  readonly procedures: readonly CountedProcedure[];
}

/** The version is text such as B22*, for 12.2. */
export function majorOf(version: number): number {
  return 10 * ((version >>> 24) - 0x41) + ((version >>> 16) & 0xff) - 0x30;
}

/** Since GCC 12 lengths are in bytes, and the header has a checksum. */
function layoutOf(version: number): { unit: number; header: number } {
  return majorOf(version) >= 12 ? { unit: 1, header: 16 } : { unit: 4, header: 12 };
}

export function kindOf(tag: number): (typeof KINDS)[number] | undefined {
  return KINDS[(tag - TAG.firstCounter) / 2 ** 17];
}

export function readGcda(bytes: Buffer, path: string): Gcda {
  const damaged = (): never => {
    throw userError(
      'counts-damaged',
      'these counts are damaged, as when a disk fills up or a run is killed as it ends',
      {
        file: path,
        remedy: 'Remove them, and run the program again.',
      },
    );
  };
  const word = (at: number) => (at + 4 <= bytes.length ? bytes.readUInt32LE(at) : damaged());
  if (word(0) !== MAGIC) damaged();
  const version = word(4);
  const { unit, header } = layoutOf(version);
  const procedures: { identity: number[]; counters: Map<number, bigint[]> }[] = [];
  let summary: Pick<Gcda, 'runs' | 'sumMax'> | undefined;
  let counted = 0;
  for (let at = header, tag; (tag = word(at)) !== 0;) {
    // A negative length stands for that many zeros.
    const length = (word(at + 4) | 0) * unit;
    const start = at + 8;
    at = start + Math.max(length, 0);
    if (tag === TAG.summary) {
      if (length < 8) damaged();
      summary = { runs: word(start), sumMax: BigInt(word(start + 4)) };
    } else if (tag === TAG.procedure) {
      if (length !== 0 && length !== 12) damaged();
      procedures.push({
        identity: length === 0 ? [] : [0, 4, 8].map((offset) => word(start + offset)),
        counters: new Map(),
      });
    } else {
      counted += Math.abs(length) / 8;
      if (!kindOf(tag) || at > bytes.length || length % 8 !== 0 || counted > MAX_COUNTERS) damaged();
      const value = (_: unknown, index: number) => (length < 0 ? 0n : bytes.readBigInt64LE(start + 8 * index));
      (procedures.at(-1) ?? damaged()).counters.set(tag, Array.from({ length: Math.abs(length) / 8 }, value));
    }
  }
  return { version, checksum: header > 12 ? word(12) : 0, ...(summary ?? damaged()), procedures };
}

export function writeGcda({ version, checksum, runs, sumMax, procedures }: Gcda): Buffer {
  const { unit, header } = layoutOf(version);
  const words = [MAGIC, version, 0, checksum].slice(0, header / 4);
  words.push(TAG.summary, 8 / unit, runs, Number(sumMax < MAX_WORD ? sumMax : MAX_WORD));
  for (const { identity, counters } of procedures) {
    words.push(TAG.procedure, (4 * identity.length) / unit, ...identity);
    for (const [tag, values] of counters) {
      words.push(tag, (8 * values.length) / unit);
      for (const value of values) words.push(Number(value & MAX_WORD), Number((value >> 32n) & MAX_WORD));
    }
  }
  return Buffer.from(Uint32Array.from([...words, 0]).buffer);
}

export function arcsOf({ counters }: CountedProcedure): readonly bigint[] {
  return counters.get(TAG.firstCounter) ?? [];
}
