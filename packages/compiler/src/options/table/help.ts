import { CATEGORIES, type Category, rowsFor } from './categories.ts';
import type { Front, Row } from './row.ts';
import { spellingsIn, textOf } from './spelling.ts';

const WIDTH = 100;

export function spellingsOf(row: Row): string[] {
  return spellingsIn(row.spellings).map(textOf);
}

/** Empty for an option that simply works. */
export function caveatOf(row: Row): string {
  if (row.status === 'implemented') return '';
  const status =
    row.status === 'no effect here'
      ? 'No effect here'
      : `Unsupported, ${row.changesResults ? 'an error' : 'a warning'}`;
  return `${status}: ${row.reason}.`;
}

/** What `-help [category]` prints. */
export function optionHelp(front: Front, command: string, category?: string): string {
  const named = CATEGORIES.filter(({ name }) => name === category);
  const index = ['Categories, for -help NAME:', ...CATEGORIES.map(({ name, title }) => `  ${name.padEnd(15)}${title}`)];
  const section = (each: Category, keep: (row: Row) => boolean = () => true) => {
    const rows = rowsFor(front, [each]).filter(keep);
    return rows.length === 0 ? [] : ['', each.title, '-'.repeat(each.title.length), ...rows.flatMap(describe)];
  };
  const body =
    category === 'help'
      ? ['', ...index]
      : category === 'deprecated'
        ? CATEGORIES.flatMap((each) => section(each, ({ status }) => status === 'no effect here'))
        : named.length > 0
          ? named.flatMap((each) => section(each))
          : [...CATEGORIES.flatMap((each) => section(each)), '', ...index];
  return `${[`usage: ${command} [options] file...`, "This is Fornax, which is not Intel's product.", ...body].join('\n')}\n`;
}

function describe(row: Row): string[] {
  return [
    ...wrap(
      spellingsOf(row).map((text, index, all) => (index < all.length - 1 ? `${text},` : text)),
      '',
    ),
    ...wrap(`${row.help} ${caveatOf(row)}`.trim().split(' '), '    '),
  ];
}

function wrap(words: readonly string[], indent: string): string[] {
  const lines: string[] = [];
  for (const word of words) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + word.length < WIDTH) lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(indent + word);
  }
  return lines;
}
