import type { Config, Diagnostic, Origin, Overrides, Project, Settings, SettingsLayer } from '@fornax/config';
import type { StandardSchemaLike } from '@fornax/config/load';
import type { Builder } from '../builder/builder.ts';
import type { ResultStore } from '../cache/result-store.ts';
import type { BuildEvent, Summary } from '../events.ts';
import type { FileTracker } from '../files/file-tracker.ts';
import type { Dependency } from '../graph/action-graph.ts';
import type { Action, Fact } from '../graph/action.ts';
import type { Result } from '../graph/scheduler.ts';
import type { Job, JobResult } from '../run/process.ts';
import type { PreparedRun, RunRequest } from '../runs/prepared-run.ts';
import type { Memo } from '../state/memo.ts';
import type { LastRun } from '../state/records.ts';

type Awaitable<Value> = Value | Promise<Value>;

export interface BuildRequest {
  /** Names of targets. None means all. */
  readonly targets: readonly string[];
  /** With no target named, build only the program that `run` should start. */
  readonly forRun?: boolean;
  /** Build what the tests need: those whose names match these filters, or with none, all. */
  readonly tests?: readonly string[];
  /** Build what these need too. They come back in the result, after any tests. */
  readonly runs?: readonly RunRequest[];
  /** Build what a plain build does, as well as what the tests and runs need. */
  readonly defaults?: boolean;
  /** With no target named, include those that a plain build leaves out. */
  readonly everything?: boolean;
  /** Decide what would run, but run and write nothing. */
  readonly dryRun?: boolean;
}

export interface Product {
  readonly name: string;
  readonly kind: string;
  /** Relative to the project. */
  readonly path: string;
}

export interface BuildResult extends Summary {
  readonly products: readonly Product[];
  /** Fornax's own; those of commands are in the events. */
  readonly diagnostics: readonly Diagnostic[];
  /** The tests and runs that the request asked for, ready to start. */
  readonly runs?: readonly PreparedRun[];
}

export interface BuildContext {
  readonly project: Project;
  readonly request: BuildRequest;
  /** Look at files and the environment only through this, or changes to them go unnoticed. */
  readonly files: FileTracker;
  readonly memo: Memo;
  /** Sources that plugins have generated, which the project's own tree may not show. */
  readonly generatedSources: Set<string>;
  /** The user asked for all that can be built in spite of failures. */
  readonly keepGoing: boolean;
  /** The build has failed or was interrupted, and starts nothing more. */
  readonly stopped: boolean;
  /** The project's settings after every plugin's `settings` hook. */
  settingsFor(target?: string, file?: string, project?: Project): Settings;
  /** Reads the project in another folder, to be built as a part of `parent`. `settings` are laid over its own. */
  loadDependency(directory: string, parent?: Project, settings?: SettingsLayer): Promise<Project>;
  readonly actions: readonly Action[];
  addAction(action: Action): void;
  /** Brings actions up to date now, so that planning can go on from their outputs. Optional ones may fail. */
  run(required: readonly string[], optional?: readonly string[]): Promise<void>;
  /** Undefined until the action has ended. */
  resultOf(id: string): Result | undefined;
  lastRunOf(id: string): LastRun | undefined;
  /** All that the action's last successful run depended on. */
  factsOf(id: string): Fact[];
  dependenciesOf(id: string): Dependency[];
  /** How long the action took when it last ran, here or where its cached result was made. */
  timingOf(id: string): { readonly totalMs: number; readonly earlyMs?: number } | undefined;
  addProduct(product: Product): void;
  addRun(run: PreparedRun): void;
  /** An error fails the build. */
  report(diagnostic: Diagnostic): void;
  /** Writes a file of the plugin's own, which `clean` removes. Unchanged content is left alone. */
  writeFile(path: string, content: string | Uint8Array): void;
  /** Like `writeFile`, but the file stays until `clean` even though later builds do not write it. */
  writeReport(path: string, content: string | Uint8Array): void;
  copyFile(from: string, to: string): void;
  /** Makes a symbolic link. `target` is relative to the link's folder. */
  linkFile(path: string, target: string): void;
  /** What earlier builds wrote, apart from objects and module files. */
  readonly ownedFiles: readonly string[];
  /** Removes now those of them that pass the test and that no action writes. After a whole build, all such go. */
  removeOrphanedFiles(test: (path: string, lastWriter: string | undefined) => boolean): void;
  /** Says that a part of the project is not in this build, so that its products and state are kept. */
  leaveUnbuilt(paths: readonly string[]): void;
  removeFile(path: string): void;
  /**
   * Keeps plain data in the cache, beyond `clean` and for every checkout. `key` must hold all that the value depends
   * on, such as the digests of the files read. Each costs a file, so it pays only for slow computations.
   */
  derive<Value>(key: string, compute: () => Value): Value;
  /** The local cache's folder, if there is one. What a plugin keeps in a folder of its own there is never evicted. */
  readonly cacheFolder: string | undefined;
  /** Runs a short query, such as a compiler's version, in the project's root. */
  query(program: string, args: readonly string[], env?: Job['env']): Promise<JobResult>;
}

