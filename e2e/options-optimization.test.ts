import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { createProject, type Files, type TestProject } from './support/project.ts';
import { describeWith, itWith } from './support/tools.ts';
import { TOOLCHAINS } from './support/sources.ts';

const HAS_FMA = /\bfma\b/.test(readFileSync('/proc/cpuinfo', 'utf8'));

/** Prints a word for each liberty that was taken. Its operands are read, so that nothing is folded. */
const ARITHMETIC = `program arithmetic
  use, intrinsic :: iso_fortran_env, only: int32
  real :: small, big, one, zero, near, five, huge_part, sum, nan
  complex :: z, w
  character(80) :: text = '1e-30 1e20 1 0 1.000244140625 5 1e30'
  read (text, *) small, big, one, zero, near, five, huge_part
  if (transfer(small * 1e-10, 0_int32) == 0) print '(a)', 'flushes'
  sum = one + big
  if (transfer(sum - big, 0_int32) /= 0) print '(a)', 'reorders'
  if (transfer((five + huge_part) - huge_part, 0_int32) /= 0) print '(a)', 'ignores-parentheses'
  if (transfer(five / 3, 0_int32) /= transfer(5.0 / 3, 0_int32)) print '(a)', 'reciprocal'
  if (transfer(near * near - 1.00048828125, 0_int32) /= 0) print '(a)', 'fuses'
  z = cmplx(huge_part, big * 1e10)
  w = cmplx(big * 1e10, huge_part)
  if (.not. abs(z / w) > 0.5) print '(a)', 'limited-range'
  nan = zero / zero
  if (nan == nan) print '(a)', 'loses-nan'
end program
`;

const LOOPS = `subroutine scale(a, b, n)
  real :: a(n), b(n)
  do i = 1, n
    a(i) = a(i) * b(i)
  end do
end subroutine
subroutine sines(a, n)
  real(8) :: a(n)
  do i = 1, n
    a(i) = sin(a(i))
  end do
end subroutine
`;

const THREADS = `program threads
  use omp_lib
  n = 0
!$omp parallel reduction(+:n)
  n = n + 1
!$omp end parallel
  print '(i0,1x,i0)', n, omp_get_max_threads()
end program
`;

type Variants = Record<string, readonly [sources: string, flags: string]>;

/** One build, with a target for each variant: a library if its source is loops.f90. */
async function buildVariants(files: Files, variants: Variants, config: object = {}): Promise<TestProject> {
  const targets = Object.entries(variants).map(([name, [sources, flags]]): [string, object] => [
    name,
    { kind: sources === 'loops.f90' ? 'static-library' : 'executable', sources: sources.split(' '), flags },
  ]);
  const project = createProject({
    ...files,
    'fornax.config.json': JSON.stringify({ dialect: 'intel', ...config, targets: Object.fromEntries(targets) }),
  });
  const { status, diagnostics } = await project.build();
  // glibc warns of libgomp's dlopen in every static link.
  expect(diagnostics.filter(({ message }) => !/dlopen|libgomp\.a/.test(String(message)))).toEqual([]);
  expect(status).toBe(0);
  return project;
}

function run(project: TestProject, target: string, env = {}) {
  return project.exec(project.path(`build/release/bin/${target}`), { env });
}

async function printed(project: TestProject, target: string, env = {}): Promise<string> {
  const { status, stdout, stderr } = await run(project, target, env);
  expect(status, stderr).toBe(0);
  return stdout.trim().replaceAll('\n', ' ');
}

async function disassembly(project: TestProject, target: string): Promise<string> {
  return (await project.exec('objdump', '-dr', `build/release/lib/lib${target}.a`)).stdout;
}

/** Checks the liberties that each set of flags takes. */
async function expectLiberties(expected: Record<string, string>, config?: object): Promise<void> {
  const flags = Object.keys(expected);
  const variants: Variants = Object.fromEntries(flags.map((each, index) => [`v${index}`, ['main.f90', each]]));
  const project = await buildVariants({ 'main.f90': ARITHMETIC }, variants, config);
  const seen = await Promise.all(flags.map(async (each, index) => [each, await printed(project, `v${index}`)]));
  expect(Object.fromEntries(seen)).toEqual(expected);
}

