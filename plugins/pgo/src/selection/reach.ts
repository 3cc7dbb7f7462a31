import type { Coverage, FileCoverage } from '@fornax/compiler/coverage';
import type { Body, Outline } from '@fornax/compiler/outline';
import type { Reach } from './record.ts';

export interface CountedSource {
  readonly path: string;
  readonly outline: Outline;
  /** Undefined if it was not counted, or not in a way that misses no call. */
  readonly counts: FileCoverage | undefined;
}

/** What a test reached among the sources of its programs. A body counts as entered unless the counts show otherwise. */
export function reachOf(sources: readonly CountedSource[], coverage: Coverage): Reach | 'uncounted' {
  const entered = new Map<string, number[]>();
  for (const { path, outline, counts } of sources) {
    const ran = [...(counts?.lines ?? [])].flatMap(([line, count]) => (count > 0 ? line : []));
    const isLeftOut = (body: Body) => counts !== undefined && wasLeftOut(body, counts, ran);
    // A program that was killed wrote no counts, and cannot be told from one that was never started.
    if (outline.bodies.some((body) => body.isMain && isLeftOut(body))) return 'uncounted';
    const indexes = outline.bodies.flatMap((body, index) => (isLeftOut(body) ? [] : index));
    if (indexes.length > 0) entered.set(path, [...new Set([...(entered.get(path) ?? []), ...indexes])]);
  }
  const outlines = new Map(sources.map(({ path, outline }) => [path, outline]));
  const covers = [...coverage].map(([path, file]) => [path, itemsOf(file, outlines.get(path)).join(' ')] as const);
  const some = covers.filter(([, items]) => items !== '');
  return some.length > 0 ? { entered, covers: new Map(some) } : 'uncounted';
}

function wasLeftOut({ first, opened, last }: Body, { procedures }: FileCoverage, ran: readonly number[]): boolean {
  const within = [...procedures.values()].filter(({ line }) => line >= first && line <= last);
  return (
    within.some(({ line }) => line <= opened) &&
    within.every(({ calls }) => calls === 0) &&
    !ran.some((line) => line >= first && line <= last)
  );
}

/** Named so that those of tests that were counted before and after an edit elsewhere can be compared. */
function itemsOf({ lines, branches, procedures }: FileCoverage, outline: Outline | undefined): string[] {
  const place = (line: number) => outline?.places.get(line) ?? String(line);
  return [
    ...[...lines].flatMap(([line, count]) => (count > 0 ? place(line) : [])),
    ...[...branches].flatMap(([line, ways]) =>
      ways.flatMap((count, way) => (count > 0 ? `${place(line)}.${way}` : [])),
    ),
    ...[...procedures].flatMap(([symbol, { calls }]) => (calls > 0 ? symbol : [])),
  ];
}

export function* coveredItems({ covers }: Reach): Iterable<string> {
  for (const [path, items] of covers) for (const item of items.split(' ')) yield `${item} ${path}`;
}
