import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { FornaxError } from '@fornax/config';
import fc from 'fast-check';
import { afterAll, expect, it } from 'vitest';
import { DEFINITIONS, makeName, shellWord, wrapped } from '../src/export/syntax.ts';

const folder = mkdtempSync(join(tmpdir(), 'fornax-make-'));
afterAll(() => rmSync(folder, { recursive: true }));

function make(makefile: string): string {
  writeFileSync(join(folder, 'Makefile'), `${DEFINITIONS}\n${makefile}\n`);
  const { status, stdout, stderr } = spawnSync('make', ['-sr', '--no-print-directory', 'all'], {
    cwd: folder,
    encoding: 'utf8',
  });
  expect([status, stderr]).toEqual([0, '']);
  return stdout;
}

const textOf = (characters: string) => fc.string({ unit: fc.constantFrom(...characters), maxLength: 6 });

it('carries any word to the shell, in a recipe and through a variable', () => {
  const word = textOf('aé $#\\\'"`\n\t\r;:%*(){}~&|=-@');
  const property = fc.property(fc.array(word, { minLength: 1, maxLength: 30, size: 'max' }), (words) => {
    const spelled = wrapped(words.map(shellWord));
    const printed = make(`WORDS = ${spelled}\nall:\n\tprintf '%s\\0' ${spelled} $(WORDS)`);
    expect(printed.split('\0')).toEqual([...words, ...words, '']);
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});

it('names any file as a target and a prerequisite, or refuses to', () => {
  const property = fc.property(textOf('aé $#\'"`(){}~&,!<@+^]-;'), (text) => {
    const name = `f${text}`;
    let spelled: string;
    try {
      spelled = makeName(name);
    } catch (error) {
      expect(error).toBeInstanceOf(FornaxError);
      return;
    }
    const makefile = `all: ${spelled} | ${spelled}\n\t@:\n${spelled}:\n\techo made | tee ${shellWord(name)}`;
    expect([make(makefile), make(makefile)]).toEqual(['made\n', '']);
    expect(readFileSync(join(folder, name), 'utf8')).toBe('made\n');
    rmSync(join(folder, name));
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});
