// Makes dist/. `--no-types` leaves out the declarations, which take most of the time; `--clean` removes old chunks at once.
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { buildId, globalConstants } from './bundle/constants.js';
import { holdsBundle, removeOldChunks, writeBundle } from './bundle/output-folder.js';
import { root } from './workspace.js';

const { values: options } = parseArgs({ options: { 'no-types': { type: 'boolean' }, clean: { type: 'boolean' } } });
const withTypes = !options['no-types'];
const dist = join(root, 'dist');

/** @param {string} id */
async function bundle(id) {
  const { bundleCode } = await import('./bundle/code.js');
  const { jsonSchemaText } = await import('./bundle/json-schema.js');
  const { thirdPartyLicences } = await import('./bundle/licences.js');
  const constants = globalConstants(id);
  const parts = [await bundleCode(constants)];
  if (withTypes) parts.push(await (await import('./bundle/types.js')).bundleTypes());
  return new Map([
    ...parts.flatMap((part) => [...part.files]),
    ['fornax.schema.json', await jsonSchemaText(constants)],
    ['THIRD-PARTY-LICENCES.txt', thirdPartyLicences(parts.flatMap((part) => part.modules))],
  ]);
}

try {
  const id = buildId();
  if (!holdsBundle(dist, id, withTypes ? 'index.d.cts' : 'bin.cjs')) {
    const files = await bundle(id);
    // Sources edited meanwhile leave a bundle of no known state, which must not count as up to date.
    writeBundle(dist, buildId() === id ? id : 'unknown', files);
  }
  if (options.clean) removeOldChunks(dist, 0);
} catch (error) {
  const { message, id = '', frame = '' } = /** @type {import('rollup').RollupError} */ (error);
  console.error(`Bundling failed: ${message}\n${id}\n${frame}`.trimEnd());
  process.exitCode = 1;
}