describe.runIf(process.arch === 'x64')('options for optimisation and arithmetic', () => {
  it("takes the liberties of each of Intel's floating-point models, and never loses NaN", async () => {
    await expectLiberties({
      '': 'flushes reorders',
      '-O0': '',
      '-no-ftz': 'reorders',
      '-O0 -fpe1': 'flushes',
      '-Ofast -fp-model precise': '',
      '-fp-model source -ftz -no-prec-div': 'flushes reciprocal',
      '-assume noprotect_parens': 'flushes reorders ignores-parentheses',
      '-fp-model fast=2': 'flushes reorders reciprocal limited-range',
      ...(HAS_FMA && {
        '-xHost -fp-model precise': 'fuses',
        '-xHost -fp-model strict': '',
        '-xHost -no-fma': 'flushes reorders',
      }),
    });
  });

  it("keeps the order of arithmetic in DEC's dialect", async () => {
    await expectLiberties({ '': 'flushes', '-fpe3': '' }, { dialect: 'dec' });
  });

  it('traps, sets the x87 precision, and lets data overlap', async () => {
    const project = await buildVariants(
      {
        'main.f90': ARITHMETIC,
        'x87.c': `#include <stdio.h>
int main(void) { volatile long double one = 1, tiny = 0x1p-60L, sum = one + tiny; printf("%d", sum > one); }
`,
        'pun.c': `#include <stdio.h>
__attribute__((noipa)) int pun(int *i, float *f) { *i = 1; *f = 0; return *i; }
int main(void) { int i; printf("%d", pun(&i, (float *)&i)); }
`,
        'both.f90': `subroutine both(i, j, k)
  i = 1
  j = 2
  k = i
end subroutine
`,
        'overlap.f90': `program overlap
  call both(n, n, k)
  print '(i0)', k
end program
`,
      },
      {
        traps: ['main.f90', '-fpe0'],
        pc80: ['x87.c', ''],
        pc64: ['x87.c', '-pc64'],
        loose: ['pun.c', ''],
        ansi: ['pun.c', '-ansi-alias'],
        apart: ['overlap.f90 both.f90', ''],
        aliases: ['overlap.f90 both.f90', '-assume dummy_aliases'],
      },
    );
    expect(await run(project, 'traps')).toMatchObject({
      signal: 'SIGABRT',
      stderr: expect.stringMatching(/^forrtl: error .* floating/),
    });
    const results = ['pc80', 'pc64', 'loose', 'ansi', 'apart', 'aliases'].map((name) => printed(project, name));
    expect(await Promise.all(results)).toEqual(['1', '0', '0', '1', '1', '2']);
  });

  it('does not let a shared library flush the numbers of a program', async () => {
    const project = createProject({
      'loops.f90': LOOPS,
      'fornax.config.yaml':
        'dialect: intel\ntargets:\n  loops: { kind: shared-library, sources: [loops.f90], flags: -ftz -Ofast }\n',
      '../host.c': 'int main(void) { volatile float small = 1e-30f; small *= 1e-10f; return small == 0; }\n',
    });
    expect((await project.build()).status).toBe(0);
    expect((await project.exec('gcc', '../host.c', '-o', '../host')).status).toBe(0);
    const env = { LD_PRELOAD: project.path('build/release/lib/libloops.so') };
    expect(await project.exec(project.path('../host'), { env })).toMatchObject({ status: 0, stderr: '' });
  });

  it("lets the main program's options decide about flushing when the link is a command of its own", async () => {
    const project = createProject({ 'main.f90': ARITHMETIC, 'loops.f90': LOOPS });
    const ifort = async (...words: string[]) => {
      expect(await project.fornax('ifort', ...words)).toMatchObject({ status: 0, stderr: '' });
    };
    await ifort('-c', 'loops.f90');
    for (const [compile, link, expected] of [
      ['-no-ftz', '-O2', 'reorders\n'],
      ['-O2', '-O0', 'flushes\nreorders\n'],
    ] as const) {
      await ifort('-c', compile, 'main.f90');
      await ifort(link, 'loops.o', 'main.o');
      expect((await project.exec(project.path('a.out'))).stdout).toBe(expected);
    }
  });

  it('runs OpenMP, its stubs and automatic threads', async () => {
    const project = await buildVariants(
      {
        'threads.f90': THREADS,
        'auto.f90': `program auto
  real, save :: a(100000)
  do i = 1, size(a)
    a(i) = i
  end do
  write (*, '(i0)') nint(a(command_argument_count() + 99999))
end program
`,
      },
      {
        openmp: ['threads.f90', '-qopenmp -fp-model precise -assume cc_omp'],
        stubs: ['threads.f90', '-qopenmp -qopenmp-stubs'],
        fast: ['threads.f90', '-fast -qopenmp'],
        auto: ['auto.f90', '-parallel -par-num-threads=2'],
      },
    );
    expect(await printed(project, 'openmp', { OMP_NUM_THREADS: '3' })).toBe('3 3');
    expect(await printed(project, 'fast', { OMP_NUM_THREADS: '3' })).toBe('3 3');
    expect(await printed(project, 'stubs', { OMP_NUM_THREADS: '3' })).toBe('1 1');
    const { stdout, stderr } = await run(project, 'auto', {
      OMP_DISPLAY_AFFINITY: 'true',
      OMP_AFFINITY_FORMAT: 'team of %N',
    });
    expect([stdout, stderr]).toEqual(['99999\n', 'team of 2\nteam of 2\n']);
  });

  itWith(['binutils'], 'vectorises at -O2 with the instructions asked for', async () => {
    const project = await buildVariants(
      { 'loops.f90': LOOPS },
      {
        usual: ['loops.f90', ''],
        scalar: ['loops.f90', '-no-vec -p'],
        precise: ['loops.f90', '-xCORE-AVX2 -fp-model precise'],
        wide: ['loops.f90', '-xCORE-AVX512 -qopt-zmm-usage=high'],
      },
    );
    const usual = await disassembly(project, 'usual');
    expect(usual).toMatch(/\tmulps.*xmm[^]*_ZGV\w+_sin/);
    expect(usual).not.toMatch(/[yz]mm|mcount/);
    const scalar = await disassembly(project, 'scalar');
    expect(scalar).toContain('mcount');
    expect(scalar).not.toContain('mulps');
    const precise = await disassembly(project, 'precise');
    expect(precise).toMatch(/vmulps.*ymm/);
    expect(precise).not.toMatch(/zmm|_ZGV/);
    expect(await disassembly(project, 'wide')).toMatch(/vmulps.*zmm/);
  });

  describeWith([...TOOLCHAINS.llvm, 'binutils'], 'on LLVM', () => {
    it('gives flang and clang only flags that they take', async () => {
      const shared =
        '-unroll4 -xT -mavx2 -mtune=core-avx2 -qopt-zmm-usage=low -mcmodel=medium -m64 -fpie -fp -qopenmp-simd -fp-model fast=2 -no-fma';
      const project = await buildVariants(
        {
          'loops.f90': LOOPS,
          'main.f90': ARITHMETIC,
          'threads.f90': THREADS,
          'main.c': 'int main(void) { return 0; }\n',
        },
        {
          loops: ['loops.f90', shared],
          c: [
            'main.c',
            `${shared} -fp-model strict -no-vec -Ob1 -ansi-alias -fvisibility=hidden -fstack-protector-all -ffunction-sections`,
          ],
          precise: ['main.f90', '-fp-model precise -ftz'],
          stubs: ['threads.f90', '-qopenmp-stubs'],
        },
        { toolchain: 'llvm' },
      );
      expect(await disassembly(project, 'loops')).toMatch(/vmulps.*ymm/);
      expect(await printed(project, 'precise')).toBe('flushes');
      expect(await printed(project, 'stubs')).toMatch(/^1 /);
    });
  });
});
