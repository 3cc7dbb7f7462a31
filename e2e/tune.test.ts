import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { createProject, type Event, type Outcome } from './support/project.ts';
import { IS_FULL } from './support/sweeps.ts';
import { itWith } from './support/tools.ts';

const CONFIG = '# Mine.\r\nname: model # stays\r\n';
/** It sleeps, so that the load of the machine does not decide. Its argument says how candidates go wrong. */
const MODEL = String.raw`#include <stdio.h>
#include <string.h>
#include <unistd.h>
#define IN(word) (strstr(argv[0], word) != 0)
int main(int argc, char **argv) {
  int isFaulty = argc > 1 && strcmp(argv[1], "faulty") == 0;
  if (isFaulty && IN("optimize-ipo/")) pause();
  if (isFaulty && IN("gcc-ipo/")) return 3;
  printf("%s\n", isFaulty && IN("gcc-optimize/") ? "1.5" : IN("fast-math") ? "1.0000001" : "1.0");
  if (argc < 2) usleep(IN("pgo") || IN("/fast/") ? 10000 : 150000);
  return 0;
}
`;
const files = { 'model.c': MODEL, 'fornax.config.yaml': CONFIG };
const TUNE = ['tune', '--toolchain', 'gcc'];

const eventsOf = ({ stdout }: Outcome) =>
  stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line) as Event);
const outcomesOf = (outcome: Outcome) =>
  Object.fromEntries(
    eventsOf(outcome).flatMap(({ type, name, outcome }) => (type === 'tune-candidate' ? [[name, outcome]] : [])),
  );

for (const without of ['optimize,native,ipo,bolt', ...(IS_FULL ? ['native'] : [])]) {
  itWith(['gcc'], `saves the very program that it timed (without ${without})`, async () => {
    const project = createProject(files, 'the océan');
    const tuned = await project.fornax(...TUNE, '--without', without, '--save', 'fast', '--json');
    expect(tuned.status, tuned.stdout).toBe(0);
    const { verdict, winner } = eventsOf(tuned).find(({ type }) => type === 'tune');
    expect(verdict).toBe('faster');
    expect(winner).toMatchObject({ output: 'same', settings: { extends: 'release', profileGuided: true } });
    expect(project.read('fornax.config.yaml')).toMatch(new RegExp(`^${CONFIG}configurations:\r\n  fast:\r\n`));
    expect(project.list('profiles')).toContain('fast.gcc.fprof');
    expect(project.list('build').filter((path) => path.startsWith('_tune'))).toEqual([]);

    const timed = readFileSync(project.path('build/fast/bin/model'));
    project.remove('build');
    expect((await project.build('--config', 'fast', '--no-cache')).diagnostics).toEqual([]);
    expect(readFileSync(project.path('build/fast/bin/model')).equals(timed)).toBe(true);
  });
}

itWith(['gcc'], 'drops what hangs, fails or differs, and saves nothing without a gain', async () => {
  const project = createProject(files);
  const tuned = await project.fornax(...TUNE, '--without=native,pgo', '--save=fast', '--', 'faulty');
  expect(tuned.status, tuned.stderr).toBe(0);
  expect(tuned.stdout).toMatch(/^gcc O3 ipo +dropped: a run hangs$/m);
  expect(tuned.stdout).toMatch(/^gcc ipo +dropped: a run fails$/m);
  expect(tuned.stdout).toMatch(/^gcc O3 +dropped: its output differs$/m);
  expect(tuned.stdout).toContain('no measurable gain');
  expect(tuned.stderr).toMatch(/plain: +1\.0\n +optimised: 1\.5/);
  expect(project.read('fornax.config.yaml')).toBe(CONFIG);
});

itWith(['gcc'], 'tries fast mathematics when allowed, and goes on without the other toolchain', async () => {
  const tune = { fastMath: true, tolerance: 1e-6, without: ['optimize', 'native', 'ipo', 'pgo'] };
  const project = createProject({ 'model.c': MODEL, 'fornax.config.json': JSON.stringify({ tune }) });
  const tuned = await project.fornax('tune', '--json', '--', 'quick', { env: { CC: 'gcc' } });
  expect(outcomesOf(tuned)).toEqual({ llvm: 'not-installed', 'gcc fast-math': 'ready' });
});

itWith(['gcc'], 'stops a build when the budget ends, and changes nothing after Ctrl-C', async () => {
  const slow = { ...files, 'fornax.config.yaml': "targets: { model: { preBuild: 'sleep 50' } }" };
  const began = Date.now();
  const late = await createProject(slow).fornax('tune', '--budget', '1s');
  expect([late.status, late.stderr]).toEqual([1, expect.stringContaining('larger --budget')]);
  expect(Date.now() - began).toBeLessThan(25_000);

  const project = createProject(files);
  const running = project.start(...TUNE, '--without=optimize,native,ipo,bolt', '--save=fast', { stdin: '' });
  await running.waitFor(({ stderr }) => stderr.includes('Confirming'));
  running.signalGroup('SIGINT');
  expect((await running.ended).signal).toBe('SIGINT');
  expect(project.list().filter((path) => !/^build\/(?!_tune)/.test(path))).toEqual(['fornax.config.yaml', 'model.c']);
  expect(project.read('fornax.config.yaml')).toBe(CONFIG);
});

it('refuses at once a name that would lose settings', async () => {
  const project = createProject({ ...files, 'fornax.config.yaml': 'configurations:\n  mine: { openmp: true }\n' });
  const { status, stderr } = await project.fornax('tune', '--save', 'mine');
  expect([status, stderr]).toEqual([1, expect.stringMatching(/yaml:2.*`openmp`/)]);
});
