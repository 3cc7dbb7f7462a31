import { describe, expect, test } from 'vitest';
import { lines, MAIN, read, scan, texts, usedModules } from './in-memory.ts';

const llvm = { flavor: 'llvm', preprocess: true };

test("'auto' looks for directives, but not for line markers", () => {
  const preprocessed = (source, options = {}) => scan(source, options).preprocessed;
  expect(preprocessed('x = 1\n#  define A\n')).toBe(true);
  expect(preprocessed('# 1 "a.F90"\n#line 3\nx = "#if"\n! #define\n')).toBe(false);
  expect(preprocessed('  #define A\n')).toBe(false);
  expect(preprocessed('  #define A\n', { flavor: 'llvm' })).toBe(true);
  expect(preprocessed('     #if\n', { flavor: 'llvm', form: 'fixed' })).toBe(false);
  expect(preprocessed('#define A\n', { preprocess: false })).toBe(false);
});

test('predefined macros are shared but never changed', () => {
  const macros = { A: 'one', 'JOIN(a,b)': 'a/**/b' };
  expect(usedModules(scan(lines('#undef A', '#define B two', 'use A', 'use B'), { macros }))).toEqual(['a', 'two']);
  expect(usedModules(scan(lines('use A', 'use B', 'use JOIN(c,d)'), { macros, preprocess: true }))).toEqual([
    'one',
    'b',
    'cd',
  ]);
});

test('predefined macros are parsed once', () => {
  let reads = 0;
  const macros = new Proxy({ A: '1' }, { get: (target, key) => (reads++, target[key]) });
  for (let file = 0; file < 3; file++) scan('x = A', { macros, preprocess: true });
  expect(reads).toBe(1);
});

test('character constants in conditions', () => {
  const condition = "#if 'a' == 97 && '\\n' == 10 && '\\x41' == '\\101' && 'ab' == 24930";
  expect(usedModules(scan(lines(condition, 'use a', '#endif')))).toEqual(['a']);
});

test('time macros count only where they are expanded', () => {
  expect(scan(lines('#define NOW __TIME__', 's = NOW')).usesTimeMacros).toBe(true);
  expect(scan(lines('#define NOW __TIME__', "s = '__DATE__'", '#ifdef __DATE__', '#endif')).usesTimeMacros).toBe(false);
});

test('__has_include probes without including', () => {
  const source = lines(
    '#define b c',
    '#if __has_include("a") && __has_include(<b>) && !__has_include(<c>)',
    'use a',
    '#endif',
  );
  const result = scan(source, { includeDirs: ['inc'] }, { 'src/a': '', 'inc/b': '' });
  expect(result).toMatchObject({ uses: [{ module: 'a' }], includes: [], missingIncludes: [] });
});

test('gfortran cuts a fixed-form line after expanding it, and flang before', () => {
  const source = lines(`#define LONG ${'A'.repeat(70)}`, '      X = LONG');
  expect(texts(source, { form: 'fixed' })).toEqual([`X = ${'A'.repeat(62)}`]);
  expect(texts(source, { ...llvm, form: 'fixed' })).toEqual([`X = ${'A'.repeat(70)}`]);
});

describe("flang's rules", () => {
  test.each([
    ['indented and upper-case directives', lines('  #DEFINE A 1', 'x = A'), ['x = 1']],
    ['# and ##', lines('#define N 3', '#define F(a,b) a ## b #b b "b"', 'F(x, N)'), ['xN "N" 3 "b"']],
    ['variadic macros', lines('#define F(a,...) g(__VA_ARGS__,a)', 'F(1,2,(3,4))'), ['g(2,(3,4),1)']],
    ['self-reference', lines('#define R R+1', '#define I(a) a', 'R I(I(2))'), ['R+1 2']],
    ['continued arguments', lines('#define F(a,b) b-a', 'x = F(1, & ! note', '  &2)'), ['x = 2-1']],
    ['no C comments in Fortran comments', lines('! src/*.f', 'x = 1'), ['x = 1']],
    ['Fortran operators', lines('#if .NOT. 1 .eq. 2 .and. 2**3 == 8 // note', 'x', '#endif'), ['x']],
  ])('%s', (_, source, expected) => {
    expect(read(source, llvm).diagnostics).toEqual([]);
    expect(texts(source, llvm)).toEqual(expected);
  });

  test('the margin of fixed form is not expanded', () => {
    expect(texts(lines('#define C 2', '      X = 1', 'C note', '     CC'), { ...llvm, form: 'fixed' })).toEqual([
      'X = 12',
    ]);
  });
});

describe('faults', () => {
  const doubling = Array.from({ length: 60 }, (_, n) => `#define M${n} M${n + 1} M${n + 1}`);
  const chain = Array.from({ length: 300 }, (_, n) => `#define M${n} M${n + 1}`);

  test.each([
    ['unbalanced-conditional', 2, lines('', '#if 1')],
    ['unbalanced-conditional', 1, lines('#endif')],
    ['unbalanced-conditional', 3, lines('#if 1', '#else', '#elif 1', '#endif')],
    ['bad-condition', 1, lines('#if 1 +', '#endif')],
    ['bad-condition', 1, lines('#if 1/0', '#endif')],
    ['bad-condition', 1, lines('#if .true.', '#endif')],
    ['bad-condition', 1, lines(`#if ${'('.repeat(100_000)}`, '#endif')],
    ['bad-include', 1, lines('#include nothing')],
    ['unclosed-comment', 2, lines('#define A', '! src/*.f')],
    ['unclosed-macro-call', 2, lines('#define F(a)', 'F(1', '')],
    ['macro-recursion', 3, lines('#define A B', '#define B A', 'A')],
    ['macro-recursion', 2, lines('#define F(a) F(a) F(a)', 'F(1)')],
    ['macro-limit', 61, lines(...doubling, 'M0')],
    ['macro-limit', 301, lines(...chain, 'M0')],
    ['macro-limit', 2, lines(`#define F(a) ${'a '.repeat(1000)}`, 'F(F(F(F(1))))')],
  ])('%s on line %i', (code, line, source) => {
    expect(scan(source).diagnostics).toMatchObject([{ severity: 'error', code, file: MAIN, line }]);
  });

  test('runaway macros are refused under flang too', () => {
    const nested = lines('#define F(a) a a', `${'F('.repeat(500)}1${')'.repeat(500)}`);
    expect(scan(nested, llvm).diagnostics).toMatchObject([{ code: 'macro-limit' }]);
    expect(scan(lines(...doubling, 'M0'), llvm).diagnostics).toMatchObject([{ code: 'macro-limit' }]);
  });

  test('#error is reported with its include chain, and the scan goes on', () => {
    const result = scan(
      lines('#include "a"', 'use b'),
      {},
      { 'src/a': lines('#if 0', '#error no', '#endif', "#error don't") },
    );
    expect(usedModules(result)).toEqual(['b']);
    expect(result.diagnostics).toEqual([
      {
        severity: 'error',
        code: 'error-directive',
        message: "#error don't",
        file: 'src/a',
        line: 4,
        column: 1,
        notes: [{ message: 'included from here', file: MAIN, line: 1, column: 1 }],
        remedy: 'Check the macros that the conditions around it test.',
      },
    ]);
  });

  test('reading stops at the twentieth fault', () => {
    expect(scan('#error\n'.repeat(50)).diagnostics).toHaveLength(20);
  });
});
