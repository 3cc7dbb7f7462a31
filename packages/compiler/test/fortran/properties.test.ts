import fc from 'fast-check';
import { expect, test } from 'vitest';
import { lines, read, scan } from './in-memory.ts';

const STATEMENTS = [
  'module procedures',
  'use, non_intrinsic :: kinds, only: wp => dp',
  "character(*), parameter :: s = 'it''s ! & ; use x'",
  'interface',
  "real*8 function helper(x) bind(c, name='Helper')",
  'end function',
  'module subroutine later',
  'end subroutine',
  'end interface',
  'end module',
  'double precision function total(n)',
  'use procedures',
  'real*8 height(10)',
  'data k /2*4h\'!;"/',
  'do i = 1, 5',
  'if (n >= 1) call report(3h;!", height(1), outer(n))',
  'end do',
  'end',
  'block data init',
  'common /board/ side',
  'end',
  'program main',
  'use = total(2)',
  'end',
];

/** For each statement: where to break it, and a number that picks what else to vary. */
const layouts = fc.tuple(
  ...STATEMENTS.map(({ length }) =>
    fc.tuple(fc.uniqueArray(fc.integer({ min: 1, max: length - 1 }), { maxLength: 4 }), fc.nat(59)),
  ),
);

function pieces(statement, breaks) {
  const edges = [0, ...breaks.toSorted((a, b) => a - b), statement.length];
  return edges.slice(1).map((end, index) => statement.slice(edges[index], end));
}

function freeForm(layout) {
  return layout
    .map(([breaks, choice], index) => {
      const between = ['', "! don't\n", '\n', '#pragma x\n'][choice % 4];
      const text = pieces(STATEMENTS[index], breaks).join(`&\n${between}${' '.repeat(choice % 5)}&`);
      return text + ['\n', ' ; ', " ! it's\r\n"][choice % 3];
    })
    .join('');
}

/** Each piece but the last is set against column 72, so that no padding enters a literal. */
function fixedForm(layout) {
  return layout
    .flatMap(([breaks, choice], index) => {
      const parts = pieces(STATEMENTS[index], /['"]/.test(STATEMENTS[index]) ? breaks.slice(0, 1) : breaks);
      return parts.flatMap((part, position) => {
        const margin = position === 0 ? ['      ', '\t', '     0', '   10 '] : ['     &', '\t1', '     !', '     *'];
        const field = position === 0 && parts.length > 1 ? part.padStart(66) : part.padEnd(choice % 2 ? 66 : 0);
        return [margin[choice % 4] + field + (field.length === 66 ? "SEQ'0;" : ''), ...(choice % 3 ? [] : ["C don't"])];
      });
    })
    .join('\n');
}

// The words that a file mentions err on the long side, by how much depends on the layout.
const withoutLines = (result) =>
  JSON.stringify(result, (key, value) => (key === 'line' || key === 'mentions' ? undefined : value));
const FORMS = [
  ['free', freeForm],
  ['fixed', fixedForm],
];

test.each(FORMS)('any %s-form layout scans the same', (form, layOut) => {
  const plain = scan(lines(...STATEMENTS));
  expect(plain).toMatchObject({
    definitions: ['total', 'init'],
    references: ['Helper', 'report', 'outer'],
    program: { name: 'main' },
  });
  fc.assert(
    fc.property(layouts, (layout) => {
      expect(withoutLines(scan(layOut(layout), { form, preprocess: false }))).toBe(withoutLines(plain));
    }),
    { seed: 9, numRuns: 300 },
  );
});

test.each(FORMS)('in %s form every origin points at the same character', (form, layOut) => {
  fc.assert(
    fc.property(layouts, fc.boolean(), (layout, preprocess) => {
      const source = layOut(layout);
      const sourceLines = source.split('\n');
      const { items } = read(source, { form, preprocess, macros: { unused: '1' } });
      expect(items).toHaveLength(STATEMENTS.length);
      for (const item of items) {
        const found = [...item.text].map((_, offset) => {
          const { line, column } = item.originAt(offset);
          return sourceLines[line - 1][column - 1];
        });
        expect(found.join('')).toBe(item.text);
      }
    }),
    { seed: 9, numRuns: 60 },
  );
});

test('mutated and truncated input gives a result, and every origin can be found', () => {
  const directives = [
    '#define F(a,b) a/**/b "a" #a##b',
    '#define A F(1,\\',
    '2)',
    '#if defined(A) && A > 1',
    "include 'a'",
  ];
  const base = lines(
    ...directives,
    '#else',
    '#include "a"',
    '#endif',
    '!$omp do &',
    'x = F(A, __LINE__)',
    ...STATEMENTS.map((text) => `      ${text}`),
  );
  const noise = fc.constantFrom(
    ...'\n\t\r\0\x1a\xff&!;\'"()[]#\\=:,*/9h',
    '/*',
    'F(',
    '\n#if ',
    '\n#include ',
    '\n#define ',
    '\n# 1 "',
    '\nend\n',
    '99999999999h',
  );
  const edits = fc.array(fc.tuple(fc.nat(base.length), fc.nat(12), noise), { maxLength: 10 });
  const options = fc.record({
    form: fc.constantFrom('free', 'fixed'),
    flavor: fc.constantFrom('gcc', 'llvm'),
    preprocess: fc.boolean(),
    openmp: fc.boolean(),
    fixedLineLength: fc.constantFrom(0, 72),
  });
  fc.assert(
    fc.property(edits, fc.nat(base.length * 2), options, (changes, length, settings) => {
      const mutated = changes.reduce(
        (text, [at, cut, added]) => text.slice(0, at) + added + text.slice(at + cut),
        base,
      );
      const source = mutated.slice(0, length);
      const others = { 'src/a': source.slice(length >> 1) };
      const result = scan(source, settings, others);
      expect(JSON.parse(JSON.stringify(result))).toStrictEqual(result);
      for (const item of read(source, settings, others).items) expect(item.originAt(0).column).toBeGreaterThan(0);
    }),
    { seed: 9, numRuns: 1000 },
  );
});
