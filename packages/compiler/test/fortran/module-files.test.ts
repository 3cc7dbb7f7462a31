import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { summarizeModule, takenSymbols } from '../../src/fortran/index.ts';
import { scan } from './in-memory.ts';

const root = mkdtempSync(join(tmpdir(), 'fornax-modules-'));
afterAll(() => rmSync(root, { recursive: true }));

function compile(body, name = 'm') {
  writeFileSync(join(root, 'm.f90'), `module ${name}\n${body}\nend module\n`);
  execFileSync('gfortran', ['-fsyntax-only', '-w', '-fopenmp', '-fcray-pointer', '-fdec', 'm.f90'], { cwd: root });
  return readFileSync(join(root, `${name}.mod`));
}

function digests(body) {
  const { always, operators, unnamed, names } = summarizeModule(compile(body));
  return new Map([...always, ...operators, ...unnamed, ...names]);
}

/** Enough symbols, early in the alphabet, that all other numbers gain digits and all lines wrap elsewhere. */
const PADDING = Array.from({ length: 120 }, (_, index) => `integer :: a${index}`).join('\n');
const HIDDEN = 'private :: h\ncontains\npure integer function h(k)\ninteger(@), intent(in) :: k\nh = 1\nend';

// Each body has an @ in something that the entity only refers to. It is 4 or 8.
test.each([
  ['a value', 'x', "character(*), parameter :: x = 'it''s ) @'"],
  ['a dummy argument', 'x', 'contains\nsubroutine x(k)\ninteger(@) :: k\nend'],
  ['a result', 'x', 'contains\nfunction x() result(r)\ninteger(@) :: r\nr = 1\nend'],
  ['a specific procedure', 'x', `interface x\nprocedure h\nend interface\n${HIDDEN}`],
  ['an interface', 'x', `procedure(h), pointer :: x\n${HIDDEN}`],
  [
    'a specification function',
    'x',
    `private :: h\ncontains\npure integer function h(k)\ninteger(@), optional, value :: k\nh = 1\nend
     subroutine x(a)\nreal :: a(h())\nend`,
  ],
  ['a variable in a bound', 'x', 'integer(@), private :: h\ncontains\nsubroutine x(a)\nreal :: a(h)\nend'],
  ['a private type', 'x', 'type, private :: t\ninteger :: v = @\nend type\ntype(t) :: x'],
  ['a structure', 'x', 'structure /t/\nunion\nmap\ninteger(@) v\nend map\nend union\nend structure\nrecord /t/ x'],
  ['a Cray pointee', 'x', 'integer(@) :: x(3)\npointer (p, x)'],
  ['a namelist member', 'x', 'integer(@) :: v\nnamelist /x/ v'],
  ['an operator', 'operators', `interface operator(.op.)\nprocedure h\nend interface\n${HIDDEN}`],
  ['a COMMON member', 'common storage', 'integer(@), private :: h\ninteger :: x\ncommon /c/ x, h'],
  ['an EQUIVALENCE', 'common storage', 'integer, private :: h(9)\ninteger :: x\nequivalence (x, h(@))'],
  ['a method', 'method tables', `type t\ncontains\nprocedure, nopass :: h\nend type\n${HIDDEN}`],
  ['a type parameter', 'method tables', 'type t(k)\ninteger, kind :: k\nreal(k) :: v\nend type\ntype(t(@)) :: x'],
  [
    'a finalizer',
    'method tables',
    'type t\nreal :: v\ncontains\nfinal :: h\nend type\ncontains\nsubroutine h(o)\ntype(t) :: o(@)\nend',
  ],
  [
    'a reduction that calls',
    'reductions',
    `type t\nreal :: v = 0\nend type\n!$omp declare reduction(+ : t : h(omp_out, 1_@))
     contains\nsubroutine h(o, k)\ntype(t) :: o\ninteger(@) :: k\nend`,
  ],
  ['a SIMD clause', 'x', 'contains\nsubroutine x(k)\n!$omp declare simd uniform(k) simdlen(@)\nend'],
])('a digest follows %s, and ignores the numbering', (_, name, body) => {
  const digest = digests(body.replaceAll('@', '4')).get(name);
  expect(digest).toMatch(/^[\da-f]{16}$/);
  expect(digests(body.replaceAll('@', '8')).get(name)).not.toBe(digest);
  expect(digests(`${PADDING}\n${body.replaceAll('@', '4')}`).get(name)).toBe(digest);
});

test('a digest tells apart the components and arguments that an expression names', () => {
  const body = (bound) =>
    `type t\ninteger :: i, j\nend type\ncontains\nsubroutine x(o, p, a)\ntype(t) :: o, p\nreal :: a(${bound})\nend`;
  expect(new Set(['o%i', 'o%j', 'p%i'].map((bound) => digests(body(bound)).get('x'))).size).toBe(3);
});

