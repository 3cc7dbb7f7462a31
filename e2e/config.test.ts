import { expect, it } from 'vitest';
import { createProject } from './support/project.ts';
import { COMPILERS, constantModule, cPrints, fixedForm, printsConstant, program } from './support/sources.ts';
import { describeWith } from './support/tools.ts';

const CONFIG = 'fornax.config.yaml';

describeWith(COMPILERS, 'a config', () => {
  it.each([
    [CONFIG, 'defines: { N: 1 }'],
    ['fornax.config.json', '{ "defines": { "N": 1 } }'],
    ['fornax.config.toml', '[defines]\nN = 1\n'],
    [
      'fornax.config.ts',
      "import { defineConfig } from 'fornax';\nconst N: number = 1;\nexport default defineConfig({ defines: { N } });",
    ],
    ['fornax.config.js', 'module.exports = { defines: { N: 1 } };'],
    ['fornax.config.mjs', 'export default { defines: { N: 1 } };'],
    ['package.json', '{ "fornax": { "defines": { "N": 1 } } }'],
  ])('is read from %s, also from a folder below', async (file, text) => {
    const project = createProject({ 'src/main.c': cPrints('N'), [file]: text });
    expect(await project.output()).toBe('1\n');
    project.edit(file, '1', '2');
    expect(await project.output({ cwd: 'src' })).toBe('2\n');
  });

  it('layers project, configuration, target, file and command line', async () => {
    const project = createProject({
      'main.c': cPrints('A * 10000 + B * 1000 + C * 100 + D * 10 + E'),
      [CONFIG]: `
defines: { A: 1, B: 1, C: 1, D: 1, E: 1 }
configurations:
  base: { defines: { B: 2, C: 2, D: 2, E: 2 } }
  derived: { extends: base }
targets:
  main: { defines: { C: 3, D: 3, E: 3 } }
files:
  - { match: '*.c', defines: { D: 4, E: 4 } }
`,
    });
    expect(await project.output('--config', 'derived', '--flags=-DE=5')).toBe('12345\n');
  });

  it('recompiles only the files whose settings change', async () => {
    const project = createProject({ 'main.f90': printsConstant('m'), 'm.f90': constantModule('m', 1) });
    await project.build();
    project.write({ [CONFIG]: '# A comment.\nfiles: [{ match: m.f90, optimize: 0 }]' });
    expect((await project.build()).compiled).toEqual(['m.f90']);
  });

  it('gives portable settings their effect', async () => {
    const project = createProject({
      'threads.f90': program("!$ print '(a)', 'openmp'"),
      'free.f': "print '(a)', 'free'\nend\n",
      'bounds.f90': program('integer :: a(2) = 0', 'print *, a(command_argument_count() + 3)'),
      'strict.f90': program('real*8 x'),
      'warned.c': 'int main(void) { int unused; return 0; }\n',
      [CONFIG]: `
files:
  - { match: threads.f90, openmp: true }
  - { match: free.f, sourceForm: free }
  - { match: bounds.f90, checks: [bounds] }
  - { match: strict.f90, fortranStandard: f2008 }
  - { match: warned.c, warnings: all, warningsAsErrors: true }
`,
    });
    const { diagnostics } = await project.build('-k');
    const faulted = diagnostics.filter(({ severity }) => severity === 'error').map(({ file }) => file);
    expect(faulted.sort()).toEqual(['strict.f90', 'warned.c']);
    expect((await project.exec('build/release/bin/threads')).stdout).toBe('openmp\n');
    expect((await project.exec('build/release/bin/free')).stdout).toBe('free\n');
    expect((await project.exec('build/release/bin/bounds')).stderr).toContain('above upper bound of 2');
  });

  it('passes text to the compiler as it stands', async () => {
    const project = createProject({
      'main.c': '#include <stdio.h>\nint main(void) { puts(TEXT); }\n',
      [CONFIG]: `defines: { TEXT: '"$HOME \`id\` ; a  b"' }`,
    });
    expect(await project.output()).toBe('$HOME `id` ; a  b\n');
  });

  it('with a mistyped key gets its file, line and the nearest key', async () => {
    const project = createProject({ 'main.f90': program(), [CONFIG]: 'name: x\noptimise: 3\n' });
    const { status, stderr } = await project.fornax('build');
    expect(status).toBe(1);
    expect(stderr).toMatch(/^fornax\.config\.yaml:2:1: error: .*optimise[^]*Did you mean .optimize.\?\n$/);
  });
});

