import { createToolchain } from '@fornax/compiler';
import type { BuildContext } from '@fornax/engine';
import { straysOf } from './actions/compile.ts';
import { configuredTargets } from './configured-targets.ts';
import { discoverTargets } from './discovery/discover.ts';
import { checkAdjustments, selectTargets } from './select.ts';
import { Catalog } from './sources/catalog.ts';
import type { Target, Wave } from './target.ts';
import { toolchainHost } from './toolchain-host.ts';
import { ModuleFolders } from './units/module-folders.ts';
import type { Planning } from './units/resolver.ts';
import { UnitStore } from './units/unit-store.ts';

const MAX_STRAYS_SHOWN = 5;

/** Every target is planned, whichever are asked for, so that objects keep their places from one request to the next. */
export async function planAndRun(context: BuildContext): Promise<void> {
  const toolchain = createToolchain(context.project, toolchainHost(context));
  const catalog = new Catalog(context, toolchain);
  const folders = new ModuleFolders(context.files);
  const planning: Planning = {
    context,
    toolchain,
    catalog,
    folders,
    store: new UnitStore(context, toolchain, catalog, folders),
  };
  const isListed = Object.values(context.project.config.targets ?? {}).some(({ sources }) => sources !== undefined);
  const targets = await (isListed ? configuredTargets : discoverTargets)(planning);
  if (!isListed) checkAdjustments(context, targets);
  planning.store.removeOrphanedModules();

  const wanted = selectTargets(targets, context.request);
  for (const target of wanted) reportProblems(context, target);
  const sound = wanted.filter(({ problems }) => problems.size === 0);
  if (sound.length < wanted.length && !context.keepGoing) return;
  await runWaves(context, sound);
  for (const target of sound) {
    reportProblems(context, target);
    await target.conclude();
    context.addProduct({ name: target.name, kind: target.kind, path: target.path });
  }
  reportSourceWarnings(planning, sound);
}

/** The targets go in step, so that each wave holds enough work for every core. */
async function runWaves(context: BuildContext, targets: readonly Target[]): Promise<void> {
  let active = targets.map((target) => target.waves());
  while (active.length > 0 && !context.stopped) {
    const waves = new Map<AsyncGenerator<Wave>, Wave>();
    for (const generator of active) {
      const step = await generator.next();
      if (!step.done) waves.set(generator, step.value);
    }
    active = [...waves.keys()];
    const all = [...waves.values()];
    await context.run(
      all.flatMap(({ required }) => required),
      all.flatMap(({ optional }) => optional),
    );
  }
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
