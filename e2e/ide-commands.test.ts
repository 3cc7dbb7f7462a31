import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { plannedCommands } from './support/commands.ts';
import { eclipseProject, macros, tool, TOOLS } from './support/eclipse.ts';
import { createProject, FORNAX, REPOSITORY } from './support/project.ts';
import { COMPILERS, constantModule, cPrints, printsConstant, program } from './support/sources.ts';
import { IS_FULL } from './support/sweeps.ts';
import { describeWith } from './support/tools.ts';

const settings = fc.record(
  {
    optimize: fc.constantFrom(0, 3, 'size'),
    openmp: fc.boolean(),
    defines: fc.dictionary(
      fc.constantFrom('A', 'B'),
      fc.constantFrom(1, '1.0', '"a <b> & é"', "'c'", '${x}', true, false),
    ),
    includeDirs: fc.shuffledSubarray(['inc', 'my inc', '/usr/include/x']),
    cFlags: fc.shuffledSubarray(['-fwrapv', '-DRAW=a b', '-Wextra', '-Wshadow', '-Wundef']),
  },
  { requiredKeys: [] },
);
const config = fc
  .tuple(settings, settings, settings, settings, fc.boolean())
  .map(([whole, fast, target, rule, isListed]) => ({
    ...whole,
    configurations: { fast: { extends: 'release', ...fast } },
    files: [{ match: 'lib/b.c', ...rule }],
    ...(isListed && {
      targets: {
        parts: { kind: 'static-library', sources: ['lib'], ...target },
        app: { sources: ['main.c'], uses: ['parts'] },
      },
    }),
  }));
const SOURCES = {
  'main.c': cPrints('a() + b()', 'int a(void), b(void);'),
  'lib/a.c': 'int a(void) { return 1; }\n',
  'lib/b.c': 'int b(void) { return 2; }\n',
};

const attribute = (text: string, name: string) => new RegExp(` ${name}="([^"]*)"`).exec(text)?.[1] ?? '';

describeWith(COMPILERS, 'export cdt', () => {
  it('followed by import gives the same commands', async () => {
    const property = fc.asyncProperty(config, async (given) => {
      const project = createProject({ ...SOURCES, 'fornax.config.json': JSON.stringify(given) });
      const before = await plannedCommands(project, '--config', 'fast');
      expect((await project.fornax('export', 'cdt')).status).toBe(0);
      project.remove('fornax.config.json');
      expect((await project.fornax('import')).status).toBe(0);
      project.remove('.cproject');
      expect(await plannedCommands(project, '--config', 'fast')).toEqual(before);
    });
    await fc.assert(property, { seed: 8, numRuns: IS_FULL ? 60 : 5, endOnFailure: true });
  });

  it("gives Eclipse each file's macros and include folders", async () => {
    const project = createProject({
      ...SOURCES,
      'main.c': cPrints('N + a() + b()', '#include "h.h"'),
      'lib/a.c': 'int a(void) { return N; }\n',
      'lib/b.c': 'int b(void) { return N; }\n',
      'my inc/h.h': 'int a(void), b(void);\n',
      'fornax.config.yaml':
        'defines: { N: 1 }\nincludeDirs: [my inc]\nfiles: [{ match: lib, defines: { N: 20 } }, { match: lib/b.c, defines: { N: 300 } }]\n',
    });
    expect((await project.fornax('export', 'cdt')).status).toBe(0);
    // What is left is a plain managed project, with only what Eclipse itself reads.
    const plain = project
      .read('.cproject')
      .replace(/<storageModule moduleId="dev.fornax"[^]*?<\/storageModule>|<builder [^>]*>/g, '');
    project.write({ '.cproject': plain.replaceAll('org.eclipse.cdt.build.core.emptycfg', '') });
    project.remove('fornax.config.yaml');
    expect(await project.output()).toBe('321\n');
  });

  it('names a builder that works, and whose diagnostics are on one line', async () => {
    const project = createProject({ 'main.f90': program('implicit none', 'x = 1') });
    await project.fornax('export', 'cdt');
    const builder = /<builder .*/.exec(project.read('.cproject'))?.[0] ?? '';
    const words = ['arguments', 'incrementalBuildTarget'].flatMap((name) => attribute(builder, name).split(' '));
    expect(['fornax', FORNAX]).toContain(attribute(builder, 'command'));
    expect(project.read('.cproject')).toContain('org.eclipse.cdt.core.GCCErrorParser');
    expect((await project.fornax(...words)).stderr).toMatch(/^main\.f90:3:\d+: error: Symbol 'x'/m);
    project.write({ 'main.f90': program() });
    expect((await project.fornax(...words)).status).toBe(0);
    expect(project.exists('build/release/bin/main')).toBe(true);
  });

  it('keeps what is not its own, and changes nothing the second time', async () => {
    const files = eclipseProject('app', [
      { tools: [tool(TOOLS.c, [macros('N=5')])], modules: '<!-- mine --><storageModule moduleId="other"/>' },
    ]);
    const original = String(files['./.cproject']).replaceAll('\n', '\r\n');
    const project = createProject({ ...files, '.cproject': original, 'a.c': cPrints('N') });
    expect((await project.fornax('export', 'cdt')).status).toBe(0);
    const once = project.read('.cproject');
    expect(once).toContain(original.slice(0, original.lastIndexOf('</cconfiguration>')));
    expect(once).toContain('name="Fornax Debug"');
    expect(once).not.toMatch(/[^\r]\n/);
    await project.fornax('export', 'cdt');
    expect(project.read('.cproject')).toBe(once);
    project.edit('.cproject', 'N=5', 'N=6');
    expect(await project.output()).toBe('6\n');
  });

  it('opens a file of version 1, with what was added to it in Eclipse', async () => {
    const stored = readFileSync(`${REPOSITORY}/e2e/fixtures/exported-1.cproject`, 'utf8');
    const entry = '<listOptionValue builtIn="false" value="N=40"/>';
    const project = createProject({
      '.cproject': stored.replaceAll(entry, `${entry}<listOptionValue value="M=2"/>`),
      'main.c': cPrints('N + M'),
    });
    expect(await project.output()).toBe('42\n');
    await project.fornax('export', 'cdt');
    expect(await project.output()).toBe('42\n');
  });
});

