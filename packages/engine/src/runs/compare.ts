export interface Tolerance {
  readonly relative: number;
  readonly absolute: number;
}

interface Token {
  readonly text: string;
  readonly line: number;
  readonly value?: number;
}

/** Fortran drops the exponent's letter to make room for a third digit, as in 1.0-100. */
const DECIMAL = String.raw`(?:\d+\.\d*|\.\d+)(?:[edq][+-]?\d+|[+-]\d{3,4}(?![\d.]))?|\d+(?:[edq][+-]?\d+)?`;
const SPECIAL = String.raw`(?:nan(?:\(\w*\))?|inf(?:inity)?)(?![\p{L}\d_])`;
/** Digits within a word are a part of it. The bound keeps the matcher's stack small; a longer word comes in pieces. */
const WORD = String.raw`[\p{L}_](?:[\p{L}_]|\d+(?!\d|\.\d)){0,9999}`;
/** Versions and dates such as 1.2.3 are text. */
const TOKEN = new RegExp(
  String.raw`\d+(?:\.\d+){2,}(?![\d.]|[edq][+-]?\d)|([+-]?(?:${DECIMAL}|${SPECIAL}))|${WORD}|\*+|\S`,
  'giu',
);
const MAX_SHOWN = 120;

/**
 * Describes the first difference, if there is one. Numbers are compared by value and all else as text. Blanks count only
 * as they part words, and blank lines not at all.
 */
export function firstDifference(
  expected: string,
  actual: string,
  tolerance: Tolerance,
): { line: number; message: string } | undefined {
  const [wanted, got] = [tokensOf(expected), tokensOf(actual)];
  for (let line = 1; ;) {
    const [want, have] = [wanted.next().value, got.next().value];
    if (!want && !have) return undefined;
    line = want?.line ?? line;
    if (want && have && agree(want, have, tolerance)) continue;
    const where = have && have.line !== line ? ` on line ${have.line} of the output` : '';
    const gap = Math.abs((want?.value ?? NaN) - (have?.value ?? NaN));
    const by = gap > 0 && gap < Infinity ? `, a difference of ${gap.toPrecision(3)}` : '';
    return { line, message: `expected ${shown(want)} but got ${shown(have)}${where}${by}` };
  }
}

function* tokensOf(text: string): Generator<Token, undefined> {
  for (const [index, content] of text.split(/\r\n?|\n/).entries()) {
    const line = index + 1;
    for (const [piece, number] of content.matchAll(TOKEN))
      yield { text: piece, line, value: number === undefined ? undefined : valueOf(number) };
    if (/\S/.test(content)) yield { text: '\n', line };
  }
}

function valueOf(text: string): number {
  if (/inf/i.test(text)) return text.startsWith('-') ? -Infinity : Infinity;
  return Number(text.replace(/[dq]/i, 'e').replace(/(?<=[\d.])(?=[+-])/, 'e'));
}

function agree(want: Token, have: Token, { relative, absolute }: Tolerance): boolean {
  if (want.text === have.text) return true;
  if (want.value === undefined || have.value === undefined) return false;
  const limit = Math.max(absolute, relative * Math.abs(want.value));
  if (!Number.isFinite(want.value) || !Number.isFinite(have.value) || limit === 0)
    return exactFormOf(want) === exactFormOf(have);
  // The margin is for the rounding of the subtraction, so that 1.1 is within 0.1 of 1.0.
  return Math.abs(want.value - have.value) <= limit * (1 + 1e-9);
}

/** The same for equal numbers, even those with more digits or range than a double has. */
function exactFormOf({ text, value }: Token): string {
  const [, whole, fraction = '', exponent = '0'] = /^[+-]?(\d*)\.?(\d*)[edq]?([+-]?\d+)?$/i.exec(text) ?? [];
  if (whole === undefined) return String(value);
  const digits = `${whole}${fraction}`.replace(/^0+/, '');
  if (digits === '') return '0';
  const significant = digits.replace(/(?<=[1-9])0+$/, '');
  return `${text.startsWith('-') ? '-' : ''}${significant}e${Number(exponent) - fraction.length + digits.length}`;
}

function shown(token: Token | undefined): string {
  if (!token) return 'the end of the output';
  if (token.text === '\n') return 'the end of the line';
  return `'${token.text.length > MAX_SHOWN ? `${token.text.slice(0, MAX_SHOWN)}…` : token.text}'`;
}
