import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { scanFortran } from '../../src/fortran/index.ts';
import { Preprocessor } from '../../src/fortran/preprocess/preprocessor.ts';
import { IncludeSearch } from '../../src/fortran/source/include-search.ts';
import { defaults, lines } from './in-memory.ts';

const RUNS = 150;
const root = mkdtempSync(join(tmpdir(), 'fornax-scan-'));
afterAll(() => rmSync(root, { recursive: true }));

const files = { read: (path) => (existsSync(join(root, path)) ? readFileSync(join(root, path)) : undefined) };
const gfortran = (...args) => spawnSync('gfortran', args, { cwd: root, encoding: 'latin1' });
const significant = (output) => output.filter((line) => line.trim() !== '' && !/^# \d|^#pragma/.test(line));

function write(contents) {
  for (const [path, text] of Object.entries(contents)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text, 'latin1');
  }
}

/** Returns false if gfortran rejects the source, in which case there is nothing to compare. */
function preprocessesAlike(source) {
  write({ 'main.F90': source });
  const theirs = gfortran('-cpp', '-E', '-w', '-fmax-errors=1', '-Iinc', 'main.F90');
  // Recursive macros can make it print without end.
  if (theirs.error && theirs.error.code !== 'ENOBUFS') throw theirs.error;
  if (theirs.status !== 0) return false;

  const options = { ...defaults, includeDirs: ['inc'] };
  const search = new IncludeSearch('main.F90', options, files);
  const ours = [];
  const diagnostics = [];
  const reader = { readLine: (line, start, end) => ours.push(line.text.slice(start, end)) };
  new Preprocessor(options, search, reader, diagnostics).read(search.openMain());
  expect(diagnostics).toEqual([]);
  expect(significant(ours)).toEqual(significant(theirs.stdout.split('\n')));
  return true;
}

test.each([
  ['words', lines('#define A 1', 'A 1A 1.A A$A 1_A a/**/A // A', `'A' "A" \\"A 'a\\'A' A`, "A ! don't A", 'A')],
  [
    'arguments',
    lines(`#define F(x,y) x+y "x" 'y' #x x##y x/**/y`, 'F( (a,b) , "c,d" ) F', '(3,', '4) F(,)', 'F(F(1,2),3)'),
  ],
  [
    'pasting',
    lines('#define I(a) a', '#define u_x 7', '#define P(a) a/**/_x', 'P(u) I(u)_x u/**/_x I(I(I(3))) I(P)(u)'),
  ],
  ['a call that a macro opens', lines('#define F(a,b) a-b', '#define OPEN F(1,', 'OPEN 2)')],
  ['a quote that a macro opens', lines('#define A 1', "#define Q 'q", 'Q A', 'A')],
  ['comments', lines('a /* one', '#define A', 'two */ b', "'/* kept */'", '# /* c', '*/ define M/**/4', 'M')],
  ['a comment that an expansion lays bare', lines('#define A "', '#define B A"/**/', 'B')],
  ['comments in skipped text', lines('#if 0', '/*', '#else', '*/', "it's /*", '#else', 'b', '#endif')],
  ['splices', lines('#define A \\', '  1', 'A\\', 'A A\\  ', ' A', '! note \\', 'b')],
  ['what is no directive', lines(' #define A 1', '/**/#define B 2', 'A B')],
  ['a directive after the bare name of a macro', lines('#define F(x) x', 'end function F', '', '#define B 1', 'B')],
  [
    'computed macros',
    lines('__LINE__ __FILE__ __COUNTER__ __COUNTER__', '#line 100 "x.f"', '__LINE__ __FILE__ __BASE_FILE__'),
  ],
  ['push and pop', lines('#define A 1', '#pragma push_macro("A")', '#undef A', 'A', '#pragma pop_macro("A")', 'A')],
  ['#elifdef', lines('#define A', '#ifndef A', 'a', '#elifdef A', 'b', '#else', 'c', '#endif')],
  [
    'defined from a macro',
    lines('#define D defined(A)', '#define A 0', '#if D && defined A && !defined(B)', 'a', '#endif'),
  ],
])('%s', (_, source) => expect(preprocessesAlike(source)).toBe(true));

