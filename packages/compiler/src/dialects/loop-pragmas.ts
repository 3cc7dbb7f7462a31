import { normalizeSource } from '../fortran/source/encoding.ts';
import type { Compiler } from '../toolchains/toolchain.ts';

type BackEnd = Pick<Compiler, 'family' | 'version' | 'language'>;

const HONOURED = {
  ivdep: 'Assume no dependence that is not proven. clang checks at run time instead.',
  simd: 'Assume no dependence between iterations, unless it has a vectorlength.',
  unroll: 'Unroll the loop; unroll(n) unrolls it n times, where n is a number.',
  nounroll: 'Do not unroll the loop.',
  vector: 'Vectorise the loop, with clang.',
  novector: 'Do not vectorise the loop. C++ needs GCC 14, or clang.',
};
const ACCEPTED = `loop_count loop distribute_point unroll_and_jam nounroll_and_jam nofusion block_loop noblock_loop
  prefetch noprefetch swp noswp parallel noparallel inline noinline forceinline memref_control alloc_section intel
  optimize optimization_level optimization_parameter warning`.split(/\s+/);

/** What `-help-pragma` prints. */
export function pragmaHelp(): string {
  const rows = [...Object.entries(HONOURED), ...ACCEPTED.map((name) => [name, 'Accepted; no effect here.'] as const)];
  return rows.map(([name, help]) => `#pragma ${name.padEnd(24)}${help}\n`).join('');
}

const NAMES = Object.keys(HONOURED).join('|');
/** The operand of _Pragma may be made by a macro, and then be anything. */
const IN_SOURCE = new RegExp(
  `#[ \\t]*pragma[ \\t]+(?:${NAMES})\\b|\\b_Pragma\\s*\\(\\s*(?:"\\s*(?:${NAMES})\\b|[^"\\s])`,
);
const OURS = new RegExp(`^(${[NAMES, ...ACCEPTED].join('|')})\\b(.*)`);
const PRAGMA = /^[ \t]*#[ \t]*pragma[ \t]+(.*)/;
const NOT_CODE = /^\s*(#|$)/;
/** The back ends take no second pragma for a loop that has one of these. */
const CLAIMS_LOOP = /^(omp|acc|GCC\s+(ivdep|unroll|novector)|clang\s+loop)\b/;
/** Nor may one of these stand between a loop's pragma and the loop. */
const SEPARATES = /^(GCC|clang|STDC|pack|message|weak|float_control)\b/;
/** Enough lines to hold the head of a loop. */
const HEAD_LINES = 8;
/** What GCC chooses when it may choose. */
const DEFAULT_UNROLL = 8;
const MAX_UNROLL = 255;

export function hasLoopPragmas(bytes: Buffer): boolean {
  return IN_SOURCE.test(normalizeSource(bytes).toString('latin1'));
}

/** Respells icc's pragmas in preprocessed text, or blanks them. Every line keeps its place. */
export function translateLoopPragmas(text: string, backEnd: BackEnd): string {
  const lines = text.split('\n');
  let pragmas: { at: number; text: string }[] = [];
  /** Loops still to come that OpenMP's `collapse` has claimed. */
  let collapsed = 0;
  for (const [at, line] of lines.entries()) {
    if (NOT_CODE.test(line)) {
      const pragma = PRAGMA.exec(line)?.[1];
      if (pragma === undefined) continue;
      pragmas.push({ at, text: pragma });
      if (OURS.test(pragma)) lines[at] = '';
      const depth = /^(?:omp|acc)\b.*\b(?:collapse|ordered|tile)\s*\(([^)]*)/.exec(pragma)?.[1];
      if (depth !== undefined) collapsed = Number(depth) || HEAD_LINES;
      continue;
    }
    if (pragmas.length > 0 && collapsed === 0) respell(lines, pragmas, at, backEnd);
    if (pragmas.length > 0) pragmas = [];
    if (collapsed > 0) collapsed = Math.max(0, collapsed - (line.match(/\bfor\b/g)?.length ?? 0));
  }
  return lines.join('\n');
}

function respell(
  lines: string[],
  pragmas: readonly { at: number; text: string }[],
  loop: number,
  backEnd: BackEnd,
): void {
  const first = pragmas.findIndex(({ text }) => OURS.test(text));
  if (
    first < 0 ||
    pragmas.some(({ text }, index) => CLAIMS_LOOP.test(text) || (index > first && SEPARATES.test(text)))
  ) {
    return;
  }
  const code = lines.slice(loop, loop + HEAD_LINES).filter((line) => !NOT_CODE.test(line));
  const head = code.join(' ');
  // GCC refuses a pragma on a loop with no condition.
  if (!/^\s*(for|while|do)\b/.test(head) || /^\s*for\s*\([^;]*;\s*;/.test(head)) return;

  const chosen = new Map<string, { at: number; spelling: string }>();
  let scalar = false;
  for (const { at, text } of pragmas) {
    const [, name = '', operands = ''] = OURS.exec(text) ?? [];
    scalar ||= name === 'novector';
    const spelling = name.endsWith('unroll')
      ? unrolling(name, operands, backEnd)
      : vectorising(name, operands, backEnd);
    if (spelling && (!scalar || /unroll|novector/.test(name))) {
      chosen.set(name.endsWith('unroll') ? 'unroll' : 'vector', { at, spelling });
    }
  }
  for (const { at, spelling } of chosen.values()) lines[at] = `#pragma ${spelling}`;
  // An older GCC has no such pragma, but vectorises no loop that holds assembly. A constexpr function may hold none.
  if (scalar && !vectorising('novector', '', backEnd) && backEnd.language === 'c') {
    lines[loop] = (lines[loop] ?? '').replace(/^\s*for\s*\([^;"'{]*;/, '$&__extension__({__asm__("");}),');
  }
}

function unrolling(name: string, operands: string, { family }: BackEnd): string | undefined {
  if (name === 'unroll' && operands.trim() === '') {
    return family === 'gcc' ? `GCC unroll ${DEFAULT_UNROLL}` : 'clang loop unroll(enable)';
  }
  const count = name === 'nounroll' ? '1' : /^[\s(=]*(\d+)[\s)]*$/.exec(operands)?.[1];
  if (count === undefined) return undefined;
  const times = Math.max(1, Math.min(Number(count), MAX_UNROLL));
  if (family === 'gcc') return `GCC unroll ${times}`;
  return times === 1 ? 'clang loop unroll(disable)' : `clang loop unroll_count(${times})`;
}

function vectorising(name: string, operands: string, { family, version }: BackEnd): string | undefined {
  // A length promises only that so many iterations are independent.
  const independent = name === 'simd' && !/vectorlength/.test(operands);
  if (family === 'gcc') {
    if (name === 'novector') return parseInt(version) >= 14 ? 'GCC novector' : undefined;
    return independent || name === 'ivdep' ? 'GCC ivdep' : undefined;
  }
  if (name === 'novector') return 'clang loop vectorize(disable) interleave(disable)';
  // assume_safety overrides even a proven dependence, which ivdep does not.
  if (independent) return 'clang loop vectorize(assume_safety)';
  return /^(ivdep|simd|vector)$/.test(name) ? 'clang loop vectorize(enable)' : undefined;
}
