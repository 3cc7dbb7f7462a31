import { readdirSync, readFileSync } from 'node:fs';
import { DEFAULT_SETTINGS } from '@fornax/config';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { loweringOptions } from '../../src/dialects/lowering-options.ts';
import { analyseFortran, lowerFortran } from '../../src/fortran/front-end.ts';
import { readFormat } from '../../src/fortran/lower/passes/formats.ts';
import { constantValue } from '../../src/fortran/semantics/constants.ts';
import { valueOf } from '../../src/fortran/semantics/typing.ts';
import { defaults, lines, MAIN, memoryFiles } from './in-memory.ts';

const NO_MODULES = { module: () => undefined, host: () => undefined };
const VENDOR = { symbols: {}, padsLines: false, vms: false };

function describeType(type) {
  if (!type) return 'of unknown type';
  if (type.base === 'derived') return `${type.isPolymorphic ? 'CLASS' : 'TYPE'}(${type.definition?.()?.name ?? '?'})`;
  return type.base.toUpperCase() + (type.base === 'character' || type.kind === undefined ? '' : `(${type.kind})`);
}

function request(text, options = {}, others = {}) {
  return {
    path: MAIN,
    options: { ...defaults, vendor: VENDOR, ...options },
    files: memoryFiles({ [MAIN]: text, ...others }),
  };
}

const analyse = (text, options = {}) =>
  analyseFortran(request(text, options), NO_MODULES, { integer: 4, real: 4, double: 8 });

function lower(text, options: Record<string, unknown> = {}, others = {}) {
  const { flavor = 'gcc', form = 'free' } = options;
  const lowered = loweringOptions({ ...DEFAULT_SETTINGS, dialect: 'intel' }, flavor, {});
  return lowerFortran(request(text, options, others), NO_MODULES, lowered, { form, fixedLineLength: 72 });
}

const DECLARATIONS = [
  'integer, parameter :: dp = selected_real_kind(12), n = 3',
  'type t\ninteger(2) :: k(4)\nend type',
  'type(t) :: v(5)\ninteger :: i\nlogical :: l\nreal(dp) :: d\ncharacter(10) :: s',
];

function assigned(expression) {
  const { program, tree } = analyse(lines(...DECLARATIONS, `x = ${expression}`, 'end'));
  expect(tree.faults).toEqual([]);
  const { node, scope } = program.sites.find((site) => site.node.kind === 'assignment');
  return { node: node.value, scope };
}

function bracketed(node) {
  if (node.kind === 'binary') return `(${bracketed(node.left)}${node.operator}${bracketed(node.right)})`;
  return node.kind === 'unary' ? `(${node.operator}${bracketed(node.operand)})` : (node.name ?? node.value);
}

describe('expressions', () => {
  it.each([
    ['a - b - c * d', '((a-b)-(c*d))'],
    ['-a ** b ** c', '(-(a**(b**c)))'],
    ['a * -b', '(a*(-b))'],
    ['a .lt. b .and. .not. c .or. d', '(((a<b).and.(.not.c)).or.d)'],
    ['1.eq.2.xor.a', '((1==2).xor.a)'],
  ])('groups %s', (text, grouped) => expect(bracketed(assigned(text).node)).toBe(grouped));

  it.each([
    ['i + d', 'REAL(8)', 0],
    ['v(2)%k', 'INTEGER(2)', 1],
    ['v.k(1)', 'INTEGER(2)', 1],
    ['i .and. 1', 'INTEGER(4)', 0],
    ['l == l', 'LOGICAL(4)', 0],
    ['l + 1.0', 'REAL(4)', 0],
    ['5000000000', 'INTEGER(8)', 0],
    ['cmplx(d, kind=dp)', 'COMPLEX(8)', 0],
    ['qsqrt(1q0)', 'REAL(16)', 0],
    ['undeclared + mystery', 'REAL(4)', 0],
  ])('types %s', (text, type, rank) => {
    const { node, scope } = assigned(text);
    const value = valueOf(node, scope);
    expect([describeType(value.type), value.rank]).toEqual([type, rank]);
  });

  it.each([
    ['2 ** n - 7 / 2', 5],
    ['kind(d)', 8],
    ["'a' // 'b'", 'ab'],
    ['i + 1', undefined],
  ])('folds %s', (text, value) => {
    const { node, scope } = assigned(text);
    expect(constantValue(node, scope)).toBe(value);
  });
});

it('tells a loop from an assignment in fixed form, where blanks mean nothing', () => {
  const { program } = analyse(lines('      DO 10 I = 1.5', '      D O10I = 1,5', '   10 IF (I) = 2', '      END'), {
    form: 'fixed',
  });
  expect(program.sites.map(({ node }) => node.kind)).toEqual(['assignment', 'do', 'assignment', 'end']);
});

it('goes on after a statement that it cannot read, and places each', () => {
  const { tree, program } = analyse(
    lines('subroutine a', 'x = (1 +', 'y = 2', 'call b(,', 'end', 'subroutine c', 'end'),
  );
  expect(tree.faults.map(({ line }) => line)).toEqual([2, 4]);
  expect(program.units.map(({ name }) => name)).toEqual(['a', 'c']);
});

