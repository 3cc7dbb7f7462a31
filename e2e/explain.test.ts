import { expect, it } from 'vitest';
import { createProject, readTree } from './support/project.ts';
import { constantModule, printsConstant } from './support/sources.ts';
import { describeWith, itWith } from './support/tools.ts';

const SOURCES = { 'app.f90': printsConstant('values'), 'src/values.f90': constantModule('values', 1) };

describeWith(['gfortran', 'gcc'], 'explain', () => {
  it('says what would run and why, changes nothing, and afterwards says why it ran', async () => {
    const project = createProject(SOURCES);
    await project.build();
    project.write({ 'src/values.f90': constantModule('values', 2) });
    const before = readTree(project.root);
    expect((await project.fornax('explain')).stdout).toBe(`compile src/values.f90 would run because
  src/values.f90 changed
compile app.f90 may run because
  what it takes from src/values.f90 may change
link build/release/bin/app may run because
  what it takes from app.f90 or 1 more may change
`);
    expect(readTree(project.root)).toEqual(before);

    await project.build();
    expect((await project.fornax('explain', 'app.f90')).stdout).toBe(`compile app.f90 is up to date; it last ran because
  the symbol values: values_value changed
`);
    project.write({ 'src/values.f90': constantModule('values', 1) });
    expect((await project.fornax('explain', 'values.f90', { cwd: '.' })).stdout).toContain(
      'would be restored from the cache',
    );
  });

  it('names the flag, the variable, the header and the missing output', async () => {
    const project = createProject({
      'main.c': '#include "n.h"\nint main(void) { return N; }\n',
      'include/n.h': '#define N 0\n',
    });
    const why = async (...args: Parameters<typeof project.fornax>) => {
      const { stdout } = await project.fornax('explain', '--json', 'main.c', ...args);
      return JSON.parse(stdout).reasons.map(({ message }: { message: string }) => message);
    };
    expect(await why()).toEqual(['there is no record of an earlier run']);
    await project.build('--flags=-DOLD');
    expect(await why('--flags=-DNEW')).toEqual(['the command gained -DNEW=1 and lost -DOLD=1']);
    expect(await why('--flags=-DOLD', { env: { SOURCE_DATE_EPOCH: '5' } })).toEqual([
      'the variable SOURCE_DATE_EPOCH is now 5',
    ]);
    project.remove('build/release/_fornax/obj/main.c.o');
    expect(await why('--flags=-DOLD')).toEqual(['its output build/release/_fornax/obj/main.c.o is missing']);
    project.write({ 'include/n.h': '#define N 1\n' });
    expect(await why('--flags=-DOLD')).toEqual(['include/n.h changed']);
  });

  it('works before any build of a program with external procedures, and knows unneeded and unknown files', async () => {
    const project = createProject({
      'app.f': '      CALL HELP\n      END\n',
      'help.f': '      SUBROUTINE HELP\n      END\n',
      'spare.f': '      SUBROUTINE SPARE\n      END\n',
    });
    const { stdout, status } = await project.fornax('explain');
    expect([status, stdout.match(/^\w.*would run/gm)]).toEqual([
      0,
      ['compile app.f would run', 'compile help.f would run', 'link build/release/bin/app would run'],
    ]);
    expect(project.exists('build')).toBe(false);
    expect((await project.fornax('explain', 'spare.f')).stderr).toContain('no target needs this file');
    expect((await project.fornax('explain', 'halp.f')).stderr).toContain("Did you mean 'help.f'?");
  });
});

describeWith(['gfortran'], 'graph', () => {
  it('gives nodes and edges as JSON', async () => {
    const { nodes, edges } = JSON.parse((await createProject(SOURCES).fornax('graph', '--format', 'json')).stdout);
    expect(nodes.map(({ label }: { label: string }) => label)).toEqual([
      'src/values.f90',
      'app.f90',
      'build/release/bin/app',
    ]);
    expect(edges).toContainEqual({ from: 'compile src/values.f90', to: 'compile app.f90', modules: ['values.mod'] });
    expect(edges).toHaveLength(3);
  });

  itWith(['dot'], 'gives DOT that Graphviz reads, whatever the file names', async () => {
    const name = 'a "b" \\N &lt;.f90';
    const project = createProject({ 'app.f90': SOURCES['app.f90'], [name]: SOURCES['src/values.f90'] });
    const drawn = await project.exec('dot', '-Tjson', { stdin: (await project.fornax('graph')).stdout });
    const texts = [...drawn.stdout.matchAll(/"text": (".*")/g)].map(([, text]) => JSON.parse(text));
    expect(texts).toEqual([name, 'app.f90', 'build/release/bin/app']);
  });
});

describeWith(['gfortran'], '--timings', () => {
  it('writes a self-contained page and a trace with the critical path, which only clean removes', async () => {
    const project = createProject({ 'app.f90': SOURCES['app.f90'], '<img src=x>.f90': SOURCES['src/values.f90'] });
    expect((await project.build('--timings')).events.at(-1)).toMatchObject({ type: 'summary', compiled: 2 });
    const page = project.read('build/release/timings.html');
    expect(page).toContain('&#60;img src=x&#62;.f90');
    expect(page).not.toMatch(/<img|<link|<script src|https?:/);
    const spans = JSON.parse(project.read('build/release/timings.trace.json')).traceEvents.slice(1);
    expect(spans.map(({ name }: { name: string }) => name)).toEqual([
      '<img src=x>.f90',
      'app.f90',
      'build/release/bin/app',
    ]);
    expect([spans[0], spans[2]]).toMatchObject([{ ph: 'X', args: { critical: true } }, { args: { critical: true } }]);

    project.edit('app.f90', 'value\n', 'value + 1\n');
    await project.build();
    expect(project.exists('build/release/timings.html')).toBe(true);
    // With nothing to do, the prediction is still of the whole build.
    const { simulation } = (await project.build('--timings')).events.find(({ type }) => type === 'timings');
    expect(simulation).toEqual([8, 64, 512].map((cores) => ({ cores, ms: expect.toSatisfy((ms) => ms > 0) })));
    expect((await project.fornax('build', '--timings')).stderr).toMatch(/Simulation .* s on 512 cores/);
    await project.fornax('clean');
    expect(project.exists('build')).toBe(false);
  });
});
