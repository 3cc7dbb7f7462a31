/**
 * Most options stay with a procedure through the link, and the back end inlines nothing that they would forbid. These
 * do not: the link has one value for all files, or inlined code takes on its caller's.
 */
import type { Compiler } from '../toolchains/toolchain.ts';
import { latePassOptions, levelOf } from './link-time.ts';

function restraintsOf(compiler: Compiler): Record<string, unknown> {
  const { family, settings, compile } = compiler;
  const level = levelOf(compiler);
  const isOff = (name: string) =>
    compile.findLast((flag) => flag === `-f${name}` || flag === `-fno-${name}`) === `-fno-${name}`;
  const common = { 'optimisation level': Math.min(level, 2) };
  if (family === 'llvm') {
    return {
      ...common,
      vectorisation: isOff('vectorize'),
      'loop unrolling': isOff('unroll-loops'),
      'choice of -mllvm options': latePassOptions(compiler).join(' '),
    };
  }
  const contraction = compile.findLast((flag) => flag.startsWith('-ffp-contract='));
  return {
    ...common,
    'use of fused multiply-add': contraction === undefined || contraction.endsWith('=fast'),
    'rule for overlapping arguments': settings.overlappingArguments === true,
    'choice of assembler options': compile.filter((flag) => /^-Wa,(?!--defsym,fornax)/.test(flag)).join(' '),
  };
}

/** Names what one of two compilers would lose if the link merged their code. */
export function lostByMerging(one: Compiler, other: Compiler): string | undefined {
  const [own, others] = [restraintsOf(one), restraintsOf(other)];
  return Object.keys(own).find((name) => own[name] !== others[name]);
}
