import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import fc from 'fast-check';
import { afterAll, describe, expect, it } from 'vitest';
import { ipoFilesAmong } from '../src/driver/ipo/objects.ts';
import { readToolOptions } from '../src/driver/ipo/tool-options.ts';

describe('the options of xiar and xild', () => {
  it('takes its own in any case, and leaves the rest in order', () => {
    expect(
      readToolOptions('xild', '-QIPO_FAOut/ -o -qv a.o -qipo_fo -q -ipo3 -ipo-jobs2 -libm'.split(' ')),
    ).toMatchObject({
      words: ['-o', '-qv', 'a.o', '-q', '-libm'],
      assembly: 'Out/',
      object: '',
      settings: { ipoPartitions: 3, ipoJobs: 2 },
      archives: false,
    });
    expect(readToolOptions('xild', ['-qipo_facs'])).toMatchObject({ withBytes: true, withSource: true });
    expect(readToolOptions('xild', ['-qipo_fast.s'])).toMatchObject({ assembly: 'st.s' });
  });

  it("tells ar's -qv from its own", () => {
    expect(readToolOptions('xiar', ['-qv']).query).toBe('version');
    expect(readToolOptions('xild', ['-lib', '-qv', 'x.a', 'a.o'])).toMatchObject({
      archives: true,
      words: ['-qv', 'x.a', 'a.o'],
    });
  });
});

describe('looking for intermediate code', () => {
  const folder = mkdtempSync(`${tmpdir()}/fornax-objects-`);
  afterAll(() => rmSync(folder, { recursive: true }));
  const familiesIn = (bytes: Buffer) => {
    writeFileSync(`${folder}/input`, bytes);
    return ipoFilesAmong([`${folder}/input`]).flatMap(({ objects }) => objects.map(({ family }) => family));
  };
  const member = (text: string) =>
    `${'a.o/'.padEnd(48)}${`${text.length}`.padEnd(10)}\`\n${text}${'\n'.repeat(text.length & 1)}`;

  it('finds it among the members of an archive', () => {
    const archive = `!<arch>\n${member('odd')}${member('BC\xc0\xde....')}${member('text')}`;
    expect(familiesIn(Buffer.from(archive, 'latin1'))).toEqual(['llvm']);
  });

  it('leaves damaged files to the linker', () => {
    const elf = (width: number) => `\x7fELF${String.fromCharCode(width).padEnd(12, '\0')}\x01\0`;
    const starts = fc.constantFrom(
      elf(1),
      elf(2),
      '!<arch>\n',
      '!<thin>\n',
      `!<arch>\n${member(elf(2).padEnd(64, '\0'))}`,
    );
    const bytes = fc.array(fc.constantFrom(0, 0, 0, 0, 0, 1, 28, 40, 64, 255), { maxLength: 300, size: 'max' });
    fc.assert(
      fc.property(starts, bytes, (start, rest) => {
        expect(familiesIn(Buffer.concat([Buffer.from(start, 'latin1'), Buffer.from(rest)]))).toEqual([]);
      }),
      { seed: 7, numRuns: 150 },
    );
  });
});
