import { existsSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { createProject, type Event, type Outcome, type Running, waitUntil } from './support/project.ts';
import { constantModule, printsConstant, program } from './support/sources.ts';
import { describeWith, itWith } from './support/tools.ts';

const config = (settings: object) => ({ 'fornax.config.json': JSON.stringify(settings) });
const eventsOf = ({ stdout }: Pick<Outcome, 'stdout'>, type: string) =>
  stdout
    .split('\n')
    .slice(0, -1)
    .map((line) => JSON.parse(line) as Event)
    .filter((event) => event.type === type);
const verdicts = (run: Outcome) =>
  Object.fromEntries(eventsOf(run, 'test').map(({ name, outcome, reason }) => [name, reason ?? outcome]));
/** An orphan stays a zombie where nothing reaps it. */
const isAlive = (pid: string) => existsSync(`/proc/${pid}`) && !/\) Z/.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));

describeWith(['gfortran', 'gcc'], 'fornax test', () => {
  it('finds programs under test/, filters them, and carries on past one that does not compile with -k', async () => {
    const project = createProject({
      'src/values.f90': constantModule('values', 1),
      'app/model.f90': program('error stop 9'),
      'test/good.f90': printsConstant('values'),
      'test/good.expected': '1\n',
      'test/unit/bad.c': '#include <stdio.h>\nint main(void) { puts("mass is lost"); return 3; }\n',
    });
    const all = await project.fornax('test');
    expect(all.status).toBe(1);
    expect(all.stdout).toMatch(/^pass {2}good /m);
    expect(all.stdout).toMatch(/^FAIL {2}bad .*3\n {2}\| mass is lost$/m);
    expect(all.stdout).toMatch(/Failing: bad\n1 passed, 1 failed\n$/);
    expect(project.read(/Log: (.*)/.exec(all.stdout)?.[1] ?? '')).toBe('mass is lost\n');
    expect((await project.fornax('test', '--list')).stdout).toBe('bad\ngood\n');
    const filtered = await project.fornax('test', '--json', 'g*d');
    expect([filtered.status, verdicts(filtered)]).toEqual([0, { good: 'passed' }]);
    expect((await project.fornax('test', 'goad')).stderr).toContain("Did you mean 'good'?");
    expect((await project.fornax('test', '--junit', 'test/good.f90')).stderr).toContain('is not a report');

    project.write({ 'test/unit/bad.c': 'int main(void) { return }\n' });
    const stopped = await project.fornax('test', '--json', '--junit', 'report.xml');
    expect(stopped.status).toBe(1);
    expect(eventsOf(stopped, 'test-summary')).toMatchObject([{ ok: false, passed: 0, failed: 2 }]);
    expect(project.read('report.xml')).toContain('tests="2" failures="0" errors="2"');
    const carried = await project.fornax('test', '--json', '-k');
    expect([carried.status, verdicts(carried)]).toEqual([1, { good: 'passed', bad: 'the build failed' }]);

    project.remove('test');
    const none = await project.fornax('test', '--junit', 'report.xml');
    expect([none.status, project.exists('report.xml')]).toEqual([1, false]);
    expect(none.stderr).toContain('the project has no tests');
  });

  itWith(['python'], 'runs the tests of the config, and reports them as valid XML', async () => {
    const meets = (own: string, other: string) => `touch ${own}; until [ -e ${other} ]; do sleep 0.05; done`;
    const doubles = { target: 'double', stdin: 'in put.txt', expected: 'near.txt' };
    const project = createProject({
      'double.f90': program('real(8) :: x', 'read *, x', "print '(a, 2d14.6)', 'x =', 2 * x, x * 1d-101"),
      'in put.txt': '1.5\n',
      'near.txt': '\uFEFFx = 3.00001 1.5e-101\r\n',
      'stale.txt': '1\n',
      'one.txt': '1\n',
      ...config({
        tests: {
          a1: { run: meets('a1', 'a2'), timeout: 30 },
          a2: { run: meets('a2', 'a1'), timeout: 30 },
          near: { ...doubles, tolerance: { relative: 1e-5 } },
          exact: doubles,
          status: { run: 'exit 4', status: 4 },
          unexpected: { run: 'true', status: 4 },
          written: {
            run: 'echo $N > out',
            env: { N: 1 },
            cwd: '{build}/w',
            actual: '{build}/w/out',
            expected: 'one.txt',
          },
          unwritten: { run: 'true', actual: 'stale.txt', expected: 'one.txt' },
          absent: { run: 'true', expected: 'nowhere.txt' },
          hangs: { run: 'trap "" TERM; sleep 600 & echo $! > pid; wait', timeout: 1 },
          '<bytes> & "é"': { run: String.raw`printf '\0\33[1m]]>\377\357\277\276<é&'; kill -SEGV $$` },
        },
      }),
    });
    const run = await project.fornax('test', '--json', '-j2', '--junit', 'out/report.xml');
    expect(verdicts(run), run.stdout).toEqual({
      ...{ a1: 'passed', a2: 'passed', near: 'passed', status: 'passed', written: 'passed' },
      exact: "near.txt:1: expected '3.00001' but got '0.300000D+01', a difference of 0.0000100",
      unexpected: expect.stringContaining('4 was expected'),
      unwritten: 'it did not write stale.txt',
      absent: 'there is no file nowhere.txt',
      hangs: 'it was stopped after 1 s',
      '<bytes> & "é"': expect.stringContaining('SIGSEGV'),
    });
    await waitUntil(() => !isAlive(project.read('pid').trim()));
    const script = `import json, xml.etree.ElementTree as T
print(json.dumps([[c.get('name'), c.findtext('system-out')] for c in T.parse('out/report.xml').iterfind('*/testcase[failure]')]))`;
    const failures = JSON.parse((await project.exec('python3', '-c', script)).stdout) as unknown[];
    expect(failures).toHaveLength(6);
    expect(failures[0]).toEqual(['<bytes> & "é"', '\uFFFD\uFFFD[1m]]>\uFFFD\uFFFD<é&']);
  });

  itWith(['mpi'], 'starts one process for each rank', async () => {
    const project = createProject({
      'test/ranks.f90': program(
        ...['use mpi', 'integer :: n, me, e', 'call mpi_init(e)', 'call mpi_comm_size(mpi_comm_world, n, e)'],
        ...['call mpi_comm_rank(mpi_comm_world, me, e)', 'if (me == 0) print *, n', 'call mpi_finalize(e)'],
      ),
      'test/ranks.expected': '2\n',
      ...config({ tests: { ranks: { ranks: 2 } } }),
    });
    const run = await project.fornax('test', '--json', { env: { FC: 'mpif90' } });
    expect(verdicts(run), run.stdout).toEqual({ ranks: 'passed' });
  });

  it('in watch mode, runs again only the tests that a change affects', async () => {
    const project = createProject({
      'src/a.f90': constantModule('a', 1),
      'src/b.f90': constantModule('b', 2),
      'test/ta.f90': printsConstant('a'),
      'test/tb.f90': printsConstant('b'),
      'test/tb.expected': '2\n',
    });
    const watcher = project.start('watch', '--test', '--json', '-k');
    let seen = 0;
    const latest = (running: Running) =>
      eventsOf(running, 'test')
        .slice(seen)
        .map(({ name, outcome }) => `${String(name)} ${String(outcome)}`);
    const runs = async (...expected: string[]) => {
      await watcher.waitFor(
        () => latest(watcher).length >= expected.length && watcher.events.at(-1)?.type === 'watching',
      );
      expect(latest(watcher).sort()).toEqual(expected);
      seen += expected.length;
    };
    await runs('ta passed', 'tb passed');
    project.write({ 'src/b.f90': constantModule('b', 3) });
    await runs('tb failed');
    project.write({ 'test/tb.expected': '3\n' });
    await runs('tb passed');
    project.write({ 'src/a.f90': constantModule('a', '+') });
    await runs('ta not-built');
    project.write({ 'src/a.f90': constantModule('a', 1) });
    await runs('ta passed');
  });
});
