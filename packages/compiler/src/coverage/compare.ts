import { byLine, type Coverage, type FileCoverage, permilleOf, type Ratio, type Totals, totalsOf } from './model.ts';

export interface FileChange {
  readonly file: string;
  /** Missing for a file that only one of the runs has. */
  readonly before?: Totals;
  readonly after?: Totals;
  /** Other lines have code than before, so the file was edited and its lines cannot be paired. */
  readonly edited: boolean;
  /** The lines that only the later run executed, and those that only the earlier did. */
  readonly gained: readonly number[];
  readonly lost: readonly number[];
}

export interface Comparison {
  readonly before: Totals;
  readonly after: Totals;
  /** Only those that differ. */
  readonly files: readonly FileChange[];
}

export function compareCoverage(before: Coverage, after: Coverage): Comparison {
  const files = [...new Set([...before.keys(), ...after.keys()])]
    .sort()
    .map((file) => changeOf(file, before.get(file), after.get(file)))
    .filter(
      ({ gained, lost, ...all }) =>
        gained.length + lost.length > 0 || JSON.stringify(all.before) !== JSON.stringify(all.after),
    );
  return { before: totalsOf(before.values()), after: totalsOf(after.values()), files };
}

function changeOf(file: string, before: FileCoverage | undefined, after: FileCoverage | undefined): FileChange {
  const totals = { file, before: before && totalsOf([before]), after: after && totalsOf([after]) };
  if (!before || !after) return { ...totals, edited: false, gained: [], lost: [] };
  if (before.lines.size !== after.lines.size || [...before.lines.keys()].some((line) => !after.lines.has(line)))
    return { ...totals, edited: true, gained: [], lost: [] };
  const onlyIn = (one: FileCoverage, other: FileCoverage) =>
    byLine(one.lines).flatMap(([line, count]) => (count > 0 && other.lines.get(line) === 0 ? [line] : []));
  return { ...totals, edited: false, gained: onlyIn(after, before), lost: onlyIn(before, after) };
}

/** In percentage points; 0 where either has nothing to cover. */
export function pointsBetween(before: Ratio | undefined, after: Ratio | undefined): number {
  return before?.total && after?.total ? (permilleOf(after) - permilleOf(before)) / 10 : 0;
}

export function signed(points: number): string {
  return points === 0 ? '±0' : `${points > 0 ? '+' : '-'}${Math.abs(points).toFixed(1)}`;
}

/** Such as `gained 4-6, 9; lost 12`. */
export function describeChange({ before, after, edited, gained, lost }: FileChange): string {
  if (!before || !after) return before ? 'gone' : 'new';
  if (edited) return 'edited';
  const lists = Object.entries({ gained, lost }).filter(([, lines]) => lines.length > 0);
  return lists.map(([word, lines]) => `${word} ${rangesOf(lines)}`).join('; ');
}

const RANGES_SHOWN = 6;

function rangesOf(lines: readonly number[]): string {
  const starts = lines.filter((line, index) => lines[index - 1] !== line - 1);
  const ends = lines.filter((line, index) => lines[index + 1] !== line + 1);
  const ranges = starts.map((start, index) => (start === ends[index] ? `${start}` : `${start}-${ends[index]}`));
  return [...ranges.slice(0, RANGES_SHOWN), ...(ranges.length > RANGES_SHOWN ? ['…'] : [])].join(', ');
}
