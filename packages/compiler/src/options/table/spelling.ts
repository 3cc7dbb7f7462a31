/**
 * The notation of a row's spellings. They are separated by ` | `, and `{a,b}` stands for each of its parts in turn.
 *
 *   -fast             just that
 *   -unroll<n>        with a value joined to it: <n> is a number, and any other name in angle brackets is any text
 *   -module <dir>     with the next word, or after = or :. After a single letter, it may be joined instead
 *   -assume byterecl  the same with a keyword, in any case; several may be given with commas between them
 *   -init=zero        only after = or :
 *
 * Users may write _ for any - but the first, and the reverse.
 */
export interface Spelling {
  readonly head: string;
  readonly separator: '' | ' ' | '=';
  /** A keyword, a placeholder or nothing. */
  readonly tail: string;
}

/** With `start`, only those that a word with these two letters may fit. */
export function spellingsIn(notation: string, start?: string): Spelling[] {
  return notation
    .split(' | ')
    .flatMap((text) => expandBraces(text, start))
    .map(parseSpelling);
}

export function textOf({ head, separator, tail }: Spelling): string {
  return head + separator + tail;
}

export function isPlaceholder({ tail }: Spelling): boolean {
  return tail.startsWith('<');
}

export function withDashes(text: string): string {
  return text.replaceAll('_', '-');
}

/** Finds every notation with a spelling that a word with these two letters, after its dash or slash, may fit. */
export function startPattern(start: string): RegExp {
  const [first = '', second = ''] = [...start].map((letter) =>
    letter === '-' ? '_\\-' : letter.replace(/\W/, '\\$&'),
  );
  return new RegExp(`(?:(?:^| )[-/]|[{,}])[${first}](?:[${second}{,} =<]|$)`);
}

function expandBraces(text: string, start: string | undefined): string[] {
  const open = text.indexOf('{');
  if (start !== undefined && !canStart(text, open < 0 ? text.length : open, start)) return [];
  if (open < 0) return [text];
  const close = text.indexOf('}', open);
  const parts = text.slice(open + 1, close).split(',');
  return parts.flatMap((part) => expandBraces(text.slice(0, open) + part + text.slice(close + 1), start));
}

/** Judges by the first `known` characters. */
function canStart(text: string, known: number, start: string): boolean {
  for (let at = 1; at < known && at <= 2; at++) {
    const letter = text.charAt(at);
    if (' =<'.includes(letter)) break;
    if ((letter === '_' ? '-' : letter) !== start[at - 1]) return false;
  }
  return true;
}

function parseSpelling(text: string): Spelling {
  const end = text.search(/[ =<]/);
  if (end < 0) return { head: text, separator: '', tail: '' };
  const head = text.slice(0, end);
  if (text[end] === '<') return { head, separator: '', tail: text.slice(end) };
  return { head, separator: text[end] === ' ' ? ' ' : '=', tail: text.slice(end + 1) };
}
