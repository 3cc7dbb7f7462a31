import { posix } from 'node:path';
import { nearestName, type Position, userError } from '@fornax/config';
import type { BuildContext } from '@fornax/engine';
import { cached } from '../groups.ts';
import type { Package } from '../targets/package.ts';
import { productFilesOf } from '../targets/products.ts';
import type { Target } from '../targets/target.ts';
import { type Step, taskAction } from './task-action.ts';
import { outputsOf, type Task } from './tasks.ts';

export interface TargetReference {
  readonly name: string;
  readonly position?: Position;
}

/** Builds targets by name. Undefined if any of them failed. */
export type BuildTargets = (pkg: Package, references: readonly TargetReference[]) => Promise<Target[] | undefined>;

interface Needs {
  /** Those that it names, and those whose outputs it reads. */
  readonly tasks: readonly Task[];
  readonly targets: readonly TargetReference[];
}

/** Turns tasks into actions, once the programs that they run have been built. */
export class TaskGraph {
  readonly #context: BuildContext;
  readonly #buildTargets: BuildTargets;
  readonly #needs = new Map<Task, Needs>();
  readonly #added = new Set<Task>();
  readonly #open: Task[] = [];
  readonly #writers = new Map<string, string>();

  constructor(context: BuildContext, buildTargets: BuildTargets) {
    this.#context = context;
    this.#buildTargets = buildTargets;
  }

  /** The targets that must be built before the task can run, directly or for the tasks that it needs. */
  toolsOf(task: Task): string[] {
    const reached = new Set([task]);
    for (const each of reached) for (const other of this.#needsOf(each).tasks) reached.add(other);
    return [...reached].flatMap((each) => this.#needsOf(each).targets.map(({ name }) => name));
  }

  isAdded(task: Task): boolean {
    return this.#added.has(task);
  }

  /** Gives the ids of the tasks' actions. Undefined if something that one of them needs could not be built. */
  async add(tasks: readonly Task[]): Promise<string[] | undefined> {
    for (const task of tasks) if (!(await this.#add(task))) return undefined;
    return tasks.flatMap(({ steps }) => steps.map(({ id }) => id));
  }

  async #add(task: Task): Promise<boolean> {
    if (this.#added.has(task)) return true;
    const { project } = task.pkg;
    if (this.#open.includes(task)) {
      const cycle = [...this.#open.slice(this.#open.indexOf(task)), task].map(({ name }) => name).join(' → ');
      const remedy =
        'Remove one of the dependencies, or keep generated sources out of the program that generates them.';
      throw userError('task-cycle', `these need each other: ${cycle}`, {
        ...project.locate(['tasks', task.key]),
        remedy,
      });
    }
    const needs = this.#needsOf(task);
    this.#open.push(task);
    const after = await this.add(needs.tasks);
    const targets = after && (needs.targets.length > 0 ? await this.#buildTargets(task.pkg, needs.targets) : []);
    this.#open.pop();
    if (!after || !targets) return false;
    const named = task.dependsOn.flatMap(({ name }) => task.pkg.tasks.named(name) ?? []);
    const libraries = targets.flatMap(({ usage }) => usage.libraries).filter(({ kind }) => kind === 'shared-library');
    const before = {
      files: [
        ...outputsOf(named),
        ...targets.map(({ path }) => path),
        ...libraries.map((spec) => productFilesOf(spec).path),
      ],
      after: named.flatMap(({ steps }) => steps.map(({ id }) => id)),
      products: Object.fromEntries(
        needs.targets.map(({ name }, index) => [`target:${name}`, [targets[index]?.path ?? '']]),
      ),
    };
    const planned = new Set(outputsOf(needs.tasks));
    for (const step of task.steps) {
      this.#checkFiles(
        task,
        step,
        step.inputs.filter((path) => !planned.has(path) && !before.files.includes(path)),
      );
      this.#context.addAction(taskAction(this.#context, project, step, before));
    }
    this.#added.add(task);
    return true;
  }

  #checkFiles({ pkg: { project }, key }: Task, { label, outputs }: Step, inputs: readonly string[]): void {
    const { files } = this.#context;
    const refuse = (field: string, message: string, remedy: string): never => {
      throw userError('task-files', `the task '${label}' ${message}`, {
        ...project.locate(['tasks', key, field]),
        remedy,
      });
    };
    for (const path of inputs) {
      // Outputs are removed before a run, so that a failure cannot leave an old one looking fresh.
      if (outputs.includes(path)) refuse('outputs', `has ${path} as both input and output`, 'Write to another file.');
      if (!files.isFile(path))
        refuse('inputs', `needs ${path}, which is not there and which no task writes`, 'Correct the path.');
    }
    for (const path of outputs) {
      const rival = this.#writers.get(path);
      if (rival !== undefined) refuse('outputs', `writes ${path}, as '${rival}' does`, 'Give each its own output.');
      this.#writers.set(path, label);
      if (files.isFolder(path) || path.includes('*'))
        refuse(
          'outputs',
          `has the output ${path}, which is not one file`,
          'List the files, or use `each` with {stem}.',
        );
    }
  }

  #needsOf(task: Task): Needs {
    return cached(this.#needs, task, () => {
      const { pkg } = task;
      const inputs = new Set(task.steps.flatMap((step) => step.inputs));
      const writers = pkg.tasks.all.filter(
        (other) => other !== task && outputsOf([other]).some((path) => inputs.has(path)),
      );
      const products = [...inputs].flatMap((path) => {
        const listed = [...pkg.specs.values()].find((spec) => productFilesOf(spec).path === path)?.key;
        const isProgram =
          pkg.specs.size === 0 &&
          posix.dirname(path) === `${pkg.project.outputDir}/bin` &&
          !outputsOf(writers).includes(path);
        return listed !== undefined || isProgram ? [{ name: listed ?? posix.basename(path) }] : [];
      });
      const targets = task.dependsOn.filter(({ name }) => !pkg.tasks.named(name));
      for (const { name, position } of targets) checkMayBeTarget(pkg, name, position);
      return {
        tasks: [...task.dependsOn.flatMap(({ name }) => pkg.tasks.named(name) ?? []), ...writers],
        targets: [...targets, ...products],
      };
    });
  }
}

/** Whether a discovered target has the name is known only later. */
export function checkMayBeTarget(pkg: Package, name: string, position: Position | undefined): void {
  if (pkg.specs.size === 0 || pkg.specs.has(name) || pkg.dependencyNames.includes(name.split('/')[0] ?? '')) return;
  throw unknownName(name, [...pkg.specs.keys(), ...pkg.tasks.all.map(({ key }) => key)], position);
}

export function unknownName(name: string, known: readonly string[], position: Position | undefined): Error {
  const nearest = nearestName(name, known);
  const remedy = nearest ? `Did you mean '${nearest}'?` : '`fornax list` shows them.';
  return userError('unknown-target', `there is no task or target named '${name}'`, { ...position, remedy });
}
