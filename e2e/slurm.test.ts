import { readFileSync } from 'node:fs';
import { afterAll, afterEach, beforeAll, expect, it, vi } from 'vitest';
import { readProfile } from '../packages/compiler/src/profile/index.ts';
import { gatedCompiler } from './support/gate.ts';
import { createProject, FORNAX, type Running, TestProject, waitUntil } from './support/project.ts';
import { type Cluster, CORES, SLURM_TOOLS, startSlurm } from './support/slurm.ts';
import { COMPILERS, constantModule, printsConstant, program, wrapper } from './support/sources.ts';
import { describeWith, itWith } from './support/tools.ts';

const config = (value: object) => ({ 'fornax.config.json': JSON.stringify(value) });
const SLURM = { partition: 'builds', account: 'ocean', time: 7, cores: CORES };
const SMALL = {
  'app.f90': printsConstant('top'),
  'top.f90': constantModule('top', 'base_value + 1', 'base'),
  'base.f90': constantModule('base', 41),
};
const LEAVES = { 'leaves.c': 'void left_(void) {}\nvoid right_(void) {}\n' };

/** Makes FC a wrapper that notes where each compile ran, by the shell that started it and that shell's parent. */
function watchCompiles(project: TestProject): () => string[] {
  project.write({
    '../fc': wrapper(
      'gfortran',
      `case "$*" in */_fornax/*) echo "$(ps -o comm= -p $(ps -o ppid= -p $PPID)) $PPID" >> '${project.path('../where')}';; esac`,
    ),
  });
  project.env.FC = project.path('../fc');
  return () => (project.exists('../where') ? project.read('../where').split('\n').slice(0, -1) : []);
}

async function succeeded(running: Running): Promise<Running> {
  const { status, stdout, stderr } = await running.ended;
  expect(status, stdout + stderr).toBe(0);
  return running;
}

function weightsOf(project: TestProject) {
  const path = project.path('profiles/pgo.gcc.fprof');
  return Object.fromEntries(
    readProfile(readFileSync(path), path).procedures.map(({ symbol, weight }) => [symbol, weight]),
  );
}

