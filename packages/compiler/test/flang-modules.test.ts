import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { scanAssembly } from '../src/assembly/scan.ts';
import { verifiedBody, withHeader, withoutNeededChecksums } from '../src/fortran/module-files/flang/checksums.ts';
import { modulesNeededBy } from '../src/fortran/module-files/flang/parse.ts';
import { summarizeFlangModule } from '../src/fortran/module-files/flang/summarize.ts';
import { familyNamedBy } from '../src/toolchains/ask-driver.ts';

const moduleOf = (...lines: string[]) => withHeader(['module m', ...lines, 'end', ''].join('\n'));
const namesOf = (bytes: Buffer, needed = new Map()) =>
  Object.fromEntries(summarizeFlangModule(bytes, needed)?.names ?? []);

describe("flang's module files", () => {
  it('have the checksum that 64-bit FNV-1a gives', () => {
    fc.assert(
      fc.property(fc.uint8Array(), (bytes) => {
        const sum = bytes.reduce(
          (hash, byte) => BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n),
          0xcbf29ce484222325n,
        );
        expect(withHeader(Buffer.from(bytes).toString('latin1')).toString()).toContain(
          `sum:${sum.toString(16).padStart(16, '0')}\n`,
        );
      }),
      { seed: 1 },
    );
  });

  it('lose the checksums of all but intrinsic modules', () => {
    const [intrinsic, rest] = ['!need$ fc1ab5ddb0e0d965 i iso_c_binding\n', 'module b\nuse a,only:x\nend\n'];
    const rewritten = withoutNeededChecksums(withHeader(`!need$ da83e17a9029ae1d n a\n${intrinsic}${rest}`));
    expect(verifiedBody(rewritten)).toBe(intrinsic + rest);
    expect(modulesNeededBy(rewritten)).toEqual(['a']);
  });

  it('are neither changed nor summarised if their checksum is of another kind', () => {
    const foreign = Buffer.from('\ufeff!mod$ v1 sum:0123456789abcdef\n!need$ da83e17a9029ae1d n a\nmodule b\nend\n');
    expect(withoutNeededChecksums(foreign)).toBe(foreign);
    expect(summarizeFlangModule(foreign, new Map())).toBeUndefined();
  });

  it('give a name a digest that follows it into other modules, and no further', () => {
    const through = (x: number, y: number) => {
      const base = moduleOf(`integer(4),parameter::x=${x}_4`, `integer(4),parameter::y=${y}_4`);
      return namesOf(moduleOf('use a,only:z=>x'), new Map([['a', summarizeFlangModule(base, new Map())]])).z;
    };
    expect(through(1, 2)).toBe(through(1, 3));
    expect(through(1, 2)).not.toBe(through(2, 2));
  });

  it('change their summary with every line', () => {
    const line = fc.constantFrom(
      'type::t',
      'end type',
      'interface g',
      'end interface',
      'subroutine s(a)',
      'end',
      'real(4)::a',
      'common/c/a',
      '!dir$ odd',
      'use n,only:k',
    );
    const summarize = (lines: string[]) => summarizeFlangModule(moduleOf(...lines), new Map());
    fc.assert(
      fc.property(fc.array(line, { maxLength: 5 }), line, (lines, added) => {
        const before = summarize(lines);
        if (before) expect(summarize([...lines, added])).not.toEqual(before);
      }),
      { seed: 1, numRuns: 500 },
    );
  });
});

it.each([
  ['ccache clang-22', 'llvm'],
  ['/opt/llvm/bin/flang-new -w', 'llvm'],
  ['x86_64-linux-gnu-gfortran-12', 'gcc'],
  ['/opt/clang/bin/mpif90', undefined],
])('the command %s is of the family %s', (command, family) => {
  expect(familyNamedBy(command)).toBe(family);
});

it('an assembly file scans alike with a byte-order mark, in UTF-16 and with CRLF', () => {
  const text = '.globl a, b\na: .incbin "dé/blob"\n.include "more.inc"\n';
  const forms = [
    Buffer.from(text),
    Buffer.from(`\ufeff${text}`),
    Buffer.from(`\ufeff${text}`, 'utf16le'),
    Buffer.from(text.replaceAll('\n', '\r\n')),
  ];
  for (const bytes of forms) {
    expect(scanAssembly(bytes)).toMatchObject({
      definitions: ['a'],
      reads: [
        { name: 'dé/blob', binary: true },
        { name: 'more.inc', binary: false },
      ],
    });
  }
});
