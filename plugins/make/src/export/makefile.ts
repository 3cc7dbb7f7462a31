import { posix } from 'node:path';
import { BUILD_FOLDER, userError } from '@fornax/config';
import type { Action, BuildContext } from '@fornax/engine';
import { groupBy } from '../groups.ts';
import type { Plan } from '../plan.ts';
import { ListedTarget } from '../targets/listed-target.ts';
import type { Target } from '../targets/target.ts';
import { allTestsOf } from '../testing/cases.ts';
import { prepareTests } from '../testing/prepare.ts';
import { embeddingRule, privateFilesOf } from './embedded-files.ts';
import { preamble } from './preamble.ts';
import { Recipes } from './recipes.ts';
import { goalName, makeName, rule, shellWord, shellWords, wrapped } from './syntax.ts';
import { testRecipe } from './test-rules.ts';

export const MARK = '# Written by `fornax export make`';

/** Turns the actions of a finished build into rules. */
export class Makefile {
  readonly #context: BuildContext;
  readonly #plan: Plan;
  readonly #recipes: Recipes;
  readonly #targets: readonly Target[];
  /** By the id of a compile. */
  readonly #users: ReadonlyMap<string, readonly Target[]>;
  readonly #byId: ReadonlyMap<string, Action>;
  readonly #writers: ReadonlyMap<string, Action>;
  readonly #places: ReadonlyMap<Action, number>;
  readonly #depfiles: ReadonlyMap<string, string | undefined>;
  /** Tasks that write files, and that the build ran. */
  readonly #generators: readonly Action[];
  readonly #taken: Set<string>;
  readonly #phony = new Map<unknown, string>();
  /** Those that some goal needs. Compiles of files that no program links are not among them. */
  readonly #reached = new Set<Action>();
  readonly #made: string[] = [];
  readonly #unwritten = new Set<string>();