test('other versions and damaged files give no summary, and no exception', () => {
  const bytes = compile(`type t\ncontains\nprocedure, nopass :: h\nend type\n${HIDDEN.replace('@', '4')}`);
  const text = gunzipSync(bytes).toString('latin1');
  const summaryOf = (changed) => summarizeModule(gzipSync(Buffer.from(changed, 'latin1')));

  expect(summaryOf(text)).toBeDefined();
  expect(summaryOf(text.replace("'15'", "'99'"))).toBeUndefined();
  expect(summaryOf(text.replace('CONSTANT', 'NOVELTY'))).toBeUndefined();
  expect(summaryOf(text.replace('CONSTANT', `${'('.repeat(1e6)}CONSTANT`))).toBeUndefined();
  for (const other of [Buffer.of(), Buffer.from(text), bytes.subarray(0, 99)]) {
    expect(summarizeModule(other)).toBeUndefined();
  }
  fc.assert(
    fc.property(fc.nat(text.trimEnd().length - 1), fc.constantFrom(..."()'9A\0"), (at, character) => {
      expect(summaryOf(text.slice(0, at))).toBeUndefined();
      expect(() => summaryOf(text.slice(0, at) + character + text.slice(at + 1))).not.toThrow();
    }),
    { seed: 3, numRuns: 300 },
  );
});

test.each([
  ['use m, only: a, y => b\nend', ['m', 'listed', 'a', 'b']],
  ['use m, only: a\ncontains\nsubroutine s\nuse m\nend\nend', ['m', 'mentioned', 'a']],
  ['module u\nuse m\nend', ['m', 'everything']],
  ['module u\nuse m\nprivate :: a\nend', ['m', 'everything']],
  ['module u\nuse m\ntype t\nprivate\nreal v\ncontains\nprivate\nend type\nend', ['m', 'everything']],
  ['module u\nuse m\nprivate\nend', ['m', 'mentioned']],
  ['module u\ninterface\nsubroutine s\nuse m\nend\nend interface\nend', ['m', 'mentioned']],
  ['module u\nuse m\nprivate\ninterface\nmodule subroutine s\nend\nend interface\nend', ['m', 'everything']],
  ['submodule (u) s\ncontains\nmodule procedure p\nuse m\nend\nend', ['m', 'everything']],
  ['module u\nuse m\n!DEC$ IF DEFINED(X)\nprivate\n!DEC$ ENDIF\nend', undefined],
  ["use m, only: a\ninclude 'missing.inc'\nend", undefined],
])('the reach of %j', (text, expected) => {
  expect(scan(text).usage?.modules[0]).toEqual(expected);
});

const LIBRARY = summarizeModule(compile('private\ninteger, public :: wp, int8, other'));

function takenNames(text, options = {}, summaries = { m: LIBRARY }) {
  const taken = takenSymbols(scan(text, options).usage, new Set(Object.keys(summaries)), (name) => summaries[name]);
  return taken.get('m')?.names.map(([name]) => name);
}

test.each([
  'x = 1_wp',
  'x = 1.d0_WP',
  'x = 1.5e-3_wp',
  'x = .true._wp',
  "x = wp_'text'",
  'real*8wp',
  'externalwp',
  'x = w&\n&p',
  '!$omp parallel num_threads(wp)',
  '#define IT w/**/p\nx = IT',
])('%j mentions wp', (text) => {
  expect(takenNames(`use m\n${text}\nend`)).toEqual(['wp']);
});

test('a name is not taken for a comment or a longer name, except in fixed form', () => {
  expect(takenNames('use m\nwpx = another ! wp\nend')).toEqual([]);
  expect(takenNames('      USEM\n      DO 1 W P = 1, 2\n    1 END', { form: 'fixed' })).toEqual(['wp']);
});

test('names that can clash are taken unmentioned', () => {
  expect(takenNames('use m\nuse iso_fortran_env\nend')).toEqual(['int8']);
  const generic = (name) =>
    summarizeModule(
      compile(`private\npublic :: g\ninterface g\nprocedure h\nend interface\ncontains\nsubroutine h\nend`, name),
    );
  expect(takenNames('use m\nend', {}, { m: generic('m') })).toEqual([]);
  expect(takenNames('use m\nuse n\nend', {}, { m: generic('m'), n: generic('n') })).toEqual(['g']);
  expect(takenNames('use m\nuse n\nend', {}, { m: generic('m'), n: undefined })).toBeUndefined();
  const labelled = summarizeModule(compile('private\ninteger(4), public, bind(c) :: v'));
  expect(takenNames('use m\nend', {}, { m: labelled })).toEqual(['v']);
});
