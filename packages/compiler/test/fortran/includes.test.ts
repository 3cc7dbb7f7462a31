import { describe, expect, test } from 'vitest';
import { scanFortran } from '../../src/fortran/index.ts';
import { defaults, lines, MAIN, memoryFiles, scan, texts, usedModules } from './in-memory.ts';

function probes(source, header, options = {}) {
  const files = memoryFiles({ [MAIN]: source, 'src/sub/a': header });
  scanFortran(MAIN, { ...defaults, includeDirs: ['one', '/two'], ...options }, files);
  return files.probes.slice(2);
}

describe('search order', () => {
  test('gfortran looks for INCLUDE files beside the source, never beside the including file', () => {
    expect(probes("include 'sub/a'", "include 'b'")).toEqual(['src/b', 'one/b', '/two/b']);
    expect(probes('#include "sub/a"', "include 'b'")).toEqual(['src/b', 'one/b', '/two/b']);
  });

  test('flang looks beside the including file', () => {
    expect(probes("include 'sub/a'", "include 'b'", { flavor: 'llvm' })).toEqual(['src/sub/b', 'one/b', '/two/b']);
  });

  test('#include looks beside the including file only if the name is quoted', () => {
    expect(probes('#include "sub/a"', '#include "b"')).toEqual(['src/sub/b', 'one/b', '/two/b']);
    expect(probes('#include "sub/a"', '#include <b>')).toEqual(['one/b', '/two/b']);
    expect(probes('#include "sub/a"', '#include "/x/../b"')).toEqual(['/b']);
  });

  test('#include_next resumes after the folder of the including file', () => {
    const headers = { 'one/a': 'use one\n#include_next <a>', 'two/a': 'use two' };
    expect(usedModules(scan('#include <a>', { includeDirs: ['one', 'two'] }, headers))).toEqual(['one', 'two']);
  });

  test('a located folder joins the path', () => {
    const asked = [];
    const locate = (name, from) => (asked.push([name, from]), name === 'a' ? 'far' : undefined);
    const files = memoryFiles(
      { [MAIN]: lines("include 'a'", "include 'b'", "include 'c'"), 'far/a': '', 'far/b': '' },
      locate,
    );
    expect(scanFortran(MAIN, defaults, files)).toMatchObject({
      includes: ['far/a', 'far/b'],
      locatedDirs: ['far'],
      missingIncludes: [{ name: 'c', file: MAIN, line: 3 }],
      diagnostics: [],
    });
    expect(asked).toEqual([
      ['a', MAIN],
      ['c', MAIN],
    ]);
  });
});

describe('INCLUDE lines', () => {
  const others = { 'src/a': '      use a\n' };

  test.each([
    ['free', 'INCLUDE"a" ! note'],
    ['free', "  !$ include './a'"],
    ['fixed', "      IN CLUDE 'a'".padEnd(72) + 'SEQ'],
    ['fixed', "include 'a'"],
    ['fixed', "c$    include 'a'"],
    ['fixed', "c$ include 'a'"],
    ['fixed', "\tinclude 'a'"],
  ])('%s form: %s', (form, line) => {
    const result = scan(line, { form, openmp: true }, others);
    expect(result).toMatchObject({ includes: ['src/a'], uses: [{ module: 'a', file: 'src/a', line: 1 }] });
  });

  test.each(["!$ include 'a'", "include = 'a'", "! include 'a'"])('not %s', (line) => {
    expect(scan(line, {}, others).includes).toEqual([]);
  });

  test('may supply continuation lines', () => {
    expect(
      texts(lines('      X = 1', "      INCLUDE 'b'", '     &3'), { form: 'fixed' }, { 'src/b': '     &2' }),
    ).toEqual(['X = 123']);
  });

  test('names are UTF-8', () => {
    const source = Buffer.from(lines("include 'é a'", '#include "ü"'));
    expect(scan(source, {}, { 'src/é a': '', 'src/ü': '' }).includes).toEqual(['src/é a', 'src/ü']);
  });

  test('only flang preprocesses the included file, with macros of its own', () => {
    const source = lines('#define M a', "include 'b'", 'use N');
    const included = { 'src/b': lines('use M', '#define N c', 'use N') };
    expect(usedModules(scan(source, {}, included))).toEqual(['m', 'n']);
    expect(usedModules(scan(source, { flavor: 'llvm' }, included))).toEqual(['m', 'c', 'n']);
  });
});

describe('limits', () => {
  const codes = (result) => result.diagnostics.map((diagnostic) => diagnostic.code);
  const chain = (length, text) => Object.fromEntries(Array.from({ length }, (_, n) => [`src/${n}`, text(n + 1)]));

  test.each(["include 'main.f'", '#include "main.f"'])('recursion: %s', (line) => {
    expect(codes(scan(lines(line, line)))).toEqual(['include-recursion']);
  });

  test('guarded recursion is fine', () => {
    expect(codes(scan(lines('#ifndef G', '#define G', '#include "main.f"', '#endif')))).toEqual([]);
  });

  test('depth', () => {
    expect(
      codes(
        scan(
          "include '0'",
          {},
          chain(200, (next) => `include '${next}'`),
        ),
      ),
    ).toEqual([]);
    expect(
      codes(
        scan(
          "include '0'",
          {},
          chain(201, (next) => `include '${next}'`),
        ),
      ),
    ).toEqual(['include-limit']);
  });

  test('includes that double at each level', () => {
    const files = chain(60, (next) => lines(`include '${next}'`, `include '${next}'`));
    expect(codes(scan("include '0'", {}, files))).toEqual(['include-limit']);
  });

  test('a source that cannot be read', () => {
    expect(codes(scanFortran('gone.f', defaults, memoryFiles({})))).toEqual(['source-unreadable']);
  });
});
