import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parseDiagnostics } from '../../src/diagnostics/parse-output.ts';

it.each([
  [
    'a whole line',
    "a.f90:2:0:\n\n    2 | include 'x'\n      | \nFatal Error: Cannot open included file 'x'\ncompilation terminated.\n",
    { severity: 'error', code: 'compiler', message: "Cannot open included file 'x'", file: 'a.f90', line: 2 },
  ],
  [
    'a warning with its option and note',
    "./u.f90:2:5:\n\n    2 | b = a\nWarning: 'a' is unset [-Wuninitialized]\nu.f90:1:12:\n\nnote: declared here\n",
    {
      ...{ severity: 'warning', code: '-Wuninitialized', message: "'a' is unset", file: 'u.f90', line: 2, column: 5 },
      notes: [{ message: 'declared here', file: 'u.f90', line: 1, column: 12 }],
    },
  ],
  [
    'no place',
    "f951: Warning: Nonexistent include directory 'x' [-Wmissing-include-dirs]\n",
    { severity: 'warning', code: '-Wmissing-include-dirs', message: "Nonexistent include directory 'x'" },
  ],
  [
    'an error in a header',
    "In file included from a.c:1:\nb.h: In function 'f':\nb.h:3:7: error: bad\n    3 | x.c:1:1: error: quoted\n",
    { severity: 'error', code: 'compiler', message: 'bad', file: 'b.h', line: 3, column: 7 },
  ],
  [
    'the assembler',
    '{standard input}: Assembler messages:\n{standard input}:4: Error: no such instruction\n',
    { severity: 'error', code: 'compiler', message: 'no such instruction', file: '{standard input}', line: 4 },
  ],
  [
    'the linker',
    "/usr/bin/ld: a.o: in function `main':\na.c:(.text+0x5): undefined reference to `f'\ncollect2: error: ld returned 1\n",
    { severity: 'error', code: 'linker', message: "undefined reference to `f'" },
  ],
  [
    'the linker with debug information',
    "/usr/bin/ld: src/a.c:7: undefined reference to `f'\n",
    { severity: 'error', code: 'linker', message: "undefined reference to `f'", file: 'src/a.c', line: 7 },
  ],
])('reads %s', (_, output, diagnostic) => {
  expect(parseDiagnostics(output)).toStrictEqual([diagnostic]);
});

it('reads back any mixture of messages in the shapes of C and Fortran', () => {
  const diagnostic = fc.record({
    file: fc.string({ unit: fc.constantFrom(...'aé /$#-'), minLength: 1 }).map((stem) => `${stem}.f`),
    line: fc.integer({ min: 1 }),
    column: fc.integer({ min: 1 }),
    severity: fc.constantFrom('error', 'warning'),
    message: fc.stringMatching(/^[a-z][a-z '():]*$/),
  });
  const property = fc.property(fc.array(fc.tuple(diagnostic, fc.boolean())), (entries) => {
    const texts = entries.map(([{ file, line, column, severity, message }, isFortran]) => {
      const [place, quote] = [`${file}:${line}:${column}:`, `   ${line} | Error: text\n      | ^\n`];
      const label = severity === 'error' ? 'Error' : 'Warning';
      return isFortran ? `${place}\n\n${quote}${label}: ${message}\n` : `${place} ${severity}: ${message}\n${quote}`;
    });
    expect(parseDiagnostics(texts.join(''))).toEqual(entries.map(([entry]) => ({ ...entry, code: 'compiler' })));
  });
  fc.assert(property, { seed: 1 });
});
