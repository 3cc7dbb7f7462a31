import { type Content, markup, renderPage } from '../pages/frame.ts';
import { type Annotation, listTable, sourceTable } from '../pages/tables.ts';
import type { FileChange } from './compare.ts';
import { type FileCoverage, type ProcedureCoverage, totalsOf } from './model.ts';
import { countColumn, headline, notices } from './page-parts.ts';
import { grouped } from './summary.ts';

const STYLE = `
.ran { background: var(--good-back) } .partly { background: var(--fair-back) } .missed { background: var(--bad-back) }
.source .missed td:nth-child(2) { color: var(--bad); font-weight: 600 } .source .partly td:nth-child(3) { color: var(--fair); font-weight: 600 }
.source .hot td:nth-child(2) { color: var(--text); font-weight: 700 }
.key { margin-top: 1.2rem } .key span { display: inline-block; padding: 0 .5rem; margin: 0 .3rem .3rem 0; border-radius: 3px; color: var(--text) }`;

/** `n` and `p` go to the next and the previous stretch of code that was not executed. */
const SCRIPT = `
addEventListener('keydown', ({ key, target, ctrlKey, metaKey, altKey }) => {
  if ((key !== 'n' && key !== 'p') || ctrlKey || metaKey || altKey || target.matches('input')) return;
  const at = +location.hash.slice(2) || 0, gaps = [...document.querySelectorAll('.gap')].map((row) => +row.id.slice(1));
  const line = key === 'n' ? gaps.find((gap) => gap > at) ?? gaps[0] : gaps.findLast((gap) => gap < at) ?? gaps.at(-1);
  if (line) location.replace('#L' + line);
});`;

const OPEN_UP_TO_PROCEDURES = 8;

export interface SourcePage {
  readonly path: string;
  readonly file: FileCoverage;
  readonly lines: readonly string[] | undefined;
  readonly change: FileChange | undefined;
  readonly back: string;
}

export function sourcePage({ path, file, lines, change, back }: SourcePage): string {
  const outrun = lines && [...file.lines.keys()].some((line) => line > lines.length);
  const headings = [
    'Count',
    'Branches',
    ...(change && change.gained.length + change.lost.length > 0 ? ['Change'] : []),
  ];
  const body = [
    headline(totalsOf([file]), change?.before),
    notices([
      ...(lines ? [] : ['The source could not be read.']),
      ...(outrun ? ['Some counts lie beyond the end of the source, so they may be of another version of it.'] : []),
      ...(change?.edited ? ['The file was edited between the two runs, so single lines are not compared.'] : []),
    ]),
    procedureList([...file.procedures.values()]),
    lines && [
      markup`<p class="note key"><span class="ran">executed</span><span class="partly">a branch not taken</span><span class="missed">not executed</span><small class="wide">Press n or p for the next or previous gap.</small></p>`,
      sourceTable(lines, headings, annotator(file, change)),
    ],
  ];
  return renderPage({ title: path, back, body, style: STYLE, script: SCRIPT });
}

function procedureList(procedures: readonly ProcedureCoverage[]): Content {
  if (procedures.length === 0) return undefined;
  const table = listTable<ProcedureCoverage>(
    [
      {
        heading: 'Procedure',
        cell: ({ name, line, calls }) =>
          markup`<a href="#L${line}">${name}</a>${calls === 0 && markup` <small class="bad">never called</small>`}`,
      },
      { heading: 'Line', wide: true, order: ({ line }) => line, cell: ({ line }) => line },
      countColumn('Calls', ({ calls }) => calls),
      countColumn('Lines executed', ({ weight }) => weight),
    ],
    procedures.toSorted((a, b) => a.line - b.line),
  );
  const open = procedures.length <= OPEN_UP_TO_PROCEDURES && markup` open`;
  return markup`<details${open}><summary>Procedures (${procedures.length})</summary>${table}</details>`;
}

/** Must be asked about the lines in their order. */
function annotator(file: FileCoverage, change: FileChange | undefined): (line: number) => Annotation {
  const [gained, lost] = [new Set(change?.gained), new Set(change?.lost)];
  const highest = [...file.lines.values()].reduce((a, b) => Math.max(a, b), 0);
  let previous: number | undefined;
  return (line) => {
    const count = file.lines.get(line);
    if (count === undefined) return {};
    const ways = file.branches.get(line) ?? [];
    const taken = ways.filter((times) => times > 0).length;
    const missed = previous === 0 ? 'missed' : 'missed gap';
    previous = count;
    const hot = count >= 100 && count >= highest / 2 ? ' hot' : '';
    return {
      look: count === 0 ? missed : `${taken < ways.length ? 'partly' : 'ran'}${hot}`,
      margin: [
        grouped(count),
        ways.length > 0 && markup`<span title="Taken: ${ways.map(grouped).join(' / ')}">${taken}/${ways.length}</span>`,
        gained.has(line) ? markup`<b class="good">gained</b>` : lost.has(line) && markup`<b class="bad">lost</b>`,
      ],
    };
  };
}
