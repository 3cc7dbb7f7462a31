import { isBlank, isDigit, isLetter, STAR } from './characters.ts';
import type { Statement } from './statement.ts';

const BEFORE_COUNT = '(,/=*+-.:<>';
/** Commas between edit descriptors are often left out, as in `1X5HTOTAL`. */
const BEFORE_COUNT_IN_FORMAT = `)'"xX$`;
const FORMAT = /^\s*f\s*o\s*r\s*m\s*a\s*t\s*\(/i;
/** Enough to hold the keyword however it is spread over lines. */
const FORMAT_SPAN = 1024;

/**
 * The length of the Hollerith constant whose H is at `text[letter]`, or 0 if that is an ordinary letter.
 * `text` from `start` on is about to be appended to the statement.
 */
export function hollerithLength(
  statement: Pick<Statement, 'text' | 'holleriths'>,
  text: string,
  start: number,
  letter: number,
): number {
  const joined = statement.text;
  const charAt = (offset: number) =>
    offset < joined.length ? joined.charAt(offset) : text.charAt(start + offset - joined.length);
  const previousEnd = statement.holleriths?.at(-1)?.[1] ?? 0;

  let offset = joined.length + letter - start - 1;
  let digits = '';
  for (; offset >= previousEnd; offset--) {
    const code = charAt(offset).charCodeAt(0);
    if (isDigit(code)) digits = charAt(offset) + digits;
    else if (!isBlank(code)) break;
  }
  if (digits === '' || offset < 0) return 0;

  const before = offset < previousEnd ? "'" : charAt(offset);
  if (before.charCodeAt(0) === STAR) {
    // A star straight after the leading keyword gives a size, as in REAL*8 HEIGHT.
    do offset--;
    while (offset >= 0 && (isLetter(charAt(offset).charCodeAt(0)) || isBlank(charAt(offset).charCodeAt(0))));
    return offset < 0 ? 0 : Number(digits);
  }
  if (BEFORE_COUNT.includes(before)) return Number(digits);
  const head = joined.slice(0, FORMAT_SPAN) + text.slice(start, Math.min(letter, start + FORMAT_SPAN));
  return BEFORE_COUNT_IN_FORMAT.includes(before) && FORMAT.test(head) ? Number(digits) : 0;
}
