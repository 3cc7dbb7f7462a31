import { expect, it } from 'vitest';
import { createProject } from './support/project.ts';
import { COMPILERS, constantModule, cPrints, fixedForm, program, subroutine } from './support/sources.ts';
import { describeWith } from './support/tools.ts';

const ones = (count) => Array(count).fill('1').join(' + ');
const SHOW = "PRINT '(I0)', N";
const numbered = (text) => text.replace(/^.+$/gm, (line, at) => `${line.padEnd(72)}DECK${String(at).padStart(4, '0')}`);

describeWith(COMPILERS, 'with no options, Fortran may have', () => {
  it.each([
    ['long free-form lines', 'main.f90', program(`print '(i0)', ${ones(100)}`), 100],
    ['a fixed-form statement past column 72', 'main.f', fixedForm(`N = (${ones(25)})`, SHOW, 'END'), 25],
    ['one past column 132', 'main.f', fixedForm(`N = (${ones(60)})`, SHOW, 'END'), 60],
    ['one that would also compile when cut', 'main.f', fixedForm(`N =  ${ones(25)}`, SHOW, 'END'), 25],
    ['one that ends before column 81', 'main.f', fixedForm(`N =  ${ones(18)}`, SHOW, 'END'), 18],
    ['a number that crosses column 72', 'main.f', fixedForm(`N =${'12345'.padStart(65)}`, SHOW, 'END'), 12345],
    ['sequence numbers', 'main.f', numbered(fixedForm('N = 1', '|     & + 2', SHOW, 'END')), 3],
    ['a sequence number after a full line', 'main.f', numbered(fixedForm(`N =${'7'.padStart(63)}`, SHOW, 'END')), 7],
    ['remarks after column 72', 'main.f', fixedForm(`${'N = 4'.padEnd(66)}set by (JB), 1984`, SHOW, 'END'), 4],
    ['a literal that runs on', 'main.f', fixedForm("N = LEN('A", "|     &B')", SHOW, 'END'), 58],
    ['debug lines', 'main.f', fixedForm('N = 1', '|D     N = 2', SHOW, 'END'), 1],
    ['tab format', 'main.for', `\tN = 1 +\n\t1 2\n\t${SHOW}\n\tEND\n`, 3],
    [
      'argument mismatches',
      'main.f',
      fixedForm('REAL W(2)', 'CALL S(W)', 'CALL S(N)', SHOW, 'END', 'SUBROUTINE S(K)', 'K = 6', 'END'),
      6,
    ],
    [
      'deleted features',
      'main.f',
      fixedForm('N = 0', 'DO 10 X = 1., 3.', '|   10 N = N + 1', 'ASSIGN 20 TO L', 'GOTO L', `|   20 ${SHOW}`, 'END'),
      3,
    ],
    ['# directives in a .f90', 'main.f90', `#define N 8\n${program(SHOW)}`, 8],
    ['# directives in a .f', 'main.f', `#define N 9\n${fixedForm(SHOW, 'END')}`, 9],
    ['C comment marks in a .f90 with no directives', 'main.f90', program('! src/*.f90', 'n = 2', SHOW), 2],
    ['coarrays', 'main.f90', program('integer :: n[*]', 'n = num_images()', 'sync all', SHOW), 1],
  ])('%s', async (_, path, text, value) => {
    expect(await createProject({ [path]: text }).output()).toBe(`${value}\n`);
  });

  it('long lines in one file, and sequence numbers in another', async () => {
    const project = createProject({
      'main.f': numbered(fixedForm('N = MANY()', SHOW, 'END')),
      'long.f': fixedForm('FUNCTION MANY()', "INCLUDE 'long.inc'", 'END'),
      'long.inc': fixedForm(`MANY = (${ones(25)})`),
    });
    expect(await project.output()).toBe('25\n');
  });
});

describeWith(COMPILERS, 'the width of fixed form', () => {
  it('is guessed aloud, and a setting ends the guessing', async () => {
    const project = createProject({ 'main.f': fixedForm(`N =  ${ones(25)}`, SHOW, 'END') });
    expect((await project.build()).diagnostics).toMatchObject([{ code: 'fixed-line-length', file: 'main.f', line: 1 }]);
    expect(await project.output('--flags=-ffixed-line-length-72')).toBe('16\n');
  });
});

