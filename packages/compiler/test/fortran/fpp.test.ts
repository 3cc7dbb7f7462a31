import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { preprocessFortran } from '../../src/dialects/fortran-source.ts';
import { parseFppOptions } from '../../src/dialects/fpp-options.ts';
import { defaults, lines, MAIN, memoryFiles, read, texts } from './in-memory.ts';

const FIXED = { form: 'fixed' };
const asFpp = ({ words = [], ...options }) => ({
  ...defaults,
  preprocess: true,
  fpp: parseFppOptions(words),
  ...options,
});

function run(text, options = {}, others = {}, request = {}) {
  const files = memoryFiles({ [MAIN]: text, ...others });
  return preprocessFortran(MAIN, asFpp(options), files, { lineMarkers: false, ...request });
}

function output(text, options = {}, others = {}, request = {}) {
  const result = run(text, options, others, request);
  expect(result.diagnostics).toEqual([]);
  return result.text.toString('latin1');
}

const MACROS = lines('#define N 10', '#define H 7', '#define X bad', '#define F(a,b) (a+b)');

describe('fpp', () => {
  it.each([
    ['y = F(N, 2) // z', 'y = (10+2) // z'],
    [`print *, 'N', "it's N", N ! N /* N`, `print *, 'N', "it's N", 10`],
    ['y = N /* a /* b */ c */ + 1', 'y = 10  + 1'],
    ['y = 1 /* a\n#error no\nb */', 'y = 1\n\n'],
    ['10 format(1X, X, N/*(i3)); y = N', '10 format(1X, X, N/*(i3)); y = 10'],
    ['format(N) = N', 'format(10) = 10'],
    ['implicit real(N) (A-H, X), integer(N)', 'implicit real(10) (A-H, X), integer(N)'],
    ["call s(4HN,'N, N, F(2H)), 1))", "call s(4HN,'N, 10, (2H))+1))"],
    ["y = X'ff' + 1._N + N$1 + 2*N", "y = X'ff' + 1._N + N$1 + 2*10"],
    ['y = F(1, & ! why\n  ! aside\n  & N) + &\n N', '  ! aside\ny = (1+10) + &\n 10'],
    ['y = F &\n (1, 2)', 'y = (1+2)'],
    ["y = 'N &\n &N' // N", "y = 'N &\n &N' // 10"],
    ['!$omp do collapse(N)\n!DIR$ unroll(N)\n!$ y = N\n! N', '!$omp do collapse(10)\n!DIR$ unroll(10)\n!$ y = 10\n! N'],
    ['! C:\\\ny = N', '! C:\\\ny = 10'],
    ['#define S(a) #a\ny = S(f("q") N)', 'y = "f(""q"") N"'],
    ['#define J(a,b) a ## b a/**/b\n#define K p ## q\nJ(u,v) K', 'uv uv pq'],
    ['#define V(a,...) g(__VA_ARGS__, a)\nV(1,2,3)', 'g(2,3, 1)'],
    ["#define M 1 + \\\n 2 ! it's /* two\ny = M * 3", 'y = 1 +  2 * 3'],
    ['#define y y + 1\nz = y', 'z = y + 1'],
    ['#define TRUE 1\ny = .TRUE. .and. TRUE', 'y = .TRUE. .and. 1'],
    ['#IF N**2 .EQ. 100 .AND. .NOT. defined(Q) && !Q ! so\ny\n  #else\nz\n#endif ! N', 'y'],
    ['y = __LINE__; z = __FILE__', 'y = 5; z = "src/main.f"'],
  ])('in free form: %s', (text, expected) => {
    expect(output(`${MACROS}${text}\n`)).toBe(`${expected}\n`);
  });

  it.each([
    ['C     N\nD     N\n   10 Y = N', 'C     N\nD     N\n   10 Y = 10'],
    ['      Y = 1 +\n     N N\n     # N', '      Y = 1 +\n     N 10\n     # 10'],
    [`${'      Y = N'.padEnd(72)}N0000010`, '      Y = 10'],
    ['      Y = F(1,\nC     aside\n     &  N)', 'C     aside\n      Y = (1+10)'],
    ['\tY = F(1,\n\t1 N)', '\tY = (1+10)'],
    ['   10 FORMAT(1X,\n     &  X, 2HN )', '   10 FORMAT(1X,\n     &  X, 2HN )'],
    ['N     CONTINUE', '10     CONTINUE'],
    ['/* a\nC b */\nC$OMP DO COLLAPSE(N)', '\n\nC$OMP DO COLLAPSE(10)'],
  ])('in fixed form: %s', (text, expected) => {
    expect(output(`${MACROS}${text}\n`, FIXED)).toBe(`${expected}\n`);
  });

  it('continues long lines, and directives with their sentinels', () => {
    const long = `#define L ${'a'.repeat(130)}\n`;
    expect(output(`${long}!$omp x(L)\n`)).toBe(lines(`!$omp x(${'a'.repeat(123)}&`, `!$omp &${'a'.repeat(7)})`));
    expect(output(`${long}C$OMP L\n`, FIXED)).toBe(lines(`C$OMP ${'a'.repeat(66)}`, `C$OMP&${'a'.repeat(64)}`));
  });

  it('obeys its options', () => {
    const text = lines('#define A 1 !B', 'y = A /* c */');
    expect(output(text, { words: ['-f_com=no'] })).toBe('y = 1 !B\n');
    expect(output(text, { words: ['-c_com=no'] })).toBe('y = 1 /* c */\n');
    expect(output(text, { words: ['-macro=no'] })).toBe('y = A\n');
    expect(output(text, { words: ['-P', '-w', '-what'] }, {}, { lineMarkers: true })).toBe('y = 1\n');
    expect(run(text, { words: ['-what', '-Xu'] }).diagnostics.map(({ severity }) => severity)).toEqual([
      'warning',
      'error',
    ]);
  });

  it('tells the time', () => {
    const result = run('__DATE__ __TIME__\n', {}, {}, { epoch: '90061' });
    expect([result.text.toString(), result.usesTimeMacros]).toEqual(['"Jan  2 1970" "01:01:01"\n', true]);
  });

  it('leaves INCLUDE files unexpanded, and writes them out only for a back end', () => {
    const [text, others] = [
      `${MACROS}include 'in/a.inc'\nz\n`,
      { 'src/in/a.inc': "include 'b.inc'\n", 'src/in/b.inc': 'y = N\n' },
    ];
    expect(output(text, {}, others)).toBe("include 'in/a.inc'\nz\n");
    expect(output(text, {}, others, { forBackEnd: true })).toBe(
      lines('# 1 "src/main.f"', '# 1 "src/in/b.inc"', 'y = N', '# 6 "src/main.f"', 'z'),
    );
  });

  it.each([
    ['y = F(1)', 'macro-arguments'],
    ['y = F(1, &\n 2\nz = 3', 'unclosed-macro-call'],
    ['y = 1 /* open', 'unclosed-comment'],
    ['#include "absent.h"', 'missing-include'],
    ['#defin A', 'unknown-directive'],
    ['#define 1', 'bad-definition'],
    ['#warning old', 'warning-directive'],
  ])('reports %s', (text, code) => {
    expect(run(`${MACROS}${text}\n`).diagnostics).toMatchObject([{ code, file: MAIN, line: 5 }]);
  });
});

