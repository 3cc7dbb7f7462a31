import fc from 'fast-check';
import { expect, it } from 'vitest';
import { decodeText } from '../src/text.ts';

const encodings = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-8 with a mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16LE': (text) => Buffer.from(text, 'utf16le'),
  'UTF-16LE with a mark': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(text, 'utf16le').swap16(),
  'UTF-16BE with a mark': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
};

it.each(Object.entries(encodings))('reads back text saved as %s', (_, encode) => {
  const comment = fc.string({ unit: 'grapheme', maxLength: 4 });
  fc.assert(
    fc.property(comment, (words) => {
      const text = `program ocean_model ! ${words}\r\nend program ocean_model\r\n`;
      expect(decodeText(encode(text))).toBe(text);
    }),
    { seed: 1 },
  );
});

it('falls back to Latin-1', () => {
  expect(decodeText(Buffer.from('name: océan', 'latin1'))).toBe('name: océan');
});

it('does not take a stray zero byte for UTF-16', () => {
  expect(decodeText(Buffer.from('program p\0\nend program\n\n'))).toBe('program p\0\nend program\n\n');
});

it('leaves its input as it was', () => {
  const bytes = new Uint8Array([0xfe, 0xff, 0, 0x61]);
  expect(decodeText(bytes)).toBe('a');
  expect([...bytes]).toEqual([0xfe, 0xff, 0, 0x61]);
});
