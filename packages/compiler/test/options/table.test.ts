import { readFileSync } from 'node:fs';
import { DEFAULT_SETTINGS, splitWords } from '@fornax/config';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { expandOptionFiles } from '../../src/options/option-files.ts';
import {
  CATEGORIES,
  type Front,
  mapOptions,
  optionHelp,
  parseOptions,
  rowsFor,
  spellingsOf,
  windowsAliases,
} from '../../src/options/table/index.ts';

const parse = (text: string | string[], front: Front = 'ifort', exists = false) =>
  parseOptions(front, typeof text === 'string' ? splitWords(text) : text, DEFAULT_SETTINGS, { exists: () => exists });
const filled = (spelling: string, example?: string) =>
  spelling.replace(/<(.*)>/, (_, name) => example ?? (name === 'n' ? '4' : 'text'));
const spellingList = (name: string) =>
  readFileSync(new URL(`spellings/${name}.txt`, import.meta.url), 'utf8')
    .trim()
    .split('\n');

function isOneKnownOption(line: string, front: Front): boolean {
  const { options } = parse(line, front);
  return options.length === 1 && options[0].hits.length > 0 && options[0].words.length === splitWords(line).length;
}

describe('the option table', () => {
  it.each([
    ['ifort', 'ifort'],
    ['ifort-modern', 'ifort'],
    ['ifort-windows', 'ifort'],
    ['f90', 'f90'],
    ['icc', 'icc'],
    ['icl-windows', 'icc'],
  ] as const)('knows every documented spelling of %s', (list, front) => {
    expect(spellingList(list).filter((line) => !isOneKnownOption(line, front))).toEqual([]);
  });

  it('has no spelling that another row hides', () => {
    const hidden = CATEGORIES.flatMap(({ rows }) => rows).flatMap((row) =>
      row.fronts.flatMap((front) =>
        spellingsOf(row)
          .filter((spelling) => parse(filled(spelling, row.example).split(' '), front).options[0]?.hits[0]?.row !== row)
          .map((spelling) => `${front} ${spelling}`),
      ),
    );
    expect(hidden).toEqual([]);
  });

  it.each(['ifort', 'icc'] as const)("has a row for each of %s's Windows aliases", (front) => {
    const plain = Object.keys(windowsAliases(front)).filter((word) => !word.endsWith('*'));
    expect(plain.filter((word) => !isOneKnownOption(word, front))).toEqual([]);
  });

  it('takes no documented option for -o, -l or another that has a joined value', () => {
    const misread = (['ifort', 'ifort-modern', 'f90', 'icc'] as const).flatMap((list) =>
      spellingList(list).filter((line) => {
        const name = parse(line, list === 'ifort-modern' ? 'ifort' : list).options[0]?.hits[0]?.name ?? '';
        return (
          /^-[olLuTBAz]$/.test(name) && !/^-(o ?out|lm|[LB]dir|u main|T link.ld|A".*)$/.test(line) && line !== name
        );
      }),
    );
    expect(misread).toEqual([]);
  });
});

describe('a command line', () => {
  it('reads old, modern and Windows spellings alike', () => {
    for (const spellings of [
      ['-real_size 64', '-real-size 64', '-real-size=64', '-r8', '/real_size:64', '/4R8'],
      ['-openmp', '-qopenmp', '-fopenmp', '/Qopenmp'],
      ['-Iinc -DA=b', '-I inc -D A=b', '/Iinc /DA=b', '/include:inc /define:A=b'],
      ['-convert big_endian', '-convert BIG_ENDIAN', '/convert:big_endian'],
    ]) {
      const [first, ...others] = spellings.map((text) => parse(text).settings);
      expect(first).not.toEqual(DEFAULT_SETTINGS);
      for (const other of others) expect(other).toEqual(first);
    }
  });

  it('lets the last option win, and withdraws a complaint that it makes void', () => {
    expect(parse('-O3 -O1 -DA=1 -UA').settings).toMatchObject({ optimize: 1, defines: { A: false } });
    expect(parse('-assume nosource_include').diagnostics).toMatchObject([{ severity: 'error' }]);
    expect(parse('-assume nosource_include,source_include').diagnostics).toEqual([]);
  });

  it('keeps files and link options in order, and takes no file for an optional value', () => {
    expect(parse('a.o -lx -check b.f90 -Bstatic -Tf c.txt').driver.inputs).toEqual([
      { kind: 'file', path: 'a.o' },
      { kind: 'link', words: ['-lx'] },
      { kind: 'file', path: 'b.f90' },
      { kind: 'link', words: ['-Wl,-Bstatic'] },
      { kind: 'file', path: 'c.txt', language: 'fortran' },
    ]);
  });

  it.each([
    '/opt/x.o',
    '/lib/libm.a',
    '/usr/a.f90',
    '/Data/a.f90',
    '/Users/me/a.c',
    '/Volumes/a.c',
    '/Foo/a.c',
    '/out.o',
  ])('takes %s for a file even if it is missing', (path) => {
    for (const front of ['ifort', 'icc'] as const)
      expect(parse(path, front).driver.inputs).toEqual([{ kind: 'file', path }]);
  });

  it('takes what exists for a file, whatever it looks like', () => {
    expect(parse('/Qipo', 'ifort', true).driver.inputs).toEqual([{ kind: 'file', path: '/Qipo' }]);
  });

  it.each([
    ['-tracebak', '-traceback'],
    ['-assume byterec', '-assume byterecl'],
    ['-openmp-stub', '-openmp-stubs'],
    ['-opt-nothing-of-the-kind', undefined],
  ])('warns of the unknown %s', (text, hint) => {
    const { diagnostics, driver } = parse(text);
    expect(diagnostics).toMatchObject([
      { severity: 'warning', message: `ignoring unknown option '${text}'`, remedy: hint && `Did you mean '${hint}'?` },
    ]);
    expect([driver.output, driver.inputs]).toEqual([undefined, []]);
  });

  it.each(['-o', '-module', '-assume main.f90', '-D=1', '-Qoption,nothing,-x'])('refuses %s', (text) => {
    expect(parse(text).diagnostics).toMatchObject([{ severity: 'error' }]);
  });

  it('accounts for every word, whatever the words', () => {
    const known = fc.constantFrom(
      ...rowsFor('ifort')
        .flatMap(spellingsOf)
        .flatMap((spelling) => filled(spelling).split(' ')),
    );
    const damaged = fc
      .tuple(known, fc.nat(12), fc.string({ maxLength: 3 }))
      .map(([word, cut, tail]) => word.slice(0, cut) + tail);
    fc.assert(
      fc.property(
        fc.array(fc.oneof(known, damaged), { maxLength: 8 }),
        fc.constantFrom('ifort', 'icc', 'f90'),
        (words, front) => {
          const { options, driver, diagnostics } = parse(words, front);
          const files = driver.inputs.flatMap((input) => (input.kind === 'file' ? input.path : []));
          const seen = [...options.flatMap((option) => option.words), ...files];
          const lost = words.filter(
            (word) => !seen.includes(word) && !diagnostics.some(({ message }) => message.includes(word)),
          );
          expect(lost).toEqual([]);
        },
      ),
      { seed: 5, numRuns: 300 },
    );
  });
});

describe('what derives from the table', () => {
  it('helps by category, for each category that -help takes', () => {
    for (const { name, title } of CATEGORIES) {
      expect(parse(`-help ${name}`).driver.query).toEqual({ kind: 'help', category: name });
      expect(optionHelp('ifort', 'ifort', name) + optionHelp('icc', 'icc', name)).toContain(`\n${title}\n`);
    }
    expect(optionHelp('ifort', 'ifort', 'link')).toContain('-nofor-main');
    expect(optionHelp('icc', 'icc', 'link')).not.toMatch(/-nofor-main|-O2/);
  });

  it.each([
    ['-O0', '/O0|/Od'],
    ['-no-prec-div', '/Qprec-div-'],
    ['-assume byterecl', '/assume:byterecl'],
    ['-qopenmp', '/Qopenmp'],
    ['-fp-model precise', '/fp:precise'],
    ['-openmp', '/Qopenmp'],
    ['-r8', '/4R8'],
    ['-xHost', '/QxHost'],
    ['-ipo', '/Qipo'],
    ['-o prog', '/Feprog'],
    ['-lm', 'none'],
  ])('maps %s to %s', (text, windows) => {
    expect(mapOptions('ifort', parse(text).options)).toMatch(new RegExp(`Windows: +(${windows})\n`));
  });

  it('maps a Windows option to Linux and to its setting', () => {
    expect(mapOptions('ifort', parse('/Od').options)).toMatch(/Linux: +-O0\n[^]*Setting: +optimize: 0/);
  });
});

describe('option files', () => {
  const expand = (files: Record<string, string | Buffer>) =>
    expandOptionFiles(['@a', 'last'], (path) => (path in files ? Buffer.from(files[path]) : undefined));

  it('may hold comments, quotes and other files, in any encoding', () => {
    const text = `# it's a comment\r\n-O1 "-DA=é #b" @b # so's this\r\n`;
    for (const a of [text, Buffer.from(text, 'latin1'), Buffer.from(`\ufeff${text}`, 'utf16le')]) {
      expect(expand({ a, b: '-g \\\n -c' })).toEqual(['-O1', '-DA=é #b', '-g', '-c', 'last']);
    }
  });

  it('are refused with their line, or when they name each other', () => {
    expect(() => expand({ a: '-g\n"open' })).toThrow(
      expect.objectContaining({ diagnostics: [expect.objectContaining({ file: 'a', line: 2 })] }),
    );
    expect(() => expand({ a: '@a @a' })).toThrow('nested more than 16 deep');
  });
});
