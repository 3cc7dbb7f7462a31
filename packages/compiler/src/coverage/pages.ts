import { type Content, INDEX_PAGE, linkTo, markup, meter, pageNameOf, renderPage } from '../pages/frame.ts';
import { type Column, listTable, sourceLines } from '../pages/tables.ts';
import { type Comparison, describeChange, type FileChange, pointsBetween } from './compare.ts';
import {
  type Coverage,
  type HotProcedure,
  hottestProcedures,
  KINDS,
  percentOf,
  sortedFiles,
  type Totals,
  totalsOf,
} from './model.ts';
import { change, countColumn, headline, notices, ratioColumn } from './page-parts.ts';
import { sourcePage } from './source-page.ts';

export interface PageOptions {
  /** The project's name. */
  readonly title: string;
  /** Takes a path of the coverage. */
  readonly readSource: (path: string) => Uint8Array | undefined;
  /** With an earlier run, and what to call that. */
  readonly comparison?: Comparison;
  readonly earlierName?: string;
  /** What a reader must know to judge the figures, such as that a test failed. */
  readonly notices?: readonly string[];
}

const HOTTEST_SHOWN = 10;
const STYLE = `.percent { display: inline-block; min-width: 4em } .list .meter { margin-left: .4rem } .ranges { max-width: 22rem } .heat { color: var(--link) }`;

/** The index and a page for each source, by their names within one folder. */
export function coveragePages(coverage: Coverage, options: PageOptions): Map<string, string> {
  const { comparison, earlierName = 'the earlier run' } = options;
  const title = `Coverage of ${options.title}`;
  const files = sortedFiles(coverage).map(([path, file]) => ({ path, file, totals: totalsOf([file]) }));
  const body = [
    headline(totalsOf(coverage.values()), comparison?.before),
    notices(options.notices ?? []),
    comparison && [markup`<h2>Compared with ${earlierName}</h2>`, changeList(comparison)],
    hottestList(hottestProcedures(coverage, HOTTEST_SHOWN)),
    markup`<h2>Files</h2>`,
    listTable<{ path: string; totals: Totals }>(
      [
        { heading: 'File', cell: ({ path }) => linkTo(path, undefined, path) },
        countColumn('Lines missed', ({ totals: { lines } }) => lines.total - lines.covered, true),
        ...KINDS.map(ratioColumn),
      ],
      files,
    ),
  ];
  const pages = new Map([[INDEX_PAGE, renderPage({ title, body, style: STYLE })]]);
  const changes = new Map(comparison?.files.map((each) => [each.file, each]));
  for (const { path, file } of files) {
    const bytes = options.readSource(path);
    const lines = bytes && sourceLines(bytes);
    pages.set(pageNameOf(path), sourcePage({ path, file, lines, change: changes.get(path), back: title }));
  }
  return pages;
}

function hottestList(procedures: readonly HotProcedure[]): Content {
  if (procedures.length === 0) return undefined;
  const table = listTable<HotProcedure>(
    [
      { heading: 'Procedure', cell: ({ file, line, name }) => linkTo(file, line, name) },
      { heading: 'File', wide: true, cell: ({ file }) => markup`<small>${file}</small>` },
      countColumn('Calls', ({ calls }) => calls),
      countColumn('Lines executed', ({ weight }) => weight, true),
      {
        heading: 'Share',
        order: ({ share }) => share,
        cell: ({ share }) => markup`${(100 * share).toFixed(1)}% ${meter(share, 'heat wide')}`,
      },
    ],
    procedures,
  );
  return markup`<h2>Hottest procedures</h2><p class="note">By their own lines executed, which is not the time taken.</p>${table}`;
}

function changeList({ files }: Comparison): Content {
  if (files.length === 0) return markup`<p>Coverage is the same.</p>`;
  const column = (heading: string, kind: keyof Totals): Column<FileChange> => ({
    heading,
    wide: kind !== 'lines',
    order: ({ before, after }) => pointsBetween(before?.[kind], after?.[kind]),
    cell({ before, after }) {
      const [from, to] = [before, after].map((totals) => (totals?.[kind].total ? percentOf(totals[kind]) : '–'));
      const earlier = (from !== '–' || to !== '–') && markup`<small>${from} →</small>`;
      return markup`${earlier} <span class="percent">${to}</span> <span class="percent">${change(before?.[kind], after?.[kind])}</span>`;
    },
  });
  return listTable<FileChange>(
    [
      {
        heading: 'File',
        cell: ({ file, after, lost, gained }) => (after ? linkTo(file, lost[0] ?? gained[0], file) : file),
      },
      column('Lines', 'lines'),
      column('Branches', 'branches'),
      { heading: 'Change', wide: true, cell: (each) => markup`<div class="ranges">${describeChange(each)}</div>` },
    ],
    files,
  );
}
