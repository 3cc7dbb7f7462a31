import type { Project } from '@fornax/config';
import { findBolt } from '../bolt/tool.ts';
import { unitOf } from '../build/units.ts';
import type { Built } from '../loop/builds.ts';
import { type Lever, LEVERS, type Space } from './recipes.ts';

export interface Freedom {
  readonly toolchain?: Project['toolchain'];
  readonly fastMath?: boolean;
  readonly without?: readonly string[];
}

/** What can be tried on this machine, is allowed, and is not in the base already. */
export function spaceOf({ project, build }: Built, { toolchain, fastMath, without = [] }: Freedom): Space {
  const { tune, pgo } = project.config;
  const { optimize, cpu, ipo, floatingPoint, fusedMultiplyAdd } = project.settingsFor();
  const mayRound = fastMath ?? tune?.fastMath ?? false;
  const isOpen: Record<Lever, boolean> = {
    optimize: true,
    // A stated processor is a promise about where the program runs.
    native: cpu === undefined,
    ipo: !ipo,
    pgo: true,
    bolt: pgo?.bolt !== false && findBolt(build.files) !== undefined,
    fma: mayRound && process.arch === 'x64' && fusedMultiplyAdd === undefined,
    'fast-math': mayRound && floatingPoint !== 'fastest',
  };
  const barred = [...without, ...(tune?.without ?? [])];
  const own = build.actions.flatMap((action) => unitOf(action, project) ?? []).at(0)?.family ?? project.toolchain;
  const isFixed = toolchain !== undefined || project.compilerVersion !== undefined;
  return {
    toolchains: isFixed ? [own] : [own, own === 'gcc' ? 'llvm' : 'gcc'],
    levers: LEVERS.filter((lever) => isOpen[lever] && !barred.includes(lever)),
    isAtHighest: optimize === 3,
  };
}