export type CommandBuild = Partial<BuildRequest> & {
  readonly configuration?: string;
  /** Laid over the config and the command line. */
  readonly overrides?: Pick<Overrides, 'toolchain' | 'settings' | 'profile' | 'layout'> &
    Pick<Config, 'configurations'>;
  /** Stops this build, as the command's own signal does. */
  readonly signal?: AbortSignal;
  /** Takes the events, and nothing is reported. */
  readonly onEvent?: (event: BuildEvent) => void;
  /** Report only what is wrong with the plan. */
  readonly quiet?: boolean;
  /** Looks at the build as it ends, while the project is still locked. */
  readonly onEnd?: Hooks['buildEnd'];
};

export interface CommandContext {
  /** What follows the command's name on the command line, apart from the common options. */
  readonly args: readonly string[];
  /** What follows `--`. */
  readonly passed: readonly string[];
  /** The project's folder, and the one in which the user is. Both are absolute. */
  readonly root: string;
  readonly directory: string;
  /** How many processes the user wants at once. */
  readonly jobs: number;
  /** Starts tests and training runs on other machines. It is known once a build has loaded the project. */
  readonly runner?: Runner;
  /** Aborted by Ctrl-C. */
  readonly signal: AbortSignal;
  loadProject(): Promise<Project>;
  /** Builds, and reports as the user asked. */
  build(options?: CommandBuild): Promise<BuildResult>;
  /** For a command that builds many times. */
  createBuilder(options?: CommandBuild): Builder;
  /** A result, on stdout. With `--json`, the event is printed in place of the text. */
  print(text: string, event?: { readonly type: string } & Record<string, unknown>): void;
  /** Like `print`, for what is not a result: the text goes to stderr. */
  inform(text: string, event?: { readonly type: string } & Record<string, unknown>): void;
}

/** The job has no launcher of MPI's: `ranks` says how many processes it is to be. */
export type Runner = (job: Job, ranks: number | undefined) => Promise<JobResult>;

export interface PluginCommand {
  readonly description: string;
  /** Gives the exit status; none means 0. */
  run(context: CommandContext): Awaitable<number | undefined>;
}

/** A config that was made from another tool's project file. */
export type ForeignProject = Config & {
  /** Where in that file the config's keys come from, and what in it could not be followed. */
  readonly origin?: Origin;
};

export interface ProjectSearch {
  /** The project file that the user named, relative to the folder. A plugin answers only if it is of its kind. */
  readonly from?: string;
  /** The folder has a config file of its own. */
  readonly hasConfig: boolean;
  /** `fornax import` is asking. */
  readonly isImport?: boolean;
}

export interface Hooks {
  /** First answer. Describes a project whose config file, if any, lists no targets. That file's keys win. `directory` is `.`, or a dependency's folder. */
  loadProject(files: FileTracker, directory: string, search: ProjectSearch): Awaitable<ForeignProject | undefined>;
  /** Sequential. Returns changed settings, or nothing. Without a file they are the target's link settings. */
  settings(settings: Settings, subject: { target?: string; file?: string; project: Project }): Settings | undefined;
  /** Sequential. Adds actions and runs them. The built-in plugin that compiles and links comes last. */
  plan(context: BuildContext): Awaitable<void>;
  /** Sequential. Returns a changed action, or nothing. */
  transformAction(action: Action, context: BuildContext): Action | undefined;
  /** First answer. Starts an action's process somewhere else, or returns nothing to leave it to others. */
  launch(job: Job, action: Action): Promise<JobResult> | undefined;
  /** Sequential. How many commands can run at once where `launch` starts them. The user's -j wins. */
  capacity(project: Project): number | undefined;
  /** Sequential. Offers a place beyond the local cache in which to look for results, and to keep them. */
  resultStore(project: Project): ResultStore | undefined;
  /** Parallel. Sees every event, and cannot steer the build. */
  onEvent(event: BuildEvent): void;
  /** Parallel. The build waits for it. */
  buildEnd(result: BuildResult, context: BuildContext): Awaitable<void>;
}

export interface Plugin extends Partial<Hooks> {
  readonly name: string;
  /** Validates the top-level config key of the plugin's name. The value is in `project.section(name)`. */
  readonly configSchema?: StandardSchemaLike;
  readonly commands?: Readonly<Record<string, PluginCommand>>;
}
