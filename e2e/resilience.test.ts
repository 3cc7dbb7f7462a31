import { readFileSync, statSync, truncateSync, utimesSync, writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { gatedCompiler } from './support/gate.ts';
import { createProject, FORNAX, waitUntil } from './support/project.ts';
import { constantModule, printsConstant } from './support/sources.ts';
import { IS_FULL } from './support/sweeps.ts';
import { describeWith } from './support/tools.ts';

const relay = constantModule('relay', 'values_value', 'values');
const SOURCES = { 'app.f90': printsConstant('relay'), 'relay.f90': relay, 'values.f90': constantModule('values', 1) };
const PRIVATE = 'build/release/_fornax';

/** Makes Node's own writes fail or die at the nth one, which reaches moments that no timer could aim at. */
const SABOTEUR = `const fs = require('fs');
let left = Number(process.env.SABOTAGE_AT);
for (const name of ['writeFileSync', 'appendFileSync', 'renameSync', 'copyFileSync']) {
  const real = fs[name];
  fs[name] = (path, data, ...rest) => {
    if (--left > 0) return real(path, data, ...rest);
    if (/write|append/.test(name)) real(path, data.slice(0, data.length >> 1), ...rest);
    if (process.env.SABOTAGE === 'kill') process.kill(process.pid, 'SIGKILL');
    throw Object.assign(new Error('no space left on device'), { code: 'ENOSPC', path });
  };
}`;

describeWith(['gfortran'], 'nothing is lost', () => {
  it.each([
    ['kill', IS_FULL ? 1 : 3],
    ['full disk', IS_FULL ? 1 : 7],
  ])('after a %s in the middle of one write in %i', async (SABOTAGE, step) => {
    const project = createProject({ ...SOURCES, '../saboteur.cjs': SABOTEUR });
    await project.build();
    let moment = 1;
    for (; ; moment += step) {
      project.write({ 'values.f90': constantModule('values', moment + 1) });
      const env = { NODE_OPTIONS: '--require ../saboteur.cjs', SABOTAGE, SABOTAGE_AT: String(moment) };
      const { status, stderr } = await project.fornax('build', { env });
      if (status === 0) break;
      if (SABOTAGE !== 'kill') expect(stderr).toMatch(/error: the disk is full\n {2}Free some space/);
      expect(stderr).not.toMatch(/internal error|\n +at /);
      // Going back to the earlier text is the harder case: old records and new files are then mixed.
      const value = moment % 2 === 0 ? moment + 1 : 1;
      project.write({ 'values.f90': constantModule('values', value) });
      expect(await project.output(), `at write ${moment}`).toBe(`${value}\n`);
    }
    expect(moment).toBeGreaterThan(15);
  });

  it('when a compiler outlives a killed build and finishes later', async () => {
    const project = createProject(SOURCES);
    const gate = gatedCompiler(project, 'values.f90', 'after');
    const killed = project.start('build');
    const orphan = await gate.held();
    killed.child.kill('SIGKILL');
    await killed.ended;
    project.write({ 'values.f90': constantModule('values', 2) });
    expect(await project.output({ env: { FC: undefined } })).toBe('2\n');
    gate.open();
    await waitUntil(() => !orphan.isAlive());
    project.edit('app.f90', 'value\n', 'value + 1\n');
    expect(await project.output({ env: { FC: undefined } })).toBe('3\n');
  });

  it('when the state, a snapshot, an object or a module file is cut short', async () => {
    const project = createProject(SOURCES);
    await project.build();
    const victims = project
      .list('build')
      .map((path) => `build/${path}`)
      .filter((path) => !path.endsWith('.json'));
    expect(victims).toEqual(expect.arrayContaining([`${PRIVATE}/state`, `${PRIVATE}/modules/relay.mod`]));
    for (const [index, victim] of victims.entries()) {
      truncateSync(project.path(victim), statSync(project.path(victim)).size >> 1);
      project.write({ 'app.f90': printsConstant('relay').replace('value\n', `value + ${index}\n`) });
      expect(await project.output('--no-cache'), victim).toBe(`${index + 1}\n`);
    }
  });

  it('when two builds of one tree overlap', async () => {
    const project = createProject(SOURCES);
    const gate = gatedCompiler(project, 'values.f90');
    const first = project.start('build', '--json');
    await gate.held();
    const second = project.start('build', '--json');
    await second.waitFor(({ events }) => events.some(({ code }) => code === 'waiting'));
    gate.open();
    await Promise.all([first.ended, second.ended]);
    expect([first.events.at(-1), second.events.at(-1)]).toMatchObject([
      { ok: true, compiled: 3 },
      { ok: true, compiled: 0, upToDate: 3 },
    ]);
  });

  it.each([
    ['before', 'values.f90', constantModule('values', 1), constantModule('values', 2)],
    ['after', 'values.f90', constantModule('values', 1), constantModule('values', 2)],
    ['before', 'value.inc', 'integer, parameter :: values_value = 1\n', 'integer, parameter :: values_value = 2\n'],
  ] as const)('when a file is edited %s the compiler reads it: %s', async (when, file, old, edited) => {
    const project = createProject({
      ...SOURCES,
      'values.f90': "module values\ninclude 'value.inc'\nend\n",
      [file]: old,
    });
    const gate = gatedCompiler(project, 'values.f90', when);
    const running = project.start('run');
    await gate.held();
    project.write({ [file]: edited });
    gate.open();
    expect((await running.ended).stdout).toBe('2\n');
    // Had the mixed result been cached under the old text, this would restore it.
    project.write({ [file]: old });
    expect(await project.output()).toBe('1\n');
  });

  it('when a file is edited and put back during its compile', async () => {
    const project = createProject({
      ...SOURCES,
      '../fc': `#!/bin/sh
case "$*" in *values.f90*) if mkdir ../once 2>/dev/null; then
  sed -i s/1/2/ values.f90; gfortran "$@"; sed -i s/2/1/ values.f90; exit; fi;; esac
exec gfortran "$@"
`,
    });
    expect(await project.output({ env: { FC: project.path('../fc') } })).toBe('1\n');
  });

  it('when an edit keeps the size and the write time, or moves the time back', async () => {
    const project = createProject(SOURCES);
    const path = project.path('values.f90');
    for (const [value, time] of [
      [1, 2e9],
      [2, 2e9],
      [3, 1e9],
      [4, 1e9],
    ]) {
      writeFileSync(path, constantModule('values', value));
      utimesSync(path, time, time);
      expect(await project.output()).toBe(`${value}\n`);
    }
  });

  it('when edits fall within one tick of a coarse clock', async () => {
    // Every time is rounded down to an even second, as on FAT and some network file systems.
    const coarse = `const fs = require('fs'); const real = fs.statSync;
fs.statSync = (...args) => { const stats = real(...args);
  if (stats) for (const key of ['mtimeMs', 'ctimeMs']) stats[key] -= stats[key] % 2000;
  return stats; };`;
    const project = createProject({ ...SOURCES, '../coarse.cjs': coarse });
    for (let value = 1; value <= 6; value++) {
      project.write({ 'values.f90': constantModule('values', value) });
      expect(await project.output({ env: { NODE_OPTIONS: '--require ../coarse.cjs' } })).toBe(`${value}\n`);
    }
  });

  it('when the compiler itself cannot write its output', async () => {
    const project = createProject({
      'app.f90': `integer :: big(100000) = 7\nprint '(i0)', big(command_argument_count() + 1)\nend\n`,
    });
    const limited = await project.exec('sh', '-c', 'ulimit -f 200; exec "$@"', 'sh', process.execPath, FORNAX, 'build');
    expect(limited.status).toBe(1);
    expect(await project.output()).toBe('7\n');
    expect(readFileSync(project.path(`${PRIVATE}/obj/app.f90.o`)).length).toBeGreaterThan(400_000);
  });
});
