import { sourceKindOf } from '@fornax/compiler';
import { patternList, userError } from '@fornax/config';
import { isForecast, succeeded } from '@fornax/engine';
import { discoverTargets, scanAsLibrary, scanPrograms, treeOf } from './discovery/discover.ts';
import { DiscoveredProgram } from './discovery/program.ts';
import { withoutUsersOf } from './discovery/pending.ts';
import { groupBy } from './groups.ts';
import { type Scanned, withInferredLibraries } from './libraries/inference.ts';
import { OutsideLibraries } from './libraries/outside-libraries.ts';
import { matcherIn } from './sources/matching.ts';
import { ListedTarget } from './targets/listed-target.ts';
import type { Package, Spec } from './targets/package.ts';
import { runTargets } from './targets/run-targets.ts';
import { scanListed } from './targets/scan-target.ts';
import type { Target } from './targets/target.ts';
import { Usages } from './targets/usage.ts';
import { checkMayBeTarget, TaskGraph, type TargetReference, unknownName } from './tasks/task-graph.ts';
import { outputsOf, type Task } from './tasks/tasks.ts';
import type { Planning } from './units/resolver.ts';

/**
 * Brings targets from their config to their products: first the tasks that generate code for them, and the programs
 * that those tasks run; then the scan; then the compiles.
 */
export class Planner {
  readonly tasks: TaskGraph;
  readonly usages: Usages;
  /** By name, in the order in which they were planned. */
  readonly targets = new Map<string, Target>();
  readonly #planning: Planning;
  readonly #root: Package;
  readonly #outside: OutsideLibraries;
  readonly #built = new Map<Target, boolean>();
  /** The programs that are being planned because a task, or another target, waits for them. */
  readonly #toolsOpen: string[] = [];

