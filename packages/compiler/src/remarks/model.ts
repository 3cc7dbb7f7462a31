/** A report: one verdict for each loop and each call. */
import { addTo } from '@fornax/config';
import type { Cause } from './causes.ts';

export type Verdict = 'vectorized' | 'scalar' | 'outer' | 'unrolled' | 'replaced';

export interface Loop {
  readonly file: string;
  readonly line: number;
  readonly procedure?: string;
  /** It is an array statement, or some other loop that the source does not spell out. */
  readonly isImplicit: boolean;
  /** 1 for a loop that is in no other. */
  readonly depth: number;
  readonly verdict: Verdict;
  /** `declined` only where automatic threading was asked for. */
  readonly threads?: 'openmp' | 'automatic' | 'declined';
  readonly cause?: Cause;
  readonly reason?: string;
  readonly advice?: string;
  /** The compiler's own words. */
  readonly said?: string;
  /** Its procedure's part of the profile, from 0 to 1. */
  readonly share?: number;
}

export interface Call {
  readonly file: string;
  /** GCC gives none for what it decides at the link. */
  readonly line?: number;
  readonly caller: string;
  readonly callee: string;
  readonly calleeFile?: string;
  readonly inlined: boolean;
  readonly acrossFiles: boolean;
  readonly reason?: string;
  readonly said: string;
  readonly share?: number;
}

export interface Report {
  /** The hottest first, or without a profile in the order of the sources. */
  readonly loops: readonly Loop[];
  readonly calls: readonly Call[];
  readonly hasProfile: boolean;
}

export function totalsOf({ loops, calls }: Report) {
  const count = <Each>(all: readonly Each[], test: (each: Each) => boolean) => all.filter(test).length;
  return {
    vectorized: count(loops, ({ verdict }) => verdict === 'vectorized'),
    scalar: count(loops, ({ verdict }) => verdict === 'scalar'),
    threaded: count(loops, isThreaded),
    inlined: count(calls, ({ inlined }) => inlined),
    inlinedAcrossFiles: count(calls, ({ inlined, acrossFiles }) => inlined && acrossFiles),
  };
}

export function isThreaded({ threads }: Loop): boolean {
  return threads === 'openmp' || threads === 'automatic';
}

export function partOf(report: Report, keeps: (item: Loop | Call) => boolean): Report {
  return { ...report, loops: report.loops.filter(keeps), calls: report.calls.filter(keeps) };
}

export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) addTo(groups, keyOf(item), item);
  return groups;
}
