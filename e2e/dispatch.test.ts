import { readFileSync } from 'node:fs';
import { describe, expect } from 'vitest';
import { createProject, type TestProject } from './support/project.ts';
import { withShims } from './support/shims.ts';
import { IS_FULL } from './support/sweeps.ts';
import { itWith, missingTools } from './support/tools.ts';

const CPU = process.arch === 'x64' ? readFileSync('/proc/cpuinfo', 'utf8') : '';
const BEST = / avx512vl\b/.test(CPU) ? 'avx512' : 'avx2';
const NO_AVX2 = 'GLIBC_TUNABLES=glibc.cpu.hwcaps=-AVX2';
const TOOLS = {
  gcc: ['gfortran', 'gcc', 'g++', 'make', 'binutils'],
  llvm: ['flang', 'clang', 'lld', 'llvm', 'make', 'binutils'],
};

/** The Fortran tells by its arithmetic whether it fuses, the C tells its macros, and three kinds of state count to 2. */
const SOURCES = {
  'kernel.f90': `module kernel
  integer :: calls = 0
contains
  subroutine axpy(n, a, x, y, saved)
    integer :: n, saved, blocked
    integer, save :: count = 0
    real(8) :: a, x(n), y(n)
    common /block/ blocked
    y = a * x + y
    calls = calls + 1; count = count + 1; blocked = blocked + 1; saved = count
  end
end
`,
  'level.c': `const char *level(void) {
#if defined __AVX512F__
  return "avx512";
#elif defined __AVX2__
  return "avx2";
#else
  return "baseline";
#endif
}
`,
  'tell.c': `#include <stdio.h>
const char *level(void);
static int started;
__attribute__((constructor)) static void start(void) { started++; printf("started "); fflush(stdout); }
void tell(void) { printf("%d %s ", started, level()); fflush(stdout); }
`,
  'main.f90': `use kernel
interface; subroutine tell() bind(c); end; end interface
integer :: saved, blocked
common /block/ blocked
real(8) :: x(64), y(64)
real(8), volatile :: a
a = 1 + 2d0**(-30); x = a; y = -(1 + 2d0**(-29))
call axpy(64, a, x, y, saved)
call axpy(0, a, x, y, saved)
call tell()
print '(a,3i2)', trim(merge('fused', 'plain', y(9) /= 0)), calls, saved, blocked
end
`,
};
const said = (level: string, sum = level === 'baseline' ? 'plain' : 'fused') => `started 1 ${level} ${sum} 2 2 2\n`;

/** The code of the baseline, then that of each program that it carries. */
async function disassemble(project: TestProject, program: string): Promise<string[]> {
  await project.exec('objcopy', '-Obinary', '-j.fornax.variants', program, 'carried');
  const parts = readFileSync(project.path('carried'), 'latin1').split('\x7fELF\x02\x01').slice(1);
  const names = parts.map((part, index) => {
    project.write({ [`part${index}`]: Buffer.from(`\x7fELF\x02\x01${part}`, 'latin1') });
    return `part${index}`;
  });
  return Promise.all([program, ...names].map(async (name) => (await project.exec('objdump', '-d', name)).stdout));
}

