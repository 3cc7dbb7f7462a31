import { expect, it } from 'vitest';
import { withShims } from './support/shims.ts';
import { TOOLCHAINS } from './support/sources.ts';
import { IS_FULL } from './support/sweeps.ts';
import { describeWith } from './support/tools.ts';

const steps = (count: number) =>
  Array.from({ length: count }, (_, step) => `x = x * ${3 + 2 * step} + (x >> ${(step % 7) + 1});`).join(' ');

const MODEL = {
  'main.f90': 'program main\n  read *, k\n  call step(k)\n  print "(i0)", k\nend program\n',
  'step.f90': 'subroutine step(k)\n  call scale(k)\n  call plain(k)\nend subroutine\n',
  'scale.c': 'void scale_(int *k) { *k *= 77777; }\n',
  'plain.c': 'void plain_(int *k) { *k += 5; }\n',
  // The link is not given -ipo, and the archive has an ordinary object too.
  Makefile: `app: main.o step.o libparts.a
\t+ifort -g -o $@ main.o step.o -L. -lparts
%.o: %.f90
\tifort -fPIC $(IPO) -c $<
scale.o: scale.c
\ticc -fPIC $(IPO) -c $<
plain.o: plain.c
\ticc -fPIC -c $<
libparts.a: scale.o plain.o
\t$(AR) rc $@ $^
`,
};

const LIMITS = {
  'big.c': `unsigned big(unsigned x) { ${steps(40)} return x; }\n`,
  'top.c': 'unsigned big(unsigned);\nunsigned top(unsigned x) { return big(x) + big(x + 1); }\n',
  'sizes.c': `#include "big.c"
unsigned middling(unsigned x) { ${steps(5)} return x; }
static inline unsigned declared(unsigned x) { ${steps(60)} return x; }
void slow(int);
int guarded(int x) { if (__builtin_expect(x > 0, 1)) return 1; ${'slow(x++); '.repeat(20)} return x; }
unsigned top(unsigned x) { return middling(x) + middling(x + 1) + big(x) + big(x + 1) + declared(x) + declared(x + 1); }
int other(int x) { return guarded(x) + guarded(x + 1); }
`,
  'copied.c': `__attribute__((noinline)) int sum(int *a, int n, int how) {
  int s = 0;
  for (int i = 0; i < n; i++) s += how ? a[i] / how : a[i];
  return s;
}
int thrice(int *a, int n) { int s = 0; for (int i = 0; i < n; i++) s += sum(a, i, 3); return s; }
`,
};

