import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { createProject, readTree, REPOSITORY, type TestProject } from './support/project.ts';
import { COMPILERS, TOOLCHAINS } from './support/sources.ts';
import { withShims } from './support/shims.ts';
import { sampled } from './support/sweeps.ts';
import { describeWith } from './support/tools.ts';

type Tree = Record<string, Buffer>;

/** Both toolchains take every project among them: flang 22 rejects none. */
const CASES = join(REPOSITORY, 'e2e/cases');

function flagsOf(flags: Buffer | undefined): string[] {
  return flags ? [`--flags=${flags.toString().trim()}`] : [];
}

async function expectRun(project: TestProject, flags: string[], expected: string): Promise<void> {
  if (expected.trim() === 'FAILS') expect((await project.fornax('run', ...flags)).status).toBe(1);
  else expect(await project.output(...flags)).toBe(expected);
}

/** Touches only the files that differ. */
function replaceTree(project: TestProject, previous: Tree, tree: Tree): void {
  project.remove(...Object.keys(previous).filter((path) => !tree[path]));
  project.write(Object.fromEntries(Object.entries(tree).filter(([path, bytes]) => !previous[path]?.equals(bytes))));
}

for (const [toolchain, tools] of Object.entries(TOOLCHAINS)) {
  const choice = `--toolchain=${toolchain}`;
  const casesOf = (kind: string) => sampled(readdirSync(join(CASES, kind)), toolchain === 'llvm' ? 6 : 1);

  describeWith(tools, `with ${toolchain}, a project with no config runs`, () => {
    it.each(casesOf('scan'))('%s', async (name) => {
      const { about, expected, flags, ...sources } = readTree(join(CASES, 'scan', name));
      await expectRun(createProject(sources), [choice, ...flagsOf(flags)], expected.toString());
    });
  });

  describeWith(tools, `with ${toolchain}, the program is right after an edit, and after its undoing`, () => {
    it.each(casesOf('edits'))('%s', async (name) => {
      const folder = join(CASES, 'edits', name);
      const project = createProject();
      let previous: Tree = {};
      for (const state of ['before', 'after', 'before']) {
        const tree = readTree(join(folder, state));
        replaceTree(project, previous, tree);
        const expected = readFileSync(join(folder, `expected-${state}`), 'utf8');
        await expectRun(project, [choice, ...flagsOf(readTree(folder).flags)], expected);
        previous = tree;
      }
    });
  });
}

describeWith(COMPILERS, "a script written for Intel's compilers prints what it should", () => {
  it.each(readdirSync(join(CASES, 'dialect')))('%s', async (name) => {
    const { about, expected, cmd, ...sources } = readTree(join(CASES, 'dialect', name));
    const { project } = await withShims(sources);
    const { stdout, stderr } = await project.exec('sh', '-c', cmd.toString());
    expect(stdout, stderr).toBe(expected.toString());
  });
});
