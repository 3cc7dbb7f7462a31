import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { FornaxError } from '@fornax/config';
import fc from 'fast-check';
import { afterAll, expect, it } from 'vitest';
import { marksOf, withMarks } from '../src/driver/pgo/marks.ts';
import { addPositions, readPositions } from '../src/driver/pgo/positions-file.ts';
import { readRun } from '../src/driver/pgo/run-file.ts';

const SEEDED = { seed: 6, numRuns: 40 };
const bytes = fc.uint8Array().map((array) => Buffer.from(array));
const folder = mkdtempSync(join(tmpdir(), 'fornax-test-'));
afterAll(() => rmSync(folder, { recursive: true }));

it('reads a whole .dyn file, and refuses any part of one', () => {
  const part = JSON.stringify({ family: 'gcc', version: '12.2', sources: [] });
  fc.assert(
    fc.property(bytes, fc.nat(), (counts, cut) => {
      const head = `Fornax run 1\npart ${part.length}\n${part}counts ${counts.length} a.gcda\n`;
      const file = Buffer.concat([Buffer.from(head), counts, Buffer.from('end 0\n')]);
      expect(readRun(file, 'a.dyn').counts).toEqual([['a.gcda', counts]]);
      expect(() => readRun(file.subarray(0, cut % file.length), 'a.dyn')).toThrow(FornaxError);
    }),
    SEEDED,
  );
  expect(() => readRun(Buffer.from('Fornax run 2\n'), 'a.dyn')).toThrow(/another release/);
});

it("finds the marks of an archive's members", () => {
  const member = (content: Buffer) =>
    Buffer.concat([
      Buffer.from(`${'a.o/'.padEnd(48)}${`${content.length}`.padEnd(10)}\`\n`),
      content,
      Buffer.alloc(content.length % 2, '\n'),
    ]);
  fc.assert(
    fc.property(bytes, bytes, fc.string({ unit: 'grapheme' }), (plain, object, summary) => {
      const marks = [{ kind: 'orders', summary, hotPercent: 10 }] as const;
      const members = [plain, withMarks(object, marks), plain].map(member);
      writeFileSync(join(folder, 'a.a'), Buffer.concat([Buffer.from('!<arch>\n'), ...members]));
      expect(marksOf(join(folder, 'a.a'))).toEqual(marks);
    }),
    SEEDED,
  );
});

it('keeps the last compile of each source in a .spi file', () => {
  const path = join(folder, 'a.spi');
  const compiles = [
    { key: 'a', digest: '1' },
    { key: 'b', digest: '1' },
    { key: 'a', digest: '2' },
    { key: 'a', digest: '1' },
  ];
  for (const compile of compiles) addPositions(path, { ...compile, path: 'é', folder: '/', given: 'é' });
  expect(readPositions(path)).toMatchObject(compiles.slice(0, 2));
  writeFileSync(path, '\x01\0\0\0');
  expect(() => readPositions(path)).toThrow(/Intel's own/);
});
