import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { readProfile } from '../packages/compiler/src/profile/index.ts';
import {
  createProject,
  type Event,
  FORNAX,
  type Outcome,
  readTree,
  type TestProject,
  waitUntil,
} from './support/project.ts';
import { COMPILERS, program, TOOLCHAINS } from './support/sources.ts';
import { describeWith, itWith } from './support/tools.ts';

const PROFILE = 'profiles/pgo.gcc.fprof';
const config = (value: object) => ({ 'fornax.config.json': JSON.stringify(value) });

/** Its first argument says what it does. Every run adds a line to ../ran, with the program's path. */
const MODEL = String.raw`#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#define MODE(name) (argc > 1 && strcmp(argv[1], name) == 0)
long sum(FILE *file);
int main(int argc, char **argv) {
  int optimised = strstr(argv[0], "pgo/") != 0;
  FILE *ran = fopen(getenv("RAN"), "a");
  fprintf(ran, "%s\n", argv[0]);
  fclose(ran);
  if (MODE("fail")) return puts("bad namelist"), 3;
  if (MODE("kill")) raise(SIGKILL);
  if (MODE("vanish")) _exit(0);
  if (MODE("hang")) pause();
  if (MODE("sum")) {
    long total = sum(stdin);
    if (total == 0) return 4;
    fprintf(fopen(argv[3], "w"), "%ld in process %d\n", total + sum(fopen(argv[2], "r")), getpid());
  }
  if (MODE("drift")) printf("%s\nenergy = %.6f\nprocess %d\n", argv[0], optimised ? 1.000001 : 1.0, getpid());
  if (MODE("write")) fprintf(fopen("result.txt", "w"), "%d\n", optimised);
  if (MODE("meet")) for (fclose(fopen(argv[2], "w")); access(argv[3], F_OK);) usleep(1000);
  if (MODE("scratch")) {
    if (open("fort.10", O_CREAT | O_EXCL, 0600) < 0) return fclose(fopen("clashed", "w")), 5;
    while (access("clashed", F_OK)) usleep(1000);
    unlink("fort.10");
  }
  return 0;
}
`;
const SUM =
  '#include <stdio.h>\nlong sum(FILE *file) {\n  long total = 0, n;\n  while (fscanf(file, "%ld", &n) == 1) total += n;\n  return total;\n}\n';

function modelProject(files = {}): TestProject {
  const project = createProject({ 'model.c': MODEL, 'sum.c': SUM, ...files });
  project.env.RAN = project.path('../ran');
  return project;
}

function read(outcome: Outcome) {
  const events = outcome.stdout
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line) as Event);
  const of = (wanted: string) => events.filter(({ type }) => type === wanted);
  return {
    ...outcome,
    verdict: of('pgo')[0],
    runs: Object.fromEntries(of('pgo-run').map(({ name, outcome }) => [name, outcome])),
    errors: of('diagnostic').filter(({ severity }) => severity === 'error'),
    compiled: of('summary').reduce((total, { compiled }) => total + Number(compiled), 0),
    of,
  };
}

const pgo = async (project: TestProject, ...args: Parameters<TestProject['fornax']>) =>
  read(await project.fornax('pgo', '--json', ...args));
const bytesOf = (project: TestProject, path = PROFILE) => readFileSync(project.path(path));
const profileOf = (project: TestProject, path = PROFILE) => readProfile(bytesOf(project, path), path);

function weightsOf(project: TestProject, path = PROFILE): Record<string, number> {
  return Object.fromEntries(profileOf(project, path).procedures.map(({ symbol, weight }) => [symbol, weight]));
}

/** Counts the runs of the model since the last call. */
function takeRuns(project: TestProject): number {
  const count = project.exists('../ran') ? project.read('../ran').split('\n').length - 1 : 0;
  project.write({ '../ran': '' });
  return count;
}

