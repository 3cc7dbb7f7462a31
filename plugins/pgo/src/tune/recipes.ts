import type { Flavor } from '@fornax/compiler';
import type { ConfigurationConfig, Project } from '@fornax/config';

/** In the order of a candidate's name. `optimize` is the level that the base does not have: 3, or else 2. */
export const LEVERS = ['optimize', 'native', 'ipo', 'pgo', 'bolt', 'fma', 'fast-math'] as const;
export type Lever = (typeof LEVERS)[number];

/** What a candidate changes in the base. */
export interface Recipe {
  readonly toolchain: Flavor;
  readonly levers: readonly Lever[];
}

/** What may be tried. The base's toolchain comes first. */
export interface Space {
  readonly toolchains: readonly [Flavor, ...Flavor[]];
  readonly levers: readonly Lever[];
  /** The base has -O3, so that `optimize` is a step down. */
  readonly isAtHighest?: boolean;
}

const NEEDS: Partial<Record<Lever, Lever>> = { bolt: 'pgo', fma: 'native' };
const BY_PROMISE: readonly Lever[] = ['pgo', 'fast-math', 'fma', 'ipo', 'native', 'optimize', 'bolt'];

export function recipeOf(toolchain: Flavor, wanted: readonly Lever[]): Recipe {
  const levers = LEVERS.filter((lever) => wanted.includes(lever) && wanted.includes(NEEDS[lever] ?? lever));
  return { toolchain, levers };
}

export function keyOf({ toolchain, levers }: Recipe): string {
  return [toolchain, ...levers].join('-');
}

/** Most programs gain from all of these together. The one without a profile is cheaper, and shows what a build costs. */
export function seedsOf({ toolchains, levers, isAtHighest }: Space): Recipe[] {
  const usual = levers.filter(
    (lever) => lever === 'native' || lever === 'ipo' || (lever === 'optimize' && !isAtHighest),
  );
  const guided = levers.filter((lever) => lever === 'pgo');
  return toolchains.flatMap((toolchain) => [recipeOf(toolchain, usual), recipeOf(toolchain, [...usual, ...guided])]);
}

/** Those that differ in one thing: first with something more, then with something less, then by another toolchain. */
export function neighboursOf({ toolchain, levers }: Recipe, space: Space): Recipe[] {
  const free = BY_PROMISE.filter((lever) => space.levers.includes(lever));
  const without = (lever: Lever) => levers.filter((each) => each !== lever);
  return [
    ...free.filter((lever) => !levers.includes(lever)).map((lever) => recipeOf(toolchain, [...levers, lever])),
    ...free
      .filter((lever) => levers.includes(lever))
      .map((lever) => recipeOf(toolchain, without(lever)))
      .reverse(),
    ...space.toolchains.map((other) => recipeOf(other, levers)),
  ];
}

export function labelOf({ toolchain, levers }: Recipe, { isAtHighest }: Space): string {
  return [toolchain, ...levers.map((lever) => (lever !== 'optimize' ? lever : isAtHighest ? 'O2' : 'O3'))].join(' ');
}

/** The configuration that is tried, and that is saved. */
export function configurationOf({ toolchain, levers }: Recipe, space: Space, base: Project): ConfigurationConfig {
  const has = (lever: Lever) => levers.includes(lever);
  // Every other processor has fused operations in the base already.
  const wouldFuse = has('native') && process.arch === 'x64' && base.settingsFor().fusedMultiplyAdd === undefined;
  return {
    extends: base.configuration,
    // Naming the base's own would take the say from FC, CC and CXX.
    ...(toolchain !== space.toolchains[0] && { toolchain }),
    ...(has('optimize') && { optimize: space.isAtHighest ? 2 : 3 }),
    ...(has('native') && { cpu: 'native' }),
    ...((wouldFuse || has('fma')) && { fusedMultiplyAdd: has('fma') }),
    ...(has('fast-math') && { floatingPoint: 'fastest' }),
    ...(has('ipo') && { ipo: true }),
    ...((has('pgo') || base.profiling === 'use') && { profileGuided: has('pgo') }),
  };
}
