/**
 * What one compile or link said, reduced to what a report needs and the same for both families.
 * Stored as JSON: `{ format, remarks }`. It is an output of the build, made again if the format is another.
 */
import type { Cause } from './causes.ts';

export const REMARKS_FORMAT = 1;

export interface Place {
  /** As the compiler spells it. GCC gives no place for what it inlines at the link. */
  readonly file?: string;
  readonly line?: number;
}

export interface LoopRemark extends Place {
  readonly kind: 'vectorized' | 'threaded' | 'unrolled' | 'replaced' | 'scalar';
  /** The compiler's own words. */
  readonly text: string;
  readonly cause?: Cause;
  /** The call that stood in the way. */
  readonly callee?: string;
  /** The procedure that the code ended up in. Only LLVM tells. */
  readonly host?: string;
}

export interface CallRemark extends Place {
  readonly kind: 'inlined' | 'called';
  readonly text: string;
  /** Symbols from LLVM, and names from GCC. */
  readonly caller: string;
  readonly callee: string;
  readonly calleeFile?: string;
  readonly acrossFiles?: boolean;
}

export type Remark = LoopRemark | CallRemark;

export function isAboutCall(remark: Remark): remark is CallRemark {
  return remark.kind === 'inlined' || remark.kind === 'called';
}

export function writeRemarks(remarks: Iterable<Remark>): Buffer {
  const distinct = new Set<string>();
  for (const remark of remarks) if (!remark.file?.startsWith('/usr/include/')) distinct.add(JSON.stringify(remark));
  return Buffer.from(`{"format":${REMARKS_FORMAT},"remarks":[\n${[...distinct].join(',\n')}\n]}\n`);
}

export function readRemarks(bytes: Buffer): Remark[] {
  return (JSON.parse(bytes.toString()) as { remarks: Remark[] }).remarks;
}

/** A record may be larger than any string. */
export function* linesOf(bytes: Buffer): Generator<string> {
  for (let start = 0; start < bytes.length;) {
    const found = bytes.indexOf(10, start);
    const end = found < 0 ? bytes.length : found;
    yield bytes.toString('utf8', start, end);
    start = end + 1;
  }
}
