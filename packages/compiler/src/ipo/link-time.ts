/** What a link that optimises is told, beyond that it should. */
import { type Settings, userError } from '@fornax/config';
import type { SortedFlags } from '../options/native-flags.ts';
import type { Compiler } from '../toolchains/toolchain.ts';

type Part = Pick<SortedFlags, 'settings' | 'compile'>;

export interface LinkJobs {
  /** The limit that the user has set. */
  readonly most?: number;
  /** Added to the command, these let it run that many jobs. They do not change the product. */
  readonly flags: (count: number) => readonly string[];
}

export interface LinkTimePlan {
  readonly options: readonly string[];
  /** Undefined if the link finds a jobserver by itself. */
  readonly jobs?: LinkJobs;
}

/** LLVM's options for passes that run only once the files have been merged. */
const LATE_PASS_OPTION = /^--?(force-vector|vectoriz|slp-|unroll-|prefer-predicate|x86-)/;

/** Whether the object holds intermediate code. A raw option has the last word. */
export function isMerged({ settings, compile }: Part): boolean {
  const raw = compile.findLast((flag) => /^-f(no-)?lto(=|$)/.test(flag));
  return raw === undefined ? settings.ipo === true : raw !== '-fno-lto';
}

/** From 0 to 3. Optimising for size counts as 2. */
export function levelOf({ settings: { optimize = 2 }, compile }: Part): number {
  const level = compile.findLast((flag) => /^-O(\d?|[sgz]|fast)$/.test(flag))?.slice(2) ?? `${optimize}`;
  if (/^\d$/.test(level)) return Math.min(3, Number(level));
  return level === 'fast' ? 3 : level === '' || level === 'g' ? 1 : 2;
}

export function latePassOptions({ compile }: Part): string[] {
  return compile.filter((flag, index) => compile[index - 1] === '-mllvm' && LATE_PASS_OPTION.test(flag));
}

/** `own` is the link's, and `flags` are raw. Undefined if nothing asks for `ipo`. */
export function planLinkTime(
  family: Compiler['family'],
  own: Part,
  compilers: readonly Compiler[],
  flags: readonly string[],
): LinkTimePlan | undefined {
  const merged = compilers.filter((each) => each.language !== 'asm' && each.settings.ipo && isMerged(each));
  if (merged.length === 0 && !own.settings.ipo) return undefined;
  const parts = [own, ...merged];
  const chosen = <Key extends keyof Settings>(key: Key) => parts.find((each) => each.settings[key])?.settings[key];
  // The link must not undo what the most optimised of its files asked for.
  const level = Math.max(...(merged.length > 0 ? merged : parts).map(levelOf));
  const linker = flags.findLast((flag) => /^(-fuse-ld|--ld-path)=/.test(flag));
  const [most, partitions, isFat] = [chosen('ipoJobs'), chosen('ipoPartitions'), chosen('fatObjects')];
  const isLld = linker === undefined ? family === 'llvm' : /lld(-\d+)?$/.test(linker);
  if (family === 'gcc' && isLld && !isFat) refuseLld(linker);
  const isForSize = family === 'gcc' && level === 2 && own.settings.optimize === 'size';
  const { options, jobs } = family === 'gcc' ? forGcc(most, partitions) : forLlvm(most, isLld, merged);
  return {
    options: [
      isForSize ? '-Os' : `-O${level}`,
      ...options,
      ...(jobs && most ? jobs.flags(most) : []),
      ...(family === 'llvm' && isLld && isFat ? ['-Wl,--fat-lto-objects'] : []),
    ],
    jobs,
  };
}

function forGcc(most: number | undefined, partitions: Settings['ipoPartitions']): LinkTimePlan {
  return {
    options: [
      ...(most ? [] : ['-flto=auto']),
      // Otherwise it forks up to 32 writers of partitions, without asking the jobserver.
      '--param=lto-max-streaming-parallelism=1',
      ...(partitions === 'per-file' ? ['-flto-partition=1to1'] : []),
      // It keeps a small program whole unless parts may be small.
      ...(typeof partitions === 'number'
        ? [`--param=lto-partitions=${partitions}`, '--param=lto-min-partition=1']
        : []),
    ],
    jobs: most ? { most, flags: (count) => [`-flto=${count}`] } : undefined,
  };
}

/** The loop passes run in the link, which knows nothing of the options that the compiles had for them. */
function forLlvm(most: number | undefined, isLld: boolean, merged: readonly Compiler[]): LinkTimePlan {
  const allRefuse = (key: 'vectorize' | 'unrollLoops') =>
    merged.length > 0 && merged.every(({ settings }) => settings[key] === false);
  const passOptions = new Set([
    ...(allRefuse('vectorize') ? ['-force-vector-width=1', '-vectorize-slp=false'] : []),
    ...(allRefuse('unrollLoops') ? ['-unroll-max-count=1', '-unroll-full-max-count=1'] : []),
    ...merged.flatMap(latePassOptions),
  ]);
  const flags = (count: number) =>
    isLld ? [`-Wl,--threads=${count}`, `-Wl,--thinlto-jobs=${count}`] : [`-Wl,-plugin-opt=jobs=${count}`];
  return {
    options: ['-flto=thin', ...[...passOptions].map((option) => `-Wl,${isLld ? '-mllvm,' : '-plugin-opt='}${option}`)],
    jobs: { most, flags },
  };
}

function refuseLld(option: string | undefined): never {
  throw userError('ipo-linker', `lld cannot read the objects that GCC makes for \`ipo\`, but ${option} asks for it`, {
    remedy: 'Take that option out, use the toolchain llvm, or turn `ipo` off.',
  });
}
