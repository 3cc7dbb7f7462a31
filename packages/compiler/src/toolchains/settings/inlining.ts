/** Intel's units are not the back ends', so a limit moves theirs by as much as it differs from Intel's default. */
import type { Settings } from '@fornax/config';
import type { Flavor } from '../../fortran/index.ts';
import { switchFlag } from './flag-choices.ts';
import type { Translator } from './translation.ts';

type Limits = NonNullable<Settings['inlineLimits']>;
type Parameters = Record<string, number | undefined>;

const INTEL_DEFAULTS = { factor: 100, minSize: 30, maxSize: 230, maxTotalSize: 2000, maxPerCompile: 500_000 };
/** What a lifted limit is multiplied by. With no bound at all, a compile can take all memory. */
const LIFTED = 100;
const ANY_SIZE = 1_000_000;

export const translateInlining: Translator = (settings, { family, language }) => {
  const { optimize, ipo, partialInlining, cloneProcedures } = settings;
  if (language === 'asm' || optimize === 0) return [];
  const limits = inlineLimitOptions(settings, family);
  if (family === 'gcc') {
    const switches = [
      ...switchFlag('partial-inlining', partialInlining),
      ...switchFlag('ipa-cp-clone', cloneProcedures),
    ];
    const flags = [...limits, ...switches];
    return [{ compile: language && flags, link: ipo ? flags : [] }];
  }
  const options = [
    ...limits,
    ...(partialInlining ? ['-enable-partial-inlining'] : []),
    ...(cloneProcedures === false ? ['-funcspec-max-clones=0'] : []),
  ];
  return [
    {
      compile: language && options.flatMap((option) => ['-mllvm', option]),
      // Bitcode does not record them.
      link: ipo ? options.map((option) => `-Wl,-plugin-opt=${option}`) : [],
    },
  ];
};

/** For GCC's driver, or for LLVM's optimiser itself. */
export function inlineLimitOptions(
  settings: Pick<Settings, 'optimize' | 'inlineLimits' | 'forceInline'>,
  family: Flavor,
): string[] {
  const { optimize = 2, inlineLimits = {}, forceInline = false } = settings;
  const parameters = (family === 'gcc' ? forGcc : forLlvm)(inlineLimits, optimize, forceInline);
  return Object.entries(parameters).flatMap(([name, value]) =>
    value === undefined ? [] : `${family === 'gcc' ? '--param=' : '-'}${name}=${Math.min(Math.round(value), ANY_SIZE)}`,
  );
}

function forGcc(limits: Limits, optimize: Settings['optimize'], forceInline: boolean): Parameters {
  const [early, automatic, declared] = optimize === 3 ? [14, 30, 200] : [6, 15, 70];
  const callee = calleeScale(limits);
  const [caller, unit] = [scaleOf(limits, 'maxTotalSize'), scaleOf(limits, 'maxPerCompile')];
  // GCC counts no calls, so there is room for so many procedures of the largest size.
  const [perRoutine, perCompile] = [limits.maxPerRoutine, limits.maxPerCompile].map((count) =>
    typeof count === 'number' ? count : Infinity,
  ) as [number, number];
  const unitRoom = limits.maxPerCompile === undefined ? unit : Math.max(unit, 1);
  const small = limits.minSize === undefined ? Math.min(callee, 1) : ratioOf(limits, 'minSize');
  return {
    'early-inlining-insns': unlessUsual(early, early * (forbidsAll(limits) ? 0 : small)),
    'max-inline-insns-auto': unlessUsual(automatic, automatic * callee),
    'max-inline-insns-single': forceInline ? ANY_SIZE : unlessUsual(declared, declared * callee),
    'large-function-insns': unlessUsual(2700, Math.min(2700 * caller, perRoutine * automatic * callee || 0)),
    'large-function-growth': unlessUsual(100, Math.min(100 * caller, perRoutine * 10)),
    'large-unit-insns': unlessUsual(10_000, Math.min(10_000 * unitRoom, perCompile * automatic * callee || 0)),
    'inline-unit-growth': unlessUsual(40, Math.min(40 * unitRoom, perCompile)),
  };
}

function forLlvm(limits: Limits, optimize: Settings['optimize'], forceInline: boolean): Parameters {
  const usual = optimize === 'size' ? 50 : optimize === 3 ? 250 : 225;
  const callee = calleeScale(limits);
  return {
    'inline-threshold': unlessUsual(usual, usual * callee),
    'inlinehint-threshold': forceInline ? ANY_SIZE : unlessUsual(325, 325 * callee),
    // A procedure of another file is looked at only if it is below this size.
    'import-instr-limit': callee > 1 ? 100 * callee : undefined,
  };
}

/** A procedure that counts as small is never too large. */
function calleeScale(limits: Limits): number {
  const { minSize = 0 } = limits;
  if (forbidsAll(limits)) return 0;
  return Math.max(scaleOf(limits, 'maxSize'), minSize === false ? LIFTED : minSize / INTEL_DEFAULTS.maxSize);
}

function forbidsAll({ maxPerRoutine, maxPerCompile }: Limits): boolean {
  return maxPerRoutine === 0 || maxPerCompile === 0;
}

function scaleOf(limits: Limits, key: keyof typeof INTEL_DEFAULTS): number {
  return Math.min(ratioOf(limits, key) * ratioOf(limits, 'factor'), LIFTED);
}

function ratioOf(limits: Limits, key: keyof typeof INTEL_DEFAULTS): number {
  const limit = limits[key];
  return limit === undefined ? 1 : limit === false ? LIFTED : Math.min(limit / INTEL_DEFAULTS[key], LIFTED);
}

function unlessUsual(usual: number, value: number): number | undefined {
  return value === usual ? undefined : value;
}
