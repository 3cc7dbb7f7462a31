/** How long the dialects' input and output take, against plain gfortran's. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { FORNAX } from './contenders.js';
import { formatTable, formatTime, median, timed } from './measure.js';

const ROUNDS = 31;
const RECORD = 'i, x(1:3), d(1:2)';
const FORMAT = "'(i8,3f12.4,2es24.15)'";

/** What each program does in a loop: its name, how the file is opened, the statement, and how often. */
const WORK = /** @type {const} */ ([
  ['Formatted output', 'formatted', `write (10, ${FORMAT}) ${RECORD}`, 100_000],
  ['Formatted input', 'formatted', `read (10, ${FORMAT}) j, x(1:3), d(1:2)`, 100_000],
  ['List-directed output', 'formatted', `write (10, *) ${RECORD}`, 100_000],
  ['List-directed input', 'formatted', 'read (10, *) j, x(1:3), d(1:2)', 100_000],
  ['Unformatted output, 32 bytes a record', 'unformatted', `write (10) ${RECORD}`, 2_000_000],
  ['Unformatted input, 32 bytes a record', 'unformatted', 'read (10) j, x(1:3), d(1:2)', 2_000_000],
  ['Unformatted output, 8 kB a record', 'unformatted', 'write (10) d', 40_000],
  ['Unformatted input, 8 kB a record', 'unformatted', 'read (10) d', 40_000],
]);

/** Each program that reads takes the file of the one before it. @param {import('./contenders.js').Subject} subject */
export function inputOutputCost({ root, env }) {
  const compilers = { dialect: [...FORNAX, 'ifort'], plain: ['gfortran'] };
  const rows = WORK.map(([name, form, statement, count]) => {
    const runs = Object.entries(compilers).map(([kind, command]) => {
      const lines = [
        'real :: x(3) = [1.5, -22.25, 333.125]',
        'real(8) :: d(1000)',
        'd = [(sqrt(i + 1d0), i = 1, 1000)]',
      ];
      lines.push(`open (10, file='${kind}.dat', form='${form}')`, `do i = 1, ${count}`, statement, 'end do', 'end', '');
      writeFileSync(join(root, 'main.f90'), lines.join('\n'));
      timed([...command, '-O2', '-o', kind, 'main.f90'], { cwd: root, env });
      return () => timed([`./${kind}`], { cwd: root, env });
    });
    // A machine's speed wanders less within a round than between them.
    const rounds = Array.from({ length: ROUNDS }, () => runs.map((run) => run().seconds));
    const times = runs.map((_, index) => formatTime(median(rounds.map((round) => round[index] ?? NaN))));
    return [name, ...times, median(rounds.map(([own = NaN, plain = NaN]) => own / plain)).toFixed(2)];
  });
  return formatTable([['', 'dialect: intel', 'gfortran', 'Ratio'], ...rows]);
}
