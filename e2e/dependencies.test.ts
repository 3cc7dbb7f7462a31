import { readdirSync } from 'node:fs';
import { expect, it } from 'vitest';
import { createProject, type Files, type TestProject } from './support/project.ts';
import { COMPILERS, constantModule, cPrints, printsConstant } from './support/sources.ts';
import { describeWith } from './support/tools.ts';

const CONFIG = 'fornax.config.yaml';
const CHECKOUTS = 'build/_dependencies';

function projectWith(files: Files): TestProject {
  const project = createProject(files);
  Object.assign(project.env, { GIT_ALLOW_PROTOCOL: 'file', GIT_CONFIG_GLOBAL: '/dev/null' });
  return project;
}

async function git(project: TestProject, cwd: string, ...args: string[]): Promise<string> {
  const identity = ['-c', 'user.name=Test', '-c', 'user.email=test@example.invalid'];
  const { status, stdout, stderr } = await project.exec('git', ...identity, ...args, { cwd });
  expect(status, stderr).toBe(0);
  return stdout.trim();
}

/** Commits files to a repository beside the project, and gives the commit. */
async function commit(project: TestProject, name: string, files: Files): Promise<string> {
  const cwd = `../${name}`;
  project.write(Object.fromEntries(Object.entries(files).map(([path, text]) => [`${cwd}/${path}`, text])));
  await git(project, cwd, 'init', '-q', '-b', 'main');
  await git(project, cwd, 'add', '.');
  await git(project, cwd, 'commit', '-q', '-m', 'Change');
  return git(project, cwd, 'rev-parse', 'HEAD');
}

async function faultOf(project: TestProject, config?: string) {
  if (config !== undefined) project.write({ [CONFIG]: config });
  const { status, diagnostics } = await project.build();
  expect(status).toBe(1);
  return diagnostics.find(({ severity }) => severity === 'error');
}