describe('lowering', () => {
  it('leaves standard code as it is', () => {
    const { text, diagnostics } = lower(lines('pure function twice(x)', 'intent(in) x', 'twice = 2 * x', 'end'));
    expect([text, diagnostics]).toEqual([undefined, []]);
  });

  it.each([
    ['call f(%descr(s))', {}, /%DESCR/],
    ['read (1, keyeq=3) x', {}, /Indexed files/],
    ['use dflogm', {}, /DFLOGM is a part of Windows/],
    ['assign 10 to k\n10 format(i<n>)', {}, /ASSIGN/],
    ['structure /s/\nunion\nmap\ninteger i\nend map\nend union\nend structure', { flavor: 'llvm' }, /UNION/],
    ['!dec$ pack:2\ntype t\ninteger(1) a\nreal(8) b\nend type', { flavor: 'llvm' }, /cannot pack/],
  ])('refuses %s by name, with a place and a remedy', (statement, options, message) => {
    const [error] = lower(lines('subroutine a', statement, 'end'), options).diagnostics;
    expect(error).toMatchObject({
      severity: 'error',
      file: MAIN,
      line: expect.any(Number),
      remedy: expect.any(String),
    });
    expect(error.message).toMatch(message);
  });

  it('finds the variable expressions of a format, but not in its text', () => {
    expect(readFormat("(<n+1>i<w(k)>,'<a>',3H<b>)")).toMatchObject({
      text: "(<0>i<1>,'<a>',3H<b>)",
      expressions: ['n+1', 'w(k)'],
    });
    for (const format of ["(2x,'q$',i3.2,1p,es12.4e3/a,:,l1,t4,g0)", '(*(f8.2,1x))'])
      expect(readFormat(format).isLoose, format).toBe(false);
    for (const format of ['(q)', '(a\\)', '(i)', '(f8)', "(i2'a')", '(x)'])
      expect(readFormat(format).isLoose, format).toBe(true);
  });
});

describe('bad sources', () => {
  const CASES = new URL('../../../../e2e/cases/dialect/', import.meta.url);
  const corpus = readdirSync(CASES, { recursive: true, encoding: 'utf8' })
    .filter((name) => /\.f(90)?$/i.test(name))
    .sort()
    .map((name) => ({
      form: name.endsWith('90') ? 'free' : 'fixed',
      text: readFileSync(new URL(name, CASES), 'latin1'),
    }));
  const SPLINTERS = [
    ...'()\'"&!,=*/<>.%:;#$\n\t\0',
    '\n#if',
    '\n#define i(x) i(x',
    '\n!dec$ if',
    '\n!dec$ pack:',
    '\nend\n',
    '\ncontains\n',
    '99h',
    '\ninclude "main.f"\n',
    '\nunion\n',
  ];
  const mutation = fc.tuple(fc.nat(), fc.nat(30), fc.oneof(fc.constantFrom('', ...SPLINTERS), fc.nat()));

  it('give diagnostics when they are mutated or cut short, and never a crash', () => {
    const mutated = ({ text }, changes, cut) =>
      changes
        .reduce((whole, [place, length, put]) => {
          const at = place % (whole.length + 1);
          const added = typeof put === 'number' ? text.substr(put % text.length, 20) : put;
          return whole.slice(0, at) + added + whole.slice(at + (added ? length % 3 : length));
        }, text)
        .slice(0, cut ?? undefined);
    const sources = [
      fc.constantFrom(...corpus),
      fc.array(mutation, { maxLength: 4 }),
      fc.option(fc.nat(800), { freq: 2 }),
      fc.constantFrom('gcc', 'llvm'),
    ];
    fc.assert(
      fc.property(...sources, (source, changes, cut, flavor) => {
        const { diagnostics, doubts } = lower(mutated(source, changes, cut), {
          form: source.form,
          flavor,
          preprocess: true,
        });
        for (const { message, file } of [...diagnostics, ...doubts])
          expect(`${file} ${message}`).not.toMatch(/undefined|\[object/);
      }),
      { seed: 9, numRuns: process.env.FULL_SWEEPS ? 60_000 : 4000 },
    );
  }, 600_000);

  it.each([
    ['parentheses', `x = ${'('.repeat(5000)}1${')'.repeat(5000)}\nend`, 'nesting-limit'],
    ['constructs', `${'if (l) then\n'.repeat(5000)}end`, 'nesting-limit'],
    ['an include of itself', "include 'main.f'", 'include-recursion'],
    [
      'a macro that doubles',
      `#define A0 x\n${Array.from({ length: 40 }, (_, n) => `#define A${n + 1} A${n} A${n}\n`).join('')}A40`,
      'macro-limit',
    ],
  ])('are refused past the limit on %s', (_, text, code) => {
    expect(lower(text, { preprocess: true }).diagnostics.map((each) => each.code)).toContain(code);
  });

  it('may have definitions that refer to each other, or a sum of thousands of terms', () => {
    const circular = lines(
      'integer, parameter :: a = b, b = a',
      'type t\ntype(t) :: inner\nend type',
      'type(t) :: v(a)',
      'l = v(1)%inner .and. b',
      'end',
    );
    expect(lower(circular).diagnostics.filter(({ code }) => code !== 'nesting-limit')).toEqual([]);
    expect(lower(lines('logical l', `i = l${' + 1'.repeat(20_000)}`, 'end')).text?.toString()).toContain('merge(');
  });
});
