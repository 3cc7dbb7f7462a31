import { type Content, figures, type Html, markup, meter } from '../pages/frame.ts';
import type { Column } from '../pages/tables.ts';
import { pointsBetween, signed } from './compare.ts';
import { KINDS, percentOf, type Ratio, type Totals } from './model.ts';
import { grouped } from './summary.ts';

const HEADINGS = { lines: 'Lines', branches: 'Branches', procedures: 'Procedures' };

function shareOf({ covered, total }: Ratio): number {
  return total === 0 ? 0 : covered / total;
}

function lookOf(ratio: Ratio): string {
  return ratio.total === 0 ? '' : shareOf(ratio) >= 0.8 ? 'good' : shareOf(ratio) >= 0.5 ? 'fair' : 'bad';
}

export function change(before: Ratio | undefined, after: Ratio | undefined): Content {
  const points = pointsBetween(before, after);
  return points !== 0 && markup`<span class="${points > 0 ? 'good' : 'bad'}">${signed(points)}</span>`;
}

export function headline(totals: Totals, before: Totals | undefined): Html {
  const boxes = KINDS.map((kind): [string, Html] => {
    const ratio = totals[kind];
    const earlier = before && markup`<small>was ${percentOf(before[kind])} ${change(before[kind], ratio)}</small>`;
    const counts = markup`<small>${grouped(ratio.covered)} of ${grouped(ratio.total)}</small>`;
    return [
      HEADINGS[kind],
      markup`<b>${percentOf(ratio)}</b>${meter(shareOf(ratio), lookOf(ratio))}${counts}${earlier}`,
    ];
  });
  return figures(Object.fromEntries(boxes));
}

export function ratioColumn(kind: keyof Totals): Column<{ readonly totals: Totals }> {
  return {
    heading: HEADINGS[kind],
    wide: kind === 'procedures',
    order: ({ totals }) => (totals[kind].total === 0 ? 2 : shareOf(totals[kind])),
    cell({ totals: { [kind]: ratio } }) {
      if (ratio.total === 0) return markup`<small>–</small>`;
      const bar = kind === 'lines' && meter(shareOf(ratio), `${lookOf(ratio)} wide`);
      return markup`<small class="wide">${ratio.covered}/${ratio.total}</small> <span class="percent ${lookOf(ratio)}">${percentOf(ratio)}</span> ${bar}`;
    },
  };
}

export function countColumn<Row>(heading: string, count: (row: Row) => number, wide = false): Column<Row> {
  return { heading, wide, order: count, cell: (row) => grouped(count(row)) };
}

export function notices(texts: readonly string[]): Content {
  return texts.map((text) => markup`<p class="notice">${text}</p>`);
}
