import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { runScript, succeeds } from './setup/commands.js';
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

const installer = spawn(process.execPath, [join(root, 'tools/setup/test-packages.js')], { stdio: ['inherit', 2, 2] });
const installed = once(installer, 'close');
// At a terminal sudo may ask for a password, and its question must not be lost among other output.
if (process.stdin.isTTY) await installed;

/** @type {string[]} */
const failedChecks = [];
runScript(() => {
  ensureDependencies();
  failedChecks.push(...['lint', 'format-check', 'typecheck'].filter((target) => !nx(target)));
});
await installed;

runScript(() => {
  if (process.exitCode !== 0 || installer.exitCode !== 0) return 1;
  for (const folder of testedFolders()) rmSync(join(root, reportFile(folder)), { force: true });
  const testsFailed = !nx('test');
  const { ok, line } = summarize(testedFolders().map(readReport), failedChecks.length, testsFailed);
  if (failedChecks.length > 0) console.log(`Failed checks: ${failedChecks.join(', ')}`);
  console.log(line);
  return ok ? 0 : 1;
});
