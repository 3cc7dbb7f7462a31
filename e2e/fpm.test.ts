import { expect, it } from 'vitest';
import { createProject } from './support/project.ts';
import { COMPILERS, constantModule, cPrints, printsConstant, program } from './support/sources.ts';
import { describeWith } from './support/tools.ts';

describeWith(COMPILERS, 'fpm projects', () => {
  it('builds, runs, tests and installs by the conventions', async () => {
    const project = createProject({
      'fpm.toml': `name = "tide"
version = "VERSION"
install.library = true
preprocess.cpp.macros = ["STEP=2", "RELEASE={version}"]
[dependencies]
moon = { path = "../moon", preprocess.cpp.macros = "PULL=40" }
[dev-dependencies]
check.git = "../absent"
`,
      VERSION: '1.5\r\n',
      'src/tide.f90': constantModule('tide', 'moon_value + STEP', 'moon'),
      'src/scratch.f90': program('not Fortran'),
      'src/old.f95': 'not Fortran',
      'include/tide.h': '#define HEIGHT 7\n',
      'app/main.f90': program('use tide', "print '(i0,1x,f3.1)', tide_value, RELEASE"),
      'example/height.c': cPrints('HEIGHT', '#include "tide.h"'),
      'test/main.f90': program('use check', 'if (check_value /= 42) error stop'),
      'test/more/height.f90': printsConstant('beside'),
      'test/more/beside.f90': constantModule('beside', 1),
      '../moon/fpm.toml': 'name = "moon"\ndev-dependencies.unneeded.git = "../absent"\n',
      '../moon/src/moon.f90': constantModule('moon', 'PULL'),
      '../moon/app/main.f90': program('not Fortran'),
      '../check/fpm.toml': 'name = "check"\ndependencies.tide.path = "../project"\n',
      '../check/src/check.f90': constantModule('check', 'tide_value', 'tide'),
    });
    expect(await project.output({ cwd: 'src' })).toBe('42 1.5\n');
    expect((await project.build()).diagnostics.at(-1)).toMatchObject({ file: 'fpm.toml', line: 8 });

    project.write({ 'fornax.config.yaml': 'overrides: { check: { path: ../check } }\ndefines: { RELEASE: 2.5 }' });
    const tested = await project.fornax('test');
    expect(tested.stdout, tested.stderr).toMatch(/2 passed, 0 failed/);
    expect(await project.output()).toBe('42 2.5\n');
    expect(await project.output('height')).toBe('7\n');
    expect(project.list('build/release/bin')).toEqual(['height', 'height-test', 'tide', 'tide-test']);
    await project.fornax('install', '--prefix', '../prefix');
    expect(project.list('../prefix/bin')).toEqual(['tide']);
    expect(project.list('../prefix')).toEqual(
      expect.arrayContaining(['include/tide.h', 'include/tide.mod', 'lib/libtide.a', 'lib/libmoon.a']),
    );
  });

  it('follows declared programs, and the rules of [fortran]', async () => {
    const body = (value: number) =>
      `submodule (api) body\ncontains\nmodule procedure answer\nanswer = ${value}\nend procedure\nend submodule\n`;
    const main = program('use api', 'i = answer()', "print '(i0)', i");
    const project = createProject({
      'fpm.toml': `name = "old"
build = { auto-executables = false, link = "m" }
library = { source-dir = "lib", type = "static" }
fortran.implicit-typing = false
executable = [{ name = "one", source-dir = "tools/1" }, { name = "two", source-dir = "tools/2", main = "two.f90" }]
`,
      'lib/api.f': 'module api\ninterface\nmodule integer function answer()\nend function\nend interface\nend module\n',
      'tools/1/main.f90': main,
      'tools/1/body.f90': body(1),
      'tools/1/unwanted.f90': program('not Fortran'),
      'tools/2/Two.F90': main,
      'tools/2/body.f90': body(2),
    });
    expect((await project.fornax('build')).stderr).toContain('has no IMPLICIT type');
    project.edit('fpm.toml', 'typing = false', 'typing = true');
    expect([await project.output('one'), await project.output('two')]).toEqual(['1\n', '2\n']);
    project.write({ 'tools/1/main.f90': program('call elsewhere') });
    expect((await project.fornax('build')).stderr).toContain('implicit interface');
  });

  it('warns of what it does not follow, and places each fault', async () => {
    const project = createProject({ 'app/main.f90': program() });
    const diagnosticsOf = async (line: string) => {
      project.write({ 'fpm.toml': `name = "p"\n${line}\n` });
      return (await project.build('-n')).diagnostics;
    };
    const expected = {
      'build.auto-test = false': { severity: 'warning', remedy: 'Did you mean "auto-tests"?' },
      'preprocess.fypp.macros = ["A"]': { severity: 'warning', code: 'fpm-unknown-key' },
      'build.link = 3': { severity: 'error', code: 'config-invalid' },
      'version = "soon"': { code: 'fpm-version' },
      'preprocess.cpp.macros = ["1=2"]': { code: 'fpm-macro' },
      'executable = [{ name = "a", main = "absent.f90" }]': { code: 'fpm-program' },
      'dependencies.fftw = "*"': { code: 'fpm-dependency' },
      'dependencies.x = { namespace = "n", v = "1.0" }': { message: expect.stringContaining('registry') as string },
      'dependencies.stdlib = "*"': { severity: 'note', code: 'not-fetched' },
    };
    for (const [line, diagnostic] of Object.entries(expected))
      expect(await diagnosticsOf(line), line).toMatchObject([{ ...diagnostic, file: 'fpm.toml', line: 2 }]);
  });
});