describeWith(COMPILERS, 'export vscode', () => {
  it("writes tasks that work and a matcher that reads them, beside the user's own", async () => {
    const own =
      '{\n  // mine\n  "version": "2.0.0",\n  "tasks": [{ "label": "plot" }, { "label": "fornax: gone" }]\n}\n';
    const project = createProject({ 'main.f90': program('implicit none', 'x = 1'), '.vscode/tasks.json': own });
    expect((await project.fornax('export', 'vscode')).status).toBe(0);
    type Task = { label: string; args: string[]; problemMatcher: { pattern: { regexp: string } } };
    expect(project.read('.vscode/tasks.json')).toContain('// mine');
    const { tasks } = JSON.parse(project.read('.vscode/tasks.json').replace('// mine', '')) as { tasks: Task[] };
    expect(tasks.map(({ label }) => label)).toEqual([
      'plot',
      ...['build release', 'build debug', 'test', 'clean'].map((name) => `fornax: ${name}`),
    ]);
    project.edit('.vscode/launch.json', '"args": []', '"args": ["mine"]');
    await project.fornax('export', 'vscode');
    const [launch] = (JSON.parse(project.read('.vscode/launch.json')) as { configurations: Record<string, string>[] })
      .configurations;
    expect(launch).toMatchObject({ program: '${workspaceFolder}/build/debug/bin/main', args: ['mine'] });
    const task = tasks.find(({ label }) => label === launch?.preLaunchTask);
    const { stderr } = await project.fornax(...(task?.args ?? []));
    expect(new RegExp(task?.problemMatcher.pattern.regexp ?? '', 'm').exec(stderr)?.slice(1, 5)).toEqual([
      'main.f90',
      '3',
      '3',
      'error',
    ]);

    project.write({ '.vscode/launch.json': '{\n"configurations": [' });
    expect((await project.fornax('export', 'vscode')).stderr).toMatch(/launch\.json:2: error: this is not JSON/);
  });
});

