import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished } from 'vitest';
import { itWith } from '../../../../e2e/support/tools.ts';
import { parseDepfile, tidyPath } from '../../src/toolchains/depfile.ts';

const names = fc
  .array(fc.constantFrom(...'ab é\t$#:\\%=\'";*'), { minLength: 1, maxLength: 8 })
  .map((characters) => `${characters.join('')}.h`)
  // Only some releases escape a colon, so this pair has no one meaning.
  .filter((name) => !name.includes('\\:'));

describe('parseDepfile', () => {
  it.each([
    ['a.o: a.c b.h \\\n c.h\n', ['a.c', 'b.h', 'c.h']],
    ['a.o: a.c \\\r\n b.h\r\n', ['a.c', 'b.h']],
    ['m.mod a.o: a.F90 ./x/./b.h x/b.h\nx/b.h:\n', ['a.F90', 'x/b.h']],
    ['my\\ a.o: my\\ a.c $$x\\#1.h c:d.h', ['my a.c', '$x#1.h', 'c:d.h']],
    ['', []],
  ])('reads %j', (text, files) => {
    expect(parseDepfile(text)).toEqual(files);
  });

  itWith(['gcc'], 'reads back any name that gcc writes', () => {
    const cwd = mkdtempSync(join(tmpdir(), 'fornax-depfile-'));
    onTestFinished(() => rmSync(cwd, { recursive: true }));
    const headers = [...new Set(fc.sample(names, { seed: 1, numRuns: 400 }))];
    for (const header of headers) writeFileSync(join(cwd, header), '');
    writeFileSync(join(cwd, 'a.c'), headers.map((header) => `#include <${header}>\n`).join(''));
    const { stdout, stderr } = spawnSync('gcc', ['-MM', '-I.', 'a.c'], { cwd, encoding: 'utf8' });
    expect(parseDepfile(stdout), stderr).toEqual(['a.c', ...headers]);
  });

  it('gives distinct names for any text', () => {
    const texts = fc.string({ unit: fc.constantFrom(...'a./ \\\n\r:$#') });
    const property = fc.property(texts, (text) => {
      const files = parseDepfile(text);
      expect([...new Set(files)].filter(Boolean)).toEqual(files);
    });
    fc.assert(property, { seed: 1 });
  });
});

it.each([
  ['./a//b.h', 'a/b.h'],
  ['../a/./b.h', '../a/b.h'],
  ['./link/../b.h', 'link/../b.h'],
])('tidyPath makes %s into %s', (path, tidy) => {
  expect(tidyPath(path)).toBe(tidy);
});
