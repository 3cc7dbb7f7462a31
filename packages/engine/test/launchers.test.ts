import { existsSync, mkdtempSync, readlinkSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { afterAll, beforeAll, expect, it, vi } from 'vitest';
import { describeWith } from '../../../e2e/support/tools.ts';
import { Launchers } from '../src/run/launchers.ts';
import { type Job, launchLocally } from '../src/run/process.ts';

describeWith(['gcc'], 'the launcher', () => {
  const cwd = realpathSync(mkdtempSync(`${tmpdir()}/fornax-launcher é-`));
  const launchers = new Launchers(() => `${cwd}/own`);
  const job = (program: string, ...args: string[]): Job => ({
    program,
    args,
    cwd,
    env: { PATH: '/usr/bin:/bin', EMPTY: '', ODD: 'a=b\né', UNSET: undefined },
  });
  beforeAll(() => launchers.prepare());
  afterAll(async () => {
    await launchers.close();
    rmSync(cwd, { recursive: true });
  });

  it('is the parent of the commands', async () => {
    const { stdout } = await launchers.launch(job('sh', '-c', 'echo $PPID'));
    expect(readlinkSync(`/proc/${stdout.trim()}/exe`)).toBe(`${cwd}/own/launcher`);
  });

  it.each([
    job('printf', '[%s]', '', 'a b', 'é\n'),
    job('env'),
    job('pwd'),
    job('cat'),
    job('sh', '-c', 'seq 100000; seq 50000 >&2; exit 3'),
    job('sh', '-c', 'kill -SEGV $$'),
    job('ls', '/proc/self/fd'),
    job('no-such-program'),
    job('/etc/passwd'),
    job('true', 'x'.repeat(200_000)),
    { ...job('true'), cwd: '/no/such/folder' },
    { ...job('seq', '1000'), maxOutputBytes: 10 },
  ])("gives what Node's own launch gives for $program (%#)", async (each) => {
    expect(await launchers.launch(each)).toEqual(await launchLocally(each));
  });

  it.each(['', "trap '' TERM;"])('cancels a command and its children, and goes on (%s)', async (trap) => {
    const controller = new AbortController();
    rmSync(`${cwd}/started`, { force: true });
    const ended = launchers.launch({
      ...job('sh', '-c', `${trap} (touch started; sleep 100); :`),
      signal: controller.signal,
    });
    await vi.waitUntil(() => existsSync(`${cwd}/started`), 30_000);
    controller.abort();
    expect((await ended).ending).toEqual({ kind: 'cancelled' });
    expect((await launchers.launch(job('echo', 'next'))).stdout).toBe('next\n');
  });

  it('reports its own death as that of the command', async () => {
    const { ending } = await launchers.launch(job('sh', '-c', 'kill -KILL $PPID'));
    expect(ending).toEqual({ kind: 'killed', signal: 'SIGKILL' });
  });

  it('is done without where it cannot be made', async () => {
    const without = new Launchers(() => '/dev/null/nowhere');
    await without.prepare();
    expect((await without.launch(job('sh', '-c', 'echo $PPID'))).stdout).toBe(`${process.pid}\n`);
  });
});
