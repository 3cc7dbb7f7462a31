import { build } from 'esbuild';
import { join } from 'node:path';
import { root } from '../workspace.js';
import { globalConstants } from './constants.js';

/**
 * Imports a file of the product, which is TypeScript and so has to be compiled first.
 * @param {string} file @param {Record<string, string>} constants
 * @returns {Promise<unknown>}
 */
export async function importSource(file, constants = globalConstants()) {
  const { outputFiles } = await build({
    entryPoints: [join(root, file)],
    bundle: true,
    write: false,
    format: 'esm',
    platform: 'node',
    define: constants,
    banner: { js: `const require = process.getBuiltinModule('module').createRequire(${JSON.stringify(root)});` },
  });
  const code = outputFiles.map(({ text }) => text).join('');
  return import(`data:text/javascript;base64,${Buffer.from(code).toString('base64')}`);
}
