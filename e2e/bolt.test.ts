import { expect } from 'vitest';
import { createProject, type TestProject } from './support/project.ts';
import { itWith } from './support/tools.ts';

const PROGRAM = 'build/pgo/bin/collatz';
const FILES = {
  'collatz.c': `#include <stdio.h>
#include <stdlib.h>
__attribute__((noinline)) int odd(int x) { return 3 * x + 1; }
__attribute__((noinline)) int even(int x) { return x / 2; }
int main(int count, char **words) {
  int steps = 0;
  for (int x = atoi(words[1]); x != 1; steps++) x = x % 2 ? odd(x) : even(x);
  printf("%d steps\\n", steps);
}
`,
  'fornax.config.yaml': 'pgo:\n  train: [{ args: [8], weight: 100 }, { args: [5] }]\n',
};

const isLaidOut = (project: TestProject) => project.read(PROGRAM).includes('.bolt.org.text');
const printed = async (project: TestProject) => (await project.exec(project.path(PROGRAM), '27')).stdout;

async function pgo(project: TestProject, ...args: string[]): Promise<string> {
  const { status, stdout, stderr } = await project.fornax('pgo', '--no-timing', ...args);
  expect(status, stderr).toBe(0);
  return stdout + stderr;
}

itWith(['gcc', 'bolt'], 'BOLT lays a program out, for as long as its counts fit', async () => {
  const project = createProject(FILES, 'with blank');
  expect(await project.fornax('pgo', '--bolt', { env: { LLVM_BOLT: 'no-such-bolt' } })).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/BOLT was not found[^]*apt-get install bolt-22/),
  });
  expect(await pgo(project, '--bolt')).toContain('Wrote profiles/pgo.gcc.fbolt');
  expect([isLaidOut(project), await printed(project)]).toEqual([true, '111 steps\n']);
  // Each run prints once, and they are weighted.
  expect(project.read('build/pgo/_fornax/layout/collatz.linked.fdata')).toMatch(/^1 main \w+ 1 printf@PLT 0 0 101$/m);
  expect(await pgo(project, '--bolt')).toContain('Nothing has changed');

  project.remove('build');
  expect(await project.build('--config', 'pgo')).toMatchObject({ status: 0, diagnostics: [] });
  expect(isLaidOut(project)).toBe(true);

  project.edit('collatz.c', 'steps\\n', 'moves\\n');
  expect((await project.fornax('build', '--config', 'pgo')).stderr).toContain('so it is not laid out');
  expect([isLaidOut(project), await printed(project)]).toEqual([false, '111 moves\n']);
});

itWith(['clang', 'lld', 'llvm', 'clang-rt', 'bolt'], 'a layout is dropped if it changes the output', async () => {
  const project = createProject({
    ...FILES,
    'fornax.config.yaml': 'toolchain: llvm\npgo: { bolt: true, train: [{ args: [7] }] }\n',
  });
  await pgo(project);
  expect([isLaidOut(project), await printed(project)]).toEqual([true, '111 steps\n']);

  project.remove('profiles/pgo.llvm.fbolt');
  project.write({
    '../faulty-bolt': `#!/bin/sh\nllvm-bolt-22 "$@" && case "$*" in *-data=*) sed -i 's/%d steps/%d stops/' "$3";; esac\n`,
  });
  const faulty = await project.fornax('pgo', '--no-timing', { env: { LLVM_BOLT: project.path('../faulty-bolt') } });
  expect(faulty).toMatchObject({ status: 1, stderr: expect.stringContaining('stops') });
  expect(project.list('profiles')).toEqual(['pgo.llvm.fprof']);
  expect([isLaidOut(project), await printed(project)]).toEqual([false, '111 steps\n']);
});
