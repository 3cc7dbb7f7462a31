import { isBuiltin } from 'node:module';
import { join } from 'node:path';
import { rollup } from 'rollup';
import { dts } from 'rollup-plugin-dts';
import { root } from '../workspace.js';
import { onwarn } from './code.js';

/**
 * The library's declarations, with those of its dependencies inlined.
 * @returns {Promise<import('./code.js').Bundle>}
 */
export async function bundleTypes() {
  const build = await rollup({
    input: join(root, 'packages/cli/src/index.ts'),
    external: (id) => isBuiltin(id),
    onwarn,
    plugins: [
      dts({
        respectExternal: true,
        tsconfig: join(root, 'tsconfig.json'),
        compilerOptions: { preserveSymlinks: false },
      }),
    ],
  });
  const { output } = await build.generate({ format: 'es' });
  await build.close();
  const files = new Map([
    ['index.d.cts', `/// <reference types="node" />\n${output[0].code}`],
    ['index.d.mts', "export * from './index.cjs';\n"],
  ]);
  return { files, modules: output[0].moduleIds };
}
