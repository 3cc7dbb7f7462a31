import { cpSync } from 'node:fs';
import { expect, it } from 'vitest';
import { createProject, type TestProject } from './support/project.ts';
import { COMPILERS, constantModule, cPrints, printsConstant, program } from './support/sources.ts';
import { describeWith, itWith } from './support/tools.ts';

const ODD = "src/é $x #1 it's";
const COPY = '../copy $of #it';

const SOURCES = {
  [`${ODD}/z base.f90`]: "module base\n  include 'bäse $#.inc'\nend module\n",
  [`${ODD}/bäse $#.inc`]: 'integer, parameter :: base_value = 1\n',
  'src/middle.F90': constantModule('middle', 'base_value + made_value + OFFSET', 'base', 'made'),
  'src/api.f90':
    'module api\n  interface\n    module integer function f()\n    end function\n  end interface\nend module\n',
  'src/a_body.f90': 'submodule (api) body\ncontains\n  module procedure f\n    f = 5\n  end procedure\nend submodule\n',
  [`${ODD}/c part.c`]:
    '#include "c $#.h"\nextern const char blob;\nint from_c(void) { return C + COMMON + blob - 48; }\n',
  [`${ODD}/c $#.h`]: '#define C 100\n',
  'src/blob.S':
    '.section .rodata\n.globl blob\n.hidden blob\nblob: .incbin "src/blob.txt"\n.section .note.GNU-stack,"",%progbits\n',
  'src/blob.txt': '0',
  'common.h': '#include "deep.h"\n',
  'deep.h': '#define COMMON 200\n',
  'app/main.f90': program(
    ...['use middle', 'use api', 'interface', 'integer function from_c() bind(c)', 'end function', 'end interface'],
    "print '(i0, 2(1x, i0))', middle_value, f(), from_c()",
  ),
  'test/check.f90': printsConstant('middle'),
  'test/check.expected': '\uFEFF3.1D1\r\n',
  'made.in': constantModule('made', 10),
  'fornax.config.json': JSON.stringify({
    defines: { OFFSET: '(10 + 10)' },
    precompiledHeader: 'common.h',
    targets: {
      core: { kind: 'shared-library', version: '2.1', sources: ['src', 'gen/made.f90'] },
      'my model': { sources: 'app', uses: ['core'], postBuild: 'cp {output} {build}/spare' },
    },
    tasks: {
      made: { run: 'cp {input} gen/made.f90\necho > gen/log', inputs: 'made.in', outputs: ['gen/made.f90', 'gen/log'] },
      'say:hello': { run: 'echo "$WHO" > greeted', env: { WHO: "$(shell x) #1 it's" } },
    },
  }),
};

async function make(project: TestProject, ...args: string[]): Promise<string> {
  const { status, stdout, stderr } = await project.exec('make', '-j8', ...args, { cwd: COPY });
  expect(status, stdout + stderr).toBe(0);
  expect(stderr).not.toMatch(/^(make|Makefile)/m);
  return stdout;
}

async function exportsAndRebuilds(toolchain: string): Promise<void> {
  const project = createProject(SOURCES);
  const exported = await project.fornax('export', 'make', '--toolchain', toolchain);
  expect(exported.status, exported.stderr).toBe(0);
  expect(project.exists('greeted')).toBe(false);
  expect(project.read('Makefile')).not.toContain(project.root);
  project.remove('build', 'gen');
  cpSync(project.root, project.path(COPY), { recursive: true });
  project.remove('src', 'common.h', 'deep.h');
  const prints = async (expected: string) => {
    const commands = await make(project);
    expect((await project.exec(project.path(`${COPY}/build/release/bin/my model`))).stdout).toBe(`${expected}\n`);
    return commands;
  };
  const edit = (path: string, from: string, to: string) => project.edit(`${COPY}/${path}`, from, to);

  await prints('31 5 300');
  await make(project, 'test', 'say_hello');
  expect(project.read(`${COPY}/greeted`)).toBe("$(shell x) #1 it's\n");
  expect(project.list(`${COPY}/build/release`)).toEqual(expect.arrayContaining(['spare', 'include/middle.mod']));
  await make(project, '-q');

  edit(`${ODD}/bäse $#.inc`, '1', '2');
  edit(`${ODD}/c $#.h`, '100', '400');
  edit('src/blob.txt', '0', '7');
  expect(await prints('32 5 607')).not.toContain('-c src/a_body');
  const failing = await project.exec('make', 'test', { cwd: COPY });
  expect([failing.status, failing.stdout]).toEqual([2, expect.stringContaining('expected 3.1D1 but got 32')]);

  edit('made.in', '10', '30');
  edit('deep.h', '200', '500');
  edit('src/a_body.f90', '5', '6');
  // The module file stays as it was.
  edit('src/api.f90', 'end module', 'end module ! api');
  await prints('52 6 907');
  await make(project, '-q');
  expect((await project.exec('make', '-q', 'FFLAGS=-O1', { cwd: COPY })).status).toBe(1);

  await make(project, 'clean');
  expect([...project.list(`${COPY}/build`), ...project.list(`${COPY}/gen`)]).toEqual(['release/spare']);
}

describeWith([...COMPILERS, 'make'], 'fornax export make', () => {
  it('writes a Makefile that builds elsewhere and follows edits, with GCC', () => exportsAndRebuilds('gcc'));

  itWith(['flang', 'clang', 'lld'], 'does so with LLVM', () => exportsAndRebuilds('llvm'));

  it('keeps apart two modules of one name', async () => {
    const project = createProject({
      'a/values.f90': constantModule('values', 1),
      'a/one.f90': printsConstant('values'),
      'b/values.f90': constantModule('values', 2),
      'b/two.f90': printsConstant('values'),
    });
    expect((await project.fornax('export', 'make', '--config', 'debug')).status).toBe(0);
    const run = await project.exec('sh', '-c', 'rm -r build; make -sj8 && build/debug/bin/one && build/debug/bin/two');
    expect(run.stdout, run.stderr).toBe('1\n2\n');
  });

  it('replaces only a Makefile of its own, and refuses a name that make cannot express', async () => {
    const project = createProject({ 'a.c': cPrints('1'), Makefile: 'all:\n' });
    expect((await project.fornax('export', 'make')).stderr).toContain('Fornax did not write it');
    expect(project.read('Makefile')).toBe('all:\n');
    for (const time of ['first', 'second'])
      expect((await project.fornax('export', 'make', '-o', 'own.mk')).status, time).toBe(0);
    project.remove('Makefile');
    project.write({ makefile: 'all:\n' });
    expect((await project.fornax('export', 'make')).stdout).toContain('make -f Makefile');
    const before = project.read('own.mk');
    project.write({ 'a;b.c': cPrints('2') });
    expect((await project.fornax('export', 'make', '-o', 'own.mk')).stderr).toContain('make cannot express the ";"');
    expect(project.read('own.mk')).toBe(before);
  });
});
