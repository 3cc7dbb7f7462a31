import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, expect, it } from 'vitest';
import { Journal } from '../src/state/journal.ts';

const folder = mkdtempSync(join(tmpdir(), 'fornax-journal-'));
afterAll(() => rmSync(folder, { recursive: true }));
let count = 0;
const newPath = () => join(folder, String(count++));

function contentsOf(path: string) {
  const table = new Journal(path).table('t');
  return new Map(table.keys().map((key) => [key, table.get(key)]));
}

it('reads back whatever was written, across reopenings', () => {
  const key = fc.oneof(fc.constantFrom('a', 'b\tc', 'd\n'), fc.string({ unit: 'binary' }));
  const step = fc.record({ key, value: fc.option(fc.string({ unit: 'binary' })), reopen: fc.boolean() });
  fc.assert(
    fc.property(fc.array(step), (steps) => {
      const path = newPath();
      const model = new Map();
      let journal = new Journal(path);
      for (const { key, value, reopen } of steps) {
        for (const target of [model, journal.table('t')]) {
          if (value === null) target.delete(key);
          else target.set(key, value);
        }
        if (!reopen) continue;
        journal.flush();
        journal = new Journal(path);
      }
      journal.flush();
      expect(contentsOf(path)).toEqual(model);
    }),
    { seed: 1 },
  );
});

it('gives an earlier state when cut or damaged at any byte, and can be written again', () => {
  const path = newPath();
  const journal = new Journal(path);
  const states = [new Map()];
  for (const [key, value] of [
    ['a', 1],
    ['b', 'two'],
    ['a', [3]],
  ] as const) {
    journal.table('t').set(key, value);
    journal.flush();
    states.push(contentsOf(path));
  }
  const whole = readFileSync(path);
  for (let at = 0; at < whole.length; at++) {
    for (const bytes of [whole.subarray(0, at), Buffer.from(whole).fill(whole[at] ^ 1, at, at + 1)]) {
      writeFileSync(path, bytes);
      const survived = contentsOf(path);
      expect(states.slice(0, -1)).toContainEqual(survived);
      const reopened = new Journal(path);
      reopened.table('t').set('new', true);
      reopened.flush();
      expect(contentsOf(path)).toEqual(new Map([...survived, ['new', true]]));
    }
  }
});

it('does not grow for ever, and knows when another process has written', () => {
  const path = newPath();
  const journal = new Journal(path);
  for (let round = 0; round < 3000; round++) {
    journal.table('t').set('key', round);
    journal.flush();
  }
  expect(statSync(path).size).toBeLessThan(40_000);
  expect(journal.isCurrent).toBe(true);
  const other = new Journal(path);
  other.table('t').set('key', 0);
  other.flush();
  expect(journal.isCurrent).toBe(false);
});
