import { copyFileSync, cpSync } from 'node:fs';
import { join } from 'node:path';
import { root as workspace } from '../workspace.js';
import { FORNAX } from './contenders.js';
import { formatTable, formatTime, inAlternation, timed } from './measure.js';

const EXAMPLE = join(workspace, 'examples/plankton');
/** The example does not train on this one. */
export const CASE = 'cases/summer.nml';
export const ROUNDS = 15;

/** @param {string} root */
export function copyExample(root) {
  cpSync(EXAMPLE, root, {
    recursive: true,
    filter: (path) => !/^\/(build|profiles)$/.test(path.slice(EXAMPLE.length)),
  });
}

/**
 * What a profile, and BOLT after it, do for examples/plankton. The programs are timed here, not by `fornax pgo`.
 * @param {import('./contenders.js').Subject} subject @param {boolean} isQuick
 */
export function profileGain({ root, scratch, env }, isQuick) {
  const run = (/** @type {string[]} */ ...command) => timed(command, { cwd: root, env });
  copyExample(root);
  if (isQuick) copyFileSync(join(root, 'cases/winter.nml'), join(root, CASE));
  const rows = (isQuick ? ['gcc'] : ['gcc', 'llvm']).map((toolchain) => {
    /** @param {string} name @param {string} configuration @param {string[]} command */
    const make = (name, configuration, ...command) => {
      run(...FORNAX, ...command, '--toolchain', toolchain);
      copyFileSync(join(root, 'build', configuration, 'bin/bloom'), join(scratch, name));
      return () => run(join(scratch, name), CASE);
    };
    const guided = make('guided', 'pgo', 'pgo', '--no-timing');
    const laidOut = isQuick ? [] : [make('laid-out', 'pgo', 'pgo', '--no-timing', '--bolt')];
    const programs = [make('plain', 'release', 'build'), guided, ...laidOut];
    if (new Set(programs.map((program) => program().stdout)).size > 1)
      throw new Error(`The programs of ${toolchain} print different results.`);
    const [plain = NaN, ...others] = inAlternation(programs, isQuick ? 1 : ROUNDS);
    return [
      toolchain,
      formatTime(plain),
      ...others.map((time) => `${formatTime(time)} (${(time / plain).toFixed(2)})`),
    ];
  });
  return formatTable([['Toolchain', '`release`', '`fornax pgo`', ...(isQuick ? [] : ['With `--bolt`'])], ...rows]);
}