describeWith(COMPILERS, 'fornax pgo', () => {
  it('trains on arguments and standard input, and then redoes only what has changed, in any checkout', async () => {
    const project = modelProject({ 'cases/in.txt': '1 2 3', ...config({}) });
    const words = ['--rounds', '3', '--', 'sum', 'in.txt', 'out.txt'];
    const loop = (where = project, stdin = '10 20') => pgo(where, ...words, { cwd: 'cases', stdin });

    const dry = await pgo(project, '-n', ...words, { cwd: 'cases' });
    expect([dry.status, dry.runs, takeRuns(project), project.exists('profiles')]).toEqual([
      0,
      { 'model sum in.txt out.txt': 'would-run' },
      0,
      false,
    ]);

    const first = await loop();
    expect(first.verdict, first.stdout).toMatchObject({
      trained: true,
      remembered: false,
      profile: PROFILE,
      rounds: 3,
      timedOn: 'train',
    });
    expect(first.verdict).toMatchObject({ output: 'partly-compared', products: ['build/pgo/bin/model'] });
    expect(first.verdict?.low).toBeLessThanOrEqual(Number(first.verdict?.high));
    expect(project.read('cases/out.txt')).toMatch(/^36 in process/);
    // One to train, three to check, as out.txt varies, and three rounds of two.
    expect(takeRuns(project)).toBe(10);
    expect((await project.build('--config', 'pgo')).compiled).toEqual([]);

    const again = await loop();
    expect(again.verdict).toEqual({ ...first.verdict, trained: false, remembered: true });
    expect([again.compiled, takeRuns(project)]).toEqual([0, 0]);

    const clone = modelProject(
      Object.fromEntries(Object.entries(readTree(project.root)).filter(([path]) => !/^build|out.txt/.test(path))),
    );
    expect((await loop(clone)).verdict).toMatchObject({ trained: false, remembered: false });
    expect(clone.exists('build/pgo.instrumented')).toBe(false);

    project.write({ 'cases/in.txt': '1 2 3 4' });
    expect((await loop()).verdict).toMatchObject({ trained: true });
    expect((await loop(project, '10 20 30')).verdict).toMatchObject({ trained: true });
    const forced = await project.fornax('pgo', '--force', ...words, { cwd: 'cases', stdin: '10 20 30' });
    expect(forced.stderr).toContain('ran   model sum in.txt out.txt');
    expect(forced.stdout).toMatch(/Speed: +(no measurable gain|faster|SLOWER).*Timed on the training runs/s);
  });

  it('keeps a good profile from runs that fail, and from a program that gives other output', async () => {
    const project = modelProject();
    expect((await pgo(project, '--no-timing')).verdict).toMatchObject({ verdict: 'not-timed', output: 'same' });
    const [good, goodProgram] = [bytesOf(project), bytesOf(project, 'build/pgo/bin/model')];

    const train = [
      { name: 'fine' },
      ...['fail', 'kill', 'vanish'].map((name) => ({ name, args: [name] })),
      { name: 'hang', args: ['hang'], timeout: 0.2 },
    ];
    project.write(config({ pgo: { train } }));
    const failed = await pgo(project);
    expect(failed.runs).toEqual({
      fine: 'passed',
      fail: 'failed',
      kill: 'failed',
      vanish: 'no-counts',
      hang: 'timed-out',
    });
    expect(failed).toMatchObject({ status: 1, errors: [{ code: 'training-failed' }] });
    expect(failed.stdout).toContain('bad namelist');

    takeRuns(project);
    const interrupted = project.start('pgo', '--', 'hang', { stdin: '' });
    await waitUntil(() => project.read('../ran') !== '');
    interrupted.signalGroup('SIGINT');
    expect(await interrupted.ended).toMatchObject({ signal: 'SIGINT', stderr: expect.stringContaining('Interrupted') });

    const differs = await project.fornax('pgo', '--', 'drift');
    expect(differs.status).toBe(1);
    expect(differs.stderr).toMatch(/on line 2.*plain: +energy = 1.000000\n +optimised: energy = 1.000001/s);
    project.write(config({ pgo: { train: [{ args: ['write'], outputs: ['result.txt'] }] } }));
    expect((await pgo(project)).errors[0]).toMatchObject({
      code: 'output-differs',
      message: expect.stringContaining('result.txt'),
    });
    await project.fornax('pgo', 'merge');
    expect([bytesOf(project).equals(good), bytesOf(project, 'build/pgo/bin/model').equals(goodProgram)]).toEqual([
      true,
      true,
    ]);

    project.write(config({ pgo: { tolerance: 1e-5, ignore: '^process', evaluate: [{ name: 'other' }] } }));
    const lenient = await pgo(project, '--rounds=2', '--', 'drift');
    expect(lenient.verdict).toMatchObject({ output: 'same', timedOn: 'evaluate', workloads: [{ name: 'other' }] });
    expect(bytesOf(project).equals(good)).toBe(false);
  });

  it('runs training side by side, and again alone if that fails', async () => {
    const meeting = [
      { name: 'a', args: ['meet', 'a', 'b'], timeout: 30 },
      { name: 'b', run: '{target:model} meet b "$OTHER"', env: { OTHER: 'a' }, timeout: 30 },
    ];
    const project = modelProject(
      config({ pgo: { train: [...meeting, { name: 'c', args: ['scratch'] }, { name: 'd', args: ['scratch'] }] } }),
    );
    const trained = await pgo(project, 'train', '-j2');
    expect(trained.runs, trained.stdout).toEqual({ a: 'passed', b: 'passed', c: 'passed', d: 'passed' });
    expect(trained.of('pgo-run').flatMap(({ failedInParallel }) => failedInParallel ?? [])).toEqual([
      'it ended with status 5',
    ]);

    project.write({ 'fornax.config.json': '{ "pgo": { "train": [\n{ "target": "modle" } ] } }' });
    expect((await pgo(project)).errors).toMatchObject([
      { code: 'run-invalid', line: 2, remedy: "Did you mean 'model'?" },
    ]);
  });

  it('runs its phases alone, and merges runs by hand with the others', async () => {
    const project = modelProject({ 'in.txt': '1' });
    expect((await pgo(project, 'use')).status).toBe(1);
    expect((await pgo(project, 'gen')).status).toBe(0);
    expect((await pgo(project, 'merge')).errors).toMatchObject([{ code: 'no-counts' }]);
    await project.exec(project.path('build/pgo.instrumented/bin/model'));
    await project.exec('sh', '-c', '"$0" "$1" pgo train -- sum in.txt out.txt < in.txt', process.execPath, FORNAX);
    await pgo(project, 'train', '--', 'drift');
    expect(project.exists('profiles')).toBe(false);
    expect((await pgo(project, 'merge')).status).toBe(0);
    expect(profileOf(project).runs.map(({ name }) => name)).toEqual([
      'model sum in.txt out.txt < input',
      'model drift',
      'by hand',
    ]);
    expect(await pgo(project, 'use')).toMatchObject({ status: 0, compiled: 2 });

    project.edit('sum.c', 'total += n', 'if (n) total += n');
    const [status] = (await pgo(project, 'status')).of('pgo-status');
    expect(status).toMatchObject({ stale: [{ path: 'sum.c' }] });
    expect(status?.staleShare).toBeGreaterThan(0);
    expect(status?.staleShare).toBeLessThan(1);
  });

  it('trains on the tests, and in watch mode again once enough is stale', async () => {
    const project = createProject({
      'src/sum.c': SUM,
      'src/rare.c': 'int rare(void) { return 0; }\n',
      'app/tool.c': 'int main(void) { return 0; }\n',
      'test/check.c':
        '#include <stdio.h>\nlong sum(FILE *); int rare(void);\nint main(void) { return rare() + (sum(stdin) != 100); }\n',
      'ones.txt': '1 '.repeat(100),
      ...config({ tests: { check: { stdin: 'ones.txt' }, script: { run: 'true' } } }),
    });
    const first = await pgo(project, '--no-timing');
    expect([first.status, first.runs]).toEqual([0, { check: 'passed', script: 'no-counts' }]);
    expect(project.exists('build/pgo/bin/tool')).toBe(true);
    expect((await pgo(project, '--no-timing')).verdict).toMatchObject({ trained: false, remembered: true });

    const watcher = project.start('watch', '--config', 'pgo', '--retrain', '50%', '--json');
    const count = (wanted: string) => watcher.events.filter(({ type }) => type === wanted).length;
    await watcher.waitFor(() => count('watching') === 1);
    project.edit('src/rare.c', 'return 0', 'return 1 - 1');
    await watcher.waitFor(() => count('watching') >= 2);
    expect(count('pgo-run')).toBe(0);
    const before = bytesOf(project);
    project.edit('src/sum.c', 'total += n', 'if (n) total += n');
    await watcher.waitFor(() => count('pgo') === 1);
    expect(bytesOf(project).equals(before)).toBe(false);
  });
});

