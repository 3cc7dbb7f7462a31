import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { FORNAX } from './contenders.js';
import { formatTable, formatTime, inAlternation, timed } from './measure.js';

const WARM_UP_ROUNDS = 5;
const ROUNDS = 21;

/** @type {{ shim: string, file: string, text: (edit: number) => string }[]} */
const SOURCES = [
  {
    shim: 'ifort',
    file: 'scale.f90',
    text: (edit) =>
      `module scale\n  use kinds, only: dp\ncontains\n  subroutine by(x)\n    real(dp) :: x(:)\n    x = ${edit} * x\n  end subroutine\nend module\n`,
  },
  {
    shim: 'icc',
    file: 'say.c',
    text: (edit) => `#include <stdio.h>\n#include <stdlib.h>\nvoid say(void) { printf("%d", ${edit}); }\n`,
  },
];

/**
 * What a shim adds to the back end's own command, on a miss in the cache, in starts of Node.
 * @param {import('./contenders.js').Subject} subject
 */
export function shimOverhead({ root, scratch, env }) {
  const run = (/** @type {string[]} */ ...command) => timed(command, { cwd: root, env });
  const shims = join(scratch, 'shims');
  run(...FORNAX, 'shims', shims);
  writeFileSync(join(root, 'kinds.f90'), 'module kinds\n  integer, parameter :: dp = 8\nend module\n');
  run(join(shims, 'ifort'), '-c', 'kinds.f90');
  const rows = SOURCES.map(({ shim, file, text }) => {
    let edits = 1;
    const compile = () => run(join(shims, shim), '-O2', '-c', file);
    writeFileSync(join(root, file), text(edits));
    // With the options that the dialect adds, which cost the back end time of its own.
    const bareCommand = run(join(shims, shim), '-dryrun', '-O2', '-c', file)
      .stderr.replace(/\/\S*fornax-\w{6}\/\d+(?![\w.])/g, '.')
      .replace(/\/\S*fornax-\w{6}\//g, '');
    const commands = [
      () => (writeFileSync(join(root, file), text(++edits)), compile()),
      compile,
      () => run('sh', '-c', `exec ${bareCommand}`),
      () => run(process.execPath, '-e', '0'),
    ];
    inAlternation(commands, WARM_UP_ROUNDS);
    const [miss = NaN, hit = NaN, bare = NaN, node = NaN] = inAlternation(commands, ROUNDS);
    return [shim, ...[bare, miss, hit, node].map(formatTime), ((miss - bare) / node).toFixed(2)];
  });
  return formatTable([['Shim', 'Back end alone', 'Miss', 'Hit', '`node -e 0`', 'Added, in starts of Node'], ...rows]);
}