  constructor(context: BuildContext, plan: Plan) {
    const { actions } = context;
    this.#context = context;
    this.#plan = plan;
    this.#targets = [...plan.planner.targets.values()];
    const units = this.#targets.flatMap((target) => target.units);
    this.#recipes = new Recipes(context, new Map(units.map(({ id, source }) => [id, source.compiler])));
    this.#users = groupBy(this.#targets, (target) => target.units.map(({ id }) => id));
    this.#byId = new Map(actions.map((action) => [action.id, action]));
    this.#writers = new Map(actions.flatMap((action) => action.outputs.map(({ path }) => [path, action] as const)));
    this.#places = new Map(actions.map((action, index) => [action, index]));
    const tasks = [...new Set([plan.root, ...this.#targets.map(({ spec }) => spec.pkg)])].flatMap(
      (pkg) => pkg.tasks.all,
    );
    this.#depfiles = new Map(tasks.flatMap(({ steps }) => steps.map(({ id, depfile }) => [id, depfile] as const)));
    this.#generators = actions.filter(
      ({ id, kind, outputs }) => kind === 'task' && outputs.length > 0 && context.resultOf(id),
    );
    this.#taken = new Set([
      'all',
      'test',
      'clean',
      'FORCE',
      'Makefile',
      ...this.#writers.keys(),
      ...actions.flatMap(({ inputs }) => inputs),
    ]);
  }

  /** `foreign` names the folders with sources that a copy of the project's own tree would lack. */
  write(): { text: string; foreign: string[]; losesDialect: boolean } {
    const { candidates } = this.#plan;
    const goals = candidates.flatMap(({ name, kind }) => {
      const actions = this.#actionsNamed(name);
      const [only] = actions;
      const owner = actions.length === 1 && only?.outputs.length === 0 ? only : name;
      const goal = this.#phonyName(owner, name, kind === 'task' ? 'task' : 'target');
      const names = this.#names(actions);
      // A phony task's own rule has its name.
      return owner === only ? [] : rule([goal], names);
    });
    const defaults = candidates.filter(({ isDefault }) => isDefault).flatMap(({ name }) => this.#actionsNamed(name));
    const all = rule(['all'], this.#names(defaults));
    const tests = this.#testRules();
    const rules: string[] = [];
    for (const action of this.#reached) rules.push(this.#ruleOf(action));
    const embedded = [...this.#unwritten].filter((path) => path.startsWith(`${this.#context.project.privateDir}/`));
    rules.push(...embedded.map((path) => embeddingRule(this.#context, path, this.#recipes.path(path))));
    for (const path of embedded) this.#unwritten.delete(path);
    const { folder, depfiles } = this.#recipes;
    const removed = this.#made.filter((path) => !path.startsWith(`${folder}/`));
    const clean = rule(
      ['clean'],
      [],
      [
        `rm -rf -- ${shellWord(folder)}`,
        ...(removed.length > 0 ? [wrapped(['rm -f --', ...removed.map(shellWord)])] : []),
      ],
    );
    const body = [
      all,
      ...goals,
      ...tests,
      clean,
      rule(['.PHONY'], ['all', 'test', 'clean', 'FORCE', ...this.#phony.values()]),
      ...rules,
      ...(depfiles.length > 0 ? [`${wrapped(['-include', ...depfiles.map(makeName)])}\n`] : []),
    ].join('\n');
    const outside = [...this.#unwritten].filter(
      (path) => /^(\/|\.\.\/)/.test(path) || path.startsWith(`${BUILD_FOLDER}/`),
    );
    const folders = [...new Set(outside.map((path) => posix.dirname(path)))];
    const foreign = folders.filter((each) => !folders.some((other) => each.startsWith(`${other}/`)));
    return {
      text: `${MARK}${preamble(this.#context.project, this.#recipes, body)}\n${body}`,
      foreign,
      losesDialect: [...this.#reached].some(({ generated }) => generated),
    };
  }

  #actionsNamed(name: string, { tasks } = this.#plan.root): Action[] {
    const task = tasks.named(name);
    if (task) return task.steps.flatMap(({ id }) => this.#byId.get(id) ?? []);
    return [this.#writers.get(this.#plan.planner.targets.get(name)?.path ?? '') ?? []].flat();
  }

  /** A name that is taken, as by `clean` or by a file, gets its kind in front. */
  #phonyName(owner: unknown, wanted: string, kind: string): string {
    let name = this.#phony.get(owner);
    if (name !== undefined) return name;
    for (
      name = goalName(wanted);
      this.#taken.has(name) || /^(include|define|export|else|endif|override|private|vpath|load)$/.test(name);
    )
      name = `${kind}-${name}`;
    this.#taken.add(name);
    this.#phony.set(owner, makeName(name));
    return makeName(name);
  }

  /** A module's users wait for its object, since a compiler leaves an unchanged module file untouched. */
  #names(actions: readonly Action[]): string[] {
    return actions.map((action) => {
      this.#reached.add(action);
      const [first] = action.outputs;
      return first
        ? this.#file(first.path)
        : this.#phonyName(action, action.label.replace(/[()]/g, '').replace(/\s/g, '-'), 'task');
    });
  }

  #file(path: string): string {
    return makeName(this.#recipes.path(path));
  }

  #prerequisite(path: string): string[] {
    const writer = this.#writers.get(path);
    if (writer) {
      const names = this.#names([writer]);
      return writer.kind === 'task' ? [this.#file(path)] : names;
    }
    this.#unwritten.add(path);
    return [this.#file(path)];
  }

  #ruleOf(action: Action): string {
    const { id, kind, inputs, needs = [], mayRead = [], after = [], outputs, source } = action;
    const { scan } = this.#users.get(id)?.[0]?.units.find((unit) => unit.id === id)?.source.fortran ?? {};
    if (action.generated && (!scan || scan.preprocessed || scan.hasVendorLines)) {
      throw userError(
        'cannot-export',
        "this file goes through Fornax's own fpp, or has directives, which a Makefile cannot run",
        {
          file: source,
          remedy:
            'Export with `--dialect native`, or write a Makefile for ifort and run it with `fornax exec -- make`.',
        },
      );
    }
    if (action.isolation) {
      throw userError(
        'cannot-export',
        'the compiler would misread this file or one that it includes, or find a stray module file',
        {
          file: source,
          remedy:
            'Save them as UTF-8 with no byte-order mark, and delete any .mod files beside them or in the top folder.',
        },
      );
    }
    const isEarlier = (other?: Action) =>
      other !== undefined && (this.#places.get(other) ?? 0) < (this.#places.get(action) ?? 0);
    const read = [
      ...inputs,
      ...needs,
      ...privateFilesOf(this.#context, action).filter((path) => path !== action.generated?.path),
      ...mayRead.filter((path) => isEarlier(this.#writers.get(path))),
    ];
    // The libraries of this machine may lie elsewhere on another.
    const own = read.filter(
      (path) => path === source || this.#writers.has(path) || !this.#recipes.path(path).startsWith('/'),
    );
    const prerequisites = [...new Set(own.flatMap((path) => this.#prerequisite(path)))];
    if (outputs.length > 0) prerequisites.push(action.always ? 'FORCE' : kind === 'task' ? '$(THIS)' : '$(SETTINGS)');

    const waited = this.#names(after.flatMap((other) => this.#byId.get(other) ?? []));
    const preparing =
      source === undefined ? [] : [...new Set([...this.#generators, ...this.#preparationOf(id)])].filter(isEarlier);
    if (preparing.length > 0) waited.push(this.#recipes.variables.reference('PREPARED', this.#names(preparing)));

    const product = this.#targets.find(({ path }) => path === outputs[0]?.path);
    const recipe = this.#recipes.of(action, this.#depfiles.get(id));
    recipe.splice(1, 0, ...this.#companionsOf(product));
    this.#made.push(...outputs.map(({ path }) => this.#recipes.path(path)));
    const written = outputs.filter(
      ({ path, optional }) => kind === 'task' && !optional && path !== this.#depfiles.get(id),
    );
    const names = written.length > 1 ? written.map(({ path }) => this.#file(path)) : this.#names([action]);
    return rule(names, [...prerequisites, ...(waited.length > 0 ? ['|', ...waited] : [])], recipe);
  }

  /** What the config puts before the sources of the targets that hold a compile. */
  #preparationOf(id: string): Action[] {
    return (this.#users.get(id) ?? []).flatMap(({ spec: { pkg, key, config } }) => [
      ...pkg.tasks.preBuildOf(key).flatMap(({ steps }) => steps.flatMap((step) => this.#byId.get(step.id) ?? [])),
      ...(config.dependsOn ?? []).flatMap((name) =>
        this.#actionsNamed(pkg.tasks.named(name) ? name : pkg.qualify(name), pkg),
      ),
    ]);
  }

  /** A library's links, and its module files for users. */
  #companionsOf(product: Target | undefined): string[] {
    if (!(product instanceof ListedTarget) || product.kind === 'executable') return [];
    const { files, moduleFiles, path } = product;
    this.#made.push(...files.links, ...moduleFiles.map(({ published }) => published));
    return [
      ...files.links.map((link) => `@ln -sf -- ${shellWords([posix.basename(path), link])}`),
      ...[...groupBy(moduleFiles, ({ published }) => [posix.dirname(published)])].flatMap(([folder, modules]) => [
        `@mkdir -p ${shellWord(folder)}`,
        wrapped(['@cp', ...[...modules.map(({ built }) => this.#recipes.path(built)), folder].map(shellWord)]),
      ]),
    ];
  }

  #testRules(): string[] {
    const tests = prepareTests(this.#context, this.#plan, allTestsOf(this.#context, this.#plan.candidates));
    const nameOf = (test: (typeof tests)[number]) => this.#phonyName(test, `test-${test.name}`, 'run');
    return [
      rule(['test'], tests.map(nameOf), tests.length === 0 ? ['@echo The project has no tests. >&2; exit 1'] : []),
      ...tests.map((test) => {
        const needed = this.#names(test.needs.flatMap((name) => this.#actionsNamed(name)));
        return rule([nameOf(test)], needed, testRecipe(this.#context, test, this.#recipes.folder));
      }),
    ];
  }
}
