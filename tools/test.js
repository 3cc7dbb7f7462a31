import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { runScript, succeeds } from './setup/commands.js';
import { ensureDebianPackages } from './setup/debian-packages.js';
import { ensureDependencies } from './setup/dependencies.js';
import { summarize } from './test-summary.js';
import { reportFile, root, testedFolders } from './workspace.js';

/** @param {string} target */
function nx(target) {
  // Nx forces colour on its tasks, even into a log file.
  const colour = process.stdout.isTTY && !process.env.NO_COLOR ? {} : { FORCE_COLOR: '0', NO_COLOR: '1' };
  const env = { ...process.env, ...colour, NX_DAEMON: 'false', NX_NO_CLOUD: 'true', NX_TUI: 'false' };
  const command = [
    join(root, 'node_modules/.bin/nx'),
    'run-many',
    '--targets',
    target,
    '--output-style=stream-without-prefixes',
  ];
  return succeeds(command, { env, stdio: ['ignore', 'inherit', 'inherit'] });
}

/** @param {string} folder */
function readReport(folder) {
  const path = join(root, reportFile(folder));
  /** @type {unknown} */
  const report = existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : undefined;
  return /** @type {import('./test-summary.js').Report | undefined} */ (report);
}

runScript(() => {
  ensureDebianPackages('test');
  ensureDependencies();
  const failedChecks = ['lint', 'format-check', 'typecheck'].filter((target) => !nx(target));
  for (const folder of testedFolders()) rmSync(join(root, reportFile(folder)), { force: true });
  const testsFailed = !nx('test');
  const { ok, line } = summarize(testedFolders().map(readReport), failedChecks.length, testsFailed);
  if (failedChecks.length > 0) console.log(`Failed checks: ${failedChecks.join(', ')}`);
  console.log(line);
  return ok ? 0 : 1;
});