for (const [toolchain, tools] of Object.entries(TOOLCHAINS)) {
  const isGcc = toolchain === 'gcc';
  const start = async (files: Record<string, string>) => {
    const shims = await withShims(files);
    shims.project.env.FORNAX_TOOLCHAIN = toolchain;
    /** The names that a file's code calls. */
    const calls = async (file: string) => {
      const listing = await shims.sh(`objdump -dr ${file}`);
      return [...listing.matchAll(/(?:(?:call|jmp).*<|PLT32\s+)([\w.]+)(?:@plt>|>|-0x4)/g)].map(([, name]) => name);
    };
    return { ...shims, calls };
  };

  describeWith([...tools, 'make'], `Intel's IPO with ${toolchain}`, () => {
    it('optimises across files through a Makefile, xiar and xild', async () => {
      const { project, sh, attempt, calls, hits } = await start(MODEL);
      const made = await attempt('make -sj2 IPO=-ipo AR=xiar && echo 1 | ./app');
      expect(made).toMatchObject({ status: 0, stdout: '77782\n', stderr: '' });
      expect(await calls('app')).toContain('plain_');
      expect(await calls('app')).not.toContain('scale_');

      // An archive without an index, as the wrong archiver leaves it.
      await sh('ar rcS libbare.a scale.o plain.o && ifort -o bare main.o step.o -L. -lbare');
      expect(await calls('bare')).not.toContain('scale_');

      await sh('ifort -fPIC -ipo-c step.f90 scale.o && ifort -ipo-S step.o scale.o');
      expect(await hits()).toBe(1);
      expect(await calls('ipo_out.o')).toEqual(['plain_']);
      expect(await sh('grep -c 77777 ipo_out.s')).toBe('2\n');

      await sh('xild -shared -soname libstep.so -olibstep.so -ipo-separate -qipo_fokept.o step.o libparts.a');
      expect(await calls('libstep.so')).not.toContain('scale_');
      expect(await sh('nm -D --defined-only libstep.so')).toMatch(/plain_[^]*scale_[^]*step_/);
      expect(await sh('ls kept*')).toBe('kept.o\nkept1.o\n');

      const refused = await attempt('xild -qnoipo -r -o none.o step.o');
      expect(refused.status).toBe(1);
      expect(refused.stderr).toContain('step.o holds only that of -ipo');
      expect(await sh('ls -A ../tmp; ls | grep -c "lto\\|ltrans" || true')).toBe('.keep\n0\n');
      if (!IS_FULL) return;

      await sh('ifort -r -o part.o step.o scale.o && xild -r -o raw.o -qipo_falisting.s step.o scale.o');
      for (const file of ['part.o', 'raw.o']) expect(await calls(file)).toEqual(['plain_']);
      expect(await sh('cat listing*.s')).toMatch(/77777|0x12fd1/);
      expect((await project.fornax('xild', '-lib', 'rc', 'libone.a', 'scale.o')).status).toBe(0);
      expect((await project.fornax('xiar', 't', 'libone.a')).stdout).toBe('scale.o\n');

      await sh('make -sB IPO="-ipo -ipo-obj" AR=xiar && xild -qnoipo -r -o fat.o step.o scale.o');
      expect(await calls('app')).not.toContain('scale_');
      expect(await calls('fat.o')).toContain('scale_');
      for (const options of ['', '-ipo -no-ipo', '-ipo -ip-no-inlining']) {
        await sh(`make -sB IPO="${options}" AR=xiar`);
        expect(await calls('app'), options).toContain('scale_');
      }
      await sh('make -sB IPO="-ipo -prof-gen" AR=xiar && echo 1 | ./app');
      const trained = await attempt('make -sB IPO="-ipo -prof-use" AR=xiar && echo 1 | ./app');
      expect(trained).toMatchObject({ status: 0, stdout: '77782\n', stderr: '' });
      expect(await calls('app')).not.toContain('scale_');
    });

    it('obeys the limits on inlining, also when only the compiles have them', async () => {
      const { sh, calls } = await start(LIMITS);
      const called = async (options: string) => {
        await sh(`icc -c sizes.c ${options}`);
        // An assembler resolves the calls of a static function.
        return [...new Set(await calls('sizes.o'))].filter((name) => /^(big|middling|declared)$/.test(name ?? ''));
      };
      const cases: [options: string, left: string[]][] = [
        ['', ['big', 'declared']],
        ['-inline-max-size=10 -inline-forceinline', ['big', 'middling']],
        ['-no-inline-factor', []],
      ];
      const further: typeof cases = [
        ['-inline-factor=5', ['big', 'declared', 'middling']],
        ['-inline-factor=3000', []],
        ['-finline-limit=7000', []],
        ['-no-inline-max-size', []],
        ['-inline-min-size=7000', []],
        ['-inline-max-per-routine=0', ['big', 'declared', 'middling']],
        ['-inline-max-per-compile=0', ['big', 'declared', 'middling']],
      ];
      for (const [options, left] of IS_FULL ? [...cases, ...further] : cases)
        expect((await called(options)).sort(), options).toEqual(left);

      await sh('icc -ipo -no-inline-max-size -c big.c top.c && xild -r -o both.o big.o top.o');
      expect(await calls('both.o')).toEqual([]);
      if (!IS_FULL) return;
      await sh('icc -shared -o both.so big.o top.o');
      if (!isGcc) expect(await calls('both.so')).not.toContain('big');
      await sh('icc -ipo-c big.c top.c');
      expect(await calls('ipo_out.o')).toContain('big');
      if (!isGcc) return;
      for (const limit of ['total-size=20', 'per-routine=1', 'per-compile=1'])
        expect(await called(`-inline-max-size=2300 -inline-max-${limit}`), limit).toContain('big');
      expect(await called('-inline-max-size=2300')).not.toContain('big');
      expect(await sh('icc -c sizes.c && nm sizes.o')).toContain('guarded.part');
      expect(await sh('icc -ip-no-pinlining -c sizes.c && nm sizes.o')).not.toContain('guarded.part');
      expect(await sh('icc -ip -c copied.c && nm copied.o')).toContain('sum.constprop');
      expect(await sh('icc -O3 -no-ip -c copied.c && nm copied.o')).not.toContain('sum.constprop');
    });
  });
}
