import { join } from 'node:path';
import { expect, it } from 'vitest';
import { createProject, readTree, REPOSITORY } from './support/project.ts';
import { COMPILERS } from './support/sources.ts';
import { describeWith } from './support/tools.ts';

/** A copy, built without a warning. */
async function example(name) {
  const files = Object.entries(readTree(join(REPOSITORY, 'examples', name)));
  const project = createProject(Object.fromEntries(files.filter(([path]) => !path.startsWith('build/'))));
  expect(await project.build()).toMatchObject({ status: 0, diagnostics: [] });
  return project;
}

describeWith(COMPILERS, 'the example', () => {
  it('mixed estimates pi', async () => {
    const project = await example('mixed');
    expect(await project.output()).toMatch(/^After 1000000 darts, pi is 3\.14\d \+\/- 0\.002\n$/);
  });

  it('modular approaches the exact peak, and compiles its submodule alone', async () => {
    const project = await example('modular');
    expect(await project.output('rod')).toMatch(/^With 21 cells, the peak is 2\.\d+\n$/);
    expect(await project.output('rod', '--config', 'fine')).toBe('With 201 cells, the peak is 2.821\n');
    expect(await project.output('conservation', '--config', 'debug')).toBe('Heat is conserved.\n');
    project.edit('src/diffusion_explicit.f90', '/ 4', '/ 8');
    expect((await project.build()).compiled).toEqual(['src/diffusion_explicit.f90']);
  });

  it('legacy has its BLOCK DATA', async () => {
    const project = await example('legacy');
    expect(await project.output()).toContain('GEOSTATIONARY  1436.1 MINUTES\n');
  });

  it('plugin follows its table', async () => {
    const project = await example('plugin');
    expect(await project.output()).toBe('The pendulum swings once in 2.006 s\n');
    project.edit('constants.json', '"length": 1', '"length": 4');
    expect(await project.output()).toBe('The pendulum swings once in 4.013 s\n');
    await project.fornax('clean');
    expect(project.exists('build')).toBe(false);
  });
});
