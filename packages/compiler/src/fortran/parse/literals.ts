import { isDigit, isLetter, isWordPart } from '../source/characters.ts';
import { type Cursor, isNamePart } from './cursor.ts';
import type { Literal, Name } from './expression-tree.ts';

const RADIXES: Readonly<Record<string, number>> = { b: 2, o: 8, z: 16, x: 16 };
const LOGICAL_WORDS = ['true', 'false'];

const isQuote = (character: string) => character === "'" || character === '"';

/** The constant that comes next, if one does. */
export function literal(cursor: Cursor): Literal | undefined {
  const { text } = cursor;
  const start = cursor.next();
  const first = text.charAt(start);
  if (isDigit(text.charCodeAt(start))) return number(cursor, start);
  if (isQuote(first)) return quoted(cursor, start);
  if (first === '.')
    return isDigit(text.charCodeAt(cursor.next(start + 1))) ? number(cursor, start) : logical(cursor, start);
  if (first === '#') return inRadix(cursor, start, 16);
  const radix = RADIXES[first];
  if (radix === undefined || !isQuote(cursor.isFixed ? cursor.peek(start + 1) : text.charAt(start + 1)))
    return undefined;
  cursor.at = start + 1;
  return bits(cursor, start, characters(cursor), radix);
}

/** A character constant whose kind, as in `ucs4_'text'`, has been read as a name. */
export function afterKindPrefix(cursor: Cursor, prefix: Name): Literal | undefined {
  if (!prefix.name.endsWith('_') || !isQuote(cursor.peek())) return undefined;
  const kindParameter = { ...prefix, name: prefix.name.slice(0, -1), end: prefix.end - 1 };
  const value = characters(cursor);
  return { kind: 'literal', start: prefix.start, end: cursor.at, form: 'character', value, kindParameter };
}

/** The word of the operator or logical constant whose first period is at `period`, and where it ends. */
export function dottedWord(cursor: Cursor, period: number): { word: string; end: number } | undefined {
  const start = cursor.next(period + 1);
  const letters = cursor.endOfRun(start, isLetter);
  const close = cursor.next(letters);
  if (letters === start || cursor.text.charAt(close) !== '.') return undefined;
  return { word: cursor.squeezed(start, letters), end: close + 1 };
}

function logical(cursor: Cursor, start: number): Literal | undefined {
  const dotted = dottedWord(cursor, start);
  if (!dotted || !LOGICAL_WORDS.includes(dotted.word)) return undefined;
  cursor.at = dotted.end;
  const kindParameter = kindSuffix(cursor);
  return { kind: 'literal', start, end: cursor.at, form: 'logical', value: dotted.word, kindParameter };
}

function number(cursor: Cursor, start: number): Literal {
  const { text, isFixed } = cursor;
  const after = (offset: number) => (isFixed ? cursor.next(offset) : offset);
  let end = cursor.endOfRun(start, isDigit);
  let form: Literal['form'] = 'integer';
  const letter = cursor.next(end);
  const hollerithEnd = text.charAt(letter) === 'h' ? cursor.endOfHollerith(letter + 1) : undefined;
  if (hollerithEnd !== undefined) {
    cursor.at = Math.min(hollerithEnd, text.length);
    const value = cursor.source.text.slice(letter + 1, hollerithEnd).padEnd(Math.min(hollerithEnd - letter - 1, 2000));
    return { kind: 'literal', start, end: cursor.at, form: 'hollerith', value };
  }
  if (text.charAt(letter) === '#') {
    cursor.at = end;
    return inRadix(cursor, start, Number(cursor.squeezed(start, end)));
  }
  // In 1.EQ.2 the period belongs to the operator.
  if (text.charAt(after(end)) === '.' && !dottedWord(cursor, after(end))) {
    form = 'real';
    end = cursor.endOfRun(after(end) + 1, isDigit);
  }
  if (/[edq]/.test(text.charAt(after(end)))) {
    let digits = after(after(end) + 1);
    if (/[-+]/.test(text.charAt(digits))) digits = after(digits + 1);
    if (isDigit(text.charCodeAt(digits))) [form, end] = ['real', cursor.endOfRun(digits, isDigit)];
  }
  cursor.at = end;
  const value = cursor.squeezed(start, end);
  if (cursor.sees("_'") || cursor.sees('_"')) {
    cursor.expect('_');
    const content = characters(cursor);
    return { kind: 'literal', start, end: cursor.at, form: 'character', value: content, kindParameter: Number(value) };
  }
  const kindParameter = kindSuffix(cursor);
  return { kind: 'literal', start, end: cursor.at, form, value, kindParameter };
}

function kindSuffix(cursor: Cursor): Name | number | undefined {
  if (!cursor.take('_')) return undefined;
  return cursor.isAtDigit ? Number(cursor.digits()) : cursor.name();
}

function inRadix(cursor: Cursor, start: number, radix: number): Literal {
  if (radix < 2 || radix > 36) cursor.fail('a base from 2 to 36 before the #,');
  cursor.expect('#');
  const first = cursor.next();
  const end = cursor.endOfRun(first, isWordPart);
  const value = cursor.squeezed(first, end);
  if (!areDigits(value, radix)) cursor.fail(`digits of base ${radix}`);
  cursor.at = end;
  return { kind: 'literal', start, end, form: 'radix', value, radix };
}

function quoted(cursor: Cursor, start: number): Literal {
  const { text } = cursor;
  if (cursor.lexicon.octalQuotes && /^"[0-7]/.test(text.slice(start, start + 2))) {
    cursor.at = start + 1;
    const value = cursor.digits();
    if (!areDigits(value, 8)) cursor.fail('octal digits');
    return { kind: 'literal', start, end: cursor.at, form: 'radix', value, radix: 8 };
  }
  const value = characters(cursor);
  const letter = cursor.isFixed ? cursor.next() : cursor.at;
  const suffix = isNamePart(text.charCodeAt(letter + 1)) ? '' : text.charAt(letter);
  const radix = RADIXES[suffix];
  if (radix !== undefined || suffix === 'c') cursor.at = letter + 1;
  if (radix !== undefined) return bits(cursor, start, value, radix);
  return { kind: 'literal', start, end: cursor.at, form: suffix === 'c' ? 'cString' : 'character', value };
}

function bits(cursor: Cursor, start: number, written: string, radix: number): Literal {
  const value = written.replace(/\s/g, '').toLowerCase();
  if (!areDigits(value, radix)) {
    cursor.at = start;
    cursor.fail(`a constant with digits of base ${radix}`);
  }
  return { kind: 'literal', start, end: cursor.at, form: 'bits', value, radix };
}

function areDigits(text: string, radix: number): boolean {
  return text !== '' && [...text].every((digit) => parseInt(digit, 36) < radix);
}

function characters(cursor: Cursor): string {
  const { text } = cursor.source;
  const open = cursor.next();
  const quote = text.charAt(open);
  let close = text.indexOf(quote, open + 1);
  while (close >= 0 && text.charAt(close + 1) === quote) close = text.indexOf(quote, close + 2);
  if (close < 0) {
    cursor.at = text.length;
    cursor.fail(`a closing ${quote}`);
  }
  cursor.at = close + 1;
  return text.slice(open + 1, close).replaceAll(quote + quote, quote);
}