describeWith(COMPILERS, 'sources and includes give the same program in', () => {
  const files = {
    'main.F90': `#include "n.h"\n${program('use m', "print '(3i2)', m_value, N, num()", 'call old')}`,
    'm.f90': "module m\n  include 'm.inc'\nend module\n",
    'm.inc': 'integer, parameter :: m_value = 1 ! é\n',
    'old.f': fixedForm('SUBROUTINE OLD', "PRINT '(A)',", "|     & 'old'", 'END'),
    'n.h': '#define N \\\n 2\n',
    'num.c': '#include "num.h"\nint num_(void) { return N + 1; }\n',
    'num.h': '#include "n.h"\n/* é */\n',
    'tool.c': `#ifndef LIBRARY\n${cPrints('N', '#include "n.h"')}#endif\n`,
    'checked.c': `#include "n.h"\n#ifdef TEST\n${cPrints('N')}#endif\n`,
  };
  const crlf = (text) => text.replaceAll('\n', '\r\n');

  it.each([
    ['CRLF', crlf],
    ['UTF-8 with a mark', (text) => `\ufeff${crlf(text)}`],
    ['UTF-16LE', (text) => Buffer.from(`\ufeff${crlf(text)}`, 'utf16le')],
    ['UTF-16BE', (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['Latin-1', (text) => Buffer.from(text, 'latin1')],
    ['DOS files that end in Ctrl-Z', (text) => `${crlf(text)}\x1a`],
  ])('%s', async (_, encode) => {
    const project = createProject(
      Object.fromEntries(Object.entries(files).map(([path, text]) => [path, encode(text)])),
    );
    const { status, diagnostics } = await project.build();
    expect({ status, diagnostics }).toEqual({ status: 0, diagnostics: [] });
    expect(project.list('build/release/bin')).toEqual(['main', 'tool']);
    expect((await project.exec('build/release/bin/main')).stdout).toBe(' 1 2 3\nold\n');
    project.write({ 'n.h': encode('#define N 4\n') });
    expect(await project.output('main')).toBe(' 1 4 5\nold\n');
  });
});

describeWith(COMPILERS, 'file names', () => {
  it.each([
    'two words',
    'café 日本',
    '$HOME `id` $(x);&',
    '#1 100%',
    "it's",
    'a"b',
    'a\\b',
    'a: b,c=d',
    '-o',
    '@list',
    '[*]',
  ])('may be like %s', async (name) => {
    const bracketed = name.includes('"') ? `<${name}.h>` : `"${name}.h"`;
    const project = createProject(
      {
        [`${name}.F90`]: program('use m', "print '(2i2)', m_value, num()"),
        [`${name}/${name}.f90`]: constantModule('m', 1),
        [`${name}.c`]: `#include ${bracketed}\nint num_(void) { return N; }\n`,
        [`${name}/${name}.h`]: '#define N 2\n',
        'list.c': '/* GCC would read the name @list.c as this file of options. */\n',
      },
      name,
    );
    expect(await project.output()).toBe(' 1 2\n');
    expect(project.list('build/release/bin')).toEqual([name]);
    project.write({ [`${name}/${name}.h`]: '#define N 3\n' });
    expect((await project.build()).compiled).toEqual([`${name}.c`]);
  });

  it('may add up to 150 kB, in a library and in a program', async () => {
    const folder = Array(12).fill('a long name '.repeat(20).trim()).join('/');
    const names = Array.from({ length: 54 }, (_, index) => `s${index}`);
    const files = Object.fromEntries(names.map((name) => [`${folder}/${name}.f90`, subroutine(name, name)]));
    expect(Object.keys(files).join('').length).toBeGreaterThan(150_000);
    const project = createProject(files);
    expect((await project.build()).summary).toMatchObject({ ok: true, compiled: 54 });
    project.write({ 'main.f90': program(...names.map((name) => `call ${name}`)) });
    expect(await project.output()).toBe(`${names.join('\n')}\n`);
  });
});
