import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { FORNAX } from './contenders.js';
import { formatTable, formatTime, inAlternation, timed } from './measure.js';
import { CASE, copyExample, ROUNDS } from './pgo.js';

const FULL = ['--budget', '5m'];
const QUICK = ['--budget', '2m', '--toolchain', 'gcc', '--without', 'optimize,native,ipo,bolt'];

/**
 * What `fornax tune` finds for examples/plankton. The saved configuration is built afresh, and timed here.
 * @param {import('./contenders.js').Subject} subject @param {boolean} isQuick
 */
export function tunedGain({ root, env }, isQuick) {
  const run = (/** @type {string[]} */ ...command) => timed(command, { cwd: root, env });
  copyExample(root);
  if (isQuick) copyFileSync(join(root, 'cases/spring.nml'), join(root, CASE));
  const search = run(...FORNAX, 'tune', '--save', 'tuned', ...(isQuick ? QUICK : FULL));
  const report = `${search.stdout}\nThe search took ${formatTime(search.seconds)}.`;
  if (!search.stdout.includes('Saved:')) return report;
  run(...FORNAX, 'clean');
  const programs = ['release', 'tuned'].map((configuration) => {
    run(...FORNAX, 'build', '--no-cache', '--config', configuration);
    return () => run(join(root, 'build', configuration, 'bin/bloom'), CASE);
  });
  if (new Set(programs.map((program) => program().stdout)).size > 1)
    throw new Error('The tuned program prints other results.');
  const [plain = NaN, tuned = NaN] = inAlternation(programs, isQuick ? 1 : ROUNDS);
  const table = formatTable([
    ['`release`', '`--config tuned`', 'Speed-up'],
    [formatTime(plain), formatTime(tuned), (plain / tuned).toFixed(2)],
  ]);
  return `${report}\n\n${table}`;
}
