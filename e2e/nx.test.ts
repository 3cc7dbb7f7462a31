import { cpSync, readFileSync, realpathSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { eclipseProject } from './support/eclipse.ts';
import { REPOSITORY, TestProject } from './support/project.ts';
import { COMPILERS, constantModule, cPrints, printsConstant, program } from './support/sources.ts';
import { describeWith } from './support/tools.ts';

const WORKSPACE = {
  'package.json': '{ "name": "workspace", "private": true }',
  'nx.json': JSON.stringify({
    plugins: ['fornax/nx'],
    neverConnectToCloud: true,
    analytics: false,
    useDaemonProcess: false,
  }),
  '.gitignore': 'node_modules\nbuild\n.nx\n',
  'libs/grid/fpm.toml': 'name = "grid"\n',
  'libs/grid/src/grid.f90': constantModule('grid', 40),
  'libs/grid/test/check.f90': program('use grid', 'if (grid_value < 1) error stop'),
  'apps/ocean/fornax.config.yaml':
    'dependencies: { grid: { path: ../../libs/grid } }\npgo: { train: [{ args: [] }] }\n',
  'apps/ocean/ocean.f90': printsConstant('grid'),
  'apps/tide tables/fornax.config.json': '{ "name": "tides", "includeDirs": ["../../common"] }',
  'apps/tide tables/tides.c': cPrints('HOURS', '#include "hours.h"'),
  'common/hours.h': '#define HOURS 12\n',
  ...Object.fromEntries(
    Object.entries(eclipseProject('ide', [{ type: 'debug' }])).map(([name, text]) => [`apps/ide/${name}`, text]),
  ),
  'apps/ide/main.c': cPrints('1'),
  'apps/broken/fornax.config.yaml': 'optimise: 3\n',
};

describeWith([...COMPILERS, 'git'], 'in an Nx workspace with the packed Fornax', () => {
  let workspace: TestProject;
  const sh = async (script: string) => {
    const { status, stdout, stderr } = await workspace.exec('sh', '-ec', script);
    expect(status, stdout + stderr).toBe(0);
    return stdout;
  };
  const affectedBy = async (file: string) =>
    JSON.parse(await sh(`nx show projects --affected --json --files='${file}'`)).sort();
  const isCached = async (task: string) =>
    /\[local cache\]|existing outputs match the cache/.test(await sh(`nx run ${task}`));

  beforeAll(async () => {
    workspace = new TestProject('workspace');
    const { env } = workspace;
    for (const name of Object.keys(env)) if (/^(NX_|GIT_|npm_config_.*prefix)/i.test(name)) env[name] = undefined;
    Object.assign(env, { PATH: `${workspace.path('node_modules/.bin')}:${env.PATH}`, NO_COLOR: '1', NX_TUI: 'false' });
    // With no scripts, packing takes the bundle as it is, and does not build it again under the other tests.
    const manifest = { ...JSON.parse(readFileSync(join(REPOSITORY, 'package.json'), 'utf8')), scripts: {} };
    workspace.write({ ...WORKSPACE, '../package/package.json': JSON.stringify(manifest) });
    for (const folder of manifest.files)
      cpSync(join(REPOSITORY, folder), workspace.path(`../package/${folder}`), { recursive: true });
    await sh('npm install --offline --no-audit --no-fund "../$(cd .. && npm pack --silent ./package)"');
    const nx = realpathSync(join(REPOSITORY, 'node_modules/nx'));
    symlinkSync(nx, workspace.path('node_modules/nx'));
    symlinkSync(
      join(nx, JSON.parse(readFileSync(join(nx, 'package.json'), 'utf8')).bin.nx),
      workspace.path('node_modules/.bin/nx'),
    );
    await sh('git init -q');
  });
  afterAll(() => workspace.dispose());

  it('infers projects, their targets and what they depend on', async () => {
    await sh('nx graph --file=../graph.json');
    const { nodes, dependencies } = JSON.parse(workspace.read('../graph.json')).graph;
    const summary = Object.keys(nodes).map((name) => [
      name,
      [Object.keys(nodes[name].data.targets), dependencies[name].map(({ target }) => target)],
    ]);
    expect(Object.fromEntries(summary)).toEqual({
      grid: [['build', 'test'], []],
      ocean: [['build', 'pgo'], ['grid']],
      tides: [['build', 'pgo'], []],
      ide: [['build', 'pgo'], []],
      broken: [['build', 'test'], []],
    });
    expect(await affectedBy('libs/grid/src/grid.f90')).toEqual(['grid', 'ocean']);
    expect(await affectedBy('common/hours.h')).toEqual(['tides']);
    expect(await workspace.exec('nx', 'build', 'broken')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('optimise'),
    });
  });

  it("restores outputs from Nx's cache, until something that they were made from changes", async () => {
    await sh('nx run-many -t build test --exclude=broken');
    expect([await isCached('grid:test'), await isCached('ide:build')]).toEqual([true, true]);
    workspace.remove('apps/ocean/build');
    expect([await isCached('ocean:build'), await sh('apps/ocean/build/release/bin/ocean')]).toEqual([true, '40\n']);
    expect([await isCached('ocean:build:debug'), workspace.exists('apps/ocean/build/debug/bin/ocean')]).toEqual([
      false,
      true,
    ]);

    workspace.edit('libs/grid/src/grid.f90', '40', '50');
    workspace.edit('common/hours.h', '12', '24');
    await sh('nx run-many -t build -p ocean tides');
    expect(await sh('apps/ocean/build/release/bin/ocean; apps/tide*/build/release/bin/tides')).toBe('50\n24\n');
    workspace.env.CPATH = workspace.path('common');
    expect(await isCached('tides:build')).toBe(false);
  });

  it('keeps the profile among the outputs of pgo, and out of its inputs', async () => {
    expect(await isCached('ocean:pgo')).toBe(false);
    expect(await isCached('ocean:pgo')).toBe(true);
    workspace.remove('apps/ocean/profiles', 'apps/ocean/build');
    expect([await isCached('ocean:pgo'), workspace.list('apps/ocean/profiles')]).toEqual([true, ['pgo.gcc.fprof']]);
    expect(workspace.exists('apps/ocean/build/pgo/bin/ocean')).toBe(true);
  });
});
