import { utimesSync } from 'node:fs';
import { join } from 'node:path';
import { FORNAX } from './contenders.js';
import { generateSmallModules, writePlaceholderCompiler } from './generate.js';
import { formatTable, formatTime, median, timed, timedWithMemory } from './measure.js';

const ROUNDS = 5;

/**
 * Fornax's own work at two sizes, with a compiler that only writes placeholders.
 * @param {(name: string) => import('./contenders.js').Subject} newSubject @param {[number, number]} sizes
 */
export function scaling(newSubject, sizes) {
  const [small = [], large = []] = sizes.map((size) => {
    const { root, scratch, env } = newSubject(`scale-${size}`);
    generateSmallModules(root, size);
    writePlaceholderCompiler(join(scratch, 'fc'));
    const place = { cwd: root, env: { ...env, FC: join(scratch, 'fc') } };
    /** @param {string[]} args @param {() => void} [prepare] */
    const sample = (args, prepare) => {
      const runs = Array.from({ length: ROUNDS }, () => (prepare?.(), timedWithMemory([...FORNAX, ...args], place)));
      return {
        seconds: median(runs.map(({ seconds }) => seconds)),
        megabytes: median(runs.map(({ megabytes }) => megabytes)),
      };
    };
    const planning = sample(['explain', 'app.f90']);
    timed([...FORNAX, 'build', '--no-cache'], place);
    const noOp = sample(['build']);
    const touched = sample(['build'], () => utimesSync(join(root, 'app.f90'), new Date(), new Date()));
    return [planning, noOp, touched];
  });
  const rows = ['Scanning and planning from nothing', 'Nothing to do', 'One file touched'].map((name, row) => {
    const [before, after] = [small[row], large[row]];
    if (!before || !after) return [name];
    const cells = [before, after].map(({ seconds, megabytes }) => `${formatTime(seconds)}, ${megabytes.toFixed(0)} MB`);
    return [
      name,
      ...cells,
      (after.seconds / before.seconds).toFixed(1),
      (after.megabytes / before.megabytes).toFixed(1),
    ];
  });
  return formatTable([['', ...sizes.map((size) => `${size} files`), 'Time ratio', 'Memory ratio'], ...rows]);
}
