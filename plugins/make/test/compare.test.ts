import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { firstDifference } from '@fornax/engine/runs';
import fc from 'fast-check';
import { afterAll, describe, expect, it } from 'vitest';
import { SCRIPTS } from '../src/export/scripts.ts';

const folder = mkdtempSync(join(tmpdir(), 'fornax-compare-'));
afterAll(() => rmSync(folder, { recursive: true }));

const agrees = (expected: string, actual: string, relative = 0, absolute = 0) =>
  firstDifference(expected, actual, { relative, absolute }) === undefined;

function agreesInAwk(expected: string, actual: string, relative = 0, absolute = 0): boolean {
  writeFileSync(join(folder, 'a'), expected);
  writeFileSync(join(folder, 'b'), actual);
  const args = ['-v', `relative=${relative}`, '-v', `absolute=${absolute}`, SCRIPTS.COMPARE, 'a', 'b'];
  const { status, stderr } = spawnSync('awk', args, { cwd: folder, env: { ...process.env, LC_ALL: 'C' } });
  expect(stderr.toString()).toBe('');
  return status === 0;
}

const CASES: [expected: string, actual: string, agree: boolean, relative?: number, absolute?: number][] = [
  ['1.5D+02 1q0', '150 1.', true],
  ['1.0-100', '0.1E-99', true],
  ['1.0-100', '1.0-101', false, 1e-3],
  ['1.0-100.5', '1.0 -100.5', true],
  ['-0.0', '0', true],
  ['NaN -Infinity', '-nan -inf', true],
  ['NaN', '0', false, 1, 1],
  ['0', 'NaN', false, 1, 1],
  ['Inf', '-Inf', false, 1, 1],
  ['1e400', '2e400', false, 1e-3],
  ['9007199254740993', '9007199254740992', false],
  ['1.0', '1.1', true, 0, 0.1],
  ['1.0', '1.11', false, 0, 0.1],
  ['1000', '1001', true, 1e-3],
  ['0', '1e-30', false, 1e-3],
  ['(1.0,2.0)', '( 1.00 , 2.00 )', true],
  ['run1000001', 'run1000002', false, 1e-3],
  ['1.2.3', '1.2.4', false, 1, 1],
  ['1.0', '***', false, 1, 1],
  ['a\r\n\r\nb\rc', ' a\nb\nc\n', true],
  ['a b', 'a\nb', false],
  ['a', 'A', false],
  ['é 1', 'è 1', false],
  ['1', '1\n2', false],
  ['1', '', false],
];

describe.each([
  ['in Fornax', agrees],
  ['in an exported Makefile', agreesInAwk],
])('comparing output %s', (_, compare) => {
  it.each(CASES)('%j against %j is %s', (expected, actual, agree, relative = 0, absolute = 0) => {
    expect(compare(expected, actual, relative, absolute)).toBe(agree);
  });
});

describe('comparing output', () => {
  it('names the line and both values', () => {
    expect(firstDifference('a\n\nx = 1.0\n', 'a\nx = 1.5\n', { relative: 0, absolute: 0 })).toEqual({
      line: 3,
      message: "expected '1.0' but got '1.5' on line 2 of the output, a difference of 0.500",
    });
  });

  it('accepts a number within the tolerance, and none beyond it', () => {
    const number = fc.double({ min: 1e-200, max: 1e200, noNaN: true });
    const fortran = (x: number) =>
      x
        .toExponential(12)
        .replace(/e(?=.\d{3})/, '')
        .replace('e', 'D');
    const property = fc.property(number, fc.constantFrom(1, -1), (size, sign) => {
      expect(agrees(fortran(sign * size), String(sign * size * (1 + 5e-7)), 1e-6)).toBe(true);
      expect(agrees(fortran(sign * size), String(sign * size * (1 + 2e-6)), 1e-6)).toBe(false);
    });
    fc.assert(property, { seed: 1 });
  });

  it('gives the verdict that an exported Makefile gives', () => {
    const piece = fc.constantFrom(...'0 1 1 100 . . - + e D x nan inf ( ) *'.split(' '), ' ', '\n', '\r');
    const pieces = fc.array(piece, { maxLength: 8 });
    const property = fc.property(
      pieces,
      fc.nat(8),
      fc.constantFrom('0', ' ', '1'),
      fc.constantFrom(0, 0.5),
      (all, at, added, limit) => {
        const [expected, actual] = [all.join(''), all.toSpliced(at, 0, added).join('')];
        expect(agreesInAwk(expected, actual, limit, limit)).toBe(agrees(expected, actual, limit, limit));
      },
    );
    fc.assert(property, { seed: 1, numRuns: 150 });
  });

  it('copes with very long words and numbers', () => {
    for (const text of ['x'.repeat(1e7), `x${'1'.repeat(1e6)}`, '1'.repeat(1e7), '1.'.repeat(5e5), '*'.repeat(1e7)])
      expect(agrees(`${text} 1`, `${text} 2`)).toBe(false);
  });
});
