import { expect, it } from 'vitest';
import { createProject, FORNAX, type TestProject } from './support/project.ts';
import { describeWith } from './support/tools.ts';

/** Notes how many are running. It waits until `WANTED` have run together, so that too few slots fail the test. */
const JOB = `#!/bin/sh
touch "running/$1"
for try in $(seq 600); do
  count=$(ls running | wc -l)
  echo $count >> counts
  [ $count -ge $WANTED ] && touch reached
  [ -e reached ] && break
  sleep 0.05
done
sleep 0.2
ls running | wc -l >> counts
rm "running/$1"
`;
const SIX = ['a', 'b', 'c', 'd', 'e', 'f'];
const SUB_MAKE = `all: ${SIX.join(' ')}\n${SIX.join(' ')}:\n\t./job make-$@\n`;

function projectWith(tasks: object, makefile: string, wanted: number): TestProject {
  const project = createProject({
    job: JOB,
    'running/.keep': '',
    Makefile: makefile,
    'fornax.config.json': JSON.stringify({ tasks }),
  });
  Object.assign(project.env, { WANTED: String(wanted), MAKEFLAGS: undefined });
  return project;
}

const jobs = Object.fromEntries(SIX.map((name) => [name, { run: `./job ${name}`, default: true }]));
const mostAtOnce = (project: TestProject) => Math.max(...project.read('counts').trim().split('\n').map(Number));
const fornax = `'${process.execPath}' '${FORNAX}' build`;

describeWith(['make'], 'the jobserver', () => {
  it.each([1, 4])('takes its slots from make -j%i, beside its other jobs, and gives them back', async (slots) => {
    const makefile = `top: inner x y\ninner:\n\t+${fornax}\nx y:\n\t./job $@\n`;
    const project = projectWith(jobs, makefile, slots);
    const { status, stderr } = await project.exec('make', `-j${slots}`);
    expect([status, mostAtOnce(project)], stderr).toEqual([0, slots]);
    expect(stderr).not.toMatch(/jobserver/i);
  });

  it('still builds from a recipe to which make does not pass its pipe', async () => {
    const project = projectWith(jobs, `top:\n\t${fornax} -j3\n`, 3);
    expect([(await project.exec('make', '-j2')).status, mostAtOnce(project)]).toEqual([0, 3]);
  });

  it('shares its slots with a make that a task starts', async () => {
    const project = projectWith({ a: jobs.a, sub: { run: 'make', default: true } }, SUB_MAKE, 3);
    const { status, stderr } = await project.fornax('build', '-j3');
    expect([status, mostAtOnce(project)], stderr).toEqual([0, 3]);
  });
});