describeWith(COMPILERS, 'import', () => {
  it('turns fpm.toml into a config with the same commands', async () => {
    const project = createProject({
      'fpm.toml': 'name = "demo"\n[preprocess.cpp]\nmacros = ["N=1.0"]\n',
      'src/sizes.f90': constantModule('sizes', 'int(N)'),
      'app/main.f90': printsConstant('sizes'),
    });
    const before = await plannedCommands(project);
    expect((await project.fornax('import')).status).toBe(0);
    expect((await project.fornax('import')).stderr).toContain('the config alone describes this project');
    project.remove('fpm.toml');
    expect(await plannedCommands(project)).toEqual(before);
    expect(project.read('fornax.config.yaml').split('\n').length).toBeLessThan(35);
  });

  it('adds to a config that was laid over the project, and keeps its comments', async () => {
    const project = createProject({
      ...eclipseProject('app', [{ tools: [tool(TOOLS.c, [macros('N=5')])] }]),
      'fornax.config.yaml': '# Mine.\ndefines:\n  M: 1.0 # a real\n',
      'a.c': cPrints('N + (int)sizeof M'),
    });
    expect(await project.fornax('import', '.cproject')).toMatchObject({ status: 0 });
    expect(project.read('fornax.config.yaml')).toMatch(/^# Mine.\ndefines:\n {2}M: 1.0 # a real\n/);
    project.remove('.cproject');
    expect(await project.output()).toBe('13\n');
  });
});

describeWith(COMPILERS, 'init --template', () => {
  const all = ['fortran', 'c', 'c++'].flatMap((language) =>
    ['executable', 'static', 'shared'].map((kind) => `${language}-${kind}`),
  );
  it.each(IS_FULL ? all : ['fortran-shared', 'c-static', 'c++-executable'])('%s builds and runs', async (template) => {
    const project = createProject({}, 'my lib');
    expect((await project.fornax('init', '--template', template)).status).toBe(0);
    expect(await project.output()).toBe('Hello, world!\n');
    expect(project.exists('build/release/lib/libmy lib.a')).toBe(template.endsWith('static'));
    expect(project.exists('build/release/lib/libmy lib.so')).toBe(template.endsWith('shared'));
  });

  it('names the templates, and writes nothing among sources', async () => {
    const project = createProject({ 'a.c': cPrints('1') });
    expect((await project.fornax('init', 'new', '--template', 'c-statik')).stderr).toContain(
      "Did you mean 'c-static'?",
    );
    expect((await project.fornax('init', '--template', 'c')).status).toBe(1);
    expect(project.list()).toEqual(['a.c']);
  });
});

describe('config', () => {
  const TEXT = '# The model.\ndefines:\n  N: 1 # levels\nconfigurations:\n  fast: { optimize: 3 }\n';

  it('sets keys and keeps comments, and shows where each setting came from', async () => {
    const project = createProject({ 'fornax.config.yaml': TEXT, 'src/a.c': '' });
    const changes = [
      ['set', 'defines.N', '2.0'],
      ['set', 'includeDirs=inc'],
      ['set', 'cFlags', '--config', 'fast', '--', '-fwrapv'],
      ['set', 'optimize', '1', '--file', 'src/*.c'],
      ['set', 'debug', 'true', '--file', 'src/*.c'],
      ['unset', 'debug', '--file', 'src/*.c'],
      ['use', 'fast'],
    ];
    for (const change of changes)
      expect(await project.fornax('config', ...change)).toMatchObject({ status: 0, stderr: '' });
    expect(project.read('fornax.config.yaml')).toMatch(/^# The model.\ndefines:\n {2}N: "2.0" # levels\n/);
    expect((await project.fornax('config', 'list')).stdout).toMatch(/^\* fast$/m);
    const { stdout } = await project.fornax('config', 'show', 'a.c', '--flags=-g', { cwd: 'src' });
    expect(stdout.replace(/ +/g, ' ').split('\n')).toEqual([
      'src/a.c, configuration fast',
      ' toolchain gcc default',
      ' dialect native default',
      ' optimize 1 files src/*.c, fornax.config.yaml:7',
      ' defines.N 2.0 project, fornax.config.yaml:3',
      ' includeDirs inc project, fornax.config.yaml:6',
      ' flags -g command line',
      ' cFlags -fwrapv configuration fast, fornax.config.yaml:5',
      '',
    ]);
  });

  it('refuses a change that would break the config', async () => {
    const project = createProject({ 'fornax.config.yaml': TEXT });
    for (const change of [
      ['set', 'optimise', '3'],
      ['set', 'optimize', '9'],
      ['use', 'fats'],
      ['set', 'defaultConfiguration', 'none'],
    ]) {
      const { status, stderr } = await project.fornax('config', ...change);
      expect({ status, stderr }).toMatchObject({ status: 1, stderr: expect.stringContaining('error: ') as unknown });
    }
    expect(project.read('fornax.config.yaml')).toBe(TEXT);
  });
});
