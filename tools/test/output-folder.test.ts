import { mkdtempSync, readdirSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, it } from 'vitest';
import { holdsBundle, removeOldChunks, writeBundle } from '../bundle/output-folder.js';

let folder;
beforeEach(() => void (folder = mkdtempSync(join(tmpdir(), 'fornax-dist-'))));
afterEach(() => rmSync(folder, { recursive: true }));

const write = (id) => writeBundle(folder, id, new Map(Object.entries({ 'bin.cjs': id, [`chunks/${id}.cjs`]: id })));
const chunks = () => readdirSync(join(folder, 'chunks'));

it('is up to date only for the same sources, with every file whole', () => {
  write('a');
  expect(holdsBundle(folder, 'a', 'bin.cjs')).toBe(true);
  expect(holdsBundle(folder, 'b', 'bin.cjs')).toBe(false);
  expect(holdsBundle(folder, 'a', 'index.d.cts')).toBe(false);
  writeFileSync(join(folder, 'chunks/a.cjs'), 'damaged');
  expect(holdsBundle(folder, 'a', 'bin.cjs')).toBe(false);
});

it('keeps replaced chunks for a running command, then removes them', () => {
  const age = (id) => utimesSync(join(folder, `chunks/${id}.cjs`), 0, 0);
  write('a');
  age('a');
  write('b');
  expect(chunks()).toEqual(['a.cjs', 'b.cjs']);
  age('a');
  write('c');
  expect(chunks()).toEqual(['b.cjs', 'c.cjs']);
  removeOldChunks(folder, 0);
  expect(chunks()).toEqual(['c.cjs']);
});
