import { renameSync } from 'node:fs';
import { expect, it } from 'vitest';
import { gatedCompiler } from './support/gate.ts';
import { createProject, type Running, waitUntil } from './support/project.ts';
import { constantModule, printsConstant } from './support/sources.ts';
import { describeWith } from './support/tools.ts';

const SOURCES = { 'app.f90': printsConstant('values'), 'src/values.f90': constantModule('values', 1) };

/** The program's own lines are mixed with the events. */
function eventsOf({ stdout }: Running) {
  return stdout
    .split('\n')
    .slice(0, -1)
    .flatMap((line) => (line.startsWith('{') ? [JSON.parse(line)] : []));
}
const count = (watcher: Running, type: string) => eventsOf(watcher).filter((event) => event.type === type).length;
const printed = (watcher: Running) => watcher.stdout.split('\n').filter((line) => /^\d+$/.test(line));
const prints = (watcher: Running, value: number) => watcher.waitFor(() => printed(watcher).at(-1) === String(value));
const lastSummary = (watcher: Running) => eventsOf(watcher).findLast(({ type }) => type === 'summary');
const fails = (watcher: Running) => watcher.waitFor(() => lastSummary(watcher)?.ok === false);

describeWith(['gfortran'], 'watch', () => {
  it.each([[[]], [['--poll']]])('follows edits, renames, and new, moved and deleted files %j', async (options) => {
    const project = createProject(SOURCES);
    const watcher = project.start('watch', '--run', '--json', ...options);
    await prints(watcher, 1);

    project.write({ 'src/values.f90': constantModule('values', 2) });
    await prints(watcher, 2);

    project.write({ 'src/.values.tmp': constantModule('values', 3) });
    renameSync(project.path('src/.values.tmp'), project.path('src/values.f90'));
    await prints(watcher, 3);

    project.remove('src');
    await fails(watcher);
    project.write({ 'lib/deep/er/values.f90': constantModule('values', 4) });
    await prints(watcher, 4);

    renameSync(project.path('lib'), project.path('moved'));
    project.write({ 'moved/deep/er/values.f90': constantModule('values', 5) });
    await prints(watcher, 5);
    project.write({ 'moved/deep/er/values.f90': constantModule('values', 6) });
    await prints(watcher, 6);

    project.write({ '../other/deep/er/values.f90': constantModule('values', 7) });
    renameSync(project.path('moved'), project.path('../old'));
    renameSync(project.path('../other'), project.path('moved'));
    await prints(watcher, 7);
    project.write({ 'moved/deep/er/values.f90': constantModule('values', 8) });
    await prints(watcher, 8);
  });

  it('follows includes outside the tree and the config, and survives errors in both', async () => {
    const project = createProject({
      'app.F90': 'program app\n#include "limit.h"\nprint \'(i0)\', LIMIT + EXTRA\nend\n',
      '../outside/limit.h': '#define LIMIT 10\n',
      'fornax.config.yaml': 'includeDirs: [../outside]\ndefines: { EXTRA: 1 }\n',
    });
    const watcher = project.start('watch', '--run', '--json');
    await prints(watcher, 11);
    project.write({ '../outside/limit.h': '#define LIMIT 20\n' });
    await prints(watcher, 21);
    project.write({ 'limit.h': '#define LIMIT 30\n' });
    await prints(watcher, 31);

    project.edit('fornax.config.yaml', 'defines', 'defnes');
    await fails(watcher);
    project.edit('fornax.config.yaml', 'defnes: { EXTRA: 1', 'defines: { EXTRA: 2');
    await prints(watcher, 32);

    project.write({ 'limit.h': '#define LIMIT )\n' });
    await fails(watcher);
    project.write({ 'limit.h': '#define LIMIT 40\n' });
    await prints(watcher, 42);
  });

  it('compiles each file of a branch switch into one new program', async () => {
    const names = Array.from({ length: 8 }, (_, index) => `part${index}`);
    const version = (value: number) =>
      Object.fromEntries(names.map((name) => [`${name}.f90`, constantModule(name, value)]));
    const uses = names.map((name) => `use ${name}, only: ${name}_value\n`).join('');
    const project = createProject({
      ...version(1),
      'app.f90': `${uses}print '(i0)', ${names.map((name) => `${name}_value`).join('+')}\nend\n`,
    });
    const watcher = project.start('watch', '--run', '--json');
    await prints(watcher, 8);
    project.write(version(2));
    await prints(watcher, 16);
    expect(printed(watcher)).toEqual(['8', '16']);
    expect(count(watcher, 'summary')).toBe(2);
  });

  it('cancels a compile that an edit has outdated', async () => {
    const project = createProject(SOURCES);
    const gate = gatedCompiler(project, 'values.f90');
    const watcher = project.start('watch', '--run', '--json');
    const first = await gate.held();
    project.write({ 'src/values.f90': constantModule('values', 2) });
    await waitUntil(() => !first.isAlive());
    gate.open();
    await prints(watcher, 2);
    expect(printed(watcher)).toEqual(['2']);
  });

  it('compiles a saved file once, and only that file', async () => {
    const project = createProject(SOURCES);
    const watcher = project.start('watch', '--run', '--json');
    await prints(watcher, 1);
    const before = eventsOf(watcher).length;
    project.write({ '.new': printsConstant('values').replace('value\n', 'value + 5\n') });
    renameSync(project.path('.new'), project.path('app.f90'));
    await prints(watcher, 6);
    const started = eventsOf(watcher)
      .slice(before)
      .filter(({ type }) => type === 'start');
    expect(started.map(({ label }) => label)).toEqual(['app.f90', 'build/release/bin/app']);
    expect(lastSummary(watcher)).toEqual({ type: 'summary', ok: true, compiled: 1, restored: 0, upToDate: 1 });
  });

  it("restarts a running program, and is not set off by the program's files", async () => {
    const project = createProject({
      ...SOURCES,
      'app.f90': `use values
open (9, file='result.txt'); write (9, *) values_value; close (9)
call execute_command_line('mkdir -p plots; touch plots/a.png')
print '(i0)', values_value; flush (6)
call sleep(600)
end
`,
    });
    const watcher = project.start('watch', '--run', '--json');
    await prints(watcher, 1);
    project.write({ 'notes.txt': 'nothing to build' });
    // Events come in order, so a build for the files above would be told before this one.
    await new Promise((done) => setTimeout(done, 400));
    project.write({ 'src/values.f90': constantModule('values', 2) });
    await prints(watcher, 2);
    expect([count(watcher, 'summary'), count(watcher, 'program-start')]).toEqual([2, 2]);
    watcher.child.kill('SIGTERM');
    // The pipes close only once the program has gone too.
    expect((await watcher.ended).signal).toBe('SIGTERM');
  });

  it('says so and polls when the system runs out of watches', async () => {
    const project = createProject({
      ...SOURCES,
      '../no-watches.cjs': `require('fs').watch = () => { throw Object.assign(new Error('limit reached'), { code: 'ENOSPC' }); };`,
    });
    const watcher = project.start('watch', '--run', '--json', { env: { NODE_OPTIONS: '--require ../no-watches.cjs' } });
    await prints(watcher, 1);
    project.write({ 'src/values.f90': constantModule('values', 2) });
    await prints(watcher, 2);
    expect(eventsOf(watcher).filter(({ code }) => code === 'watch-polling')).toHaveLength(1);
  });

  it('shares the tree with builds and cleans from another terminal', async () => {
    const project = createProject(SOURCES);
    const watcher = project.start('watch', '--run', '--json');
    await prints(watcher, 1);
    expect((await project.build('--flags=-O0')).status).toBe(0);
    expect((await project.fornax('clean')).status).toBe(0);
    project.write({ 'src/values.f90': constantModule('values', 2) });
    await prints(watcher, 2);
  });
});
