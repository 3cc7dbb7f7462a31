import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { createProject, waitUntil } from './support/project.ts';
import { COMPILERS, constantModule, printsConstant, program, wrapper } from './support/sources.ts';
import { describeWith } from './support/tools.ts';

/** Shell text that waits for a file, and fails rather than hang. */
const awaiting = (path) => `n=0; until [ -f ${path} ]; do n=$((n+1)); [ $n -lt 1500 ] || exit 9; sleep 0.02; done`;

function withCompiler(files, script) {
  const project = createProject({ ...files, '../fc': wrapper('gfortran', script) });
  project.env.FC = project.path('../fc');
  return project;
}

function isRunning(pid) {
  try {
    return !/\) [ZX] /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}

describeWith(COMPILERS, 'the scheduler', () => {
  const pair = { 'main.f90': printsConstant('m'), 'm.f90': constantModule('m', 1) };

  it("starts a module's user while the module's own compile still runs", async () => {
    const project = withCompiler(
      pair,
      `case "$*" in *m.f90*) gfortran "$@" || exit; ${awaiting('../started')}; exit;; *) : > ../started;; esac`,
    );
    expect(await project.output('-j2')).toBe('1\n');
    project.remove('../started');
    project.write({ 'm.f90': constantModule('m', 2) });
    expect(await project.output('-j2')).toBe('2\n');
  });

  it('links nothing when a compile fails after its module file was published', async () => {
    const project = withCompiler(
      pair,
      `case "$*" in *m.f90*) gfortran "$@"; ${awaiting('../started')}; exit 1;; *) : > ../started;; esac`,
    );
    expect((await project.build('-j2')).status).toBe(1);
    expect(project.list('build/release/bin')).toEqual([]);
  });

  it.each([1, 3])('runs %i commands at once when told to', async (jobs) => {
    const project = createProject(Object.fromEntries([...'abcd'].map((name) => [`${name}.f90`, program()])));
    const { events } = await project.build('-j', String(jobs));
    let running = 0;
    const counts = events.map(({ type }) => (running += { start: 1, finish: -1 }[type] ?? 0));
    expect(Math.max(...counts)).toBe(jobs);
  });

  it('starts with the longest remaining path', async () => {
    const project = createProject({
      'a.f90': constantModule('a', 1),
      'b.f90': constantModule('b', 1),
      'x.f90': constantModule('x', 1, 'y') + '! a long file\n'.repeat(5000),
      'y.f90': constantModule('y', 1, 'z'),
      'z.f90': constantModule('z', 1),
    });
    const started = (await project.build('-j1')).events.filter(({ type }) => type === 'start');
    expect(started.slice(0, 3).map(({ label }) => label)).toEqual(['z.f90', 'y.f90', 'x.f90']);
  });

  it('stops at a failure, and with -k builds all that it can', async () => {
    const project = createProject({
      'bad.f90': program('x = = 1'),
      'worse.f90': program('y = = 1'),
      'good.f90': program(),
    });
    const failures = ({ events }) => events.filter(({ outcome }) => outcome === 'failed').length;
    expect(failures(await project.build('-j1'))).toBe(1);
    project.write({ 'lost.f90': program('use absent') });
    const all = await project.build('-j1', '-k');
    expect([all.status, failures(all)]).toEqual([1, 2]);
    expect(all.diagnostics).toContainEqual(expect.objectContaining({ code: 'missing-module' }));
    expect(project.list('build/release/bin')).toEqual(['good']);
  });

  it('lets two builds of one project take turns', async () => {
    const project = createProject(pair);
    const builds = await Promise.all([project.build(), project.build()]);
    expect(builds.map(({ status }) => status)).toEqual([0, 0]);
    expect(builds.flatMap(({ compiled }) => compiled)).toEqual(['m.f90', 'main.f90']);
  });

  it.each([
    ['Ctrl-C', 'SIGINT', (running) => running.signalGroup('SIGINT')],
    ['SIGINT', 'SIGINT', (running) => running.child.kill('SIGINT')],
    ['SIGTERM', 'SIGTERM', (running) => running.child.kill('SIGTERM')],
  ])('ends the compilers and their children on %s', async (_, signal, send) => {
    const project = withCompiler(
      { ...pair, '../hold': '' },
      '[ ! -f ../hold ] || { sleep 100 & echo $$ $! > ../new; mv ../new ../pids; wait; }',
    );
    const running = project.start('build');
    await running.waitFor(() => project.exists('../pids'));
    const pids = project.read('../pids').trim().split(' ');
    expect(pids.filter(isRunning)).toHaveLength(2);
    send(running);
    expect(await running.ended).toMatchObject({ signal, stderr: 'Interrupted.\n' });
    await waitUntil(() => !pids.some(isRunning));
    project.remove('../hold');
    expect(await project.output()).toBe('1\n');
  });

  it('recovers from being killed outright', async () => {
    const project = withCompiler(
      { ...pair, '../kill': '' },
      'case "$*" in *main.f90*) [ ! -f ../kill ] || { rm ../kill; kill -9 $PPID; exit 1; };; esac',
    );
    expect((await project.fornax('build', '-j1')).signal).toBe('SIGKILL');
    expect(await project.output()).toBe('1\n');
  });
});