describeWith([...COMPILERS, ...SLURM_TOOLS], 'on a real Slurm', () => {
  let host: TestProject;
  let slurm: Cluster;
  beforeAll(async () => void (slurm = await startSlurm((host = new TestProject('slurm')))));
  afterAll(() => host.dispose());
  const expectNoJobs = () =>
    vi.waitFor(async () => expect(await slurm.ask('squeue -h')).toEqual([]), { timeout: 30_000, interval: 100 });
  afterEach(expectNoJobs);

  it('compiles in a few steps of an allocation that it asks for, and only when there is work', async () => {
    const names = Array.from({ length: 12 }, (_, index) => `m${index}`);
    const project = createProject(
      {
        ...Object.fromEntries(names.map((name, index) => [`${name}.f90`, constantModule(name, index)])),
        'top.f90': constantModule('top', names.map((name) => `${name}_value`).join(' + &\n'), ...names),
        'app.f90': printsConstant('top'),
        ...config({ slurm: SLURM }),
      },
      "l'océan $HOME",
    );
    const compiles = watchCompiles(project);
    const { events } = await succeeded(slurm.fornax(project, 'build', '--json'));
    const [, job] = /in job (\d+)/.exec(events.find(({ type }) => type === 'message').text as string);
    const record = (await slurm.ask(`scontrol show job ${job}`)).join(' ');
    expect(record.match(/\b(Account|TimeLimit|Partition|NumCPUs)=\S+/g)).toEqual([
      'Account=ocean',
      'TimeLimit=00:07:00',
      'Partition=builds',
      `NumCPUs=${CORES}`,
    ]);
    expect(compiles()).toEqual(Array(14).fill(expect.stringMatching(/^slurmstepd /)));
    expect(new Set(compiles()).size).toBeLessThanOrEqual(CORES);
    expect(await slurm.fornax(project, 'run').ended).toMatchObject({
      stdout: '66\n',
      stderr: expect.not.stringContaining('Slurm'),
    });

    project.edit('m3.f90', '= 3', '= 3 +');
    const failed = slurm.fornax(project, 'build', '--json');
    expect((await failed.ended).status).toBe(1);
    expect(failed.events.find(({ type }) => type === 'diagnostic')).toMatchObject({
      severity: 'error',
      file: 'm3.f90',
      line: 2,
    });
    project.edit('m3.f90', '= 3 +', '= 4');
    expect((await slurm.fornax(project, 'run', '--no-slurm').ended).stdout).toBe('67\n');
    expect(compiles().at(-1)).not.toMatch(/^slurmstepd/);
  });

  it("needs no config, and starts a module's users before its compile has ended", async () => {
    const project = createProject(SMALL);
    const gate = gatedCompiler(project, 'base.f90', 'after');
    const running = slurm.fornax(project, 'build', '--json', '--slurm');
    await running.waitFor(({ events }) => events.some(({ type, label }) => type === 'start' && label === 'top.f90'));
    gate.open();
    await succeeded(running);
  });

  it('trains by weight, in the allocation that it finds itself in', async () => {
    const train = [
      { args: ['left'], weight: 0.5, stdin: 'count.txt' },
      { args: ['right'], weight: 2, stdin: 'count.txt' },
    ];
    const project = createProject({
      ...LEAVES,
      'count.txt': '1000\n',
      'main.f90': program(
        ...['character(5) :: side', 'call get_command_argument(1, side)', 'read *, n'],
        "call execute_command_line('ps -o comm= -p $(ps -o ppid= -p $(ps -o ppid= -p $PPID)) >> ../ran')",
        ...['do i = 1, n', "if (side == 'left') call left()", "if (side == 'right') call right()", 'end do'],
      ),
      ...config({ pgo: { train } }),
    });
    const running = await succeeded(
      slurm.spawn(project, 'salloc', `-n${CORES}`, process.execPath, FORNAX, 'pgo', '--slurm', '--no-timing', '--json'),
    );
    expect(running.events.find(({ type }) => type === 'pgo')).toMatchObject({ output: 'same' });
    expect(running.stdout).not.toContain('in job');
    expect(new Set(project.read('../ran').trim().split('\n'))).toEqual(new Set(['slurmstepd']));
    expect(weightsOf(project)).toMatchObject({ left_: 1000, right_: 4000 });
  });

  itWith(['mpi', 'mpiexec'], 'starts the ranks of MPI training with srun', async () => {
    const body =
      'int me; MPI_Init(0, 0); MPI_Comm_rank(MPI_COMM_WORLD, &me); for (int i = 0; i < 1000 * (me + 1); i++) left_();';
    const project = createProject({
      ...LEAVES,
      'main.c': `#include <mpi.h>\n#include <stdlib.h>\nvoid left_(void);\nint main(void) { ${body} return MPI_Finalize() || !getenv("SLURM_PROCID"); }\n`,
      ...config({ slurm: { ...SLURM, mpi: 'pmix' }, pgo: { train: [{ ranks: 3 }] } }),
    });
    await succeeded(slurm.fornax(project, 'pgo', 'train'));
    await succeeded(slurm.fornax(project, 'pgo', 'merge'));
    expect(weightsOf(project)).toMatchObject({ left_: 6000 });
  });

  it('runs tests there, with their threads, their statuses and their time limits', async () => {
    const project = createProject({
      'test/threads.f90': program('use omp_lib', 'if (omp_get_max_threads() /= 2) error stop'),
      'test/fails.f90': program("print '(a)', 'no balance'", 'stop 3'),
      'test/hangs.f90': program('call sleep(500)'),
      ...config({ openmp: true, slurm: { ...SLURM, threads: 2 } }),
    });
    project.env.OMP_NUM_THREADS = undefined;
    const running = slurm.fornax(project, 'test', '--json', '--timeout', '2');
    expect((await running.ended).status).toBe(1);
    const tests = running.events.filter(({ type }) => type === 'test');
    expect(Object.fromEntries(tests.map(({ name, outcome }) => [name, outcome]))).toEqual({
      threads: 'passed',
      fails: 'failed',
      hangs: 'timed-out',
    });
    expect(running.stdout).toContain('no balance');
  });

  it.each([
    ['step', 'scancel --signal=KILL $(squeue -hs -o %i)'],
    ['allocation', 'scancel $(squeue -h -o %i)'],
  ])('compiles again when its %s is lost', async (_, command) => {
    const project = createProject({ ...SMALL, ...config({ slurm: { cores: 1 } }) });
    const gate = gatedCompiler(project, 'top.f90');
    const running = slurm.fornax(project, 'run');
    await gate.held();
    await slurm.ask(command);
    await running.waitFor(({ stderr }) => stderr.includes('Slurm lost the step for top.f90'));
    gate.open();
    expect((await succeeded(running)).stdout).toBe('42\n');
  });

  it('cancels its steps on Ctrl-C, and its request while that waits in the queue', async () => {
    const project = createProject({ ...SMALL, ...config({ slurm: SLURM }) });
    const gate = gatedCompiler(project, 'top.f90');
    const running = slurm.fornax(project, 'build');
    const compile = await gate.held();

    const queued = slurm.fornax(createProject({ ...SMALL, ...config({ slurm: SLURM }) }), 'build');
    await queued.waitFor(({ stderr }) => stderr.includes(`Waiting for ${CORES} cores`));
    for (const each of [queued, running]) {
      each.signalGroup('SIGINT');
      const { status, signal } = await each.ended;
      expect(status ?? signal).toBeOneOf([130, 'SIGINT']);
    }
    await waitUntil(() => !compile.isAlive());
  });

  it("passes on Slurm's refusal", async () => {
    const project = createProject({ ...SMALL, ...config({ slurm: { partition: 'absent' } }) });
    const { status, stderr } = await slurm.fornax(project, 'build').ended;
    expect([status, stderr]).toEqual([
      1,
      expect.stringMatching(/Slurm gave no allocation[^]*[Ii]nvalid partition[^]*--no-slurm/),
    ]);
    expect(stderr.match(/gave no allocation/g)).toHaveLength(1);
  });
});
