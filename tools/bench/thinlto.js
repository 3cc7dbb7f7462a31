import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { FORNAX } from './contenders.js';
import { formatTable, formatTime, timed } from './measure.js';

const MODULES = 210;
/** Each module calls a small procedure of an earlier one, so that the modules form a tree. */
const BRANCHES = 4;
const LOOPS = 6;

/** @param {number} index @param {number} factor */
function moduleText(index, factor) {
  const parent = Math.floor((index - 1) / BRANCHES);
  const weight = index === 0 ? 'weight0' : `weight${parent}`;
  const loops = Array.from(
    { length: LOOPS },
    (_, loop) => `    do i = 2, n - 1
      y(i) = ${weight}(x(i - 1) + x(i + 1)) - ${loop + 1} * x(i) / (1 + abs(y(i)))
    end do
    x = y / (1 + maxval(abs(y)))`,
  );
  return `module part${index}
${index === 0 ? '' : `  use part${parent}, only: ${weight}\n`}contains
  pure real function weight${index}(x)
    real, intent(in) :: x
    weight${index} = ${factor}e-3 * x
  end function
  subroutine sweep${index}(n, x, y)
    real :: x(n), y(n)
${loops.join('\n')}
  end subroutine
end module
`;
}

/**
 * The first link with ThinLTO, and the links after an edit to a procedure that other files inline.
 * @param {import('./contenders.js').Subject} subject
 */
export function thinRelink({ root, scratch, env }) {
  const indices = Array.from({ length: MODULES }, (_, index) => index);
  for (const index of indices) writeFileSync(join(root, `part${index}.f90`), moduleText(index, index + 1));
  const main = [
    ...indices.map((index) => `use part${index}, only: sweep${index}`),
    'real, allocatable :: x(:), y(:)',
    'n = 50 + command_argument_count()',
    'allocate (x(n), y(n), source=1.0)',
    ...indices.map((index) => `call sweep${index}(n, x, y)`),
    'print *, sum(x)',
    'end\n',
  ];
  writeFileSync(join(root, 'main.f90'), main.join('\n'));
  const [linker, times] = [join(scratch, 'flang'), join(scratch, 'times')];
  const timing = `case "$*" in *thinlto-cache-dir*) exec /usr/bin/time -f '%e %U %S' -o "$LINK_TIMES" flang-22 "$@";; esac`;
  writeFileSync(linker, `#!/bin/sh\n${timing}\nexec flang-22 "$@"\n`, { mode: 0o755 });
  const link = () => {
    writeFileSync(times, '');
    const place = { cwd: root, env: { ...env, FC: linker, LINK_TIMES: times } };
    timed([...FORNAX, 'build', '--ipo', '--toolchain', 'llvm'], place);
    const [wall = NaN, user = NaN, system = NaN] = readFileSync(times, 'utf8').split(' ').map(Number);
    return { wall, cpu: user + system };
  };
  const first = link();
  /** @param {string} name @param {{ wall: number, cpu: number }} time */
  const row = (name, { wall, cpu }) => [name, formatTime(wall), formatTime(cpu), (cpu / first.cpu).toFixed(2)];
  const edits = [0, MODULES >> 3].map((index) => {
    writeFileSync(join(root, `part${index}.f90`), moduleText(index, 999));
    return row(`After an edit to part${index}.f90`, link());
  });
  return formatTable([
    [`Link of ${MODULES + 1} files`, 'Wall', 'CPU', 'Share of the first'],
    row('First', first),
    ...edits,
  ]);
}
