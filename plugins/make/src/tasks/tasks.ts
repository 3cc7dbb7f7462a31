import { posix } from 'node:path';
import { sourceKindOf } from '@fornax/compiler';
import { globBase, patternList, type Position, type TaskConfig, userError } from '@fornax/config';
import { type BuildContext, digestOf } from '@fornax/engine';
import { filesMatching } from '../sources/matching.ts';
import type { Package } from '../targets/package.ts';
import { checkPlaceholders, fillText, placeholdersIn, type Values } from './placeholders.ts';
import type { Step } from './task-action.ts';

export interface Task {
  readonly pkg: Package;
  readonly key: string;
  readonly name: string;
  readonly config: TaskConfig;
  readonly steps: readonly Step[];
  /** Tasks and targets that it names, in `dependsOn` or as {target:NAME}. */
  readonly dependsOn: readonly { readonly name: string; readonly position?: Position }[];
  /** It writes what compilers read, so it must run before sources are scanned. */
  readonly generatesCode: boolean;
}

const HEADER = /\.(h|hh|hpp|hxx|inc|inl|fi|fh|def|h90|i90|cmn|mod)$/i;

/** A package's tasks, with their patterns matched against the tree and against each other's outputs. */
export class Tasks {
  readonly #context: BuildContext;
  readonly #pkg: Package;
  #all: Task[] | undefined;

  constructor(context: BuildContext, pkg: Package) {
    this.#context = context;
    this.#pkg = pkg;
  }

  get all(): readonly Task[] {
    return (this.#all ??= this.#expandAll());
  }

  named(key: string): Task | undefined {
    return this.all.find((task) => task.key === key);
  }

  /** A target's `preBuild` steps, as tasks that each follow the one before. */
  preBuildOf(target: string): Task[] {
    return this.all.filter(({ key }) => key.startsWith(`${target}\0`));
  }

  /** A generated source or header whose template has gone must not be found by the scan. */
  removeOrphans(): void {
    const planned = new Set(outputsOf(this.all));
    const prefix = `task ${this.#pkg.qualify('')}`;
    const isOwn = (id: string) =>
      id.startsWith(prefix) &&
      (this.#pkg.name !== undefined || !this.#pkg.dependencyNames.some((name) => id.startsWith(`task ${name}/`)));
    const isCode = (path: string) => sourceKindOf(path) !== undefined || HEADER.test(path);
    this.#context.removeOrphanedFiles(
      (path, writer) => writer !== undefined && isOwn(writer) && !planned.has(path) && isCode(path),
    );
  }

  #configs(): [string, TaskConfig][] {
    const { tasks = {}, targets = {} } = this.#pkg.project.config;
    const steps = Object.entries(targets).flatMap(([target, { preBuild = [], dependsOn }]) =>
      [preBuild].flat().map((run, index): [string, TaskConfig] => {
        return [
          `${target}\0${index}`,
          { run, default: false, dependsOn: index === 0 ? dependsOn : [`${target}\0${index - 1}`] },
        ];
      }),
    );
    return [...Object.entries(tasks), ...steps];
  }

