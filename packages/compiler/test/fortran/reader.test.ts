import { describe, expect, test } from 'vitest';
import { lines, MAIN, read, texts } from './in-memory.ts';

const fixed = { form: 'fixed' };

describe('free form', () => {
  test.each([
    ['a split token', lines('us&', '  &e thick&  ! note', '', '! note', '&ness'), ['use thickness']],
    ['no leading ampersand', lines('call&', 'f'), ['call f']],
    ['a split literal', lines("s = 'a ! &", '! note', "  &b;' // 'it'&", "&'s'"), ["s = 'a ! b;' // 'it''s'"]],
    ['a literal resumed without an ampersand', lines('s = "a&', '   b"'), ['s = "ab"']],
    ['semicolons', lines("a = ';';; b = 2; ! c = 3; d"), ["a = ';'", 'b = 2']],
    ['a # line within a statement', lines('a = &', '# 7', '1'), ['a =  1']],
    ['an alternate return', lines('call f(&10)'), ['call f(&10)']],
    ['an unclosed literal', lines("s = 'a", 'use b'), ["s = 'a", 'use b']],
    ['Hollerith text', lines('10 format(3h!";,1x2h;!) ! note'), ['format(3h!";,1x2h;!)']],
  ])('%s', (_, source, expected) => expect(texts(source)).toEqual(expected));

  test('labels', () => {
    expect(read('10 a = 1; 20 b = 2; c = 3\n').items.map((item) => item.label)).toEqual([10, 20, undefined]);
  });

  test('conditional lines are code only under OpenMP', () => {
    const source = lines('f(1 &', '!$ ,2 &', '!$& ,3 &', '&)', '  !$ use a', '!$use b');
    expect(texts(source, { openmp: true })).toEqual(['f(1  ,2  ,3 )', 'use a']);
    expect(texts(source)).toEqual(['f(1 )']);
  });
});

describe('fixed form', () => {
  test.each([
    ['comments', lines('C     A', 'c', '* B', '! C', '  ! D', '      ! E', '      X = 1 ! F'), ['X = 1']],
    ['marks in column 6', lines('      X = 1', '     !2', 'C', '     #3', '     0Y = 4'), ['X = 123', 'Y = 4']],
    ['tab format', lines('\tX = 1', '\t12', '  \t23', '10\tY = 4', '     1\t5'), ['X = 123', 'Y = 4\t5']],
    ['sequence numbers', lines('      X = 1'.padEnd(72) + "SEQ'1", ' '.repeat(72) + 'SEQ2'), ['X = 1']],
    ['the limit after a tab', lines(`\t${'X = 1'.padEnd(65)}23`), [`${'X = 1'.padEnd(65)}2`]],
    ['a padded literal', lines("      S = 'A", "     &B'"), [`${"S = 'A".padEnd(66)}B'`]],
    ['D lines', lines('      X = 1', 'D    &2', 'D     Y = 2'), ['X = 1']],
    ['Hollerith data', lines('      DATA A,B/2*4H\';!"/; X = 1'), ['DATA A,B/2*4H\';!"/', 'X = 1']],
    ['a Hollerith argument', lines("      CALL F(1 H', 2H!!) ! G"), ["CALL F(1 H', 2H!!)"]],
    ['adjacent Hollerith constants', lines("   10 FORMAT(2H121H')  ! G"), ["FORMAT(2H121H')"]],
    ['a count above its H', lines('      CALL F(1', '     &H;)'), ['CALL F(1H;)']],
    ['a Hollerith constant that ends in blanks', lines('      I = 4HA'), ['I = 4HA   ']],
    [
      'no Hollerith constant',
      lines('      REAL*8 H; DO 10 H=1,2; A2H = 1 ! G'),
      ['REAL*8 H', 'DO 10 H=1,2', 'A2H = 1'],
    ],
  ])('%s', (_, source, expected) => expect(texts(source, fixed)).toEqual(expected));

  test('other line lengths', () => {
    const source = lines(`${'      X = 1'.padEnd(79)}23`);
    expect(texts(source, { ...fixed, fixedLineLength: 80 })[0]).toMatch(/1 +2$/);
    expect(texts(source, { ...fixed, fixedLineLength: 0 })[0]).toMatch(/1 +23$/);
  });

  test('labels, also on D lines and conditional lines', () => {
    const source = lines(' 1 0  A = 1', 'D20   B = 1', 'C$ 30 C = 1', '*$   &2', 'C$ X  D = 1', ' !$   E = 1');
    const { items } = read(source, { ...fixed, debugLines: 'code', openmp: true });
    expect(items.map(({ label, text }) => `${label} ${text}`)).toEqual(['10 A = 1', '20 B = 1', '30 C = 12']);
  });
});

describe('directive comments', () => {
  const described = (source, options = {}) =>
    read(source, options).items.map((item) => `${item.sentinel ?? ''}|${item.text}`);

  test('free form', () => {
    const source = lines('!$OMP parallel & ! note', '!$omp& private(i)', 'a = &', '!DIR$ IVDEP', '1', '!$Id: x $');
    expect(described(source)).toEqual(['$omp|parallel  private(i)', '|a =  1', 'dir$|IVDEP']);
  });

  test('fixed form', () => {
    const source = lines('      A = 1', 'C$OMP DO', '*$OMP+ SHARED(A)', 'CDEC$ IF 1', 'cDEC$ENDIF', '  !DIR$ IVDEP');
    expect(described(source, fixed)).toEqual(['|A = 1', '$omp|DO SHARED(A)', 'dec$|IF 1', 'dec$|ENDIF', 'dir$|IVDEP']);
  });
});

describe('origins', () => {
  test('follow includes and macros', () => {
    const header = lines('#define INNER yy', '#define OUTER(a) a + INNER', 'x = OUTER(z)');
    const [statement] = read(lines('', '#include "a.h"'), {}, { 'src/a.h': header }).items;
    const includedFrom = { file: MAIN, line: 2, column: 1 };
    const inHeader = (line, column) => ({ file: 'src/a.h', line, column, includedFrom });
    expect(statement.text).toBe('x = z + yy');
    expect(statement.originAt(4)).toEqual(inHeader(3, 11));
    expect(statement.originAt(9)).toEqual({
      ...inHeader(3, 5),
      macros: [
        { name: 'OUTER', spelledAt: inHeader(2, 22) },
        { name: 'INNER', spelledAt: inHeader(1, 16) },
      ],
    });
  });

  test.each([false, true])('follow line markers (preprocess: %s)', (preprocess) => {
    const { items } = read(lines('a', '# 40 "gen\\\\x.fypp" 1', 'b', '#line 7', '', 'c'), { preprocess });
    const places = items.map((item) => `${item.originAt(0).file}:${item.originAt(0).line}`);
    expect(places).toEqual([`${MAIN}:1`, 'gen\\x.fypp:40', 'gen\\x.fypp:8']);
  });

  test('ignore the name in a marker if no path is that long', () => {
    const [statement] = read(lines(`# 9 "${'a'.repeat(20_000_000)}"`, 'x')).items;
    expect(statement.originAt(0)).toEqual({ file: MAIN, line: 9, column: 1 });
  });

  test('follow backslash continuation', () => {
    const [statement] = read(lines('a = \\', '  b'), { preprocess: true }).items;
    expect(statement.originAt(statement.text.indexOf('b'))).toEqual({ file: MAIN, line: 2, column: 3 });
  });
});
