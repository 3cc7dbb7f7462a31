import { mkdirSync, symlinkSync } from 'node:fs';
import { expect, it } from 'vitest';
import { createProject, REPOSITORY } from './support/project.ts';
import { COMPILERS, cPrints } from './support/sources.ts';
import { describeWith } from './support/tools.ts';

describeWith(COMPILERS, 'the library', () => {
  it.each([
    ['use.mjs', "import { build, clean } from 'fornax';"],
    ['use.cjs', "const { build, clean } = require('fornax');"],
  ])('builds, fails and cleans from %s, and prints nothing', async (script, importLine) => {
    const project = createProject({
      'main.c': cPrints('N'),
      [`../${script}`]: `${importLine}
(async () => {
  const events = [];
  const good = await build({ directory: 'project', flags: '-DN=1', onEvent: ({ type }) => events.push(type) });
  const bad = await build({ directory: 'project' });
  console.log(JSON.stringify({ good, bad, events, cleaned: await clean({ directory: 'project' }) }));
})();`,
    });
    mkdirSync(project.path('../node_modules'));
    symlinkSync(REPOSITORY, project.path('../node_modules/fornax'));
    const { stdout, stderr } = await project.exec(process.execPath, script, { cwd: '..' });
    expect(stderr).toBe('');
    expect(JSON.parse(stdout)).toMatchObject({
      good: { ok: true, compiled: 1, products: [{ name: 'main', kind: 'executable', path: 'build/release/bin/main' }] },
      bad: { ok: false },
      events: expect.arrayContaining(['start', 'finish', 'summary']),
      cleaned: ['release'],
    });
    expect(project.list()).toEqual(['main.c']);
  });
});
