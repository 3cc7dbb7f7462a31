/** Where procedures go under -prof-use, in the back ends' words. */
import type { Flavor } from '../fortran/index.ts';
import type { Compiler, Invocation } from '../toolchains/toolchain.ts';
import type { ProfileOptions } from './driver-options.ts';

/** A link's time grows with the number of patterns, and the rest are too cold to matter. */
const MAX_ORDERED = 2000;

/** The share of procedures that the link is to put in order, if any. */
export function hotPercentOf(options: ProfileOptions): number | undefined {
  const { uses, ordersProcedures, groupsProcedures = true, hotPercent = 0 } = options;
  if (!uses) return undefined;
  if (hotPercent > 0 && (ordersProcedures === true || groupsProcedures)) return hotPercent;
  return ordersProcedures ? 100 : undefined;
}

/** Each procedure gets a section, since the link alone may be asked for an order. */
export function layoutFlags({ family, language }: Compiler, options: ProfileOptions): string[] {
  const { groupsProcedures = true, splitsProcedures } = options;
  if (family === 'gcc') {
    return [
      '-ffunction-sections',
      ...(groupsProcedures ? [] : ['-fno-reorder-functions']),
      ...(splitsProcedures === false ? ['-fno-reorder-blocks-and-partition'] : []),
    ];
  }
  return [
    ...(language === 'fortran' ? [] : ['-ffunction-sections']),
    ...(groupsProcedures ? [] : ['-mllvm', '-profile-guided-section-prefix=false']),
    ...(splitsProcedures ? ['-mllvm', '-enable-split-machine-functions'] : []),
  ];
}

/** flang cannot give each procedure a section. With this it stops at optimised bitcode, for `sectionsFromBitcode`. */
export const STOP_AT_BITCODE = '-emit-llvm';

export function sectionsFromBitcode(clang: Compiler, flang: Compiler, bitcode: string, object: string): Invocation {
  const [program, ...toolArgs] = clang.tool;
  const { compile, settings } = flang;
  const shared = compile.filter(
    (flag, index) => /^-(f(no-)?pi[ce]$|mcmodel=|mllvm$)/i.test(flag) || compile[index - 1] === '-mllvm',
  );
  const level = settings.optimize === 0 ? '-O0' : settings.optimize === 3 ? '-O3' : '-O2';
  const options = [level, '-w', '-ffunction-sections', '-Xclang', '-disable-llvm-passes', ...shared];
  return { program, args: [...toolArgs, ...options, '-c', '-x', 'ir', bitcode, '-o', object] };
}

/** A script for GNU ld or lld that puts these procedures first, with the copies that the optimiser makes of them. */
export function orderScript(hottestFirst: readonly string[], hotPercent: number, family: Flavor): string {
  // LLVM calls a procedure unlikely if it seldom ran. GCC gives that name to the parts that it splits off.
  const groups = ['', 'hot.', 'startup.', ...(family === 'llvm' ? ['unlikely.'] : [])];
  const symbols = [...new Set(hottestFirst)].filter((symbol) => /^[\w.$]+$/.test(symbol));
  const lines = symbols
    .slice(0, Math.min(Math.ceil((symbols.length * hotPercent) / 100), MAX_ORDERED))
    .map((symbol) => {
      const sections = groups.map((group) => `.text.${group}${symbol}`);
      return `    *(${sections.flatMap((name) => [name, `${name}.*`]).join(' ')})\n`;
    });
  const heading = '/* Fornax order 1: procedures, the hottest first. Link with -Xlinker -TFILE. */';
  return `${heading}\nSECTIONS {\n  .text.ordered : {\n${lines.join('')}  }\n} INSERT BEFORE .text;\n`;
}
