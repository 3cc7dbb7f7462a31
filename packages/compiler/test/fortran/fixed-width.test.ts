import fc from 'fast-check';
import { expect, it } from 'vitest';
import { guessFixedWidth } from '../../src/fortran/fixed-width.ts';

function guess(...lines) {
  const { fixedLineLength, warnings } = guessFixedWidth(['a.f'], () => Buffer.from(`${lines.join('\n')}\n`));
  return [fixedLineLength, warnings.length];
}

/** `|` marks the end of column 72. The code is pushed right, up against it. */
function crossing(text) {
  const [before, after] = text.split('|');
  return before.padStart(72) + after;
}
const apart = (code, after) => `      ${code}`.padEnd(72) + after;

it.each([
  ['an open bracket', [crossing('CALL F(A, B|, C)')], 132, 0],
  ['an open literal', [crossing("PRINT *, 'AB|C'")], 132, 0],
  ['a dangling operator', [crossing('X = A +| B')], 132, 0],
  ['more than 132 columns', [crossing(`CALL F(A|${', B'.repeat(30)})`)], 0, 0],
  ['a further term', [crossing('X = A| + B')], 132, 1],
  ['a name that is cut', [crossing('INTEGER A, LONG|NAME')], 132, 1],
  ['THEN', [crossing('IF (A) TH|EN')], 132, 1],
  ['GO TO', [crossing('IF (A)| GO TO 10')], 132, 1],
  ['a comma before a continuation', [crossing('CALL F(A|,'), '     & B)'], 132, 1],
  ['code that stands apart', [apart('X = A', '+ B')], 72, 1],
  ['a sequence number on a full line', [crossing('X = 1|00000010')], 72, 0],
  ['short sequence numbers', [apart('X = 1', '10'), crossing('X = 1|20')], 72, 0],
  ['sequence numbers with a dash', [apart('X = 1', 'AB-00010'), crossing('X = 1|AB-00020')], 72, 0],
  ['a sequence number after READ *', [apart('READ *', 'MAIN0010')], 72, 0],
  ['a Hollerith quote on a deck', [apart("CALL F(5HDON'T)", 'MAIN0010')], 72, 0],
  ['a note', [apart('X = 1', 'changed (1984) by me')], 72, 0],
  ['comments', [`C${' ('.repeat(50)}`, apart('X = 1', '! (a'), crossing('X = 1 ! a| (b')], 72, 0],
  ['the ampersand of both forms', [apart('X = A +', '&'), '     & B'], 72, 0],
  ['a tab, which reaches column 7', [`\tCALL F(${'A'.repeat(59)})`], 132, 0],
])('judges %s', (_, lines, width, warnings) => {
  expect(guess(...lines)).toEqual([width, warnings]);
});

const terms = fc.array(fc.constantFrom('A', 'LONGNAME', 'F(I, J)', '1.5E0', "LEN('A B')"), {
  minLength: 1,
  maxLength: 14,
  size: 'max',
});
const statements = fc.array(
  terms.map((parts) => `X = ${parts.join(' + ')}`),
  { minLength: 1 },
);

it('never cuts a long statement', () => {
  const property = fc.property(statements, (texts) => {
    const lines = texts.map((text) => `      ${text}`);
    const longest = Math.max(...lines.map(({ length }) => length));
    expect(guess(...lines)[0]).toBe(longest <= 72 ? 72 : longest <= 132 ? 132 : 0);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

it('never reads the sequence numbers of a deck', () => {
  const property = fc.property(statements, fc.constantFrom('', 'MAIN', 'SUB ', 'A.'), (texts, prefix) => {
    const cards = texts.flatMap((text) => text.match(/.{1,66}/g).map((part, at) => `     ${at ? '1' : ' '}${part}`));
    const lines = cards.map((card, at) => card.padEnd(72) + prefix + `${at + 1}0`.padStart(8 - prefix.length, '0'));
    expect(guess(...lines)).toEqual([72, 0]);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
