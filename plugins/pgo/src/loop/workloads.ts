import { realpathSync } from 'node:fs';
import { basename, isAbsolute, relative } from 'node:path';
import { type Project, quoteWord, userError, type WorkloadConfig } from '@fornax/config';
import type { CommandBuild, CommandContext } from '@fornax/engine';
import type { PreparedRun, RunRequest } from '@fornax/engine/runs';
import { portable, type Workload } from '../measure/workload.ts';

/** What the command line says about the runs. */
export interface Choice {
  readonly target?: string;
  /** Train on the program with these arguments, whatever the config says. */
  readonly args?: readonly string[];
  /** Gives a file for that program's standard input. It is called at most once, and only if that program trains. */
  readonly stdin?: () => Promise<string | undefined>;
}

export interface Workloads {
  readonly train: readonly Workload[];
  readonly evaluate: readonly Workload[];
}

type Entry = WorkloadConfig & { readonly weight?: number };
type Listed = RunRequest & Pick<Entry, 'outputs' | 'weight'>;

const MAX_NAME_LENGTH = 60;

/** The runs to train on and to time. They can be prepared for any configuration. */
export class WorkloadPlan {
  /** Has the last word on each training run. */
  adjust: (workload: Workload, index: number) => Workload = (workload) => workload;
  readonly #choice: Choice;
  readonly #train: readonly Listed[] | undefined;
  readonly #evaluate: readonly Listed[];
  readonly #direct: RunRequest;
  #stdin: Promise<string | undefined> | undefined;

  constructor({ root, directory }: Pick<CommandContext, 'root' | 'directory'>, project: Project, choice: Choice) {
    const { target, args } = choice;
    this.#choice = choice;
    this.#train = args ? undefined : listed(project, 'train', target);
    this.#evaluate = listed(project, 'evaluate', target) ?? [];
    const cwd = relative(root, realpathSync(directory)) || '.';
    this.#direct = { name: 'training', config: { target, cwd }, unlessTests: !args };
  }

  /** What to ask of a build. */
  get request(): CommandBuild {
    const { target, args } = this.#choice;
    return {
      targets: target === undefined ? [] : [target],
      tests: args || this.#train ? undefined : [],
      runs: [...(this.#train ?? [this.#direct]), ...this.#evaluate],
    };
  }

  /** The command line singles out no program, so all the default targets are to be optimised. */
  get coversProject(): boolean {
    return this.#choice.target === undefined && !this.#choice.args;
  }

  /** Of the runs that such a build gave back. */
  trainingAmong(runs: readonly PreparedRun[]): PreparedRun[] {
    return runs.slice(0, runs.length - this.#evaluate.length);
  }

  async workloadsOf(runs: readonly PreparedRun[], project: Project): Promise<Workloads> {
    const { outputDir, configuration } = project;
    const workload = (run: PreparedRun, { outputs = [], weight = 1 }: Partial<Listed> = {}): Workload => {
      const paths = outputs.map((path) =>
        project.path(path.replaceAll('{build}', () => outputDir).replaceAll('{config}', () => configuration)),
      );
      return { ...run, outputDir, weight, outputs: [...paths, ...(run.actual === undefined ? [] : [run.actual])] };
    };
    const training = this.trainingAmong(runs);
    const isDirect = !this.#train && training.every(({ isTest }) => !isTest);
    const stdin = isDirect ? await (this.#stdin ??= this.#choice.stdin?.()) : undefined;
    return {
      train: training.map((run, index) =>
        this.adjust(
          workload(isDirect ? this.#withArguments({ ...run, stdin }, project) : run, this.#train?.[index]),
          index,
        ),
      ),
      evaluate: runs.slice(training.length).map((run, index) => workload(run, this.#evaluate[index])),
    };
  }

  /** They are added only now, so that braces in them are not taken for placeholders. */
  #withArguments(run: PreparedRun, { root, outputDir }: Project): PreparedRun {
    const { args = [] } = this.#choice;
    // The name goes into the profile, which holds no absolute path.
    const shown = args
      .map((arg) => portable(arg, root, outputDir))
      .map((arg) => quoteWord(isAbsolute(arg) ? basename(arg) : arg));
    const name = [run.needs[0], ...shown, ...(run.stdin === undefined ? [] : ['< input'])]
      .join(' ')
      .replace(/\s+/g, ' ');
    return {
      ...run,
      name: name.length > MAX_NAME_LENGTH ? `${name.slice(0, MAX_NAME_LENGTH)}…` : name,
      command: { ...run.command, args: [...run.command.args, ...args] },
    };
  }
}

function listed(project: Project, key: 'train' | 'evaluate', target: string | undefined): Listed[] | undefined {
  const entries: readonly Entry[] | undefined = project.config.pgo?.[key];
  const names = new Set<string>();
  return entries?.map(({ name, outputs, weight, ...config }, index) => {
    const keyPath = ['pgo', key, index];
    name ??= `${key} ${index + 1}`;
    if (names.has(name)) {
      throw userError('run-invalid', `two runs in \`pgo.${key}\` are named '${name}'`, {
        ...project.locate(keyPath),
        remedy: 'Rename one of them.',
      });
    }
    names.add(name);
    const isUnstated = config.run === undefined && config.target === undefined && target !== undefined;
    // A mistyped name on the command line is no fault of the config's.
    return { name, outputs, weight, ...(isUnstated ? { config: { ...config, target } } : { config, keyPath }) };
  });
}
