import { build } from 'esbuild';
import { join } from 'node:path';
import { root } from '../workspace.js';

/**
 * Runs the config package's generator, which is TypeScript and so has to be compiled first.
 * @param {Record<string, string>} constants
 */
export async function jsonSchemaText(constants) {
  const { outputFiles } = await build({
    entryPoints: [join(root, 'packages/config/src/load/json-schema.ts')],
    bundle: true,
    write: false,
    format: 'esm',
    platform: 'node',
    define: constants,
    banner: { js: `const require = process.getBuiltinModule('module').createRequire(${JSON.stringify(root)});` },
  });
  const code = outputFiles.map((file) => file.text).join('');
  /** @type {unknown} */
  const generator = await import(`data:text/javascript;base64,${Buffer.from(code).toString('base64')}`);
  const { configJsonSchema } = /** @type {{ configJsonSchema: () => unknown }} */ (generator);
  return `${JSON.stringify(configJsonSchema(), null, 2)}\n`;
}
