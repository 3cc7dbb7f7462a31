import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const FILES_PER_FOLDER = 100;
const PROCEDURES_PER_HEAVY_MODULE = 12;

/** @param {string} root @param {string} path @param {string[]} lines */
function write(root, path, lines) {
  mkdirSync(dirname(join(root, path)), { recursive: true });
  writeFileSync(join(root, path), `${lines.join('\n')}\n`);
}

/**
 * `count` files: one base module that all use, a program, and between them a tree of small modules, each of which also
 * uses one module from elsewhere in the tree.
 * @param {string} root @param {number} count
 */
export function generateSmallModules(root, count) {
  const modules = count - 2;
  write(root, 'src/base.f90', [
    'module base',
    '  implicit none',
    '  integer, parameter :: dp = kind(1d0)',
    '  real(dp), parameter :: scale = 0.25_dp',
    'end module base',
  ]);
  for (let index = 0; index < modules; index++) {
    const children = [1, 2, 3].map((step) => 3 * index + step).filter((child) => child < modules);
    const other = index + 1 + ((index * 7919) % (modules - index));
    const across = other < modules && !children.includes(other) ? [other] : [];
    write(root, `src/part${Math.floor(index / FILES_PER_FOLDER)}/m${index}.f90`, [
      `module m${index}`,
      '  use base, only: dp, scale',
      ...children.map((child) => `  use m${child}, only: f${child}`),
      ...across.map((used) => `  use m${used}, only: weight${used}`),
      '  implicit none',
      '  private',
      `  public :: f${index}, weight${index}`,
      `  integer, parameter :: weight${index} = ${index % 7}`,
      'contains',
      `  real(dp) function f${index}(x)`,
      '    real(dp), intent(in) :: x',
      `    f${index} = x${across.map((used) => ` + weight${used}`).join('')}`,
      ...children.map((child) => `    f${index} = f${index} + scale * f${child}(x)`),
      '  end function',
      `end module m${index}`,
    ]);
  }
  write(root, 'app.f90', ['program app', '  use m0, only: f0', "  print '(f0.6)', f0(1d0)", 'end program']);
}

/**
 * Each module uses the one before it, and keeps the optimiser busy for about a second.
 * @param {string} root @param {number} length
 */
export function generateHeavyChain(root, length) {
  for (let link = 0; link < length; link++) {
    const names = Array.from({ length: PROCEDURES_PER_HEAVY_MODULE }, (_, index) => `relax${link}_${index}`);
    write(root, `src/link${link}.f90`, [
      `module link${link}`,
      ...(link > 0 ? [`  use link${link - 1}, only: step${link - 1}`] : []),
      '  implicit none',
      'contains',
      `  subroutine step${link}(a, b)`,
      '    real, intent(inout) :: a(:, :), b(:, :)',
      ...(link > 0 ? [`    call step${link - 1}(a, b)`] : []),
      ...names.map((name) => `    call ${name}(a, b)`),
      '  end subroutine',
      ...names.flatMap((name, index) => [
        `  subroutine ${name}(a, b)`,
        '    real, intent(inout) :: a(:, :), b(:, :)',
        ...[1, 2, 3, 4].flatMap((term) => [
          `    a(2:, :) = (a(:size(a, 1) - 1, :) + b(2:, :)) / ${term + 1}.${link}${index}`,
          `    where (b > a) b = cos(a) + sum(b) / (${term}00 * size(b))`,
        ]),
        '  end subroutine',
      ]),
      `end module link${link}`,
    ]);
  }
  write(root, 'app.f90', [
    'program app',
    `  use link${length - 1}`,
    '  real :: a(8, 8) = 1, b(8, 8) = 2',
    `  call step${length - 1}(a, b)`,
    "  print '(f0.4)', sum(a)",
    'end program',
  ]);
}

/**
 * A compiler that answers questions as gfortran does, and otherwise only writes placeholders. It lets a project that
 * would take very long to compile reach the state in which there is nothing to do.
 * @param {string} path
 */
export function writePlaceholderCompiler(path) {
  const script = `#!/bin/sh
case " $* " in *" -E "*) exec gfortran "$@";; esac
case "$1" in @*) set -- $(tr -d '"' < "\${1#@}");; esac
for word; do
  case "$before" in -o) output=$word;; -c) source=\${word##*/};; esac
  before=$word
done
echo "$source" > "$output"
[ -z "$source" ] || echo "$source" > "\${output%/*}/\${source%.*}.mod"
`;
  writeFileSync(path, script, { mode: 0o755 });
}