/** Each procedure is alike and has one counter, so its weight is the number of calls. */
const leaves = (...names: string[]) => ({ 'leaves.c': names.map((name) => `void ${name}_(void) {}\n`).join('') });

for (const [toolchain, tools] of Object.entries(TOOLCHAINS)) {
  itWith(tools, `weighs runs and counts the work of all threads, with ${toolchain}`, async () => {
    const train = [
      { args: ['left'], weight: 0.5 },
      { args: ['right'], weight: 2, env: { OMP_NUM_THREADS: 4 } },
    ];
    const project = createProject({
      ...leaves('left', 'right'),
      'main.f90': program(
        ...[
          'character(5) :: side',
          'integer :: i',
          'call get_command_argument(1, side)',
          "!$omp parallel do if(side == 'right')",
        ],
        ...['do i = 1, 1000000', "if (side == 'left') call left()", "if (side == 'right') call right()", 'end do'],
      ),
      ...config({ toolchain, openmp: true, pgo: { train } }),
    });
    const loop = await pgo(project, '--no-timing');
    expect(loop.verdict, loop.stdout).toMatchObject({ output: 'same' });
    expect(weightsOf(project, `profiles/pgo.${toolchain}.fprof`)).toMatchObject({ left_: 1e6, right_: 4e6 });
  });

  itWith([...tools, 'mpi', 'mpiexec'], `counts the work of all ranks, with ${toolchain}`, async () => {
    const body =
      'int me; MPI_Init(0, 0); MPI_Comm_rank(MPI_COMM_WORLD, &me); for (int i = 0; i < 1000 * (me + 1); i++) work_();';
    const project = createProject({
      ...leaves('work'),
      'main.c': `#include <mpi.h>\nvoid work_(void);\nint main(void) { ${body} return MPI_Finalize(); }\n`,
      ...config({ toolchain, pgo: { train: [{ ranks: 3 }] } }),
    });
    const trained = await pgo(project, 'train');
    expect(trained.status, trained.stdout).toBe(0);
    await pgo(project, 'merge');
    expect(weightsOf(project, `profiles/pgo.${toolchain}.fprof`)).toMatchObject({ work_: 6000 });
  });
}
