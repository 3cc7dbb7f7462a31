import { importSource } from '../bundle/import-source.js';
import { markdownTable } from './markdown.js';

const STATUSES = /** @type {const} */ (['implemented', 'no effect here', 'unsupported']);

export async function optionReference() {
  const table = /** @type {typeof import('../../packages/compiler/src/options/table/index.ts')} */ (
    await importSource('packages/compiler/src/options/table/index.ts')
  );
  const { CATEGORIES, caveatOf, spellingsOf, windowsAliases } = table;
  const rows = CATEGORIES.flatMap((category) => category.rows);
  const code = (/** @type {string} */ text) => `\`${text}\``;
  const counts = STATUSES.map((status) => {
    const own = rows.filter((row) => row.status === status);
    return [status, own.length, new Set(own.flatMap(spellingsOf)).size].map(String);
  });
  const aliases = (/** @type {'ifort' | 'icc'} */ front) =>
    Object.entries(windowsAliases(front))
      .map(([windows, linux]) => `${code(windows)} is ${code(linux)}`)
      .join('; ');
  return [
    '# Options of ifort, icc and f90',
    "`npm run docs` generates this page from the option table. [Intel and DEC command lines](intel.md) has the rules that hold for all options. `f90` takes ifort's options too.",
    markdownTable(['Status', 'Rows', 'Spellings'], counts),
    ...CATEGORIES.flatMap(({ title, rows: own }) => [
      `## ${title}`,
      own
        .map((row) => {
          const status = caveatOf(row) || 'Implemented.';
          const fronts = row.fronts.join(', ');
          return `- ${spellingsOf(row).map(code).join(', ')} (${fronts}). ${escaped(row.help)} **${status.replace(/[:.].*/s, '')}**${escaped(status.replace(/^[^:.]*/, ''))}`;
        })
        .join('\n'),
    ]),
    '## Windows spellings',
    '`/Qname` is `-name`, `/Qname-` is `-no-name`, and `/name:value` is `-name value`. These follow no rule; `*` is a value.',
    `For ifort: ${aliases('ifort')}.`,
    `For icc: ${aliases('icc')}.`,
  ].join('\n\n');
}

/** @param {string} text */
function escaped(text) {
  return text.replace(/[*_<]/g, '\\$&');
}
