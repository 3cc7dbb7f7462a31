/** An index, and each source with the verdicts under its lines. */
import { type Content, figures, INDEX_PAGE, linkTo, markup, meter, pageNameOf, renderPage } from '../pages/frame.ts';
import { type Column, listTable, sourceLines, sourceTable } from '../pages/tables.ts';
import { type Call, groupBy, isThreaded, type Loop, type Report, totalsOf } from './model.ts';
import { callWords, loopWords, placeWords, shareWords, VERDICTS } from './wording.ts';

const STYLE = `
.won { background: var(--good-back) } .lost { background: var(--fair-back) }
.remark { font: 13px/1.4 system-ui, sans-serif; white-space: normal; max-width: 52rem; margin: .1rem 0 .35rem 1.5rem; padding: .1rem .6rem; border-left: 3px solid var(--rule); overflow-wrap: anywhere }
.remark.yes { border-color: var(--good) } .remark.no { border-color: var(--fair) } .remark small, .list small { display: block }
.list td:first-child a { white-space: nowrap } .list td:nth-child(2) { min-width: 9rem }`;

/** Longer lists are left to the pages of the files. */
const MAX_ROWS = 1000;

export interface PageOptions {
  readonly title: string;
  readonly read: (path: string) => Buffer | undefined;
  readonly notices: readonly string[];
}

export function reportPages(report: Report, { title, read, notices }: PageOptions): Map<string, string> {
  const [loops, calls] = [groupBy(report.loops, ({ file }) => file), groupBy(report.calls, ({ file }) => file)];
  const files = [...new Set([...loops.keys(), ...calls.keys()])].map((file) => {
    const part = { ...report, loops: loops.get(file) ?? [], calls: calls.get(file) ?? [] };
    return { file, part, ...totalsOf(part) };
  });
  const count = (heading: string, key: keyof ReturnType<typeof totalsOf>): Column<(typeof files)[number]> => ({
    heading,
    order: (row) => row[key],
    cell: (row) => row[key],
    wide: key !== 'vectorized' && key !== 'scalar',
  });
  const fileColumns = [
    { heading: 'File', cell: ({ file }: { file: string }) => linkTo(file, undefined, file) },
    count('Vectorised', 'vectorized'),
    count('Not vectorised', 'scalar'),
    count('Parallelised', 'threaded'),
    count('Calls inlined', 'inlined'),
  ];
  const listed = report.loops.filter((loop) => ['vectorized', 'scalar'].includes(loop.verdict) || isThreaded(loop));
  const across = report.calls.filter(({ inlined, acrossFiles }) => inlined && acrossFiles);
  const body = [
    headline(report),
    notices.map((notice) => markup`<p class="notice">${notice}</p>`),
    list(report.hasProfile ? 'Loops, hottest first' : 'Loops', report, listed, (loop) => loop.procedure, loopCell),
    list('Inlined across files', report, across, ({ caller }) => caller, callWords),
    markup`<h2>Files</h2>${listTable(fileColumns, files)}`,
  ];
  return new Map([
    [INDEX_PAGE, renderPage({ title, body, style: STYLE })],
    ...files.map(({ file, part }) => [pageNameOf(file), annotatedPage(file, part, read(file), title)] as const),
  ]);
}

/** `report` has this file's part only. */
export function annotatedPage(file: string, report: Report, bytes: Buffer | undefined, back?: string): string {
  const [loops, calls] = [groupBy(report.loops, ({ line }) => line), groupBy(report.calls, ({ line }) => line)];
  const placeless = (calls.get(undefined) ?? []).map((call) => callRemark(call, `In ${call.caller}: `));
  const table = sourceTable(bytes ? sourceLines(bytes) : [], report.hasProfile ? ['Share'] : [], (line) => {
    const [loop] = loops.get(line) ?? [];
    return {
      look: loop?.verdict === 'scalar' ? 'lost' : loop && isWon(loop) ? 'won' : undefined,
      margin: [loop && shareWords(loop.share)],
      after: [loop && loopRemark(loop), calls.get(line)?.map((call) => callRemark(call))],
    };
  });
  const decided =
    placeless.length > 0 &&
    markup`<details open><summary>Calls that GCC gives no line for</summary>${placeless}</details>`;
  return renderPage({ title: file, back, body: [headline(report), decided, table], style: STYLE });
}

function isWon(loop: Loop): boolean {
  return loop.verdict === 'vectorized' || isThreaded(loop);
}

function headline(report: Report): Content {
  const { vectorized, scalar, threaded, inlined, inlinedAcrossFiles } = totalsOf(report);
  const all = vectorized + scalar;
  return figures({
    Vectorised: markup`<b>${vectorized}</b>${meter(vectorized / (all || 1), 'good')}<small>of ${all} inner loops</small>`,
    Parallelised: markup`<b>${threaded}</b><small>loops</small>`,
    Inlined: markup`<b>${inlined}</b><small>calls, ${inlinedAcrossFiles} across files</small>`,
  });
}

function list<Item extends Loop | Call>(
  title: string,
  { hasProfile }: Report,
  items: readonly Item[],
  procedureOf: (item: Item) => string | undefined,
  outcome: (item: Item) => Content,
): Content {
  const columns: Column<Item>[] = [
    { heading: 'Place', cell: (item) => linkTo(item.file, item.line, placeWords(item)) },
    { heading: 'Procedure', wide: true, cell: procedureOf },
    { heading: 'Outcome', cell: outcome },
  ];
  if (hasProfile)
    columns.push({
      heading: "Procedure's share",
      order: ({ share = 0 }) => share,
      cell: ({ share }) => shareWords(share),
    });
  const rest =
    items.length > MAX_ROWS &&
    markup`<p class="note">${items.length - MAX_ROWS} more are on the pages of the files.</p>`;
  return items.length > 0 && markup`<h2>${title}</h2>${listTable(columns, items.slice(0, MAX_ROWS))}${rest}`;
}

function loopCell(loop: Loop): Content {
  const look = loop.verdict === 'scalar' ? 'fair' : loop.verdict === 'vectorized' && 'good';
  return markup`${isThreaded(loop) && markup`<span class="good">parallelised</span>, `}<span class="${look}">${VERDICTS[loop.verdict]}</span>${loop.reason && `: ${loop.reason}`}`;
}

function loopRemark(loop: Loop): Content {
  const look = loop.verdict === 'scalar' ? 'no' : isWon(loop) && 'yes';
  const advice = loop.advice?.split('`').map((part, index) => (index % 2 ? markup`<code>${part}</code>` : part));
  return markup`<div class="remark ${look}"><b>${loopWords(loop)}.</b> ${advice}${loop.said && markup`<small>Compiler: ${loop.said}</small>`}</div>`;
}

function callRemark(call: Call, prefix = ''): Content {
  return markup`<div class="remark ${call.inlined && 'yes'}" title="${call.said}">${prefix}${callWords(call)}</div>`;
}
