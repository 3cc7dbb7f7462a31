import { expect, it } from 'vitest';
import { createProject, FORNAX } from './support/project.ts';
import { COMPILERS, constantModule, cPrints, printsConstant, program, subroutine } from './support/sources.ts';
import { describeWith } from './support/tools.ts';

const PAIR = { 'main.f90': printsConstant('m'), 'm.f90': constantModule('m', 1) };
const ESCAPE = '\x1b[';

describeWith(COMPILERS, 'run', () => {
  it('gives the program its arguments, stdin, stdout and status', async () => {
    const project = createProject({
      'echo.c': `#include <stdio.h>
int main(int count, char **words) {
  while (*++words) printf("[%s]", *words);
  for (int c; (c = getchar()) != EOF;) putchar(c);
  return 7;
}`,
    });
    const outcome = await project.fornax('run', '--', '--help', 'a b', '', '--', '$HOME', { stdin: 'typed' });
    expect(outcome).toMatchObject({ status: 7, stdout: '[--help][a b][][--][$HOME]typed' });
  });

  it('reports a death by signal as a shell does', async () => {
    const project = createProject({ 'main.c': '#include <signal.h>\nint main(void) { raise(SIGUSR1); }\n' });
    const { status, stderr } = await project.fornax('run');
    expect(status).toBe(138);
    expect(stderr).toContain('was killed by SIGUSR1');
  });

  it('works from elsewhere with -C, and writes only in build/', async () => {
    const project = createProject(PAIR);
    expect(await project.output('-C', 'project', { cwd: '..' })).toBe('1\n');
    expect(project.list().filter((path) => !path.startsWith('build/'))).toEqual(['m.f90', 'main.f90']);
  });
});

describeWith(COMPILERS, 'clean', () => {
  it("removes what was built, and leaves the user's files", async () => {
    const mine = { 'build/notes.txt': '', 'build/release/bin/results.dat': '', 'mine.mod': '', 'mine.o': '' };
    const project = createProject({ ...PAIR, ...mine });
    await project.build();
    await project.build('--config', 'debug');
    await project.fornax('clean', '--config', 'debug');
    expect([project.exists('build/debug'), project.exists('build/release/bin/main')]).toEqual([false, true]);
    expect((await project.fornax('clean')).status).toBe(0);
    expect(project.list()).toEqual(Object.keys({ ...PAIR, ...mine }).sort());
    expect(await project.output()).toBe('1\n');
  });
});

describeWith(COMPILERS, 'init', () => {
  it('starts a project that runs, and never overwrites', async () => {
    const project = createProject();
    expect((await project.fornax('init')).status).toBe(0);
    expect(await project.output()).toBe('Hello, world!\n');
    project.write({ 'fornax.config.yaml': 'name: mine\n' });
    expect((await project.fornax('init')).status).toBe(1);
    expect(project.read('fornax.config.yaml')).toBe('name: mine\n');
  });

  it('adds no sources to a tree that has some', async () => {
    const project = createProject(PAIR);
    await project.fornax('init');
    expect(project.list()).toEqual(['.gitignore', 'fornax.config.yaml', 'm.f90', 'main.f90']);
  });
});

describeWith(COMPILERS, 'doctor', () => {
  it('tries each compiler, and fails if one that is needed is missing', async () => {
    const project = createProject(PAIR);
    const healthy = await project.fornax('doctor', { env: { CXX: 'absent' } });
    expect(healthy.status).toBe(0);
    expect(healthy.stdout).toMatch(/^ok +Fortran +\S*gfortran \d+[^]*^warning +C\+\+/m);
    const ill = await project.fornax('doctor', { env: { FC: 'absent', CXX: 'absent' } });
    expect(ill.status).toBe(1);
    expect(ill.stdout).toContain("FC names 'absent', but there is no such program");
    expect(project.exists('build')).toBe(false);
  });
});

