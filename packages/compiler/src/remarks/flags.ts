/** How compiles and links are asked for their remarks. None of these options changes the code. */
import type { Flavor } from '../fortran/index.ts';
import { readGccRemarks } from './read-gcc.ts';
import { readLlvmRemarks } from './read-llvm.ts';
import type { Remark } from './remark.ts';

const LLVM_PASSES = '^(inline|loop-vectorize|loop-unroll|loop-idiom)$';

export function compileRemarkFlags(family: Flavor, file: string): string[] {
  return family === 'gcc'
    ? [`-fopt-info-vec-loop-inline-optimized-missed-internals=${file}`]
    : [
        '-fsave-optimization-record',
        `-foptimization-record-file=${file}`,
        `-foptimization-record-passes=${LLVM_PASSES}`,
      ];
}

/** They go last. lld also writes a file for each module, whose name starts with that of `file`. */
export function linkRemarkFlags(family: Flavor, file: string, linkArgs: readonly string[]): string[] {
  // GCC's jobs would append to the file at once, and tear each other's lines.
  if (family === 'gcc') return [...compileRemarkFlags(family, file), ...(hasLto(linkArgs) ? ['-flto=1'] : [])];
  const linker = linkArgs.findLast((arg) => /^(-fuse-ld|--ld-path)=/.test(arg)) ?? 'lld';
  if (!linker.includes('lld')) return [];
  // A module that comes from ThinLTO's cache is not optimised, and so says nothing.
  const words = ['--opt-remarks-filename', file, '--opt-remarks-passes', LLVM_PASSES, '--thinlto-cache-dir='];
  return words.flatMap((word) => ['-Xlinker', word]);
}

export function hasLto(args: readonly string[]): boolean {
  return args.findLast((arg) => /^-f(no-)?lto(=|$)/.test(arg))?.startsWith('-flto') ?? false;
}

export function remarksIn(family: Flavor, record: Buffer): Iterable<Remark> {
  return family === 'gcc' ? readGccRemarks(record) : readLlvmRemarks(record);
}
