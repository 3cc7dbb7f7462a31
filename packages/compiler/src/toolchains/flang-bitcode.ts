/** flang's driver lacks some of LLVM's passes, which clang can run on the IR that flang writes. */
import { quoteWord, type Settings } from '@fornax/config';
import { findIn } from './find-tool.ts';
import type { HostFiles, Invocation } from './toolchain.ts';

export interface ClangStep {
  readonly clang: string;
  readonly flangFlags: readonly string[];
  readonly clangFlags: readonly string[];
  /** Counts lines, into this .gcda file. The notes go beside the object, with .gcno in place of .o. */
  readonly countsFile?: string;
}

/** flang makes room for a statement's temporaries as the procedure starts, which must not count as running that line. */
const UNPLACE_TEMPORARIES = String.raw`sed -i '/^  %[^ ]* = alloca /s/, !dbg ![0-9]*//' "$object" || exit`;

/** Such a file has one quoted argument a line. */
const OBJECT_IN_RESPONSE_FILE = String.raw`[ -n "$object" ] || object=$(sed -n '/^"-o"$/{n;s/^"//;s/"$//;s/\\\(.\)/\1/g;p;}' "${'$'}{last#@}")`;

/** The clang of flang's own release. `folders` start with flang's installation, and go on with PATH. */
export function clangBeside(
  files: HostFiles,
  [home = '', ...path]: readonly string[],
  version: string,
): string | undefined {
  return findIn(files, [home], 'clang') ?? findIn(files, path, `clang-${parseInt(version)}`);
}

/**
 * Changes a compile by flang so that it writes IR as its object, which clang then replaces with the real one.
 */
export function finishedByClang<Compile extends Pick<Invocation, 'args' | 'wrapper'>>(
  compile: Compile,
  { clang, flangFlags, clangFlags, countsFile }: ClangStep,
): Compile {
  const counts = countsFile !== undefined;
  // Everything else that shapes the code is recorded in the IR.
  const kept = compile.args.filter((arg) => /^-(O[0-3]|f(no-)?(PIC|PIE|pic|pie))$/.test(arg));
  const second = [
    clang,
    ...kept,
    ...clangFlags,
    ...(counts ? ['--coverage'] : []),
    '-Qunused-arguments',
    '-c',
    '-x',
    'ir',
  ];
  const script = [
    '"$@" || exit',
    'object=; for word; do [ "$last" = -o ] && object=$word; last=$word; done',
    OBJECT_IN_RESPONSE_FILE,
    ...(counts ? [UNPLACE_TEMPORARIES, ...placeCounts(countsFile)] : []),
    `exec ${second.map(quoteWord).join(' ')} "$object" -o "$object"`,
  ];
  return {
    ...compile,
    args: [...compile.args.map((arg) => (counts && arg === '-c' ? '-S' : arg)), ...flangFlags, '-emit-llvm'],
    wrapper: ['/bin/sh', '-c', script.join('; '), 'sh', ...(compile.wrapper ?? [])],
  };
}

/**
 * flang runs the passes that belong before a ThinLTO link, but writes no summary, without which the link neither caches
 * the file nor inlines others into it. clang adds that, and at -O0 changes nothing else.
 */
export function forThinLto(compile: Invocation, clang: string, { fatObjects }: Settings): Invocation {
  return finishedByClang(compile, {
    clang,
    // Past the driver, which warns that this is unfinished.
    flangFlags: ['-Xflang', '-flto=thin'],
    clangFlags: ['-flto=thin', fatObjects ? '-ffat-lto-objects' : '-O0'],
  });
}

/** Given IR, clang ignores its options for these two paths. The pass reads them from metadata, which is added as text. */
function placeCounts(countsFile: string): string[] {
  const escaped = countsFile.replace(/["\\\n]/g, (character) => `\\${Buffer.from(character).toString('hex')}`);
  const id = '!2000000000';
  return [
    String.raw`unit=$(sed -n 's/^!llvm\.dbg\.cu = !{\(.*\)}$/\1/p' "$object")`,
    String.raw`[ -z "$unit" ] || printf '!llvm.gcov = !{${id}}\n${id} = !{!"%s", !"%s", %s}\n' "${'$'}{object%.o}.gcno" ${quoteWord(escaped)} "$unit" >>"$object" || exit`,
  ];
}