describeWith(COMPILERS, 'usage', () => {
  it('is explained by --help', async () => {
    const project = createProject();
    const { status, stdout } = await project.fornax('--help');
    expect(status).toBe(0);
    const words = 'build run clean init doctor -C -j -k --config --toolchain --dialect --flags --ipo --json';
    for (const word of words.split(' ')) expect(stdout).toContain(` ${word}`);
    expect((await project.fornax('run', '--help')).stdout).toContain('[-- args...]');
  });

  it.each([
    [['biuld'], {}, "Did you mean 'build'?"],
    [['build', '--jsno'], {}, '--jsno'],
    [['build', '-j', 'many'], {}, 'many'],
    [['build', '-C', 'absent'], {}, "there is no folder 'absent'"],
    [['build', '--config', 'debgu'], {}, "Did you mean 'debug'?"],
    [['build', '--flags=-fno-such-option'], {}, '-fno-such-option'],
    [['build', '--flags=-o x'], {}, 'the option -o cannot be given'],
    [['build', "--flags='open"], {}, 'quot'],
    [['build'], { FC: 'true' }, "is not GCC's Fortran compiler"],
    [['build'], { PATH: '/absent' }, 'sudo apt-get install gfortran'],
  ])('that is wrong gets a message and no stack trace: %j %j', async (args, env, message) => {
    const { status, stdout, stderr } = await createProject(PAIR).fornax(...args, { env });
    expect([1, 2]).toContain(status);
    expect(stdout).toBe('');
    expect(stderr).toContain(message);
    expect(stderr).not.toMatch(/^\s+at /m);
  });
});

describeWith(COMPILERS, 'reports', () => {
  it('under --json are events that end in a summary', async () => {
    const project = createProject(PAIR);
    const { stdout, stderr, events } = await project.build();
    expect(stderr).toBe('');
    expect(stdout.split('\n').at(-2)).toBe('{"type":"summary","ok":true,"compiled":2,"restored":0,"upToDate":0}');
    expect(events.filter(({ label }) => label === 'm.f90')).toMatchObject([
      { type: 'start', kind: 'compile', command: expect.arrayContaining(['-O2', 'm.f90']) },
      { type: 'finish', outcome: 'ran' },
    ]);
  });

  it("under --json hold the compilers' diagnostics as data", async () => {
    const project = createProject({
      'a b.f90': program('implicit none', 'x = 1'),
      'c.c': '#include "c.h"\nint main(void) {}\n',
      'c.h': '\nint n = undeclared;\n',
    });
    const { diagnostics, summary } = await project.build('-k');
    expect(diagnostics.sort((a, b) => a.line - b.line)).toMatchObject([
      { file: 'c.h', line: 2, column: 9, severity: 'error' },
      { file: 'a b.f90', line: 3, column: 3, severity: 'error', message: "Symbol 'x' at (1) has no IMPLICIT type" },
    ]);
    expect(summary).toMatchObject({ ok: false });
  });

  it('are plain lines off a terminal, with the words of each compile together', async () => {
    const warns = (name) => subroutine(name, '', ...[1, 2, 3].map((index) => `integer :: ${name}${index}`));
    const project = createProject({ 'a.f90': warns('a'), 'b.f90': warns('b') });
    const { stdout, stderr } = await project.fornax('build', '-j2', '--flags=-Wall');
    expect(stdout).toBe('');
    expect(stderr).not.toContain(ESCAPE);
    const owners = [...stderr.matchAll(/compile (\w)\.f90|Unused variable '(\w)/g)].map(
      (match) => match[1] ?? match[2],
    );
    expect(['aaaabbbb', 'bbbbaaaa']).toContain(owners.join(''));
  });

  it('are a progress bar on a terminal, in colour unless NO_COLOR is set', async () => {
    const onTerminal = async (env) => {
      const options = { env: { TERM: 'xterm', SHELL: '/bin/sh', NODE: process.execPath, FORNAX, ...env } };
      return (await createProject(PAIR).exec('script', '-qec', '"$NODE" "$FORNAX" build', '/dev/null', options)).stdout;
    };
    const [coloured, plain] = [await onTerminal({}), await onTerminal({ NO_COLOR: '1' })];
    for (const text of [coloured, plain]) expect(text).toMatch(/\[=* *\] \d\/\d m/);
    expect(coloured).toContain(`${ESCAPE}32mBuilt`);
    expect(plain.split(ESCAPE).filter((code) => /^[\d;]*m/.test(code))).toEqual([]);
  });
});

describeWith(COMPILERS, 'compile_commands.json', () => {
  it('has an entry for each source, which runs', async () => {
    const project = createProject({ ...PAIR, 'my tool.c': cPrints('N', '#include "n.h"'), 'far/n.h': '#define N 1\n' });
    await project.build('main');
    const entries = JSON.parse(project.read('build/compile_commands.json'));
    expect(entries.map(({ file }) => file).sort()).toEqual(['m.f90', 'main.f90', 'my tool.c']);
    await project.build();
    for (const { directory, arguments: words, output } of entries) {
      project.remove(output);
      expect(await project.exec(...words, { cwd: directory })).toMatchObject({ status: 0, stderr: '' });
      expect(project.exists(output)).toBe(true);
    }
  });
});
