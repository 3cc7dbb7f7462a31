import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import { root } from '../workspace.js';

/** A package may import only those of a lower layer. Any other folder of packages/ sits beside the engine. */
const LAYERS = new Map([
  ['packages/config', 0],
  ['packages/runtime', 0],
  ['packages/cli', 3],
]);

/** @param {string} folder */
function layerOf(folder) {
  return LAYERS.get(folder) ?? (folder.startsWith('plugins/') ? 2 : 1);
}

/** @param {string} path */
function folderOfPath(path) {
  return relative(root, path).split(sep).slice(0, 2).join('/');
}

/** @param {string} specifier */
function folderOfPackage(specifier) {
  if (/^fornax(\/|$)/.test(specifier)) return 'packages/cli';
  const [, plugin, name] = /^@fornax\/(plugin-)?([^/]+)/.exec(specifier) ?? [];
  return name && `${plugin ? 'plugins' : 'packages'}/${name}`;
}

/** @type {import('eslint').Rule.RuleModule} */
export const importDirection = {
  meta: {
    type: 'problem',
    schema: [],
    messages: {
      direction: '{{from}} may not import {{to}}: imports point cli → plugins → (engine, compiler) → config.',
      leaves: 'This path leaves {{from}}. Import another package by its name.',
    },
  },
  create(context) {
    const from = folderOfPath(context.filename);
    const isTest = relative(root, context.filename).split(sep)[2] === 'test';

    /** @param {import('eslint').Rule.Node} node */
    function check(node) {
      const [, specifier] = /^['"`](.*)['"`]$/.exec(context.sourceCode.getText(node)) ?? [];
      if (specifier === undefined) return;
      if (specifier.startsWith('.') || isAbsolute(specifier)) {
        const to = folderOfPath(resolve(dirname(context.filename), specifier));
        if (to !== from && !(isTest && to === 'e2e/support'))
          context.report({ node, messageId: 'leaves', data: { from } });
        return;
      }
      const to = folderOfPackage(specifier);
      if (to && to !== from && layerOf(to) >= layerOf(from)) {
        context.report({ node, messageId: 'direction', data: { from, to } });
      }
    }

    return {
      ':matches(ImportDeclaration, ExportNamedDeclaration, ExportAllDeclaration, ImportExpression, TSImportType) > .source':
        check,
      'CallExpression[callee.name="require"] > .arguments': check,
    };
  },
};
