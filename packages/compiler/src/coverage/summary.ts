// Coverage as text for a terminal.
import { type Comparison, describeChange, pointsBetween, signed } from './compare.ts';
import {
  type Coverage,
  hottestProcedures,
  KINDS,
  percentOf,
  type Ratio,
  sortedFiles,
  type Totals,
  totalsOf,
} from './model.ts';

const HOTTEST_SHOWN = 5;

export function coverageSummary(coverage: Coverage): string {
  const row = (name: string, totals: Totals) => [
    name,
    ...KINDS.flatMap((kind) => [percentOf(totals[kind]), totals[kind].total ? fraction(totals[kind]) : '']),
  ];
  const files = columns('<><><><', [
    ['File', 'Lines', '', 'Branches', '', 'Procedures', ''],
    ...sortedFiles(coverage).map(([path, file]) => row(path, totalsOf([file]))),
    row('Total', totalsOf(coverage.values())),
  ]);
  const hottest = hottestProcedures(coverage, HOTTEST_SHOWN).map(({ name, file, line, share, calls }) => [
    `${(100 * share).toFixed(1)}%`,
    `${grouped(calls)} ${calls === 1 ? 'call ' : 'calls'}`,
    `${name} (${file}:${line})`,
  ]);
  return hottest.length === 0
    ? files
    : `${files}\n\nHottest procedures, by lines executed:\n${columns('>><', hottest)}`;
}

export function comparisonSummary({ before, after, files }: Comparison, earlierName: string): string {
  if (files.length === 0) return `Coverage is the same as in ${earlierName}.`;
  const row = (name: string, from: Totals | undefined, to: Totals | undefined, remark: string) => [
    name,
    ...(['lines', 'branches'] as const).flatMap((kind) => [
      [from, to].map((totals) => (totals ? percentOf(totals[kind]) : '-')).join(' → '),
      from?.[kind].total && to?.[kind].total ? signed(pointsBetween(from[kind], to[kind])) : '',
    ]),
    remark,
  ];
  return `Compared with ${earlierName}:\n${columns('<>>>><', [
    ['File', 'Lines', '', 'Branches', '', ''],
    ...files.map((change) => row(change.file, change.before, change.after, describeChange(change))),
    row('Total', before, after, ''),
  ])}`;
}

export function grouped(count: number): string {
  return count.toFixed(0).replace(/\B(?=(\d{3})+$)/g, ',');
}

function fraction({ covered, total }: Ratio): string {
  return `${covered}/${total}`;
}

/** `alignment` has a < or > for each column. */
function columns(alignment: string, rows: readonly (readonly string[])[]): string {
  const widths = Array.from(alignment, (_, at) => rows.reduce((most, row) => Math.max(most, row[at]?.length ?? 0), 0));
  const pad = (cell: string, at: number) => cell[alignment[at] === '<' ? 'padEnd' : 'padStart'](widths[at] ?? 0);
  return rows
    .map((row) =>
      row
        .map(pad)
        .join('  ')
        .trimEnd()
        .replace(/\p{Cc}/gu, '?'),
    )
    .join('\n');
}
