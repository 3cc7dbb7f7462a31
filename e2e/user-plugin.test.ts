import { expect, it } from 'vitest';
import { createProject } from './support/project.ts';
import { COMPILERS, cPrints } from './support/sources.ts';
import { describeWith } from './support/tools.ts';

const EVERY_HOOK = `
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

const seen = new Set();
const isNumber = (value) => (typeof value === 'number' ? { value } : { issues: [{ message: 'expected a number' }] });

export default {
  name: 'probe',
  configSchema: { '~standard': { version: 1, vendor: 'probe', validate: isNumber } },
  loadProject: () => ({ defines: { LOADED: 1 } }),
  settings: (settings, { project }) => ({
    ...settings,
    defines: { ...settings.defines, SECTION: String(project.section('probe')) },
  }),
  async plan(context) {
    const path = context.project.outputDir + '/made.c';
    const command = { program: 'run-by-the-plugin', args: [path] };
    context.addAction({ id: 'made', kind: 'generate', label: path, command, inputs: [], outputs: [{ path }] });
    await context.run(['made']);
    context.generatedSources.add(path);
  },
  transformAction(action) {
    if (action.source !== 'main.c') return undefined;
    return { ...action, command: { ...action.command, args: [...action.command.args, '-DTRANSFORMED=100'] } };
  },
  launch(job, action) {
    if (action.id !== 'made') return undefined;
    writeFileSync(join(job.cwd, job.args[0]), 'int made = 1000;');
    return Promise.resolve({ ending: { kind: 'exited', status: 0 }, stdout: '', stderr: '' });
  },
  onEvent: (event) => void (event.type === 'finish' && seen.add(event.kind)),
  buildEnd: (result, context) => context.writeFile('build/seen.txt', [result.ok, ...seen].join(' ')),
  commands: {
    products: {
      description: 'lists the products',
      async run({ args, build, print }) {
        print([...args, ...(await build()).products.map(({ name }) => name)].join(' '));
        return 3;
      },
    },
  },
};
`;

const withPlugin = (plugin, config = '') =>
  createProject({
    'main.c': cPrints('LOADED + SECTION + TRANSFORMED + made', 'extern int made;'),
    'probe.mjs': plugin,
    'fornax.config.yaml': `plugins: [./probe.mjs]\n${config}`,
  });

describeWith(COMPILERS, "a user's plugin", () => {
  it('takes part through every hook', async () => {
    const project = withPlugin(EVERY_HOOK, 'probe: 10');
    expect(await project.output()).toBe('1111\n');
    expect(project.read('build/seen.txt')).toBe('true generate compile link');
    project.edit('probe.mjs', 'TRANSFORMED=100', 'TRANSFORMED=200');
    expect((await project.build()).compiled).toEqual(['main.c']);
    expect(await project.fornax('products', 'these:')).toMatchObject({ status: 3, stdout: 'these: main\n' });
    await project.fornax('clean');
    expect(project.exists('build')).toBe(false);
  });

  it('keeps a section, a command and an option whose names Fornax has too', async () => {
    const project = withPlugin(
      `export default {
        name: 'pgo',
        configSchema: { '~standard': { validate: (value) => ({ value }) } },
        commands: {
          report: { run: async ({ args, print, loadProject }) => print(args + ' ' + (await loadProject()).section('pgo')) },
        },
      };`,
      'pgo: mine',
    );
    const result = await project.fornax('-j', '1', 'report', '--wide', '--project', 'x');
    expect(result).toMatchObject({ status: 0, stdout: '--wide,--project,x mine\n' });
  });

  it('has its config section validated', async () => {
    const { diagnostics } = await withPlugin(EVERY_HOOK, 'probe: ten').build();
    expect(diagnostics).toMatchObject([{ line: 2, message: expect.stringContaining('expected a number') }]);
  });

  it.each(['loadProject', 'settings', 'plan', 'transformAction', 'launch', 'onEvent', 'buildEnd'])(
    'that throws in %s is named, with the hook',
    async (hook) => {
      const project = withPlugin(`export default { name: 'probe', ${hook}() { throw new Error('no luck'); } };`);
      const { status, diagnostics, summary } = await project.build();
      expect([status, summary?.ok]).toEqual([1, false]);
      expect(diagnostics.map(({ message }) => message).join('\n')).toMatch(new RegExp(`probe.*${hook}.*no luck`));
    },
  );
});
