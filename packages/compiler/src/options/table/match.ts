import { CATEGORIES } from './categories.ts';
import type { Front, Row } from './row.ts';
import { isPlaceholder, type Spelling, spellingsIn, startPattern, textOf, withDashes } from './spelling.ts';

export interface Hit {
  readonly row: Row;
  readonly name: string;
  readonly value: string;
  /** The whole option, as the row spells it. */
  readonly written: string;
}

export type Match =
  | { readonly kind: 'known'; readonly hits: readonly Hit[]; readonly takesNext: boolean }
  | { readonly kind: 'unknown'; readonly takesNext: boolean }
  | { readonly kind: 'needs-value' };

interface Entry extends Spelling {
  readonly row: Row;
  readonly dashed: string;
}

const UNKNOWN: Match = { kind: 'unknown', takesNext: false };
const entriesByStart = new Map<string, Entry[]>();

/** Finds the rows for one option. The longest name that fits wins, so -openmp is never -o with a file. */
export function matchOption(front: Front, word: string, next: string | undefined): Match {
  const dashed = withDashes(word);
  const fitting = entriesFor(dashed.slice(1, 3)).filter(
    (entry) => dashed.startsWith(entry.dashed) && !entry.row.unless?.test(word),
  );
  const of = (each: Front) => fitting.filter(({ row }) => row.fronts.includes(each));
  const entries = front === 'f90' ? [...of('f90'), ...of('ifort')] : of(front);
  for (const length of [...new Set(entries.map(({ head }) => head.length))].sort((a, b) => b - a)) {
    const named = entries.filter(({ head }) => head.length === length);
    const match = length === word.length ? matchAlone(named, next) : matchJoined(named, word.slice(length));
    if (match) return match;
  }
  return UNKNOWN;
}

/** `start` is a word's first two letters. Most rows are spared from being expanded, which every compile would wait for. */
function entriesFor(start: string): Entry[] {
  let entries = entriesByStart.get(start);
  if (!entries) {
    const mayFit = startPattern(start);
    entries = [];
    for (const { rows } of CATEGORIES) {
      for (const row of rows) {
        if (!mayFit.test(row.spellings)) continue;
        for (const spelling of spellingsIn(row.spellings, start))
          entries.push({ ...spelling, row, dashed: withDashes(spelling.head) });
      }
    }
    entriesByStart.set(start, entries);
  }
  return entries;
}

function matchAlone(named: readonly Entry[], next: string | undefined): Match | undefined {
  const bare = named.find(({ tail }) => tail === '');
  // Where the value may be left out, a file that follows must not be taken for it.
  const spaced = named.filter(
    (entry) => entry.separator === ' ' && !(bare && isPlaceholder(entry) && entry.tail !== '<n>'),
  );
  const hits = next === undefined ? undefined : hitsFor(spaced, next);
  if (hits) return { kind: 'known', hits, takesNext: true };
  if (bare) return { kind: 'known', hits: [hitOf(bare, '')], takesNext: false };
  if (spaced.length === 0) return undefined;
  return next === undefined || /^-|[./]/.test(next) ? { kind: 'needs-value' } : { kind: 'unknown', takesNext: true };
}

function matchJoined(named: readonly Entry[], rest: string): Match | undefined {
  const isLetter = (entry: Entry) => entry.head.length === 2;
  const separated = /^[=:]/.test(rest) ? named.filter((entry) => entry.separator !== '' && !isLetter(entry)) : [];
  const joined = named.filter((entry) => (entry.separator === '' ? isPlaceholder(entry) : isLetter(entry)));
  const hits = hitsFor(separated, rest.slice(1)) ?? hitsFor(joined, rest);
  if (hits) return { kind: 'known', hits, takesNext: false };
  return separated.length > 0 ? UNKNOWN : undefined;
}

function hitsFor(entries: readonly Entry[], text: string): Hit[] | undefined {
  const keywords = text.split(',').map((part) => {
    const wanted = withDashes(part).toLowerCase();
    return entries.find((entry) => !isPlaceholder(entry) && withDashes(entry.tail).toLowerCase() === wanted);
  });
  if (keywords.every((entry) => entry !== undefined)) return keywords.map((entry) => hitOf(entry, entry.tail));
  const open =
    (/^\d+$/.test(text) ? entries.find(({ tail }) => tail === '<n>') : undefined) ??
    entries.find((entry) => text !== '' && isPlaceholder(entry) && entry.tail !== '<n>');
  return open && [hitOf(open, text)];
}

function hitOf(entry: Entry, value: string): Hit {
  const name = isPlaceholder(entry) ? (entry.head + entry.separator).trimEnd() : textOf(entry);
  const separator = /^-[DIULlB]$/.test(entry.head) ? '' : entry.separator;
  return { row: entry.row, name, value, written: isPlaceholder(entry) ? entry.head + separator + value : name };
}