  /** One rule's outputs may match another's pattern, so they are matched again until nothing is added. */
  #expandAll(): Task[] {
    const configs = this.#configs();
    let tasks: Task[] = [];
    for (let round = 0, count = -1; count !== outputsOf(tasks).length || round < 2; round++) {
      if (round > configs.length + 2) {
        const remedy = "Make sure that no rule's outputs match its own `each`, or that of a rule before it.";
        throw userError('task-cycle', 'pattern rules feed each other without end', {
          ...this.#pkg.project.locate(['tasks']),
          remedy,
        });
      }
      const earlier = tasks;
      count = outputsOf(earlier).length;
      tasks = configs.map(([key, config]) =>
        this.#expand(key, config, outputsOf(earlier.filter((task) => task.key !== key))),
      );
    }
    return tasks;
  }

  #expand(key: string, config: TaskConfig, others: readonly string[]): Task {
    const pkg = this.#pkg;
    const { project } = pkg;
    const name = pkg.qualify(key.replace(/\0\d+$/, ' (before)'));
    const texts: Values = { config: [project.configuration] };
    const paths: Values = { build: [project.outputDir] };
    const forNames = { ...texts, build: [project.localPath(project.outputDir)] };
    const step = (id: string, label: string, file?: { path: string; values: Values }): Step => {
      const values = { ...forNames, ...file?.values };
      checkPlaceholders(patternList(config.outputs), values, () => project.locate(['tasks', key, 'outputs']));
      const fill = (pattern: string) => posix.normalize(fillText(pattern, values));
      const outputs = patternList(config.outputs).map((pattern) => project.path(fill(pattern)));
      const listed = patternList(config.inputs).flatMap((pattern) => this.#inputs(fill(pattern), others, outputs));
      const inputs = [...new Set([...(file ? [file.path] : []), ...listed])];
      const usual = placeholdersIn([config.run ?? ''].flat().join(' ')).includes('depfile')
        ? `${project.privateDir}/depfiles/${digestOf(id).slice(0, 16)}.d`
        : undefined;
      const depfile = config.depfile === undefined ? usual : project.path(fill(config.depfile));
      const named = {
        input: inputs.slice(0, 1),
        inputs,
        output: outputs.slice(0, 1),
        outputs,
        depfile: depfile === undefined ? undefined : [depfile],
      };
      return {
        id,
        label,
        config,
        inputs,
        outputs,
        depfile,
        texts: { ...texts, ...file?.values },
        paths: { ...paths, ...named },
      };
    };
    const id = `task ${pkg.qualify(key.replace('\0', ' before '))}`;
    const steps =
      config.each === undefined
        ? [step(id, name)]
        : this.#matches(
            patternList(config.each).map((pattern) => fillText(pattern, forNames)),
            others,
          ).map((file) => step(`${id} ${file.path}`, `${name} ${file.path}`, file));
    const targets = placeholdersIn([config.run ?? '', ...Object.values(config.env ?? {})].flat().join(' ')).filter(
      (each) => each.startsWith('target:'),
    );
    const dependsOn = [
      ...(config.dependsOn ?? []).map((other, index) => ({
        name: other,
        position: project.locate(['tasks', key, 'dependsOn', index]),
      })),
      ...targets.map((each) => ({
        name: each.slice('target:'.length),
        position: project.locate(['tasks', key, 'run']),
      })),
    ];
    const generatesCode = steps.some(({ outputs }) =>
      outputs.some((path) => sourceKindOf(path) !== undefined || HEADER.test(path)),
    );
    return { pkg, key, name, config, steps, dependsOn, generatesCode };
  }

  /** A plain path counts even if it is not there: it may be a product, and otherwise its absence is told when it runs. */
  #inputs(pattern: string, others: readonly string[], own: readonly string[]): string[] {
    const { files } = this.#context;
    const path = this.#pkg.project.path(pattern);
    if (files.isFile(path) || (globBase(pattern) === undefined && !files.isFolder(path))) return [path];
    return this.#filesMatching(pattern, others).filter((each) => !own.includes(each));
  }

  #matches(patterns: readonly string[], others: readonly string[]): { path: string; values: Values }[] {
    const { project } = this.#pkg;
    const matched = patterns.flatMap((pattern) =>
      this.#filesMatching(pattern, others).map((path) => {
        const local = pattern.startsWith('/') ? path : project.localPath(path);
        const { dir, name, base } = posix.parse(local);
        const subdir = posix.relative(`/${globBase(pattern) ?? (local === pattern ? dir : pattern)}`, `/${dir}`);
        return [
          path,
          { path, values: { dir: [dir || '.'], subdir: [subdir || '.'], stem: [name], name: [base] } },
        ] as const;
      }),
    );
    return [...new Map(matched).values()];
  }

  /** What earlier builds generated counts only if a task still writes it. */
  #filesMatching(pattern: string, others: readonly string[]): string[] {
    const leftOver = new Set(this.#context.ownedFiles);
    for (const path of others) leftOver.delete(path);
    return filesMatching(this.#context.files, this.#pkg.project, pattern, others)
      .filter((path) => !leftOver.has(path))
      .sort();
  }
}

export function outputsOf(tasks: readonly Task[]): string[] {
  return tasks.flatMap(({ steps }) => steps.flatMap(({ outputs }) => outputs));
}
