/** Building with profiles: what they do to the code, and how they fare when the project moves or changes. */
import { cpSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { type Profile, readProfile, writeProfile } from '../packages/compiler/src/profile/index.ts';
import { createProject, type Files, type TestProject } from './support/project.ts';
import { TOOLCHAINS } from './support/sources.ts';
import { describeWith } from './support/tools.ts';

const CONFIG = `
warningsAsErrors: true
dependencies: { noise: { path: ../noise } }
targets:
  kernels: { kind: static-library, sources: [src/kernels.f90, src/twice.c], defines: { NAME: thrice, STEP: 3 } }
  shapes: { kind: shared-library, sources: [src/a, src/b é, src/shapes.cpp] }
  app: { sources: [main.f90, src/twice.c], uses: [kernels, shapes, noise], defines: { NAME: twice, STEP: 2 } }
pgo:
  train:
    - { name: left, args: [left], weight: 0.001 }
    - { name: right, args: [right], weight: 999.5 }
`;

const kernel = (name: string) => `
  integer function ${name}(n) result(s)
    s = 1
    do i = 1, n
      if (mod(s, 3) == 0) s = s / 3 + i
      s = mod(s * 7 + i, 10007)
    end do
  end function`;

/** A static function that is reached through a pointer nearly every time, and one that never is. */
const dispatcher = (name: string) => `#include "../limit.h"
static __attribute__((noinline)) int usual(int i) { return i % LIMIT ? i % 7 : ${name.length}; }
static __attribute__((noinline)) int never(int i) { return i / 9; }
int (*${name}_table[])(int) = {usual, never};
int ${name}(int i) { return ${name}_table[i < 0](i); }
`;

const C_FUNCTIONS = ['first', 'second', 'area', 'twice', 'thrice', 'noise'];

const MIXED: Files = {
  'fornax.config.yaml': CONFIG,
  'main.f90': `program main
  use kernels
  abstract interface
    integer(c_int) function step(i) bind(c)
      use iso_c_binding
      integer(c_int), value :: i
    end function
  end interface
  procedure(step), bind(c) :: ${C_FUNCTIONS.join(', ')}
  character(9) :: side
  call get_command_argument(1, side)
  if (side == 'left') k = left(100000)
  if (side == 'right') k = right(100000)
  do i = 1, 20000
${C_FUNCTIONS.map((name) => `    k = mod(k + ${name}(i), 10007)`).join('\n')}
  end do
  print '(i0)', k
end
`,
  'src/kernels.f90': `module kernels\ncontains${kernel('left')}${kernel('right').replace('7 + i', '11 + i')}\nend module\n`,
  'src/limit.h': '#define LIMIT 13\n',
  'src/a/unit.c': dispatcher('first'),
  'src/b é/unit.c': dispatcher('second'),
  'src/twice.c': 'int NAME(int i) { int s = 0; while (i % STEP == 0) { i /= STEP; s++; } return s; }\n',
  'src/shapes.cpp': `struct Shape { virtual int area(int) const = 0; };
struct Square : Shape { int area(int i) const override { return i % 100 * (i % 100); } };
Square square;
Shape *shape = &square;
extern "C" int area(int i) { return shape->area(i); }
`,
  '../noise/noise.c': 'int noise(int i) { return i % 17 ? 1 : i % 4; }\n',
};

const THREADED: Files = {
  'fornax.config.yaml': `
dialect: intel
ipo: true
targets:
  work: { kind: static-library, sources: [work.F90, loop.c] }
  app: { sources: [main.f90], uses: [work], openmp: true }
pgo: { dir: data/profiles }
`,
  'main.f90': `program main
  external work
  integer work
  k = 0
  !$omp parallel do reduction(+:k) num_threads(4)
  do i = 1, 400000
    k = k + work(i)
  end do
  print '(i0)', k
end
`,
  'work.F90': `#define ONE 1
integer function work(i)
  interface
    integer function loop() bind(c)
    end function
  end interface
  work = ONE + loop()
end
`,
  'loop.c':
    'volatile int one = 1;\nint loop(void) {\n  int s = 0;\n#pragma ivdep\n  for (int i = 0; i < one; i++) s += one;\n  return s;\n}\n',
};

async function succeed(project: TestProject, ...args: string[]): Promise<string> {
  const { status, stdout, stderr } = await project.fornax(...args);
  expect(status, stderr).toBe(0);
  return stdout;
}

/** `hot` or `unlikely` for each function of an object that the compiler has set apart. */
async function placement(project: TestProject, source: string, configuration = 'pgo'): Promise<Record<string, string>> {
  const { stdout } = await project.exec('objdump', '-t', `build/${configuration}/_fornax/obj/${source}.o`);
  const functions = stdout.matchAll(/ F \.text\.(hot|unlikely)\S*\s+\S+ (?:__kernels_MOD_|_QMkernelsP)?(\w+)$/gm);
  return Object.fromEntries(Array.from(functions, ([, section, name]) => [name, section]));
}

function profileAt(project: TestProject, path: string): Profile {
  return readProfile(readFileSync(project.path(path)), path);
}

for (const family of ['gcc', 'llvm'] as const) {
  describeWith(TOOLCHAINS[family], `profiles of ${family}`, () => {
    const [toolchain, path] = [`--toolchain=${family}`, `profiles/pgo.${family}.fprof`];

    it('shape the code by weight, serve another checkout, and outlast edits', async () => {
      const project = createProject(MIXED, 'my projét');
      await succeed(project, 'pgo', 'train', toolchain);
      await succeed(project, 'pgo', 'merge', toolchain);
      const profile = profileAt(project, path);
      expect(project.read(path)).not.toContain(project.path('..'));
      expect(profile.sources.filter(({ share }) => share > 0).map((source) => source.path)).toEqual([
        '../noise/noise.c',
        'main.f90',
        'src/a/unit.c',
        'src/b é/unit.c',
        'src/kernels.f90',
        'src/shapes.cpp',
        'src/twice.c',
        'src/twice.c',
      ]);
      const weightOf = (name: string) => profile.procedures.find(({ symbol }) => symbol.endsWith(name))?.weight ?? 0;
      expect(weightOf('right') / weightOf('left') / 999_500).toBeCloseTo(1, 1);

      expect((await project.build('--config=pgo', toolchain)).diagnostics).toEqual([]);
      const { stdout: left } = await project.exec('build/pgo.instrumented/bin/app', 'left');
      const kernels = await placement(project, 'src/kernels.f90');
      expect(await project.exec('build/pgo/bin/app', 'left')).toMatchObject({ status: 0, stdout: left });
      // Both ran equally long, so only the weights tell them apart.
      expect(kernels.right).toBe('hot');
      expect(kernels.left).not.toBe('hot');
      expect(await placement(project, 'src/twice.c')).toEqual({ thrice: 'hot' });
      expect(await placement(project, '@for-app/src/twice.c')).toEqual({ twice: 'hot' });
      expect(await placement(project, '@up/noise/noise.c')).toEqual({ noise: 'hot' });

      await succeed(project, 'clean');
      const copy = createProject({}, 'elsewhere');
      cpSync(project.root, copy.root, { recursive: true });
      cpSync(project.path('../noise'), copy.path('../noise'), { recursive: true });
      copy.env.FORNAX_CACHE_DIR = project.cacheDir;
      copy.write({
        [path]: project.read(path).replaceAll('\n', '\r\n'),
        'src/a/unit.c': dispatcher('first').replaceAll('\n', '\r\n'),
      });
      const moved = await copy.build('--config=pgo', toolchain);
      // The summary counts files, and twice.c is compiled in two ways.
      expect(moved).toMatchObject({ compiled: ['src/a/unit.c'], summary: { restored: 6 }, diagnostics: [] });
      expect(moved.restored).toHaveLength(7);
      for (const source of ['src/a/unit.c', 'src/b é/unit.c']) {
        expect(await placement(copy, source)).toMatchObject({ usual: 'hot', never: 'unlikely' });
      }
      // The call through the pointer has become a direct one.
      const { stdout: code } = await copy.exec('objdump', '-dr', 'build/pgo/_fornax/obj/src/a/unit.c.o');
      expect(/<first>:[^]*?(\n\n|$)/.exec(code)?.[0]).toMatch(/(jmp|call|j\w+) .*<usual>/);

      // The edits leave the result as it was: the new exit is never taken.
      copy.edit('src/kernels.f90', 'contains', `contains${kernel('middle')}`);
      copy.edit(
        'src/kernels.f90',
        's = mod(s * 7 + i, 10007)\n    end do\n  end function\n  integer function right',
        'if (s > 999999) exit\n s = mod(s * 7 + i, 10007)\n end do\n end function\n integer function right',
      );
      copy.write({ 'src/limit.h': '#define LIMIT (1 + 12)\n' });
      const edited = await copy.build('--config=pgo', toolchain);
      expect(edited.diagnostics).toMatchObject([{ severity: 'note', code: 'profile-stale' }]);
      expect(edited.events.filter(({ output }) => output)).toEqual([]);
      expect(await placement(copy, 'src/kernels.f90')).toEqual({ right: 'hot' });
      expect((await copy.exec('build/pgo/bin/app', 'left')).stdout).toBe(left);
      const status = await copy.fornax('pgo', 'status', '--json', toolchain);
      const stale = ['src/kernels.f90', 'src/a/unit.c', 'src/b é/unit.c'];
      const share = profile.sources.reduce((sum, source) => sum + (stale.includes(source.path) ? source.share : 0), 0);
      expect(JSON.parse(status.stdout.split('\n').find((line) => line.includes('"pgo-status"')) ?? '')).toMatchObject({
        state: 'stale',
        staleShare: expect.closeTo(share, 4) as number,
        stale: [
          { path: stale[0], reason: 'edited' },
          { path: stale[1], reason: 'includes', includes: ['src/limit.h'] },
          { path: stale[2], reason: 'includes', includes: ['src/limit.h'] },
        ],
      });
    });

    it('count threads exactly in a run by hand, with ipo and the intel dialect', async () => {
      const project = createProject({ ...THREADED, 'elsewhere/.keep': '' });
      const stored = `data/${path}`;
      await succeed(project, 'build', '--config=pgo.instrumented', toolchain);
      await project.exec(project.path('build/pgo.instrumented/bin/app'), { cwd: 'elsewhere' });
      expect(project.list('elsewhere')).toEqual(['.keep']);
      await succeed(project, 'pgo', 'merge', toolchain);
      const { procedures, sources } = profileAt(project, stored);
      // GCC has a second counter for the return from the call.
      expect(procedures).toContainEqual({
        symbol: 'work_',
        source: 'work.F90',
        weight: family === 'gcc' ? 800_000 : 400_000,
      });
      expect(sources.filter(({ share }) => share > 0.1)).toHaveLength(3);
      expect(await project.output('--config=pgo', toolchain)).toBe('800000\n');
    });
  });
}

describeWith(TOOLCHAINS.gcc, 'a profile', () => {
  it('is an input that builds and watch mode notice, and says when it cannot be used', async () => {
    const project = createProject({
      'fornax.config.yaml': `
configurations: { fast: { optimize: 3, profileGuided: true } }
tasks: { work: { run: 'cp {input} {output}', inputs: [work.in], outputs: ['{build}/work.c'] } }
`,
      'main.c': 'int work(int);\nint main(int count, char **words) { return work(count * 1000) < 0; }\n',
      'work.in': `static __attribute__((noinline)) int step(int s) { return s % 101; }
int work(int n) { int s = 0; while (n--) s = step(s * 3 + n); return s; }
`,
    });
    const [path, generated] = ['profiles/fast.gcc.fprof', 'build/fast/work.c'];
    await succeed(project, 'pgo', 'train', '--config=fast', '--');
    await succeed(project, 'pgo', 'merge', '--config=fast');
    const profile = profileAt(project, path);
    const without = (source: string) => {
      const data = [...profile.data].filter(([key]) => !key.startsWith(source));
      return writeProfile({ ...profile, data: new Map(data) });
    };
    expect((await project.build('--config=fast')).compiled).toEqual([generated, 'main.c']);
    expect(await placement(project, generated, 'fast')).toEqual({ work: 'hot', step: 'hot' });
    expect((await project.build('--config=fast')).summary).toMatchObject({ upToDate: 2 });
    project.write({ [path]: without('work') });
    expect((await project.build('--config=fast')).compiled).toEqual([generated]);
    expect(await placement(project, generated, 'fast')).toEqual({});

    const exported = await project.fornax('export', 'make', '--config=fast');
    expect(exported).toMatchObject({ status: 1, stderr: expect.stringContaining('fast.plain') as string });

    project.remove(path);
    project.write({ 'profiles/fast.llvm.fprof': '' });
    const watch = project.start('watch', '--config=fast', '--json');
    const next = async (content: Buffer | undefined) => {
      const seen = watch.events.length;
      if (content) project.write({ [path]: content });
      await watch.waitFor(({ events }) => events.slice(seen).some(({ type }) => type === 'watching'));
      return watch.events.slice(seen).filter(({ type }) => type === 'diagnostic' || type === 'summary');
    };
    expect((await next(undefined))[0]).toMatchObject({
      code: 'no-profile',
      message: expect.stringContaining('is for LLVM') as string,
      remedy: expect.stringContaining('fornax pgo --config fast') as string,
    });
    expect((await next(writeProfile({ ...profile, version: '8.1.0' })))[0]).toMatchObject({
      code: 'profile-version',
      message: expect.stringContaining('GCC 8.1.0') as string,
    });
    expect((await next(writeProfile(profile).subarray(0, 300)))[0]).toMatchObject({
      code: 'profile-damaged',
      file: path,
    });
    expect(await next(writeProfile(profile))).toMatchObject([{ ok: true, restored: 1, upToDate: 1 }]);
  });
});
