import { spawnSync } from 'node:child_process';
import { ensureBundle } from './setup/bundle.js';
import { runScript } from './setup/commands.js';
import { ensureDebianPackages } from './setup/debian-packages.js';
import { ensureDependencies } from './setup/dependencies.js';
import { root } from './workspace.js';

runScript(() => {
  ensureDebianPackages('start');
  ensureDependencies();
  ensureBundle(['--no-types']);
  const args = ['bin/fornax', 'run', '-C', 'examples/mixed', ...process.argv.slice(2)];
  return spawnSync(process.execPath, args, { cwd: root, stdio: 'inherit' }).status ?? 1;
});
