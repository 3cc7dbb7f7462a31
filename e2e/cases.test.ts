import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { createProject, readTree, REPOSITORY, type TestProject } from './support/project.ts';
import { describeWith } from './support/tools.ts';

const CASES = join(REPOSITORY, 'e2e/cases');

function flagsOf(flags: Buffer | undefined): string[] {
  return flags ? [`--flags=${flags.toString().trim()}`] : [];
}

async function expectRun(project: TestProject, flags: string[], expected: string): Promise<void> {
  if (expected.trim() === 'FAILS') expect((await project.fornax('run', ...flags)).status).toBe(1);
  else expect(await project.output(...flags)).toBe(expected);
}

describeWith(['gfortran'], 'a project with no config runs', () => {
  it.each(readdirSync(join(CASES, 'scan')))('%s', async (name) => {
    const { about, expected, flags, ...sources } = readTree(join(CASES, 'scan', name));
    await expectRun(createProject(sources), flagsOf(flags), expected.toString());
  });
});

describeWith(['gfortran', 'gcc'], 'the program is right after an edit, and after its undoing', () => {
  it.each(readdirSync(join(CASES, 'edits')))('%s', async (name) => {
    const folder = join(CASES, 'edits', name);
    const project = createProject();
    let previous: Record<string, Buffer> = {};
    for (const state of ['before', 'after', 'before']) {
      const tree = readTree(join(folder, state));
      project.remove(...Object.keys(previous).filter((path) => !tree[path]));
      project.write(Object.fromEntries(Object.entries(tree).filter(([path, bytes]) => !previous[path]?.equals(bytes))));
      const expected = readFileSync(join(folder, `expected-${state}`), 'utf8');
      await expectRun(project, flagsOf(readTree(folder).flags), expected);
      previous = tree;
    }
  });
});
