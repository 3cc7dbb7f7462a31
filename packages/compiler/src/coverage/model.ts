export interface ProcedureCoverage {
  /** As the user wrote it, where that can be told from the symbol. */
  name: string;
  readonly line: number;
  /** Unknown in an lcov file. */
  readonly endLine?: number;
  calls: number;
  /** The sum of its lines' counts, without what it calls. */
  weight: number;
}

export interface FileCoverage {
  /** How often each line with code was executed. */
  readonly lines: Map<number, number>;
  /** For each line with a choice, how often each way was taken. */
  readonly branches: Map<number, number[]>;
  /** By symbol. */
  readonly procedures: Map<string, ProcedureCoverage>;
}

/** By the path of the source, relative to the project. */
export type Coverage = Map<string, FileCoverage>;

export interface Ratio {
  readonly covered: number;
  readonly total: number;
}

export const KINDS = ['lines', 'branches', 'procedures'] as const;

export type Totals = Readonly<Record<(typeof KINDS)[number], Ratio>>;

export function fileIn(coverage: Coverage, path: string): FileCoverage {
  let file = coverage.get(path);
  if (!file) coverage.set(path, (file = { lines: new Map(), branches: new Map(), procedures: new Map() }));
  return file;
}

export function addLine({ lines }: FileCoverage, line: number, count: number): void {
  lines.set(line, (lines.get(line) ?? 0) + count);
}

/** The copies of a line, in a header's users or a template's instances, have their ways in the same order. */
export function addBranches({ branches }: FileCoverage, line: number, counts: readonly number[]): void {
  const sum = branches.get(line) ?? [];
  for (const [way, count] of counts.entries()) sum[way] = (sum[way] ?? 0) + count;
  branches.set(line, sum);
}

export function addProcedure({ procedures }: FileCoverage, symbol: string, procedure: ProcedureCoverage): void {
  const sum = procedures.get(symbol);
  if (!sum) return void procedures.set(symbol, { ...procedure });
  sum.calls += procedure.calls;
  sum.weight += procedure.weight;
}

export function sumCoverage(parts: Iterable<Coverage>): Coverage {
  const sum: Coverage = new Map();
  for (const part of parts) {
    for (const [path, { lines, branches, procedures }] of part) {
      const file = fileIn(sum, path);
      for (const [line, count] of lines) addLine(file, line, count);
      for (const [line, counts] of branches) addBranches(file, line, counts);
      for (const [symbol, procedure] of procedures) addProcedure(file, symbol, procedure);
    }
  }
  return sum;
}

export function totalsOf(files: Iterable<FileCoverage>): Totals {
  const [lines, branches, procedures] = [emptyRatio(), emptyRatio(), emptyRatio()];
  const tally = (ratio: { covered: number; total: number }, count: number) => {
    ratio.total++;
    if (count > 0) ratio.covered++;
  };
  for (const file of files) {
    for (const count of file.lines.values()) tally(lines, count);
    for (const counts of file.branches.values()) for (const count of counts) tally(branches, count);
    for (const { calls } of file.procedures.values()) tally(procedures, calls);
  }
  return { lines, branches, procedures };
}

function emptyRatio() {
  return { covered: 0, total: 0 };
}

/** Tenths of a per cent. Rounded down, so that 100.0% means all; but 0.0% means none. */
export function permilleOf({ covered, total }: Ratio): number {
  return Math.max(Math.floor((1000 * covered) / total), Math.min(covered, 1));
}

export function percentOf(ratio: Ratio): string {
  return ratio.total === 0 ? '-' : `${(permilleOf(ratio) / 10).toFixed(1)}%`;
}

export function sortedFiles(coverage: Coverage): [string, FileCoverage][] {
  return [...coverage].sort(([a], [b]) => (a < b ? -1 : 1));
}

export function byLine<Value>(values: ReadonlyMap<number, Value>): [number, Value][] {
  return [...values].sort(([a], [b]) => a - b);
}

export interface HotProcedure extends Readonly<ProcedureCoverage> {
  readonly file: string;
  /** Of all executed lines, from 0 to 1. */
  readonly share: number;
}

export function hottestProcedures(coverage: Coverage, most: number): HotProcedure[] {
  const all = sortedFiles(coverage).flatMap(([file, { procedures }]) =>
    [...procedures.values()].map((procedure) => ({ ...procedure, file })),
  );
  const total = all.reduce((sum, { weight }) => sum + weight, 0);
  return all
    .filter(({ weight }) => weight > 0)
    .sort((a, b) => b.weight - a.weight)
    .slice(0, most)
    .map((procedure) => ({ ...procedure, share: procedure.weight / total }));
}