describeWith(COMPILERS, 'listed targets', () => {
  const files = {
    'base/base.f90': constantModule('base', 1),
    'base/data.f': fixedForm('BLOCK DATA', 'COMMON /SIZES/ N', 'DATA N /3/', 'END'),
    'physics/physics.f90': constantModule('physics', 'base_value + 1', 'base'),
    'physics/old/physics.f90': 'not Fortran\n',
    'app/main.f90': program(
      'use physics',
      'use base',
      'common /sizes/ n',
      "print '(3i2)', base_value, physics_value, n",
    ),
    'unlisted.f90': program(),
    [CONFIG]: `targets:
  ocean: { sources: [app/main.f90], uses: [physics] }
  physics: { kind: static-library, sources: ['physics/**'], exclude: [physics/old], uses: [base] }
  base: { kind: static-library, sources: base }
`,
  };

  it('build the libraries that they use, directly or not', async () => {
    const project = createProject(files);
    expect((await project.build('base')).compiled).toEqual(['base/base.f90', 'base/data.f']);
    expect(await project.output()).toBe(' 1 2 3\n');
    await project.build();
    expect(project.list('build/release').filter((path) => /^(bin|lib|include)/.test(path))).toEqual([
      'bin/ocean',
      'include/base.mod',
      'include/physics.mod',
      'lib/libbase.a',
      'lib/libphysics.a',
    ]);
  });

  it("inherit a library's include folders and link options", async () => {
    const project = createProject({
      'main.c': cPrints('wrapped()', '#include <lib.h>'),
      'headers/lib.h': 'int wrapped(void);\n',
      'lib.c': 'int real(void) { return 6; }\n',
      [CONFIG]: `targets:
  lib: { kind: static-library, sources: lib.c, includeDirs: [headers], linkFlags: '-u real -Wl,--defsym=wrapped=real' }
  app: { sources: main.c, uses: [lib] }
`,
    });
    expect(await project.output()).toBe('6\n');
  });

  it('may compile one file in two ways', async () => {
    const project = createProject({
      'main.f90': printsConstant('m'),
      'm.F90': constantModule('m', 'N'),
      [CONFIG]:
        "targets:\n  one: { sources: '*.?90', defines: { N: 1 } }\n  two: { sources: '*.?90', defines: { N: 2 } }",
    });
    await project.build();
    expect((await project.exec('build/release/bin/one')).stdout).toBe('1\n');
    expect((await project.exec('build/release/bin/two')).stdout).toBe('2\n');
  });

  it.each([
    ['uses: [physics]', 'uses: [phisics]', "Did you mean 'physics'?"],
    [', uses: [physics]', '', 'physics/physics.f90:1: note: it is defined here, but not for this target'],
    ['sources: base', 'sources: base, uses: [physics]', 'targets use each other: physics → base → physics'],
    ['app/main.f90', 'app/mian.f90', "'app/mian.f90' matches no Fortran, C or C++ source"],
    ['app/main.f90', 'app/main.f90, unlisted.f90', 'more than one main program: app/main.f90 and unlisted.f90'],
  ])('are refused when %j becomes %j', async (from, to, message) => {
    const project = createProject(files);
    project.edit(CONFIG, from, to);
    const { status, stderr } = await project.fornax('build');
    expect(status).toBe(1);
    expect(stderr).toContain(message);
  });

  it('need sources to change the kind of a discovered one', async () => {
    const project = createProject({ 'main.f90': program(), [CONFIG]: 'targets: { main: { kind: static-library } }' });
    expect((await project.build()).diagnostics).toMatchObject([{ code: 'no-sources', file: CONFIG, line: 1 }]);
  });
});
