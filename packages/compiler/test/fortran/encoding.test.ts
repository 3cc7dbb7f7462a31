import { describe, expect, test } from 'vitest';
import { needsNormalizing, normalizeSource } from '../../src/fortran/index.ts';
import { scan } from './in-memory.ts';

const clean = '! café\nmodule a\n  use b\nend module\n';
const latin1 = (text) => Buffer.from(text, 'latin1');
const bigEndian = (text) => Buffer.from(text, 'utf16le').swap16();

describe.each([
  ['plain UTF-8', Buffer.from(clean), false],
  ['a UTF-8 mark', Buffer.from(`\ufeff${clean}`), false],
  ['CRLF', Buffer.from(clean.replaceAll('\n', '\r\n')), false],
  ['lone CR', Buffer.from(clean.replaceAll('\n', '\r')), true],
  ['CR CR LF', Buffer.from(clean.replaceAll('\n', '\r\r\n')), true],
  ['UTF-16LE with a mark', Buffer.from(`\ufeff${clean}`, 'utf16le'), true],
  ['UTF-16BE with a mark', bigEndian(`\ufeff${clean}`), true],
  ['UTF-16LE', Buffer.from(clean, 'utf16le'), true],
  ['UTF-16BE', bigEndian(clean), true],
  ['a trailing Ctrl-Z and padding', Buffer.from(`${clean}\x1a\x1a\0\0`), true],
  ['a mark in the middle', Buffer.from(clean.replace('module a', '\ufeffmodule a')), true],
  ['a form feed before code', Buffer.from(clean.replace('module a', '\fmodule a')), true],
])('%s', (_, bytes, misread) => {
  test('normalises to the clean file and leaves the input alone', () => {
    const before = Buffer.from(bytes);
    expect(normalizeSource(bytes).toString()).toBe(clean);
    expect(bytes).toEqual(before);
    expect(needsNormalizing(bytes)).toBe(misread);
  });

  test('scans like the clean file', () => {
    expect(scan(bytes)).toEqual({ ...scan(Buffer.from(clean)), needsNormalizing: misread });
  });
});

test('Latin-1, a form feed on a line of its own and a stray NUL are kept', () => {
  const bytes = latin1("x = 'caf\xe9'\n\f\ny = 1\0\n");
  expect(normalizeSource(bytes)).toEqual(bytes);
  expect(needsNormalizing(bytes)).toBe(false);
});

test('a mark matters where gfortran would count it as columns', () => {
  expect(needsNormalizing(Buffer.from('\ufeff\tPROGRAM P\n'))).toBe(true);
  expect(needsNormalizing(Buffer.from(`\ufeff      X = ${'1'.repeat(60)}\n`))).toBe(true);
  expect(needsNormalizing(Buffer.from(`\ufeff      X = ${'1'.repeat(59)}\n`))).toBe(false);
});

test('an include that needs normalising marks the source', () => {
  expect(scan("include 'a.inc'\n", {}, { 'src/a.inc': 'use a\ruse b\r' }).needsNormalizing).toBe(true);
});
