import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { describeWith } from '../../../e2e/support/tools.ts';
import { errorsInC } from '../src/errors.ts';
import { readRoutines } from '../src/interfaces.ts';
import { CONVERSIONS, KEYS, keyNumber, modeBits, protocolInC } from '../src/protocol.ts';
import { MODULES } from '../src/routines.ts';
import { SOURCES } from '../src/sources.ts';

const LIBRARY = join(import.meta.dirname, '../src/library');

it('ships every file of the library', () => {
  const files = readdirSync(LIBRARY, { recursive: true, encoding: 'utf8' }).filter((name) => /\.[ch]$/.test(name));
  expect(Object.keys(SOURCES).sort()).toEqual(files.sort());
});

it('keeps the numbers that compiled objects hold', () => {
  expect([modeBits(['STAR']), modeBits(['BYTE_RECL']), modeBits(['TRAPS']), modeBits([], 'vaxg')]).toEqual([
    4n,
    1n << 12n,
    1n << 36n,
    (8n << 56n) | (1n << 34n),
  ]);
  expect([keyNumber('recl'), keyNumber('format')]).toEqual([15, 54]);
  expect(KEYS.length).toBeLessThanOrEqual(64);
});

describeWith(['gcc'], 'the C library', () => {
  let folder;
  const gcc = (...args) =>
    spawnSync('gcc', ['-std=gnu11', `-I${folder}`, `-I${LIBRARY}`, ...args], { encoding: 'utf8', maxBuffer: 1 << 28 });
  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), 'fornax-library-'));
    writeFileSync(join(folder, 'protocol.h'), protocolInC() + errorsInC());
    const built = gcc(
      '-O1',
      '-fsanitize=address,undefined',
      '-fno-sanitize-recover',
      join(import.meta.dirname, 'numbers.c'),
      '-o',
      join(folder, 'numbers'),
    );
    expect(built.stderr).toBe('');
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  const sources = Object.keys(SOURCES).flatMap((name) => (name.endsWith('.c') ? join(LIBRARY, name) : []));

  it('has no warnings, and each file stands alone', () => {
    expect(gcc('-fsyntax-only', '-Wall', '-Wextra', ...sources).stderr).toBe('');
  });

  it('defines every routine that the modules declare', () => {
    const defined = new Set(
      gcc('-E', ...sources.filter((path) => /portability|system|bytes/.test(path))).stdout.match(
        /(?<=alias\("fornax_" ")\w+/g,
      ),
    );
    const declared = Object.values(MODULES).flatMap(({ routines = '' }) => readRoutines(routines));
    expect(declared.length).toBeGreaterThan(150);
    expect(declared.map(({ symbol }) => symbol).filter((symbol) => !defined.has(symbol))).toEqual([]);
  });

  function convert(format, direction, values: string[]): { hex: string; fits: boolean }[] {
    const input = values.map((hex) => `${CONVERSIONS.indexOf(format)} ${direction} ${hex}\n`).join('');
    const lines = execFileSync(join(folder, 'numbers'), { input, encoding: 'utf8' }).trim().split('\n');
    return lines.map((line) => ({ hex: line.slice(0, -2), fits: line.endsWith('1') }));
  }
  const hexOf = (size, value) =>
    Buffer.from((size === 4 ? Float32Array : Float64Array).of(value).buffer).toString('hex');
  const valueOf = ({ hex }) => Buffer.from(hex, 'hex')[hex.length === 8 ? 'readFloatLE' : 'readDoubleLE']();

  it.each([
    ['vaxd', 4, 1, '80400000'],
    ['vaxd', 8, -0.5, '00c0000000000000'],
    ['vaxg', 8, 1, '1040000000000000'],
    ['fgx', 8, 1 + 2 ** -52, '1040000000000100'],
    ['ibm', 4, -118.625, 'c276a000'],
    ['ibm', 4, 0.1, '4019999a'],
    ['ibm', 8, 1 / 16, '4010000000000000'],
    ['cray', 8, 1, '4001800000000000'],
    ['cray', 8, 1 - 2 ** -53, '4001800000000000'],
  ])('writes %s of %i bytes: %d', (format, size, value, hex) => {
    expect(convert(format, '>', [hexOf(size, value)])).toEqual([{ hex, fits: true }]);
  });

  // The range of exponents that both formats hold, and the bits of the fraction that survive.
  it.each([
    ['vaxd', 4, 125, 24],
    ['vaxd', 8, 125, 53],
    ['fdx', 8, 125, 53],
    ['vaxg', 8, 1020, 53],
    ['ibm', 4, 125, 21],
    ['ibm', 8, 250, 53],
    ['cray', 8, 1020, 48],
  ])('brings numbers back from %s of %i bytes', (format, size, range, bits) => {
    const parts = fc.tuple(fc.boolean(), fc.bigInt(0n, 2n ** 52n - 1n), fc.integer({ min: -range, max: range }));
    const values = fc
      .sample(parts, { seed: 10, numRuns: 3000 })
      .map(([sign, fraction, exponent]) => (sign ? -1 : 1) * (1 + Number(fraction) / 2 ** 52) * 2 ** exponent);
    const given = [0, ...values].map((value) => hexOf(size, value));
    const foreign = convert(format, '>', given);
    const back = convert(
      format,
      '<',
      foreign.map(({ hex }) => hex),
    );
    expect([...foreign, ...back].filter(({ fits }) => !fits)).toEqual([]);
    const tolerance = bits === (size === 4 ? 24 : 53) ? 0 : 2 ** -bits;
    expect(
      given.filter(
        (hex, index) => !(Math.abs(valueOf(back[index]) - valueOf({ hex })) <= Math.abs(valueOf({ hex })) * tolerance),
      ),
    ).toEqual([]);
    expect(
      convert(
        format,
        '>',
        back.map(({ hex }) => hex),
      ),
    ).toEqual(foreign);
  });

  it('brings quadruple precision back from H_floating, and takes any bytes without harm', () => {
    const samples = (size) =>
      fc
        .sample(fc.uint8Array({ minLength: size, maxLength: size }), { seed: 11, numRuns: 500 })
        .map((bytes) => Buffer.from(bytes).toString('hex'));
    const quads = samples(14).map((fraction) => `${fraction}ff3f`);
    expect(
      convert(
        'vaxg',
        '<',
        convert('vaxg', '>', quads).map(({ hex }) => hex),
      ).map(({ hex }) => hex),
    ).toEqual(quads);
    for (const format of ['vaxd', 'vaxg', 'ibm', 'cray'])
      for (const direction of '<>') expect(convert(format, direction, [4, 8, 16].flatMap(samples))).toHaveLength(1500);
  });

  it('says when a number does not fit, and takes a tiny one as zero', () => {
    const outward = convert(
      'vaxd',
      '>',
      [1e300, NaN, 1e-300, -0].map((value) => hexOf(8, value)),
    );
    expect(outward.map(({ hex, fits }) => `${hex} ${fits}`)).toEqual([
      'ff7fffffffffffff false',
      '0080000000000000 false',
      '0000000000000000 true',
      '0000000000000000 true',
    ]);
    const inward = [...convert('ibm', '<', ['7fffffff', '1e100000']), ...convert('vaxd', '<', ['00800000'])];
    expect(inward.map((each) => [valueOf(each), each.fits])).toEqual([
      [Infinity, false],
      [2 ** -140, true],
      [NaN, false],
    ]);
  });
});
