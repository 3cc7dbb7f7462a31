import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, describe, expect, it } from 'vitest';
import { arithmeticClash, processorClash } from '../../src/ipo/checks/blocked-inlining.ts';
import { factsOf, foreignObjectError, readObjects, splitMismatches } from '../../src/ipo/checks/index.ts';
import { differenceOf } from '../../src/ipo/checks/signatures.ts';
import { ipoWarnings } from '../../src/ipo/checks/warnings.ts';

const root = mkdtempSync(join(tmpdir(), 'fornax-checks-'));
afterAll(() => rmSync(root, { recursive: true }));
const sh = (script: string) => execFileSync('sh', ['-ec', script], { cwd: root });
const has = (program: string) => Boolean(process.env.CI) || spawnSync(program, ['--version']).status === 0;
writeFileSync(
  join(root, 'f.c'),
  'struct { char c; double d; } s; float g(int, ...);\nfloat f(long n) { return g(n); }',
);

describe('signatures', () => {
  const side = (text: string) => ({ isFortran: text.startsWith('F'), signature: text.split(' ').slice(1) });
  it.each([
    ['F void ptr i64', 'C void ptr', undefined],
    ['F void ptr i64', 'C i32 ptr i32', undefined],
    ['C i32 ptr', 'F void ptr', undefined],
    ['C i32 ...', 'F void ptr ptr', undefined],
    ['F ? ptr', 'C double ptr', undefined],
    ['C void ptr', 'F void ptr i64', 'is not given the lengths'],
    ['F void ptr i64', 'F void ptr ptr i64', 'is called with 1 argument, but defined with 2'],
    ['F void ptr i64', 'F void ptr', '1 CHARACTER argument, but defined with 0'],
    ['F void ptr', 'C void i32', 'an address as argument 1'],
    ['F void ptr', 'F float ptr', 'no result'],
  ])('%s against %s', (use, definition, text) => {
    expect(differenceOf(side(use), side(definition), true)?.text).toEqual(text && expect.stringContaining(text));
  });
});

describe('blocked inlining', () => {
  const on = (cpu: string, arithmetic: string[] = []) => ({ cpu, features: [], arithmetic });
  it.each([
    ['gcc', 'x86-64-v3', 'x86-64', false],
    ['gcc', 'x86-64', 'x86-64-v3', true],
    ['gcc', 'haswell', 'x86-64', true],
    ['llvm', 'haswell', 'x86-64', false],
    ['llvm', 'x86-64', 'haswell', true],
  ] as const)('on %s, into %s from %s', (form, caller, callee, isBlocked) => {
    expect(processorClash(form, on(caller), on(callee)) !== undefined).toBe(isBlocked);
  });

  it('has a direction for strict code on LLVM alone', () => {
    const [plain, strict] = [on('x86-64'), on('x86-64', ['strict floating point'])];
    expect(arithmeticClash('llvm', strict, plain, true)).toBeUndefined();
    expect(arithmeticClash('llvm', plain, strict, true)).toBeDefined();
    expect(arithmeticClash('gcc', on('x86-64', ['-frounding-math']), plain, true)).toBeDefined();
  });
});

it("keeps both places of a broken one-definition rule, and the linker's other words", () => {
  const { warnings, rest } =
    splitMismatches(`a.cc:1:8: warning: type ‘struct S’ violates the C++ One Definition Rule [-Wodr]
    1 | struct S { int a; };
b.cc:2:8: note: a different type is defined in another translation unit
ld: warning: something else
`);
  expect(rest).toBe('ld: warning: something else\n');
  expect(ipoWarnings([], [], warnings, { read: () => undefined, sourceOf: () => undefined })).toMatchObject([
    { code: 'odr-violation', file: 'a.cc', line: 1, notes: [{ file: 'b.cc', line: 2 }] },
  ]);
});

describe.runIf(has('gcc') && has('clang-22'))('real objects', () => {
  const link = { root, args: [], prebuilt: [] };

  it('show their symbols, sizes and options, and damage to them is no fault of ours', () => {
    sh('gcc -fcommon -flto -Ofast -c f.c -o gcc.o; clang-22 -fcommon -flto=thin -c f.c -o llvm.o');
    const objects = ['gcc.o', 'llvm.o'].map((name) => readFileSync(join(root, name)));
    const [gcc, llvm] = objects.map(factsOf);
    const both = { isSlim: true, source: 'f.c', procedures: ['f'], undefined: ['g'], commons: [['s', 16]] };
    expect([gcc, llvm]).toMatchObject([both, both]);
    expect(gcc?.options?.arithmetic).toContain('-fassociative-math');
    expect(Object.fromEntries(llvm?.signatures ?? [])).toEqual({ f: ['float', 'i64'], g: ['float', 'i32', '...'] });
    const damage = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 6 });
    const survives = fc.property(fc.constantFrom(...objects), damage, fc.nat(8000), (whole, changes, length) => {
      const bytes = Buffer.from(whole);
      for (const [at, value] of changes) bytes[at % bytes.length] = value;
      expect(factsOf(bytes.subarray(0, length)).procedures).toBeInstanceOf(Array);
    });
    fc.assert(survives, { seed: 7, numRuns: 500 });
  });

  it('are found under long names and in thin archives', () => {
    sh('gcc -c f.c -o "a rather long namé.o"; ar rc full.a a*.o; ar rcT thin.a a*.o');
    const found = { member: 'a rather long namé.o', facts: { procedures: ['f'] } };
    expect(readObjects(root, ['full.a', 'thin.a', 'absent.a'])).toMatchObject([found, found]);
  });

  it('are blamed on their release only when that is why the link failed', () => {
    sh('gcc -flto -c f.c -o gcc.o; clang-22 -flto -c f.c -o llvm.o');
    const byGcc = { ...link, family: 'gcc', version: '99.1.0', inputs: ['gcc.o'] };
    const refusal = "lto1: fatal error: bytecode stream in file 'gcc.o' generated with another version";
    expect(foreignObjectError({ ...byGcc, output: refusal })?.message).toMatch(/made by GCC \d.* GCC 99\.1\.0 cannot/);
    expect(foreignObjectError({ ...byGcc, output: "undefined reference to `g'" })).toBeUndefined();
    const byLlvm = { ...link, family: 'llvm', inputs: ['llvm.o'], output: 'ld.lld: error: llvm.o: Invalid record' };
    expect(foreignObjectError({ ...byLlvm, version: '14.0.6' })?.message).toMatch(/LLVM 22.* LLVM 14\.0\.6 cannot/);
    expect(foreignObjectError({ ...byLlvm, version: '22.1.0' })).toBeUndefined();
  });
});
