import commonjs from '@rollup/plugin-commonjs';
import json from '@rollup/plugin-json';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { transform } from 'esbuild';
import { readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, join } from 'node:path';
import { rollup } from 'rollup';
import esbuild from 'rollup-plugin-esbuild';
import { root } from '../workspace.js';

/** @typedef {{ files: Map<string, string>, modules: string[] }} Bundle */

/** Make starts these once for each source, so they share no chunk with the rest, and hold only what they need. */
const SEPARATE_BUNDLES = { shim: 'packages/cli/src/driver/shim.ts', driver: 'packages/cli/src/driver/main.ts' };

/**
 * One graph serves these entries, so a user's plugin that imports `fornax` shares the running command's classes.
 * @param {Record<string, string>} constants
 * @returns {Promise<Bundle>}
 */
export async function bundleCode(constants) {
  const input = {
    bin: join(root, 'packages/cli/src/bin.ts'),
    index: join(root, 'packages/cli/src/index.ts'),
    nx: join(root, 'packages/cli/src/nx.ts'),
  };
  const chunks = await generate(input, constants);
  const files = new Map(chunks.map((chunk) => [chunk.fileName, chunk.code]));
  const names = chunks.find((chunk) => chunk.fileName === 'index.cjs')?.exports ?? [];
  files.set('index.mjs', `import fornax from './index.cjs';\n\nexport const { ${names.join(', ')} } = fornax;\n`);
  for (const [name, entry] of Object.entries(SEPARATE_BUNDLES)) {
    for (const chunk of await generate({ [name]: join(root, entry) }, constants)) {
      files.set(chunk.fileName, name === 'driver' ? await asFunction(chunk.code) : chunk.code);
      chunks.push(chunk);
    }
  }
  return { files, modules: chunks.flatMap((chunk) => chunk.moduleIds) };
}

/**
 * The form that the driver's loader runs. Short text in ASCII is the quickest to read.
 * @param {string} code
 */
async function asFunction(code) {
  const { code: body } = await transform(code, { charset: 'ascii', minifyWhitespace: true, target: 'node20' });
  // esbuild leaves other letters in regular expressions and tagged templates, where an escape means the same.
  const ascii = body.replace(/[^\0-\x7f]/g, (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`);
  return `(function (exports, require) {${ascii}})\n`;
}

/**
 * @param {Record<string, string>} input
 * @param {Record<string, string>} constants
 */
async function generate(input, constants) {
  const build = await rollup({
    input,
    external: (id) => isBuiltin(id),
    // Node's modules are then required only by the chunks that use them.
    treeshake: { moduleSideEffects: 'no-external' },
    preserveEntrySignatures: 'allow-extension',
    onwarn,
    plugins: [
      importMetaPaths,
      rawText,
      withoutDefaultLoaders,
      nodeResolve({ exportConditions: ['node'], preferBuiltins: true }),
      commonjs(),
      json(),
      esbuild({ include: /\.ts$/, target: 'node20', sourceMap: false, define: constants }),
    ],
  });
  const { output } = await build.generate({
    format: 'cjs',
    exports: 'named',
    entryFileNames: '[name].cjs',
    chunkFileNames: `chunks/${'driver' in input ? 'driver.' : ''}[name]-[hash].cjs`,
    generatedCode: { preset: 'es2015', symbols: false },
    hoistTransitiveImports: false,
    dynamicImportInCjs: true,
  });
  await build.close();
  return output.filter((file) => file.type === 'chunk');
}

/** @type {import('rollup').Plugin} */
const importMetaPaths = {
  name: 'import-meta-paths',
  resolveImportMeta(property) {
    if (property === 'url') return "require('node:url').pathToFileURL(__filename).href";
    return property === 'dirname' || property === 'filename' ? `__${property}` : null;
  },
};

/**
 * `import text from './file?raw'`, as Vitest has it.
 * @type {import('rollup').Plugin}
 */
const rawText = {
  name: 'raw-text',
  resolveId: (id, importer = '') => (id.endsWith('?raw') ? join(dirname(importer), id) : null),
  load: (id) =>
    id.endsWith('?raw') ? `export default ${JSON.stringify(readFileSync(id.slice(0, -'?raw'.length), 'utf8'))};` : null,
};

/**
 * Fornax gives cosmiconfig a loader for every format. Its own would bring in a second YAML parser and all of TypeScript.
 * @type {import('rollup').Plugin}
 */
const withoutDefaultLoaders = {
  name: 'without-default-loaders',
  load: (id) => (/^[^\0]*\/cosmiconfig\/dist\/loaders\.js$/.test(id) ? 'module.exports = {};' : null),
};

/** @type {import('rollup').WarningHandlerWithDefault} */
export function onwarn(warning, report) {
  // The installed package has no dependencies, so an import left outside the bundle would fail there.
  if (warning.code === 'UNRESOLVED_IMPORT' || warning.code === 'MISSING_EXPORT') throw new Error(warning.message);
  const ids = warning.ids ?? [warning.id ?? ''];
  // The grammar is recursive, and so are kinds and constants. These modules hold only functions.
  if (warning.code === 'CIRCULAR_DEPENDENCY' && ids.every((id) => /fortran\/(parse|semantics)\//.test(id))) return;
  if (!ids.every((id) => id.includes('node_modules'))) report(warning);
}
