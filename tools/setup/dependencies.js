import { createHash } from 'node:crypto';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { productFolders, readManifest, root } from '../workspace.js';
import { SetupError, succeeds } from './commands.js';

const STAMP = join(root, 'node_modules/.fornax-installed');
const STAMP_VERSION = 1;

/** npm hands its own options to scripts, and these would send pnpm and the packages to the wrong place. */
const OUTER_NPM_OPTIONS =
  /^npm_config_(global|location|prefix|global_prefix|local_prefix|dry_run|omit|include|production|json)$/i;

/** Fetches pnpm and installs the locked dependencies, unless exactly those are installed already. */
export function ensureDependencies() {
  const folders = ['.', 'tools', 'e2e', ...productFolders()];
  const stamp = () => installationDigest(folders);
  if (existsSync(STAMP) && readFileSync(STAMP, 'utf8') === stamp()) return;

  const { packageManager = 'pnpm' } = readManifest(root);
  console.error(`Installing dependencies with ${packageManager}.`);
  rmSync(STAMP, { force: true });
  const inherited = Object.entries(process.env).filter(([name]) => !OUTER_NPM_OPTIONS.test(name));
  // Under CI, pnpm replaces a node_modules that npm made without asking first.
  const env = { ...Object.fromEntries(inherited), CI: 'true', NODE_ENV: 'development' };
  if (!succeeds(['npm', 'exec', '--yes', '--', packageManager, 'install', '--frozen-lockfile'], { env })) {
    throw new SetupError('The dependencies could not be installed; the reason is above.');
  }
  writeFileSync(STAMP, stamp());
}

/** @param {string[]} folders */
function installationDigest(folders) {
  const hash = createHash('sha256').update(`${STAMP_VERSION} ${process.platform} ${process.arch}`);
  for (const file of ['pnpm-lock.yaml', 'pnpm-workspace.yaml']) hash.update(readFileSync(join(root, file)));
  for (const folder of folders) {
    hash.update(readFileSync(join(root, folder, 'package.json')));
    hash.update(String(existsSync(join(root, folder, 'node_modules'))));
  }
  return hash.digest('hex');
}
