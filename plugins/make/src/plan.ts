import { createToolchain, type Toolchain } from '@fornax/compiler';
import type { BuildContext } from '@fornax/engine';
import { DependencyFolders } from './dependencies/folders.ts';
import { DiscoveredProgram } from './discovery/program.ts';
import { SymbolTables } from './discovery/symbol-tables.ts';
import { hasTestFolder, scanTestPrograms } from './discovery/test-programs.ts';
import { Planner } from './planner.ts';
import { Catalog } from './sources/catalog.ts';
import { Package } from './targets/package.ts';
import { productFilesOf } from './targets/products.ts';
import { selectTargets } from './targets/select.ts';
import { type Candidate, candidateOf, type Target } from './targets/target.ts';
import { outputsOf, type Task } from './tasks/tasks.ts';
import { requestedCases, targetsNamedIn, type TestCase } from './testing/cases.ts';
import { prepareTests } from './testing/prepare.ts';
import { toolchainHost, writeSupportFolder } from './toolchain-host.ts';
import { ModuleFolders } from './units/module-folders.ts';
import type { Planning } from './units/resolver.ts';
import { UnitStore } from './units/unit-store.ts';

/** What a pass planned, for the commands that go on from it. */
export interface Plan {
  readonly toolchain: Toolchain;
  readonly planner: Planner;
  readonly root: Package;
  readonly catalog: Catalog;
  /** All that could have been named, tasks too. */
  candidates: readonly Candidate[];
  /** The targets that were asked for. */
  wanted: readonly Target[];
  /** The tests, and then the other runs, that were asked for. */
  tests: readonly TestCase[];
}

const plans = new WeakMap<BuildContext, Plan>();

export function planOf(context: BuildContext): Plan | undefined {
  return plans.get(context);
}

export async function planAndRun(context: BuildContext): Promise<void> {
  const planning = await planningFor(context);
  const root = new Package(context, new DependencyFolders(context), context.project);
  const planner = new Planner(planning, root);
  const plan: Plan = {
    toolchain: planning.toolchain,
    catalog: planning.catalog,
    planner,
    root,
    candidates: [],
    wanted: [],
    tests: [],
  };
  plans.set(context, plan);
  try {
    await buildRequested(planning, plan);
  } finally {
    // Those of a failed build are reported as not built.
    if (plan.tests.length > 0) for (const run of prepareTests(context, plan)) context.addRun(run);
  }
}

async function buildRequested(planning: Planning, plan: Plan): Promise<void> {
  const { context } = planning;
  const { planner, root } = plan;
  const { request } = context;
  const isForRuns = (request.tests ?? request.runs) !== undefined;
  const tasks = root.tasks.all.filter(({ key }) => !key.includes('\0'));
  const onlyTasks = request.targets.length > 0 && !isForRuns && request.targets.every((name) => root.tasks.named(name));
  const found = onlyTasks ? [] : await findUnlisted(planning, planner, root);
  if (!found) return context.leaveUnbuilt(context.ownedFiles);
  plan.candidates = [
    ...[...root.specs.values()].map((spec) => candidateOf(spec)),
    ...found,
    ...tasks.map((task) => taskCandidate(task, planner)),
  ];
  plan.tests = requestedCases(context, plan.candidates);
  const defaults = request.defaults ? plan.candidates.filter(({ isDefault }) => isDefault) : [];
  const names = [...request.targets, ...defaults.map(({ name }) => name), ...plan.tests.flatMap(({ needs }) => needs)];
  const chosen = new Set(
    (isForRuns && names.length === 0 ? [] : selectTargets(plan.candidates, { ...request, targets: names })).map(
      ({ name }) => name,
    ),
  );

  const listed = await planner.planListed([...root.specs.values()].filter(({ name }) => chosen.has(name)));
  if (!listed) return context.leaveUnbuilt(context.ownedFiles);
  plan.wanted = [...listed, ...found.filter(({ name }) => chosen.has(name))];
  const unplanned = [...root.specs.values()].filter(({ name }) => !planner.targets.has(name));
  planning.store.removeOrphanedModules(
    unplanned.length === 0 && !onlyTasks && (root.specs.size === 0 || found.length > 0 || !hasTestFolder(context)),
  );
  const wantedTasks = tasks.filter(({ name }) => chosen.has(name));
  const free = await planner.tasks.add(wantedTasks.filter((task) => planner.tasks.toolsOf(task).length === 0));
  const built = await planner.build(plan.wanted, free);
  if (built || context.keepGoing) await context.run((await planner.tasks.add(wantedTasks)) ?? []);
  const compiled = planning.store.units.map(({ source }) => source);
  if (built && !request.dryRun && compiled.some(({ compiler }) => compiler.settings.checkInterfaces))
    (await import('./analysis/check.ts')).warnOfMismatches(context, compiled);
  if (built && request.defaults && root.specs.size === 0 && context.project.profiling === 'coverage')
    await plan.wanted.find((target) => target instanceof DiscoveredProgram)?.compileUnneeded();

  for (const { name, kind, path } of new Set([
    ...plan.wanted.flatMap(({ usage }) => planner.librariesOf(usage)),
    ...plan.wanted,
  ])) {
    context.addProduct({ name, kind, path });
  }
  const idle = [...unplanned, ...found.filter(({ name }) => !chosen.has(name)).map(({ spec }) => spec)].map(
    productFilesOf,
  );
  const unrun = outputsOf(root.tasks.all.filter((task) => !planner.tasks.isAdded(task)));
  const unfound = root.specs.size > 0 && found.length === 0 ? testProductsOf(context, root) : [];
  const kept = [...idle.flatMap(({ path, links }) => [path, ...links]), ...unrun, ...unfound];
  if (kept.length > 0) context.leaveUnbuilt(kept);
}

