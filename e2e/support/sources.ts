/** Small sources whose output shows which definition was linked. */

export function program(...body: string[]): string {
  return `program main\n${body.map((line) => `  ${line}\n`).join('')}end program\n`;
}

/** A module with one constant, `NAME_value`, whose expression may use those of `uses`. */
export function constantModule(name: string, value: number | string, ...uses: string[]): string {
  const lines = uses.map((used) => `  use ${used}\n`).join('');
  return `module ${name}\n${lines}  integer, parameter :: ${name}_value = ${value}\nend module\n`;
}

export function printsConstant(module: string): string {
  return program(`use ${module}`, `print '(i0)', ${module}_value`);
}

/** An external subroutine that prints `text`. */
export function subroutine(name: string, text: string, ...head: string[]): string {
  return `subroutine ${name}\n${head.map((line) => `  ${line}\n`).join('')}  print '(a)', '${text}'\nend subroutine\n`;
}

export function cPrints(expression: string, ...head: string[]): string {
  return `#include <stdio.h>\n${head.join('\n')}\nint main(void) { printf("%d\\n", ${expression}); return 0; }\n`;
}

/** Each line starts in column 7, unless it starts with `|`, which stands for the left margin. */
export function fixedForm(...lines: string[]): string {
  return lines.map((line) => `${line.startsWith('|') ? line.slice(1) : `      ${line}`}\n`).join('');
}

/** Stands in for a compiler: its questions pass through, and `script` runs for each compile before the real one. */
export function wrapper(compiler: string, script: string): string {
  return `#!/bin/sh\ncase " $* " in *" -c "*)\n${script}\n;; esac\nexec ${compiler} "$@"\n`;
}

export const COMPILERS = ['gfortran', 'gcc', 'g++', 'binutils'];

/** The system tools of each toolchain. */
export const TOOLCHAINS = {
  gcc: COMPILERS,
  llvm: [...COMPILERS, 'flang', 'clang', 'lld', 'llvm', 'libomp', 'clang-rt'],
};