describe.each(['free', 'fixed'])('fpp on any %s-form text', (form) => {
  const SEED = { seed: 5, numRuns: 200 };
  const WIDE = `'${'wide ! '.repeat(25)}'`;
  const term = fc.constantFrom(
    ['N', '10'],
    ["'N!'", "'N!'"],
    ['F(N,1)', '(10+1)'],
    ['W', WIDE],
    ['NN', 'NN'],
    ['2HN!', '2HN!'],
  );
  const joint = form === 'free' ? '+&\n&' : '+\n     &';

  it('gives the back end the statements and lines that the scan saw', () => {
    fc.assert(
      fc.property(
        fc.array(fc.array(term, { minLength: 1, maxLength: 5 }), { maxLength: 6 }),
        fc.boolean(),
        (rows, forBackEnd) => {
          const statements = rows.map((terms) => `      y=${terms.map(([written]) => written).join(joint)} ! N`);
          const text = `${MACROS}#define W ${WIDE}\n${lines(...statements)}`;
          const written = output(text, { form }, {}, { lineMarkers: true, forBackEnd });
          const seen = (items) => items.map((item) => [item.text, item.originAt(0).line]);
          const { items } = read(written, { form, preprocess: false });
          expect(seen(items)).toEqual(seen(read(text, asFpp({ form })).items));
          expect(items.map((item) => item.text)).toEqual(
            rows.map((terms) => `y=${terms.map(([, value]) => value).join('+')}`),
          );
          const widest = Math.max(
            ...written
              .replace(/ ! N$/gm, '')
              .split('\n')
              .map(({ length }) => length),
          );
          if (form === 'fixed' || !forBackEnd) expect(widest).toBeLessThanOrEqual(form === 'fixed' ? 72 : 132);
        },
      ),
      SEED,
    );
  });

  it('never throws, and changes no statement when nothing is defined', () => {
    const pieces = [
      '\n',
      '\n      ',
      '\n     &',
      '&',
      ' ',
      '\t',
      "'",
      '"',
      '!',
      ';',
      '(',
      ')',
      ',',
      '3H',
      'F',
      'N',
      '\xe9',
      '\\',
      '!$omp ',
    ];
    const soup = (more) =>
      fc.array(fc.constantFrom(...pieces, ...more), { maxLength: 40 }).map((parts) => parts.join(''));
    fc.assert(
      fc.property(soup([]), soup(['/*', '*/', '\n#if ', '\n#endif', '\n#define ', '##', 'F(']), (plain, wild) => {
        expect(texts(output(plain, { form }), { form, preprocess: false })).toEqual(
          texts(plain, { form, preprocess: false }),
        );
        expect(run(MACROS + wild, { form }).text).toBeInstanceOf(Buffer);
      }),
      SEED,
    );
  });
});
