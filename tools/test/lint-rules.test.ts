import { ESLint } from 'eslint';
import tseslint from 'typescript-eslint';
import { expect, it } from 'vitest';
import { root } from '../workspace.js';

// The files are imaginary, so the rules that need a TypeScript project are turned off.
const eslint = new ESLint({ cwd: root, overrideConfig: tseslint.configs.disableTypeChecked });

async function brokenRules(folder, code) {
  const [{ messages }] = await eslint.lintText(code, { filePath: `${root}/${folder}/sample.ts` });
  return messages.map((message) => message.ruleId);
}

it.each([
  ['packages/config/src', "import '@fornax/engine';"],
  ['packages/engine/src', "export * from '@fornax/compiler';"],
  ['packages/compiler/src', "export type { A } from '@fornax/engine/snapshot';"],
  ['packages/compiler/src', "export type A = import('@fornax/engine').A;"],
  ['packages/engine/src', "await import('@fornax/plugin-make');"],
  ['plugins/new/src', "import '@fornax/plugin-make';"],
  ['plugins/make/src', "import '@fornax/cli';"],
  ['plugins/make/src', "import 'fornax';"],
  ['plugins/make/src', "import '../../watch/src/index.ts';"],
  ['packages/cli/src', 'await import(`../../config/src/index.ts`);'],
  ['packages/cli/src', "import '../../../e2e/support/tools.ts';"],
  ['packages/engine/test', "import '@fornax/compiler';"],
])('in %s, refuses %s', async (folder, code) => {
  expect(await brokenRules(folder, code)).toEqual(['fornax/import-direction']);
});

it.each([
  ['packages/cli/src', "import '@fornax/plugin-make';"],
  ['plugins/make/src', "import '@fornax/engine'; import '@fornax/compiler';"],
  ['packages/engine/src/graph', "import '@fornax/config/load'; import '../events.ts';"],
  ['packages/compiler/test', "import '../../../e2e/support/tools.ts';"],
  ['packages/cli/src', 'console.log(1); process.stdout.write("1");'],
])('in %s, allows %s', async (folder, code) => {
  expect(await brokenRules(folder, code)).toEqual([]);
});

it.each(['packages/engine/src', 'plugins/make/src'])('refuses printing in %s', async (folder) => {
  const code = 'console.log(1); process.stderr.write("1");';
  expect(await brokenRules(folder, code)).toEqual(['no-console', 'no-restricted-properties']);
});