  constructor(planning: Planning, root: Package) {
    this.#planning = planning;
    this.#root = root;
    this.#outside = new OutsideLibraries(planning);
    this.usages = new Usages(this.#outside);
    this.tasks = new TaskGraph(planning.context, (pkg, references) => this.#buildTools(pkg, references));
  }

  /** Plans listed targets, with the libraries that they use. Undefined if a task that they need has failed. */
  async planListed(specs: readonly Spec[]): Promise<Target[] | undefined> {
    const scanned = await this.#scanWithLibraries(specs);
    if (!scanned) return undefined;
    await this.#construct(scanned);
    return specs.flatMap(({ name }) => this.targets.get(name) ?? []);
  }

  /** Plans what a project without listed targets turns out to hold. */
  async planDiscovered(): Promise<Target[] | undefined> {
    const pkg = this.#root;
    const adjusted = Object.entries(pkg.project.config.targets ?? {}).map(([key, config]) => pkg.spec(key, config));
    if (!(await this.#prepare(pkg, adjusted, () => true))) return undefined;
    return this.planScanned(await discoverTargets(this.#planning, this.usages, pkg));
  }

  async planScanned(scanned: readonly Scanned[]): Promise<Target[] | undefined> {
    const libraries = await this.#scanWithLibraries(scanned.flatMap(({ usage }) => usage.libraries));
    if (!libraries) return undefined;
    await this.#construct([...libraries, ...scanned]);
    return scanned.flatMap(({ spec }) => this.targets.get(spec.name) ?? []);
  }

  /** Compiles and links, and runs the further actions alongside. Whether all went well. */
  async build(targets: readonly Target[], alongside: readonly string[] = []): Promise<boolean> {
    const all = new Set([...targets.flatMap((target) => this.librariesOf(target.usage)), ...targets]);
    const fresh = [...all].filter((target) => !this.#built.has(target));
    const sound = await runTargets(this.#planning, fresh, alongside);
    for (const target of fresh) this.#built.set(target, sound.has(target));
    return targets.every((target) => this.#built.get(target));
  }

  /** Runs the tasks, and builds the programs, that must come before these targets' sources are read. */
  async prepareFor(specs: readonly Spec[]): Promise<boolean> {
    for (const [pkg, own] of groupBy(specs, (spec) => [spec.pkg])) {
      const patterns = own.flatMap(({ config, isDiscovered }) =>
        isDiscovered ? ['.'] : [...patternList(config.sources), ...patternList(config.main)],
      );
      const matchers = patterns.map((pattern) => matcherIn(pkg.project, pattern));
      if (!(await this.#prepare(pkg, own, (path) => matchers.some((matches) => matches(path))))) return false;
    }
    return true;
  }

  librariesOf({ libraries }: Target['usage']): ListedTarget[] {
    return libraries.map(({ name }) => this.targets.get(name)).filter((target) => target instanceof ListedTarget);
  }

  /** Libraries first. All are scanned before any is planned: where module files go depends on every include folder. */
  async #scanWithLibraries(wanted: readonly Spec[]): Promise<Scanned[] | undefined> {
    const specs = new Set<Spec>();
    for (const spec of wanted) {
      for (const library of (await this.usages.of(spec)).libraries.toReversed()) specs.add(library);
      specs.add(spec);
    }
    const pending = () => [...specs].filter(({ name }) => !this.targets.has(name));
    if (!(await this.prepareFor(pending()))) return undefined;
    const scanned: Scanned[] = [];
    for (const spec of pending()) {
      const needsPic = this.#needsPic(spec);
      scanned.push(
        spec.isDiscovered
          ? await scanAsLibrary(this.#planning, this.usages, spec, needsPic)
          : await scanListed(this.#planning, spec, await this.usages.of(spec), needsPic),
      );
    }
    return scanned;
  }

  /** Decided from the config alone, so that a library's objects are the same whichever targets are asked for. */
  #needsPic(spec: Spec): boolean {
    if (spec.kind !== 'static-library') return spec.kind === 'shared-library';
    const sharedIn = ({ project }: Package) =>
      Object.values(project.config.targets ?? {}).filter(({ kind }) => kind === 'shared-library');
    if (spec.pkg !== this.#root && sharedIn(this.#root).length > 0) return true;
    const used = new Set(sharedIn(spec.pkg).flatMap(({ uses = [] }) => uses));
    for (const key of used) for (const next of spec.pkg.specs.get(key)?.config.uses ?? []) used.add(next);
    return used.has(spec.key);
  }

  async #construct(all: readonly Scanned[]): Promise<void> {
    const completed: Scanned[] = [];
    for (const scanned of all.filter(({ spec }) => !this.targets.has(spec.name))) {
      completed.push(
        scanned.spec.isDiscovered ? await withInferredLibraries(this.#planning, this.#outside, scanned) : scanned,
      );
    }
    for (const scanned of completed) this.targets.set(scanned.spec.name, this.#targetOf(scanned));
  }

  #targetOf(scanned: Scanned): Target {
    const { spec, usage, pool, mainFile } = scanned;
    const libraries = this.librariesOf(usage);
    if (mainFile === undefined) return new ListedTarget(this.#planning, scanned, libraries);
    const main = pool.sources.find(({ path }) => path === mainFile);
    if (main?.isProgram && spec.kind === 'executable')
      return new DiscoveredProgram(this.#planning, scanned, main, libraries);
    throw userError('no-program', `${mainFile} is not the main program of an executable`, {
      ...spec.pkg.project.locate(['targets', spec.key, 'main']),
      remedy: 'Check that it holds one, that it is not excluded, and that the target is not a library.',
    });
  }

  /** Runs what must come before these targets' sources are read. `isSource` tells the files that are theirs. */
  async #prepare(pkg: Package, specs: readonly Spec[], isSource: (path: string) => boolean): Promise<boolean> {
    pkg.tasks.removeOrphans();
    const references = specs.flatMap(({ key, config }) =>
      (config.dependsOn ?? []).map((name, index) => ({
        name,
        position: pkg.project.locate(['targets', key, 'dependsOn', index]),
      })),
    );
    const tools = references.filter(({ name }) => !pkg.tasks.named(name));
    for (const { name, position } of tools) checkMayBeTarget(pkg, name, position);
    const explicit = [
      ...references.flatMap(({ name }) => pkg.tasks.named(name) ?? []),
      ...specs.flatMap(({ key }) => pkg.tasks.preBuildOf(key)),
    ];
    // A tool is built with no task that needs a tool, unless it lists that task's output: two tools would wait for each other.
    const isTool = this.#toolsOpen.length > 0;
    const implied = pkg.tasks.all.filter((task) => {
      const outputs = outputsOf([task]);
      if (task.generatesCode && outputs.some(isSource)) return true;
      if (this.tasks.toolsOf(task).length > 0)
        return task.generatesCode && !isTool && task.config.default !== false && !outputs.every(sourceKindOf);
      return task.config.default ?? (outputs.length > 0 && (task.generatesCode || task.config.phony !== true));
    });
    if (tools.length > 0 && !(await this.#buildTools(pkg, tools))) return false;
    return this.#runGenerators([...explicit, ...implied]);
  }

  async #runGenerators(tasks: readonly Task[]): Promise<boolean> {
    const { context, catalog, store } = this.#planning;
    const ids = await this.tasks.add(tasks);
    if (!ids) return false;
    if (ids.every((id) => context.resultOf(id))) return ids.every((id) => succeeded(context.resultOf(id)));
    await context.run(ids);
    const generated = outputsOf(tasks.filter(({ generatesCode }) => generatesCode));
    for (const path of generated) context.generatedSources.add(path);
    catalog.refresh(new Set(store.units.map(({ source }) => source)));
    const unwritten = ids.some((id) => isForecast(context.resultOf(id)))
      ? generated.find((path) => !context.files.isFile(path))
      : undefined;
    if (unwritten !== undefined) {
      context.report({
        severity: 'note',
        code: 'not-generated',
        message: 'what follows is known only once this file has been generated',
        file: unwritten,
      });
    }
    return unwritten === undefined && ids.every((id) => succeeded(context.resultOf(id)));
  }

  async #buildTools(pkg: Package, references: readonly TargetReference[]): Promise<Target[] | undefined> {
    const tools: Target[] = [];
    for (const { name, position } of references) {
      const spec = await pkg.specNamed(name, position);
      const known = this.targets.get(spec?.name ?? pkg.qualify(name));
      const [tool] = known ? [known] : ((await this.#planTool(pkg, spec, { name, position })) ?? []);
      if (!tool) return undefined;
      tools.push(tool);
    }
    return (await this.build(tools)) ? tools : undefined;
  }

  async #planTool(
    pkg: Package,
    spec: Spec | undefined,
    { name, position }: TargetReference,
  ): Promise<Target[] | undefined> {
    if (this.#toolsOpen.includes(pkg.qualify(name))) {
      const cycle = [...this.#toolsOpen, pkg.qualify(name)].join(' → ');
      throw userError('target-cycle', `targets wait for each other: ${cycle}`, {
        ...position,
        remedy: 'Remove one `dependsOn`.',
      });
    }
    this.#toolsOpen.push(pkg.qualify(name));
    try {
      if (spec) return await this.planListed([spec]);
      if (!(await this.#prepare(pkg, [], () => false))) return undefined;
      const pending = outputsOf(pkg.tasks.all.filter((task) => !this.tasks.isAdded(task)));
      const paths = withoutUsersOf(this.#planning.context.files, treeOf(this.#planning, pkg), pending);
      const { programs } = await scanPrograms(this.#planning, this.usages, pkg, paths);
      const program = programs.find((each) => each.spec.key === name);
      if (!program)
        throw unknownName(
          name,
          [...programs.map((each) => each.spec.key), ...pkg.tasks.all.map(({ key }) => key)],
          position,
        );
      return await this.planScanned([program]);
    } finally {
      this.#toolsOpen.pop();
    }
  }
}
