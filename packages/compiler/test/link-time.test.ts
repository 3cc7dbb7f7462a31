import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { applyLayer, DEFAULT_SETTINGS, responseFileText, type SettingsLayer } from '@fornax/config';
import { describe, expect, it, onTestFinished } from 'vitest';
import { lostByMerging } from '../src/ipo/link-restraints.ts';
import { planLinkTime } from '../src/ipo/link-time.ts';
import { forThinLto } from '../src/toolchains/flang-bitcode.ts';
import type { Compiler } from '../src/toolchains/toolchain.ts';

function compiler(family: Compiler['family'], layer: SettingsLayer = {}, ...compile: string[]): Compiler {
  const settings = applyLayer(DEFAULT_SETTINGS, { ipo: true, ...layer });
  return { family, language: 'fortran', settings, compile } as unknown as Compiler;
}

describe('a link with ipo', () => {
  const optionsFor = (file: Compiler, ...flags: string[]) =>
    planLinkTime(file.family, compiler(file.family, { ipo: false, optimize: 0 }), [file], flags)?.options;

  it('follows the files that it merges', () => {
    expect(optionsFor(compiler('gcc', { ipo: false }))).toBeUndefined();
    expect(optionsFor(compiler('gcc', {}, '-fno-lto'))).toBeUndefined();
    expect(optionsFor(compiler('gcc', { optimize: 1 }, '-O3'))).toContain('-O3');
    expect(optionsFor(compiler('gcc', { ipoPartitions: 'per-file' }))).toContain('-flto-partition=1to1');
    expect(optionsFor(compiler('llvm', { vectorize: false }))).toContain('-Wl,-mllvm,-force-vector-width=1');
    expect(optionsFor(compiler('llvm', {}, '-mllvm', '-unroll-count=2'))).toContain('-Wl,-mllvm,-unroll-count=2');
  });

  it("refuses lld for GCC's objects, unless they are fat", () => {
    expect(() => optionsFor(compiler('gcc'), '-fuse-ld=lld')).toThrow('lld cannot read');
    expect(optionsFor(compiler('gcc', { fatObjects: true }), '-fuse-ld=lld')).toContain('-O2');
  });

  it.each([
    ['gcc', {}, ['-O1'], 'optimisation level'],
    ['gcc', { optimize: 3 }, ['-march=haswell'], undefined],
    ['gcc', {}, ['-ffp-contract=off'], 'use of fused multiply-add'],
    ['gcc', { overlappingArguments: true }, [], 'rule for overlapping arguments'],
    ['llvm', {}, ['-ffp-contract=off'], undefined],
    ['llvm', {}, ['-fno-vectorize'], 'vectorisation'],
  ] as const)('knows what %s would lose of %j %j', (family, layer, flags, lost) => {
    expect(lostByMerging(compiler(family, layer, ...flags), compiler(family))).toBe(lost);
  });
});

it("finds flang's object for the second step in a response file", () => {
  const cwd = mkdtempSync(`${tmpdir()}/fornax-test-`);
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  const object = 'a "b"/c\\é.o';
  const { wrapper = [], args } = forThinLto(
    { program: 'true', args: ['-c', '-o', object] },
    'basename',
    DEFAULT_SETTINGS,
  );
  writeFileSync(`${cwd}/words`, responseFileText(args));
  const [shell = '', ...words] = wrapper.map((word) => word.replace('exec basename', 'printf "%s\\n"'));
  const { stdout } = spawnSync(shell, [...words, 'true', '@words'], { cwd, encoding: 'utf8' });
  expect(stdout.split('\n').slice(-3)).toEqual(['-o', object, '']);
});
