// npm runs this before it packs the checkout or installs it from a git URL.
import { lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import { ensureBundle } from './setup/bundle.js';
import { runScript } from './setup/commands.js';
import { ensureDependencies } from './setup/dependencies.js';
import { readManifest, root } from './workspace.js';

/** `npm install -g git+…` links the global folder to a temporary clone, which it then deletes. */
function detachGlobalFolderFromClone() {
  const prefix = process.env.npm_config_global_prefix ?? process.env.npm_config_prefix;
  if (process.env.npm_config_global !== 'true' || !prefix || !basename(root).startsWith('git-clone')) return;
  const installed = join(prefix, 'lib/node_modules', readManifest(root).name);
  if (!lstatSync(installed, { throwIfNoEntry: false })?.isSymbolicLink()) return;
  if (realpathSync(installed) !== realpathSync(root)) return;
  unlinkSync(installed);
  mkdirSync(installed);
}

runScript(() => {
  ensureDependencies();
  ensureBundle(['--clean']);
  detachGlobalFolderFromClone();
});
