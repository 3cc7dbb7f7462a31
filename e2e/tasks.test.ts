import { expect, it } from 'vitest';
import { type Build, createProject } from './support/project.ts';
import { COMPILERS, constantModule, cPrints, printsConstant, program } from './support/sources.ts';
import { describeWith } from './support/tools.ts';

const config = (value: object) => ({ 'fornax.config.json': JSON.stringify(value, null, 1) });

function tasksThat(wanted: string, { events }: Build): string[] {
  const finished = events.filter(
    ({ type, kind, outcome }) => type === 'finish' && kind === 'task' && outcome === wanted,
  );
  return finished.map(({ label }) => label as string).sort();
}

const VERSION_SCRIPT =
  'printf "module version\\n integer, parameter :: version_value = %s\\nend module\\n" $(cat VERSION)\n';
const VERSION_TASK = {
  run: 'sh tools/version.sh > gen/version.f90',
  inputs: ['VERSION', 'tools/version.sh'],
  outputs: ['gen/version.f90'],
};
const VERSIONED = { VERSION: '1\n', 'tools/version.sh': VERSION_SCRIPT, 'app/main.f90': printsConstant('version') };

describeWith(COMPILERS, 'tasks', () => {
  it.each([
    ['discovered', {}],
    [
      'listed',
      {
        targets: {
          physics: { kind: 'static-library', sources: ['gen/version.f90'] },
          main: { sources: ['app/main.f90'], uses: ['physics'] },
        },
      },
    ],
  ])('orders the users of a generated module in %s targets, and shares the cache', async (_, rest) => {
    const project = createProject({ ...VERSIONED, ...config({ ...rest, tasks: { version: VERSION_TASK } }) });
    expect(await project.output()).toBe('1\n');
    expect(tasksThat('ran', await project.build())).toEqual([]);
    project.write({ VERSION: '2\n' });
    expect(await project.output()).toBe('2\n');
    project.write({ 'gen/version.f90': constantModule('version', 99) });
    expect(await project.output()).toBe('2\n');
    await project.fornax('clean');
    expect(project.exists('gen')).toBe(false);
    const again = await project.build();
    expect([tasksThat('restored', again), again.compiled]).toEqual([['version'], []]);
  });

  it('runs a pattern rule for each file, quotes its names, and drops what a removed template made', async () => {
    const odd = "src/it's $(touch hit) é/b b.fypp";
    const project = createProject({
      'src/a.fypp': constantModule('a', 'N', 'b'),
      [odd]: constantModule('b', 'N + 1'),
      'main.f90': program('use a', "print '(i0)', a_value + b_value"),
      ...config({
        tasks: {
          fypp: {
            each: 'src/**/*.fypp',
            outputs: '{build}/gen/{subdir}/{stem}.f90',
            run: 'sed s/N/20/ {input} > "{output}"',
          },
        },
      }),
    });
    expect(await project.output()).toBe('41\n');
    expect(project.exists('hit')).toBe(false);
    project.edit('src/a.fypp', 'N', 'N + 5');
    expect(tasksThat('ran', await project.build())).toEqual(['fypp src/a.fypp']);
    project.remove(odd);
    const broken = await project.build();
    expect(broken.diagnostics[0]?.message).toContain("'b'");
    expect(broken.status).not.toBe(0);
  });

  it('chains rules, and follows a depfile', async () => {
    const project = createProject({
      'value.first': 'extra file.txt\n',
      'extra file.txt': '7\n',
      'main.c': cPrints('VALUE', '#include "value.h"'),
      ...config({
        includeDirs: ['gen'],
        tasks: {
          header: {
            each: 'gen/*.second',
            outputs: 'gen/{stem}.h',
            run: 'echo "#define VALUE $(cat {input})" > {output}',
          },
          follow: {
            each: '*.first',
            outputs: 'gen/{stem}.second',
            run: 'cat "$(cat {input})" > {output}; echo "x: $(sed "s/ /\\\\\\\\ /" {input})" > {depfile}',
          },
        },
      }),
    });
    expect(await project.output()).toBe('7\n');
    project.write({ 'extra file.txt': '8\n' });
    expect(await project.output()).toBe('8\n');
  });

  it.each([
    ['discovered', {}],
    ['listed', { targets: { table: { sources: 'tools/table.f90' }, main: { sources: ['main.f90', 'gen/*.f90'] } } }],
  ])('builds a %s program first when a task runs it', async (_, rest) => {
    const project = createProject({
      'tools/table.f90': program("print '(a)', 'module table', 'integer, parameter :: table_value = 3', 'end module'"),
      'main.f90': printsConstant('table'),
      ...config({ ...rest, tasks: { generate: { run: '{target:table} > {output}', outputs: 'gen/table.f90' } } }),
    });
    expect(await project.output('main')).toBe('3\n');
    project.edit('tools/table.f90', '= 3', '= 4');
    expect(await project.output('main')).toBe('4\n');
  });

  it('leaves no output after a failure, and goes on with the rest under -k', async () => {
    const project = createProject({
      input: 'good\n',
      ...config({
        tasks: {
          a: { run: 'cp input out/a; grep -q good input', inputs: 'input', outputs: 'out/a' },
          after: { run: 'cp out/a out/after', inputs: 'out/a', outputs: 'out/after' },
          z: { run: 'cp input out/z', inputs: 'input', outputs: 'out/z' },
          lazy: { run: 'true', outputs: 'out/lazy', default: false },
        },
      }),
    });
    expect(tasksThat('ran', await project.build())).toEqual(['a', 'after', 'z']);
    project.write({ input: 'bad\n' });
    const failed = await project.build('-k', '-j1');
    expect([failed.status, tasksThat('ran', failed), project.exists('out/a')]).toEqual([1, ['z'], false]);
    expect(tasksThat('failed', await project.build())).toEqual(['a']);
    expect((await project.build('lazy')).diagnostics[0]?.message).toBe('lazy did not write out/lazy');
  });

  it('runs phony tasks when they are named, in order, with their folder and environment', async () => {
    const project = createProject({
      'main.f90': program("print '(a)', 'from main'"),
      'sub/keep': '',
      ...config({
        tasks: {
          first: { run: 'echo "$WHO in ${PWD##*/}" >> ../log', cwd: 'sub', env: { WHO: 'first of {config}' } },
          second: { run: 'build/release/bin/main >> log; echo shown', dependsOn: ['first', 'main'] },
        },
      }),
    });
    await project.build();
    expect(project.exists('log')).toBe(false);
    await project.fornax('build', 'second');
    const { stdout, stderr } = await project.fornax('build', 'second');
    expect(project.read('log')).toBe('first of release in sub\nfrom main\n'.repeat(2));
    expect(stdout + stderr).toContain('shown');
  });

  it('runs steps before the scan and after the link, and undoes a link whose step fails', async () => {
    const project = createProject({
      'src/main.f90': printsConstant('stamp'),
      'stamp.in': constantModule('stamp', 1),
      ...config({
        targets: {
          main: {
            sources: 'src',
            preBuild: ['cp stamp.in src/stamp.f90', 'echo pre >> log'],
            postBuild: '{output} >> log; test ! -e refuse',
          },
        },
      }),
    });
    await project.build();
    await project.build();
    expect(project.read('log')).toBe('pre\n1\npre\n');
    project.write({ 'stamp.in': constantModule('stamp', 2), refuse: '' });
    expect((await project.build()).status).toBe(1);
    expect(project.exists('build/release/bin/main')).toBe(false);
    project.remove('refuse');
    expect(await project.output()).toBe('2\n');
  });

  it('changes nothing in a dry run, and tells what would run', async () => {
    const project = createProject({ ...VERSIONED, ...config({ tasks: { version: VERSION_TASK } }) });
    const before = project.list();
    const first = await project.fornax('build', '-n');
    expect(first.stdout + first.stderr).toContain('sh tools/version.sh > gen/version.f90');
    expect(project.list().filter((path) => !path.startsWith('build/.'))).toEqual(before);
    await project.build();
    project.write({ VERSION: '2\n' });
    const second = await project.fornax('build', '-n');
    expect(second.stdout + second.stderr).toMatch(/version\.sh[^]*gen\/version\.f90[^]*app\/main\.f90[^]*bin\/main/);
    expect((await project.exec('build/release/bin/main')).stdout).toBe('1\n');
    expect(await project.output()).toBe('2\n');
  });

  it.each([
    [{ a: { run: 'true', dependsOn: ['b'] }, b: { run: 'true', dependsOn: ['a'] } }, /a → b → a/],
    [{ a: { run: 'true', dependsOn: ['bulid'] }, build: { run: 'true' } }, /'bulid'[^]*Did you mean 'build'/],
    [{ a: { run: 'true', inputs: 'absent', outputs: 'x' } }, /needs absent, which is not there/],
    [{ a: { run: 'true', inputs: 'main.f90', outputs: 'main.f90' } }, /both input and output/],
    [{ a: { run: 'true', outputs: 'x', dependsOn: ['b'] }, b: { run: 'true', outputs: 'x' } }, /writes x, as 'b' does/],
    [{ a: { run: 'true', each: '*.f90', outputs: '{steam}.x' } }, /\{steam\}[^]*Did you mean '\{?stem/],
  ])('refuses %j with its line', async (tasks, message) => {
    const project = createProject({ 'main.f90': program(), ...config({ tasks }) });
    const { status, stderr } = await project.fornax('build', 'a');
    expect(stderr).toMatch(message);
    expect(stderr).toMatch(/fornax\.config\.json:\d+/);
    expect([status === 0, project.exists('main.f90')]).toEqual([false, true]);
  });
});
