import { expect, it } from 'vitest';
import { createProject, FORNAX, type TestProject } from './support/project.ts';
import { program, subroutine } from './support/sources.ts';
import { describeWith, itWith } from './support/tools.ts';

const SOURCES = {
  'app/main.f90': program(
    'character(9) :: word',
    'call get_command_argument(1, word)',
    "print '(a)', word",
    'call step',
  ),
  'src/step.f90': subroutine('step', 'stepping'),
  'test/check.f90': program(),
  'fornax.config.json': JSON.stringify({
    configurations: { fast: { optimize: 3 } },
    targets: { core: { kind: 'static-library', sources: 'src' }, 'sea model': { sources: 'app', uses: ['core'] } },
    tasks: { publish: { description: 'Uploads it', run: 'touch published' } },
  }),
  '../bin/fornax': `#!/bin/sh\nexec '${process.execPath}' '${FORNAX}' "$@"\n`,
};

/** What is typed before Tab, and the words that the line then has. */
const COMPLETIONS: [string, string[]][] = [
  ['ins', ['install']],
  ['test --ju', ['test', '--junit']],
  ['run se', ['run', 'sea model']],
  ['build sea\\ m', ['build', 'sea model']],
  ['-j 2 build pu', ['-j', '2', 'build', 'publish']],
  ['test ch', ['test', 'check']],
  ['build --config f', ['build', '--config', 'fast']],
  ['build --toolchain=l', ['build', '--toolchain=llvm']],
  ['run -- fornax.c', ['run', '--', 'fornax.config.json']],
];

/** Types each line at a real terminal, presses Tab, and has the shell write down the result in place of running it. */
async function completedBy(project: TestProject, shell: string, setUp: string): Promise<string[][]> {
  const env = { PATH: `${project.path('../bin')}:${process.env.PATH}`, HOME: project.path('..'), TERM: 'vt100' };
  const terminal = project.spawn('script', '-qec', shell, '/dev/null', { env });
  const lines = [
    `note() { shift; printf '%s|' "$@" >> ../lines; echo >> ../lines; }; ${setUp}; PS1=rea''dy:`,
    ...COMPLETIONS.map(([typed]) => `fornax ${typed}\t\u0001note `),
  ];
  for (const [index, line] of lines.entries()) {
    terminal.child.stdin.write(`${line}; echo done-$((${index}))\n`.replace(/\t(.*); (echo.*)/, '\t ; $2$1'));
    await terminal.waitFor(({ stdout }) => new RegExp(`done-${index}[^]*ready:`).test(stdout));
  }
  terminal.child.stdin.end('exit\n');
  await terminal.ended;
  return project
    .read('../lines')
    .trimEnd()
    .split('\n')
    .map((line) => line.split('|').slice(0, -1));
}

describeWith(['gfortran'], 'at the shell', () => {
  it('`list` names what there is, and builds nothing', async () => {
    const project = createProject(SOURCES);
    const { status, stdout } = await project.fornax('list');
    expect(status).toBe(0);
    expect(stdout.replace(/ +/g, ' ').split('\n')).toEqual([
      ...['Targets:', ' core static-library build/release/lib/libcore.a'],
      ...[' sea model executable build/release/bin/sea model', ' check executable build/release/bin/check'],
      ...['Tasks:', ' publish Uploads it', 'Tests:', ' check', 'Configurations:', ' release', ' debug'],
      ...[' pgo', ' coverage', ' fast', ''],
    ]);
    expect(project.list().filter((path) => /\.o$|published/.test(path))).toEqual([]);
  });

  for (const [toolchain, tools] of Object.entries({ gcc: [], llvm: ['flang', 'lld'] })) {
    itWith(
      ['gdb', ...tools],
      `\`debug\` stops at a line and shows it, from any folder, with ${toolchain}`,
      async () => {
        const project = createProject(SOURCES, 'my model é');
        const stdin = 'break step.f90:2\nrun\nup\ncontinue\nquit\n';
        const { stdout, stderr } = await project.fornax('debug', '--toolchain', toolchain, '--', 'a b', {
          stdin,
          cwd: 'test',
        });
        expect(stdout, stderr).toMatch(/^2\s+print '\(a\)', 'stepping'$[^]*^5\s+call step$/m);
        expect(stdout).toMatch(/a b +\n/);
      },
    );
  }

  itWith(['script'], 'bash completes commands, options, targets and configurations', async () => {
    const lines = await completedBy(createProject(SOURCES), 'bash --norc', 'eval "$(fornax completion bash)"');
    expect(lines).toEqual(COMPLETIONS.map(([, words]) => words));
  });

  itWith(['script', 'zsh'], 'so does zsh', async () => {
    const setUp = 'bindkey -e; autoload compinit; compinit -uD; eval "$(fornax completion zsh)"';
    expect(await completedBy(createProject(SOURCES), 'zsh -f', setUp)).toEqual(COMPLETIONS.map(([, words]) => words));
  });
});