test('forms of #include', () => {
  write({ 'inc/a.h': 'a __INCLUDE_LEVEL__ __FILE__\n#include "b.h"', 'inc/b.h': '#pragma once\nb\n', 'b.h': 'near\n' });
  const computed = ['#define H "b.h"', '#include H', '#define I(x) <x.h>', '#include I(a)'];
  expect(preprocessesAlike(lines(...computed, '#define a z', '#include <a.h> /* note */', '#include"b.h"'))).toBe(true);
});

test('INCLUDE finds the file that gfortran finds', () => {
  const candidates = ['src/sub', '.', 'src', 'inc'];
  write({ 'src/main.f90': "include 'sub/outer.inc'\nend\n", 'src/sub/outer.inc': "include 'inner.inc'\n" });
  write(Object.fromEntries(candidates.map((dir, index) => [`${dir}/inner.inc`, `use from${index}\n`])));
  for (const dir of ['src', 'inc']) {
    const [use] = scanFortran('src/main.f90', { ...defaults, includeDirs: ['inc'] }, files).uses;
    expect(gfortran('-fsyntax-only', '-Iinc', 'src/main.f90').stderr).toContain(`${use.module}.mod`);
    rmSync(join(root, dir, 'inner.inc'));
  }
});

test('random macro text', () => {
  const pieces = ['A', 'B', 'F', 'G', 'x', 'y', '1', '_', ' ', ' ', ',', '(', ')', "'", '"', '/**/', '!', '\\"', '+'];
  const piece = fc.constantFrom(...pieces, 'F(x)', 'F(A)', 'G(x,y)', 'G(B, F(1))', '"x"', "'y'", '/* x */');
  const text = fc.array(piece, { maxLength: 6 }).map((parts) => parts.join(''));
  const head = fc.constantFrom('#define A ', '#define B ', '#define F(x) ', '#define G(x,y) ');
  const definition = fc.tuple(head, text).map((parts) => parts.join(''));
  let compared = 0;
  fc.assert(
    fc.property(
      fc.array(definition, { minLength: 2, maxLength: 4 }),
      fc.array(text, { minLength: 3, maxLength: 6 }),
      (definitions, code) => {
        if (preprocessesAlike(lines(...definitions, ...code, 'end'))) compared++;
      },
    ),
    { seed: 2, numRuns: RUNS },
  );
  expect(compared).toBeGreaterThan(RUNS / 2);
});

test('random conditions', () => {
  const operators = '+ - * << >> < > <= >= == != & | ^ && ||'.split(' ');
  const atoms = [
    '0',
    '1',
    '3',
    '64',
    '010',
    '0x7fffffffffffffff',
    '0xffffffffffffffff',
    '2u',
    '5L',
    'N',
    'U',
    'defined(N)',
  ];
  const { expression } = fc.letrec((tie) => ({
    expression: fc.oneof(
      { maxDepth: 4, depthSize: 'large' },
      fc.constantFrom(...atoms),
      fc.tuple(tie('expression'), fc.constantFrom(...operators), tie('expression')).map((parts) => parts.join(' ')),
      fc.tuple(fc.constantFrom('-', '!', '~', '+'), tie('expression')).map(([sign, operand]) => `${sign}(${operand})`),
      fc.tuple(tie('expression'), fc.constantFrom('/', '%')).map(([left, operator]) => `(${left}) ${operator} -7`),
      fc.tuple(tie('expression'), tie('expression'), tie('expression')).map(([a, b, c]) => `(${a} ? ${b} : ${c})`),
    ),
  }));
  const groups = fc
    .sample(expression, { seed: 2, numRuns: 600 })
    .flatMap((condition) =>
      [condition, `(${condition}) < 0`].flatMap((tested) => [
        `#if ${tested}`,
        `yes ${tested}`,
        '#else',
        `no ${tested}`,
        '#endif',
      ]),
    );
  expect(preprocessesAlike(lines('#define N (-4)', ...groups))).toBe(true);
});