async function planningFor(context: BuildContext): Promise<Planning> {
  const toolchain = createToolchain(context.project, {
    ...toolchainHost(context),
    supportFolder: (files) => writeSupportFolder(context, files),
    libraryFolders: () =>
      [context.cacheFolder ?? [], context.files.absolute(context.project.privateDir)]
        .flat()
        .map((folder) => () => `${folder}/runtime`),
  });
  const frontEnd = context.project.dialect === 'native' ? undefined : await import('@fornax/compiler/front-end');
  const catalog = new Catalog(context, toolchain);
  const folders = new ModuleFolders(context.files);
  const store = new UnitStore(context, toolchain, catalog, folders, frontEnd);
  const tables = new SymbolTables({ context, toolchain, store });
  return { context, toolchain, catalog, folders, store, tables, definitions: new Map(), moduleOwners: new Map() };
}

/**
 * The targets that the config does not list. With none listed they are all planned, whichever are asked for, so that
 * objects keep their places. Otherwise they are its test programs, which are looked for only if they may be meant.
 */
async function findUnlisted(planning: Planning, planner: Planner, root: Package): Promise<Target[] | undefined> {
  if (root.specs.size === 0) return planner.planDiscovered();
  const { targets, tests, runs = [], everything } = planning.context.request;
  const names = [
    ...targets,
    ...runs.flatMap(({ config }) => [config.target ?? [], config.dependsOn ?? [], targetsNamedIn(config)].flat()),
  ];
  if (!tests && !everything && names.every((name) => root.specs.has(name) || root.tasks.named(name))) return [];
  const generating = [...root.specs.values()].filter(({ config }) => config.default !== false);
  if (!(await planner.prepareFor(generating))) return undefined;
  return planner.planScanned(await scanTestPrograms(planning, planner.usages, root));
}

/** Programs of earlier builds that may be tests which this one did not look for. */
function testProductsOf(context: BuildContext, root: Package): string[] {
  const { ownedFiles, project } = context;
  const listed = new Set([...root.specs.values()].map((spec) => productFilesOf(spec).path));
  return hasTestFolder(context)
    ? ownedFiles.filter((path) => path.startsWith(`${project.outputDir}/bin/`) && !listed.has(path))
    : [];
}

function taskCandidate(task: Task, planner: Planner): Candidate {
  const makesFiles = task.config.phony !== true && outputsOf([task]).length > 0;
  const isDefault =
    task.config.default ?? (makesFiles && (task.generatesCode || planner.tasks.toolsOf(task).length === 0));
  return { name: task.name, kind: 'task', isSecondary: true, isTest: false, isDefault };
}
