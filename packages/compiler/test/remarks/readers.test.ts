import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readRemarks, remarksIn, writeRemarks } from '../../src/remarks/index.ts';

const read = (family: 'gcc' | 'llvm', ...lines: string[]) => [...remarksIn(family, Buffer.from(lines.join('\n')))];
const entry = (kind: string, pass: string, name: string, place: string, ...args: string[]) =>
  [
    `--- !${kind}\nPass:            ${pass}\nName:            ${name}`,
    `DebugLoc:        { File: ${place}, Column: 5 }\nFunction:        solve_\nArgs:`,
    ...args.map((arg) => `  - ${arg}`),
    '...',
  ].join('\n');
const RUNS = { seed: 7, numRuns: 100 };

describe("GCC's remarks", () => {
  it('tell of loops and calls', () => {
    expect(
      read(
        'gcc',
        'my dir/é.f90:7:15: optimized: loop vectorized using 16 byte vectors',
        'a.f90:9:1: optimized: parallelizing outer loop 1',
        'optimized:  Inlined twice/3 into MAIN__/0 which now has time 9.0 and size 8, net change of -2 (cross module).',
        'a.f90:4:2: missed:   not inlinable: MAIN__/0 -> far/9, function body not available',
        'a.f90:5:2: missed:   not inlinable: MAIN__/0 -> _gfortran_st_write/9, function body not available',
      ),
    ).toMatchObject([
      { kind: 'vectorized', file: 'my dir/é.f90', line: 7 },
      { kind: 'threaded', line: 9 },
      { kind: 'inlined', caller: 'MAIN__', callee: 'twice', acrossFiles: true },
      { kind: 'called', callee: 'far', line: 4 },
    ]);
  });

  it.each([
    ['statement clobbers memory: _4 = far (_3);', 'call'],
    ['not vectorized: relevant stmt not supported: _48 = pure (_165);', 'call'],
    ['statement clobbers memory: _gfortran_st_write (&dt_parm.0);', 'io'],
    ['statement clobbers memory: _4 = __builtin_hypot (_3, _2);', 'math'],
    ['would need a runtime alias check', 'cautious'],
    ['not vectorized, possible dependence between data-refs a and b', 'dependence'],
  ])('blame the first obstacle: %s', (obstacle, cause) => {
    const steps = [`  ${obstacle}`, '  not vectorized: no vectype for stmt', "couldn't vectorize loop"];
    expect(read('gcc', ...steps.map((step) => `a.f90:3:1: missed: ${step}`))).toMatchObject([
      { kind: 'scalar', line: 3, cause },
    ]);
  });
});

describe("LLVM's remarks", () => {
  it('name the call that the vectoriser only points at', () => {
    const said = "String:          'loop not vectorized: call instruction cannot be vectorized'";
    expect(
      read(
        'llvm',
        entry('Missed', 'inline', 'NoDefinition', 'a.f90, Line: 4', 'Callee:          far_', 'Caller:  solve_'),
        entry('Analysis', 'loop-vectorize', 'CantVectorizeLibcall', 'a.f90, Line: 4', said),
        entry('Missed', 'loop-vectorize', 'MissedDetails', 'a.f90, \n                   Line: 3'),
      ),
    ).toMatchObject([
      { kind: 'called', callee: 'far_', caller: 'solve_' },
      { kind: 'scalar', file: 'a.f90', line: 3, cause: 'call', callee: 'far_', host: 'solve_' },
    ]);
  });

  it('give back any file name that YAML can quote', () => {
    const name = fc.string({ unit: fc.constantFrom(...'a é\'",:{}#\\/.'.split('')), minLength: 1 });
    const quote = (text: string, isSingle: boolean) =>
      isSingle ? `'${text.replaceAll("'", "''")}'` : JSON.stringify(text);
    const property = fc.property(name, fc.boolean(), fc.nat(), (file, isSingle, line) => {
      const place = `${quote(file, isSingle)}, Line: ${line}`;
      expect(read('llvm', entry('Passed', 'loop-vectorize', 'Vectorized', place))).toMatchObject([{ file, line }]);
    });
    fc.assert(property, RUNS);
  });
});

it.each([
  ['gcc', 'a.c:1:1: optimized: loop vectorized using 16 byte vectors'],
  ['llvm', entry('Passed', 'loop-vectorize', 'Vectorized', 'a.c, Line: 1')],
] as const)('a damaged record of %s loses nothing that follows, and is stored as read', (family, whole) => {
  const piece = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.nat(whole.length).map((end) => whole.slice(0, end)),
  );
  const property = fc.property(fc.array(piece, { maxLength: 5 }), (damage) => {
    const remarks = read(family, ...damage, whole);
    expect(remarks.at(-1)).toMatchObject({ kind: 'vectorized', file: 'a.c', line: 1 });
    expect(readRemarks(writeRemarks(remarks))).toContainEqual(remarks.at(-1));
  });
  fc.assert(property, RUNS);
});
