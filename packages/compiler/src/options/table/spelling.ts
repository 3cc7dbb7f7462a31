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

export function spellingsIn(notation: string): Spelling[] {
  return notation.split(' | ').flatMap(expandBraces).map(parseSpelling);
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

/** The letters that the spellings can start with, after their dash or slash. It spares most rows from being expanded. */
export function initialsIn(notation: string): string {
  let initials = '';
  for (const text of notation.split(' | ')) {
    initials +=
      text[1] === '{'
        ? expandBraces(text)
            .map((each) => each.charAt(1))
            .join('')
        : text.charAt(1);
  }
  return initials;
}

function expandBraces(text: string): string[] {
  const open = text.indexOf('{');
  if (open < 0) return [text];
  const close = text.indexOf('}', open);
  const parts = text.slice(open + 1, close).split(',');
  return parts.flatMap((part) => expandBraces(text.slice(0, open) + part + text.slice(close + 1)));
}

function parseSpelling(text: string): Spelling {
  const end = text.search(/[ =<]/);
  if (end < 0) return { head: text, separator: '', tail: '' };
  const head = text.slice(0, end);
  if (text[end] === '<') return { head, separator: '', tail: text.slice(end) };
  return { head, separator: text[end] === ' ' ? ' ' : '=', tail: text.slice(end + 1) };
}
