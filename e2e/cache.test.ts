import { readFileSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { createProject, readTree, type TestProject } from './support/project.ts';
import { constantModule, printsConstant, TOOLCHAINS } from './support/sources.ts';
import { describeWith, itWith } from './support/tools.ts';

const MIXED = {
  'app.f90': `program app
  use values
  integer :: unused
  interface
    subroutine where_c() bind(c)
    end subroutine
    subroutine where_cxx() bind(c)
    end subroutine
  end interface
  print '(i0,1x,a)', value, place
  flush (6)
  call where_c()
  call where_cxx()
end program
`,
  'src/values.F90':
    '#include "value.h"\nmodule values\n  integer, parameter :: value = VALUE\n  character(*), parameter :: place = __FILE__\nend module\n',
  'src/value.h': '#define VALUE 1\n',
  'src/c.c': '#include <stdio.h>\n#include "value.h"\nvoid where_c(void) { printf("%d %s\\n", VALUE, __FILE__); }\n',
  'src/cxx.cpp': '#include <cstdio>\nextern "C" void where_cxx() { std::puts(__FILE__); }\n',
};
const ALL = ['app.f90', 'src/c.c', 'src/cxx.cpp', 'src/values.F90'];
const printed = (value: number) => `${value} src/values.F90\n${value} src/c.c\nsrc/cxx.cpp\n`;
const SMALL = { 'app.f90': printsConstant('values'), 'values.f90': constantModule('values', 1) };

function cacheFiles({ cacheDir }: TestProject, kind: string): string[] {
  return Object.keys(readTree(cacheDir))
    .filter((path) => path.includes(`/${kind}/`))
    .map((path) => join(cacheDir, path));
}

async function stats(project: TestProject) {
  return JSON.parse((await project.fornax('cache', 'stats', '--json')).stdout);
}

describeWith(['gfortran', 'gcc', 'g++'], 'the cache', () => {
  it('restores objects, module files and warnings after clean and across branches', async () => {
    const project = createProject({ ...MIXED, 'fornax.config.yaml': 'warnings: all\n' });
    const first = await project.build();
    expect(first.compiled).toEqual(ALL);
    expect(first.diagnostics).toMatchObject([{ code: '-Wunused-variable', file: 'app.f90', line: 3 }]);

    await project.fornax('clean');
    const again = await project.build();
    expect(again.summary).toEqual({ type: 'summary', ok: true, compiled: 0, restored: 4, upToDate: 0 });
    expect(again.diagnostics).toEqual(first.diagnostics);

    project.write({ 'src/value.h': '#define VALUE 2\n' });
    expect(await project.output()).toBe(printed(2));
    project.write({ 'src/value.h': '#define VALUE 1\n' });
    expect(await project.build()).toMatchObject({ compiled: [], restored: ['app.f90', 'src/c.c', 'src/values.F90'] });
    expect(await project.output()).toBe(printed(1));
  });

  itWith(['gdb'], 'serves a debug build in another folder, whose debugger finds its own sources', async () => {
    const first = createProject(MIXED);
    await first.build('--config', 'debug');
    const second = createProject(MIXED, 'another checkout');
    second.env.FORNAX_CACHE_DIR = first.cacheDir;
    expect(await second.build('--config', 'debug')).toMatchObject({ compiled: [], restored: ALL });
    expect(await second.output('--config', 'debug')).toBe(printed(1));
    expect(readFileSync(second.path('build/debug/bin/app')).includes(first.root)).toBe(false);
    first.remove('src');
    const { stdout } = await second.exec('gdb', '-batch', '-ex', 'list c.c:3,3', 'build/debug/bin/app');
    expect(stdout).toContain('void where_c(void)');
  });

  it('does not mistake a shadowing header for the one that was cached', async () => {
    const project = createProject({
      'main.c': '#include <stdio.h>\n#include "n.h"\nint main(void) { printf("%d\\n", N); }\n',
      'include/n.h': '#define N 1\n',
    });
    expect(await project.output()).toBe('1\n');
    await project.fornax('clean');
    project.write({ 'n.h': '#define N 2\n' });
    expect(await project.output()).toBe('2\n');
  });

  it.each([
    ['a Fortran source', { 'a.F90': 'print *, __TIME__\nend\n' }, []],
    [
      'a C header',
      { 'a.c': '#include "a.h"\nint main(void) { return !NOW[0]; }\n', 'a.h': '#define NOW __DATE__\n' },
      [],
    ],
    ['a C option', { 'a.c': 'int main(void) { return !NOW[0]; }\n' }, ['--flags=-DNOW=__TIMESTAMP__']],
  ])('never caches a compile that reads the clock through %s', async (_, files, options) => {
    const project = createProject(files);
    await project.build(...options);
    await project.fornax('clean');
    expect((await project.build(...options)).summary).toMatchObject({ ok: true, compiled: 1, restored: 0 });
  });

  for (const options of [[], ['--dialect=intel'], ['--toolchain=llvm']])
    itWith(
      options.includes('--toolchain=llvm') ? TOOLCHAINS.llvm : [],
      `caches Fortran whose clock SOURCE_DATE_EPOCH stops ${options}`,
      async () => {
        const project = createProject({ 'a.F90': "print '(a)', __DATE__ // ' ' // __TIME__\nend\n" });
        project.env.SOURCE_DATE_EPOCH = '90061';
        expect(await project.build(...options)).toMatchObject({ compiled: ['a.F90'], diagnostics: [] });
        await project.fornax('clean');
        expect((await project.build(...options)).restored).toEqual(['a.F90']);
        expect(await project.output(...options)).toBe('Jan  2 1970 01:01:01\n');
        expect(await project.output(...options, { env: { SOURCE_DATE_EPOCH: '0' } })).toBe('Jan  1 1970 00:00:00\n');
      },
    );

  it.each(['blobs', 'records'])('treats damaged %s as misses, and mends them', async (kind) => {
    const project = createProject(SMALL);
    await project.build();
    for (const [index, path] of cacheFiles(project, kind).entries()) {
      const bytes = readFileSync(path);
      bytes[bytes.length - 5] ^= 1;
      writeFileSync(path, index % 2 === 0 ? bytes : bytes.subarray(0, bytes.length >> 1));
    }
    await project.fornax('clean');
    expect((await project.build()).summary).toMatchObject({ ok: true, compiled: 2, restored: 0 });
    await project.fornax('clean');
    expect((await project.build()).summary).toMatchObject({ ok: true, compiled: 0, restored: 2 });
    expect(await project.output()).toBe('1\n');
  });

  it('serves several builds at once, while it is being cleared', async () => {
    const projects = [1, 2, 1, 2].map((value) =>
      createProject({ ...SMALL, 'values.f90': constantModule('values', value) }),
    );
    for (const project of projects) project.env.FORNAX_CACHE_DIR = projects[0].cacheDir;
    const [outputs] = await Promise.all([
      Promise.all(projects.map((project) => project.output())),
      projects[0].fornax('cache', 'clear'),
    ]);
    expect(outputs).toEqual(['1\n', '2\n', '1\n', '2\n']);
  });

  it('evicts what was used longest ago', async () => {
    const version = (number: number) => ({ 'a.c': `char big[100000] = {${number}};\nint main(void) { return 0; }\n` });
    const project = createProject();
    project.env.FORNAX_CACHE_SIZE = '300K';
    const buildVersion = async (number: number) => {
      project.write(version(number));
      const { summary } = await project.build();
      // Uses must be told apart even on a file system with a coarse clock.
      for (const path of [...cacheFiles(project, 'blobs'), ...cacheFiles(project, 'records')]) {
        const time = statSync(path).mtimeMs / 1000 - 10;
        utimesSync(path, time, time);
      }
      return summary?.restored === 1 ? 'hit' : 'miss';
    };
    const outcomes = [];
    for (const number of [1, 2, 1, 3, 1, 2]) outcomes.push(await buildVersion(number));
    expect(outcomes).toEqual(['miss', 'miss', 'hit', 'miss', 'hit', 'miss']);
    expect((await stats(project)).bytes).toBeLessThanOrEqual(300 * 1024);
  });

  it("reports its use, and clears nothing of the user's", async () => {
    const project = createProject({ ...SMALL, '../cache/mine.txt': 'keep' });
    await project.build();
    await project.fornax('clean');
    await project.build();
    expect(await stats(project)).toMatchObject({
      type: 'cache',
      folder: project.cacheDir,
      hits: 2,
      misses: 2,
      maxBytes: 5 * 2 ** 30,
    });
    expect((await project.fornax('cache', 'stats')).stdout).toMatch(/^Hits +2 \(50%\)$/m);
    await project.fornax('cache', 'clear');
    expect(project.list('../cache')).toEqual(['mine.txt']);
  });

  it('lives under XDG_CACHE_HOME by default, and can be turned off', async () => {
    const project = createProject(SMALL);
    Object.assign(project.env, { FORNAX_CACHE_DIR: undefined, XDG_CACHE_HOME: project.path('../xdg') });
    await project.build('--no-cache');
    project.write({ 'fornax.config.yaml': 'cache: false\noptimize: 1\n' });
    await project.build();
    expect(project.exists('../xdg')).toBe(false);
    project.remove('fornax.config.yaml');
    await project.build();
    expect(project.list('../xdg/fornax')).not.toEqual([]);
  });

  it('costs one warning when it cannot be written, and refuses a size that is none', async () => {
    const project = createProject({ ...SMALL, '../cache': 'a file in the way' });
    expect(await project.build()).toMatchObject({
      status: 0,
      diagnostics: [{ severity: 'warning', code: 'cache-unusable' }],
    });
    project.write({ 'fornax.config.yaml': 'cache:\n  maxSize: plenty\n' });
    expect(await project.build()).toMatchObject({ status: 1, diagnostics: [{ code: 'cache-size', line: 2 }] });
  });

  it("shares results through a plugin's store, and checks what comes back", async () => {
    const project = createProject({
      ...MIXED,
      'fornax.config.yaml': 'plugins: [./store.mjs]\n',
      'store.mjs': `import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
const read = (name) => (existsSync('../store/' + name) ? readFileSync('../store/' + name) : undefined);
export default {
  name: 'store',
  resultStore: () => ({
    name: 'the test store',
    async getResult(key) {
      if (process.env.STORE === 'down') throw new Error('no answer');
      return JSON.parse(read(key) ?? 'null') ?? undefined;
    },
    getBlob: async (digest) => (process.env.STORE === 'lying' ? Buffer.from('junk') : read(digest)),
    async put(key, result, readBlob) {
      mkdirSync('../store', { recursive: true });
      for (const { digest } of result.files) writeFileSync('../store/' + digest, readBlob(digest));
      writeFileSync('../store/' + key, JSON.stringify(result));
    },
  }),
};
`,
    });
    const buildAfresh = async (STORE?: string) => {
      await project.fornax('clean');
      await project.fornax('cache', 'clear');
      return project.build({ env: { STORE } });
    };
    await buildAfresh();
    expect(await buildAfresh()).toMatchObject({ compiled: [], restored: ALL });
    expect(await project.output()).toBe(printed(1));
    expect(await buildAfresh('lying')).toMatchObject({ compiled: ALL, status: 0 });
    expect(await buildAfresh('down')).toMatchObject({ compiled: ALL, diagnostics: [{ code: 'store-unusable' }] });
  });
});