describeWith([...COMPILERS, 'git'], 'dependencies', () => {
  it('builds a diamond of folders once, with macros, headers and libraries of equal names', async () => {
    const side = (name: string, step: number) => ({
      [`../${name}/${CONFIG}`]: `dependencies: { base: { path: ../project/vendor/base, defines: { N: 5 } } }
targets: { core: { kind: static-library, sources: [src], uses: [base] } }`,
      [`../${name}/src/${name}.f90`]: constantModule(name, `base_value + ${step}`, 'base'),
    });
    const project = projectWith({
      [CONFIG]: 'dependencies: { left: { path: ../left }, right: { path: ../right/ }, limits: { path: ../limits } }',
      'app.f90': printsConstant('top'),
      'top.f90': constantModule('top', 'left_value * right_value', 'left', 'right'),
      'limit.c': cPrints('LIMIT', '#include "limit.h"'),
      '../limits/include/limit.h': '#define LIMIT 9\n',
      ...side('left', 1),
      ...side('right', 2),
      'vendor/base/base.F90': constantModule('base', 'N'),
      'vendor/base/tool.f90': printsConstant('base'),
    });
    const { compiled, stdout } = await project.build();
    expect(compiled, stdout).toEqual([
      '../left/src/left.f90',
      '../right/src/right.f90',
      'app.f90',
      'limit.c',
      'top.f90',
      'vendor/base/base.F90',
    ]);
    expect(await project.output('app')).toBe('42\n');
    expect(await project.output('limit')).toBe('9\n');
    expect(project.exists('fornax.lock')).toBe(false);

    project.edit(`../right/${CONFIG}`, 'N: 5', 'N: 6');
    expect(await faultOf(project)).toMatchObject({ code: 'dependency-conflict', file: `../right/${CONFIG}`, line: 1 });
    project.write({ [CONFIG]: `${project.read(CONFIG)}\noverrides: { base: { defines: { N: 1 } } }` });
    expect(await project.output('app')).toBe('6\n');
  });

  it('holds a branch at its pin until it is updated, and needs no git once fetched', async () => {
    const project = projectWith({
      [CONFIG]: 'dependencies:\n  mid: { git: ../mid, branch: main }',
      'app.f90': printsConstant('mid'),
      '../no-git/git': '#!/bin/sh\nexit 1\n',
    });
    const low = await commit(project, 'low', { 'low.f90': constantModule('low', 1) });
    const mid = await commit(project, 'mid', {
      [CONFIG]: 'dependencies: { low: { git: ../low } }',
      'mid.f90': constantModule('mid', 'low_value + 10', 'low'),
      'demo.f90': printsConstant('mid'),
    });
    const dry = await project.build('-n');
    expect([dry.status, dry.diagnostics[0]?.code]).toEqual([0, 'not-fetched']);
    expect(project.list()).toEqual(['app.f90', CONFIG]);

    expect(await project.output({ env: { GIT_DIR: project.path('../mid/.git') } })).toBe('11\n');
    const lock = project.read('fornax.lock');
    expect(lock.split('\n').slice(1).join('\n')).toBe(
      `version = 1\n\n[[dependency]]\nname = "low"\nvia = "mid"\ngit = "../low"\ncommit = "${low}"\n\n` +
        `[[dependency]]\nname = "mid"\ngit = "../mid"\nbranch = "main"\ncommit = "${mid}"\n`,
    );

    const newLow = await commit(project, 'low', { 'low.f90': constantModule('low', 2) });
    await commit(project, 'mid', { 'mid.f90': constantModule('mid', 'low_value + 20', 'low') });
    project.remove('build');
    expect(await project.output()).toBe('11\n');
    await project.fornax('clean');
    expect(await project.output({ env: { PATH: `${project.path('../no-git')}:${project.env.PATH}` } })).toBe('11\n');
    await project.fornax('update', '-n');
    expect(project.read('fornax.lock')).toBe(lock);

    expect((await project.fornax('update', 'lwo')).stderr).toContain("Did you mean 'low'?");
    expect((await project.fornax('update', 'low')).stdout).toBe(`low: ${low.slice(0, 12)} → ${newLow.slice(0, 12)}\n`);
    expect(await project.output()).toBe('12\n');
    await project.fornax('update');
    expect(await project.output()).toBe('22\n');
    expect(readdirSync(project.path(CHECKOUTS)).filter((name) => name !== '.gitignore')).toHaveLength(2);

    await commit(project, 'low', { 'low.f90': constantModule('low', 3) });
    project.edit(CONFIG, 'branch: main', `rev: '${mid.slice(0, 9)}'`);
    expect(await project.output()).toBe('12\n');
    const pinned = project.read('fornax.lock');
    project.write({ [CONFIG]: `${project.read(CONFIG)}\noverrides: { low: { path: ../low } }` });
    expect(await project.output()).toBe('13\n');
    expect(project.read('fornax.lock')).toBe(pinned);
  });

  it('names the place and the remedy of each fault', async () => {
    const project = projectWith({ 'app.f90': printsConstant('low') });
    await commit(project, 'low', { 'lib/low.f90': constantModule('low', 1) });
    await git(project, '../low', 'tag', '-a', '-m', 'First', 'v1');
    await commit(project, 'low', { 'lib/low.f90': constantModule('low', 2) });
    const faults = {
      "git: '--upload-pack=touch ran'": 'dependency-invalid',
      "git: 'ext::touch ran'": 'dependency-invalid',
      "git: ../low, rev: '--all'": 'dependency-invalid',
      'git: ../low, path: ../..': 'dependency-invalid',
      'git: ../low, tag: v1, branch: main': 'dependency-invalid',
      'git: ../low, branch: v1': 'dependency-revision',
      'git: ../absent': 'dependency-fetch',
      'path: ../absent': 'dependency-missing',
      'path: .': 'dependency-cycle',
    };
    for (const [entry, code] of Object.entries(faults)) {
      const fault = await faultOf(project, `dependencies:\n  low: { ${entry} }`);
      expect(fault, entry).toMatchObject({ code, file: CONFIG, line: 2, remedy: expect.any(String) as string });
    }
    expect(project.list().filter((path) => !path.endsWith('.gitignore'))).toEqual(['app.f90', CONFIG]);

    project.write({
      [`../a/${CONFIG}`]: 'dependencies: { low: { git: ../low, tag: v1, path: lib } }',
      [`../b/${CONFIG}`]: 'dependencies: { low: { git: ../low, path: lib } }',
      '../a/a.f90': constantModule('a', 1),
      '../b/b.f90': constantModule('b', 1),
    });
    const both = 'a: { path: ../a }, b: { path: ../b }';
    expect(await faultOf(project, `dependencies: { ${both} }`)).toMatchObject({
      code: 'dependency-conflict',
      file: `../b/${CONFIG}`,
      notes: [{ file: `../a/${CONFIG}` }],
    });
    project.write({ [CONFIG]: `dependencies: { ${both}, low: { git: ../low, tag: v1, path: lib } }` });
    expect(await project.output()).toBe('1\n');

    project.edit('fornax.lock', 'version = 1\n', 'version = 1\n<<<<<<< ours\n');
    expect(await faultOf(project)).toMatchObject({ code: 'lock-damaged', file: 'fornax.lock', line: 3 });
    expect((await project.fornax('update')).status).toBe(0);
    expect(project.read('fornax.lock').match(/^name = .*/gm)).toEqual(['name = "low"']);

    project.write({ [`../a/${CONFIG}`]: 'dependencies: { back: { path: ../project } }' });
    expect((await faultOf(project))?.message).toBe('projects depend on each other: project → a → back');
  });

  it('takes nothing from a fetch that was killed', async () => {
    const project = projectWith({
      [CONFIG]: 'dependencies: { low: { git: ../low } }',
      'app.f90': printsConstant('low'),
      '../fatal/git':
        '#!/bin/sh\ncase "$*" in *" checkout "*) kill -9 $PPID; exit 1;; esac\nPATH=${PATH#*:} exec git "$@"\n',
    });
    await commit(project, 'low', { 'low.f90': constantModule('low', 1) });
    const killed = await project.fornax('build', { env: { PATH: `${project.path('../fatal')}:${project.env.PATH}` } });
    expect([killed.signal, project.exists('fornax.lock')]).toEqual(['SIGKILL', false]);
    expect(await project.output()).toBe('1\n');
    expect(readdirSync(project.path(CHECKOUTS)).sort()).toEqual(['.gitignore', expect.stringMatching(/^low-/)]);
  });
});