describe.runIf(/ avx2\b/.test(CPU))('dispatch', () => {
  for (const toolchain of IS_FULL ? (['gcc', 'llvm'] as const) : (['gcc'] as const)) {
    itWith(
      TOOLS[toolchain],
      `makes one file of a Makefile's objects and archives under -ax, on ${toolchain}`,
      async () => {
        const { project, sh, attempt } = await withShims({
          ...SOURCES,
          Makefile: `app: main.o tell.o lib/libk.a\n\tifort main.o tell.o -Llib -lk -o app
lib/libk.a: kernel.o level.o\n\tmkdir -p lib; ar rcs $@ $^
main.o: kernel.o
%.o: %.f90\n\tifort -O3 -axCORE-AVX512,CORE-AVX2 -qopt-zmm-usage=high -c $<
level.o: level.c\n\ticc -axCORE-AVX512,CORE-AVX2 -c $<
tell.o: tell.c\n\tgcc -c $<
`,
        });
        project.env.FORNAX_TOOLCHAIN = toolchain;
        await sh('make && mkdir ../away && cp app ../away && strip ../away/app');
        expect(await sh('../away/app')).toBe(said(BEST));
        expect(await sh(`${NO_AVX2} ./app`)).toBe(said('baseline'));
        expect(await sh('GLIBC_TUNABLES=glibc.cpu.hwcaps=-AVX512F ./app')).toBe(said('avx2'));
        expect(await sh('FORNAX_DISPATCH=show,avx2 ./app 2>&1')).toBe(`./app: running avx2 code\n${said('avx2')}`);
        expect(await sh('FORNAX_DISPATCH=avx ./app')).toBe(said('baseline'));
        expect(await sh('FORNAX_DISPATCH=avx3 ./app 2>&1')).toMatch(/'avx3' is not show, .*\nstarted 1 baseline/);
        expect(await sh('ulimit -f 1; FORNAX_DISPATCH=show ./app 2>&1')).toMatch(/file size.*\nstarted 1 baseline/);

        const [baseline, avx2, avx512] = await disassemble(project, 'app');
        expect(baseline).toMatch(/\tmulpd/);
        expect(baseline).not.toMatch(/%[yz]mm|\tv[a-z]+[sp]d /);
        expect(avx2).toMatch(/vfmadd\w+pd.*%ymm/);
        expect(avx2).not.toContain('%zmm');
        expect(avx512).toMatch(/vfmadd\w+pd.*%zmm/);
        if (IS_FULL && (await attempt('command -v qemu-x86_64')).status === 0) {
          for (const cpu of ['qemu64', 'Nehalem', 'Haswell,-xsave'])
            expect(await sh(`qemu-x86_64 -cpu ${cpu} ./app`)).toBe(said('baseline'));
          expect(await sh('qemu-x86_64 -cpu Haswell ./app')).toBe(said('avx2'));
        }

        const library = '$(ifort -v main.o tell.o lib/libk.a 2>&1 | grep -o "[^ ]*/libfornax[-a-z]*[.]a" | tail -2)';
        if (toolchain === 'gcc')
          expect(await sh(`gfortran main.o tell.o lib/libk.a ${library} && ./a.out`)).toBe(said('baseline'));
        expect(await sh('ifort -static main.o tell.o lib/libk.a && ./a.out')).toBe(said(BEST));
        await sh('ifort -O3 -ipo -fp-model consistent -axCORE-AVX2 kernel.f90 main.f90 tell.o level.o');
        expect(await sh('./a.out')).toBe(said(BEST, 'plain'));
        expect(await sh('xild -r -o part.o level.o 2>&1')).toContain('part.o gets only the baseline code');
        expect((await attempt('icc -axAVX9 -c level.c')).stderr).toContain("'AVX9' is not an instruction set");
      },
    );
  }

  itWith(TOOLS.gcc, 'keeps what a process is given, its run path, and no stale library', async () => {
    const { project, sh, attempt } = await withShims({
      'level.c': SOURCES['level.c'],
      'self.c': `#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <unistd.h>
const char *level(void);
int main(int count, char **words) {
  char path[4096] = "", name[16];
  if (count == 1) raise(SIGTERM);
  readlink("/proc/self/exe", path, sizeof path);
  prctl(PR_GET_NAME, name);
  printf("%s|%s|%s|%s|%s|%s|%c|%s", words[0], words[1], getenv("X"), name, path, realpath("/proc/self/exe", 0), getchar(), level());
  return 7;
}
`,
    });
    const library = (flags: string) => `icc ${flags} -shared -fPIC level.c -Wl,-soname,libl.so.1 -o a/lib/libl.so.1`;
    await sh(`mkdir -p a/lib; ${library('-axCORE-AVX2')}
      icc -axCORE-AVX2 self.c a/lib/libl.so.1 '-Wl,-rpath,$ORIGIN/lib' -o a/self; mv a 'é b'`);
    const path = project.path('é b/self');
    const start = `echo z | FORNAX_DISPATCH=show X=y 'é b/self' 'a b'`;
    expect(await attempt(start)).toMatchObject({
      status: 7,
      stderr: 'é b/self: running avx2 code\n',
      stdout: `é b/self|a b|y|self|${path}|${path}|z|avx2`,
    });
    expect((await project.exec(path)).signal).toBe('SIGTERM');
    expect((await attempt(`export ${NO_AVX2}; ${start}`)).stdout).toMatch(/\|baseline$/);
    await sh(`mv 'é b' a; ${library('')}; mv a 'é b'`);
    expect((await attempt(start)).stdout).toMatch(/\|baseline$/);
  });

  const toolchain = missingTools(TOOLS.llvm).length === 0 ? 'llvm' : 'gcc';
  for (const each of new Set([toolchain, ...(IS_FULL ? ['gcc'] : [])])) {
    itWith(TOOLS.gcc, `dispatches a project with ipo, and installs its libraries' variants, on ${each}`, async () => {
      const project = createProject({
        ...SOURCES,
        'fornax.config.yaml': `toolchain: ${each}
optimize: 3
ipo: true
dispatch: [avx2]
targets:
  kernel: { kind: static-library, sources: [kernel.f90] }
  level: { kind: shared-library, sources: [level.c], version: 1.2.3 }
  app: { kind: executable, sources: [main.f90, tell.c], uses: [kernel, level] }
`,
      });
      const install = async () =>
        expect(await project.fornax('install', '--prefix', '../usr')).toMatchObject({ status: 0 });
      const run = async (prefix = '') => (await project.exec('sh', '-c', `${prefix} ../usr/bin/app`)).stdout;
      await install();
      expect(await run()).toBe(said('avx2'));
      expect(await run(NO_AVX2)).toBe(said('baseline'));
      // C goes into Fortran only if both were given the same features.
      if (each === 'llvm') {
        const [, variant] = await disassemble(project, 'build/release/bin/app');
        expect(variant).toMatch(/call .*<level@plt>/);
        expect(variant).not.toMatch(/call .*<tell>/);
      }
      expect((await project.build()).events.filter(({ type }) => type === 'start')).toEqual([]);

      project.edit('fornax.config.yaml', 'version: 1.2.3', 'version: 1.2.3, dispatch: false');
      project.edit('kernel.f90', 'calls = calls + 1', 'calls = calls + 2');
      expect(await project.output('app')).toBe('started 1 baseline fused 4 2 2\n');
      await install();
      expect(await run()).toBe('started 1 baseline fused 4 2 2\n');
    });
  }
});
