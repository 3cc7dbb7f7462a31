import { type BuildContext, succeeded } from '@fornax/engine';
import { straysOf } from '../actions/compile.ts';
import type { Planning } from '../units/resolver.ts';
import type { Target, Wave } from './target.ts';

const MAX_STRAYS_SHOWN = 5;

/** Builds the targets, and gives those that came out well. `alongside` are further actions for the first wave. */
export async function runTargets(
  planning: Planning,
  targets: readonly Target[],
  alongside: readonly string[],
): Promise<Set<Target>> {
  const { context, store } = planning;
  store.removeOrphanedModules(false);
  for (const target of targets) reportProblems(context, target);
  const sound = targets.filter(({ problems }) => problems.size === 0);
  if (sound.length < targets.length && !context.keepGoing) return new Set();
  await runWaves(context, sound, alongside);
  for (const target of sound) {
    reportProblems(context, target);
    await target.conclude();
  }
  reportSourceWarnings(planning, sound);
  const isMade = ({ path }: Target) =>
    ['link', 'archive'].some((kind) => succeeded(context.resultOf(`${kind} ${path}`)));
  return new Set(sound.filter(isMade));
}

/** The targets go in step, so that each wave holds enough work for every core. */
async function runWaves(
  context: BuildContext,
  targets: readonly Target[],
  alongside: readonly string[],
): Promise<void> {
  let active = targets.map((target) => target.waves());
  do {
    const waves = new Map<AsyncGenerator<Wave>, Wave>();
    for (const generator of active) {
      const step = await generator.next();
      if (!step.done) waves.set(generator, step.value);
    }
    active = [...waves.keys()];
    const all = [...waves.values()];
    await context.run(
      [...alongside, ...all.flatMap(({ required }) => required)],
      all.flatMap(({ optional }) => optional),
    );
  } while (active.length > 0 && !context.stopped);
}

function reportProblems(context: BuildContext, target: Target): void {
  for (const problem of target.problems) context.report(problem());
}

function reportSourceWarnings(planning: Planning, targets: readonly Target[]): void {
  const { context, folders } = planning;
  const units = new Set(targets.flatMap((target) => target.units));
  for (const { source, imports } of units) {
    for (const diagnostic of source.diagnostics) context.report(diagnostic);
    for (const { prebuilt, fileName } of imports) {
      if (prebuilt === undefined || !folders.strays(source.path, fileName).includes(prebuilt)) continue;
      const message = 'this module file has no source, and is read because its folder is an include folder';
      context.report({ severity: 'warning', code: 'prebuilt-module', message, file: prebuilt });
    }
  }
  const [first, ...others] = new Set([...units].flatMap((unit) => straysOf(unit, planning)));
  if (first === undefined) return;
  context.report({
    severity: 'warning',
    code: 'stray-module',
    message: `this module file${others.length > 0 ? `, and ${others.length} more beside the sources, are` : ' is'} not from this build, and ignored`,
    file: first,
    notes: others.slice(0, MAX_STRAYS_SHOWN).map((file) => ({ file, message: 'ignored' })),
    remedy: 'Delete such files: other tools will read them in place of the fresh ones.',
  });
}
