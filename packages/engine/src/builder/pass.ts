import {
  type Config,
  type Diagnostic,
  type Locate,
  mergeConfigs,
  type Project,
  type Settings,
  type SettingsLayer,
} from '@fornax/config';
import { ActionCache } from '../cache/action-cache.ts';
import { CacheFolder, type CacheSettings } from '../cache/cache-folder.ts';
import { Tiers } from '../cache/tiers.ts';
import type { BuildEvent } from '../events.ts';
import type { FileTracker } from '../files/file-tracker.ts';
import { ActionGraph, type Dependency } from '../graph/action-graph.ts';
import { type Action, directCommand, type Fact } from '../graph/action.ts';
import { factsIn } from '../graph/fingerprint.ts';
import { isForecast, type Result, Scheduler, succeeded } from '../graph/scheduler.ts';
import type { PluginHost } from '../plugins/plugin-host.ts';
import type { BuildContext, BuildRequest, Product } from '../plugins/plugin.ts';
import { Executor } from '../run/executor.ts';
import { JobSlots } from '../run/job-slots.ts';
import { Launchers } from '../run/launchers.ts';
import { type Job, type JobResult, launchLocally } from '../run/process.ts';
import { Forecaster } from '../run/staleness.ts';
import type { PreparedRun } from '../runs/prepared-run.ts';
import type { BuildState } from '../state/build-state.ts';
import { Memo } from '../state/memo.ts';
import type { LastRun, Timing } from '../state/records.ts';
import { OwnFiles } from './own-files.ts';

export interface PassOptions {
  readonly project: Project;
  readonly plugins: PluginHost;
  readonly cache: CacheSettings | undefined;
  readonly request: BuildRequest;
  readonly files: FileTracker;
  readonly state: BuildState;
  readonly jobs: number;
  readonly joinMake?: boolean;
  readonly loadConfig?: LoadConfig;
  readonly keepGoing: boolean;
  readonly signal: AbortSignal;
  readonly emit: (event: BuildEvent) => void;
  readonly onResult: (action: Action, result: Result) => void;
}

export type LoadConfig = (
  directory: string,
) => Promise<{ config: Config; locate: Locate; warningsOf?: (built: Project) => readonly Diagnostic[] }>;

const MAX_QUERY_BYTES = 256 * 1024 * 1024;

/** One go at planning and running, over one consistent view of the files. It is what plugins see as their context. */
export class Pass implements BuildContext {
  readonly project: Project;
  readonly request: BuildRequest;
  readonly files: FileTracker;
  readonly memo: Memo;
  readonly keepGoing: boolean;
  readonly generatedSources = new Set<string>();
  readonly products: Product[] = [];
  readonly runs: PreparedRun[] = [];
  readonly diagnostics: Diagnostic[] = [];
  readonly #options: PassOptions;
  readonly #graph = new ActionGraph();
  readonly #slots: JobSlots;
  readonly #launchers: Launchers;
  readonly #executor: Executor;
  readonly #scheduler: Scheduler;
  readonly #tiers: Tiers | undefined;
  readonly #cache: ActionCache | undefined;
  /** Absent in a dry run. */
  readonly #ownFiles: OwnFiles | undefined;
  readonly #reported = new Set<string>();
  #complete = true;

  constructor(options: PassOptions) {
    const { project, request, files, state, plugins, emit } = options;
    this.#options = options;
    this.project = project;
    this.request = request;
    this.files = files;
    this.keepGoing = options.keepGoing;
    this.memo = new Memo(files, state.journal);
    this.#ownFiles = request.dryRun ? undefined : new OwnFiles(files, state);
    // Trouble with a cache is no fact about the project, so it is not among the diagnostics that a snapshot repeats.
    const warn = (diagnostic: Diagnostic) => emit({ type: 'diagnostic', ...diagnostic });
    this.#tiers =
      options.cache && new Tiers(new CacheFolder(options.cache), plugins.collect('resultStore', project), warn);
    const cache = (this.#cache = this.#tiers && new ActionCache(this.#tiers, files));
    // `joinMake` says that the user has left the number open.
    const [capacity] = options.joinMake ? plugins.collect('capacity', project) : [];
    const slots = (this.#slots = capacity ? new JobSlots(capacity) : new JobSlots(options.jobs, options.joinMake));
    const launchers = (this.#launchers = new Launchers(() => files.absolute(state.newStage())));
    const launchHere = (job: Job, { sharesJobs, borrowsJobs }: Action) =>
      borrowsJobs
        ? slots.lend(borrowsJobs.most, (count) =>
            launchers.launch({ ...job, args: [...job.args, ...borrowsJobs.flags(count)] }),
          )
        : launchers.launch(sharesJobs ? slots.share(job) : job);
    this.#executor = new Executor({
      ...options,
      cache,
      environment: { ...process.env },
      launchElsewhere: (job, action) => plugins.launch(job, action),
      launchHere,
      isPlannedOutput: (path) => this.#graph.writerOf(path) !== undefined,
      onStart: (action) => emit({ type: 'start', ...about(action), command: directCommand(action, files.root) }),
    });
    const pendingBefore = (action: Action) =>
      [...new Set(this.dependenciesOf(action.id).map(({ on }) => on))].filter(({ id }) =>
        isForecast(this.resultOf(id)),
      );
    const worker = request.dryRun
      ? new Forecaster({ records: state.records, files, cache, pendingBefore })
      : this.#executor;
    this.#scheduler = new Scheduler(this.#graph, worker, {
      ...options,
      slots,
      isOutdated: () => files.inconsistent,
      onWanted: (actions) => emit({ type: 'planned', actions }),
      onDone: (action, result, required) => this.#announce(action, result, required),
    });
  }

  get stopped(): boolean {
    return this.#scheduler.stopped;
  }

  /** Something went wrong that another pass would not mend. */
  get failed(): boolean {
    return this.#scheduler.failed || this.diagnostics.some(({ severity }) => severity === 'error');
  }

  get ok(): boolean {
    return this.#complete && !this.failed && !this.stopped;
  }

  get actions(): Action[] {
    return this.#graph.actions;
  }

  get ownedFiles(): string[] {
    return this.#options.state.ownership.paths;
  }

  async loadDependency(directory: string, parent = this.project, settings: SettingsLayer = {}): Promise<Project> {
    const { config = {}, locate = () => undefined, warningsOf } = (await this.#options.loadConfig?.(directory)) ?? {};
    const dependency = parent.dependency(directory, mergeConfigs(config, settings), locate);
    for (const warning of warningsOf?.(dependency) ?? []) this.report(warning);
    return dependency;
  }

  settingsFor(target?: string, file?: string, project = this.project): Settings {
    return this.#options.plugins.chain('settings', project.settingsFor(target, file), { target, file, project });
  }

  addAction(action: Action): void {
    this.#graph.add(this.#options.plugins.chain('transformAction', action, this));
  }

  async run(required: readonly string[], optional: readonly string[] = []): Promise<void> {
    await this.#scheduler.run(required, optional);
    this.#complete &&= required.every((id) => succeeded(this.resultOf(id)));
  }

  resultOf(id: string): Result | undefined {
    return this.#graph.has(id) ? this.#scheduler.resultOf(this.#graph.get(id)) : undefined;
  }

  lastRunOf(id: string): LastRun | undefined {
    return this.#options.state.records.lastRun(id);
  }

  factsOf(id: string): Fact[] {
    const record = this.#options.state.records.get(id);
    return record ? factsIn(record.fingerprint) : [];
  }

  dependenciesOf(id: string): Dependency[] {
    return this.#graph.dependenciesOf(this.#graph.get(id));
  }

  timingOf(id: string): Timing | undefined {
    return this.#options.state.records.timing(id);
  }

  addProduct(product: Product): void {
    this.products.push(product);
  }

  addRun(run: PreparedRun): void {
    this.runs.push(run);
  }

  report(diagnostic: Diagnostic): void {
    const text = JSON.stringify(diagnostic);
    if (this.#reported.has(text)) return;
    this.#reported.add(text);
    this.diagnostics.push(diagnostic);
    this.#options.emit({ type: 'diagnostic', ...diagnostic });
  }

  writeFile(path: string, content: string | Uint8Array): void {
    this.#ownFiles?.write(path, content);
  }

  writeReport(path: string, content: string | Uint8Array): void {
    this.#ownFiles?.writeReport(path, content);
  }

  copyFile(from: string, to: string): void {
    this.#ownFiles?.copy(from, to);
  }

  linkFile(path: string, target: string): void {
    this.#ownFiles?.link(path, target);
  }

  leaveUnbuilt(paths: readonly string[]): void {
    this.#ownFiles?.leaveUnbuilt(paths);
  }

  removeOrphanedFiles(test: (path: string, lastWriter: string | undefined) => boolean): void {
    this.#ownFiles?.removeOrphanedOutputs(this.#graph, test);
  }

  removeFile(path: string): void {
    this.#ownFiles?.remove(path);
  }

  get cacheFolder(): string | undefined {
    return this.#options.cache?.folder;
  }

  derive<Value>(key: string, compute: () => Value): Value {
    return this.#cache ? this.#cache.derive(key, compute) : compute();
  }

  query(program: string, args: readonly string[], env: Job['env'] = {}): Promise<JobResult> {
    const { signal } = this.#options;
    const job = { program, args, cwd: this.files.root, env: { ...process.env, ...env }, signal };
    return launchLocally({ ...job, maxOutputBytes: MAX_QUERY_BYTES });
  }

  /** Starts the compiles of files that have been edited since an earlier pass, before anything is planned. */
  headStart(earlier: Pass, changed: readonly string[]): void {
    const isEdited = (path: string) =>
      this.files.isFile(path) && this.files.digest(path) !== earlier.files.digest(path);
    const edited = new Set(changed.filter(isEdited));
    const actions = earlier.actions.filter(({ id, source, isolation, generated, outputs }) => {
      const isSafe = !isolation && !generated && outputs.every(({ staged }) => staged !== undefined);
      return (
        source !== undefined &&
        edited.has(source) &&
        isSafe &&
        (earlier.resultOf(id)?.outcome ?? 'skipped') !== 'skipped'
      );
    });
    if (actions.length <= this.#options.jobs) for (const action of actions) this.#executor.headStart(action);
  }

  /** Files have changed: nothing more is started, and the commands that read them are stopped. */
  outdate(paths: ReadonlySet<string>): void {
    this.files.markInconsistent();
    this.#executor.cancelReaders(paths);
  }

  async close(): Promise<void> {
    for (const action of await this.#executor.close()) {
      if (!this.resultOf(action.id)) this.#options.emit({ type: 'finish', ...about(action), outcome: 'skipped' });
    }
    this.#slots.close();
    await this.#launchers.close();
    await this.#tiers?.close();
  }

  removeOrphans(): void {
    this.removeOrphanedFiles(() => true);
    if (this.#ownFiles?.isComplete !== true) return;
    this.#ownFiles.removeOrphanedRecords(this.#graph);
    this.memo.forgetUnused();
    this.files.forgetUnseen();
  }

  #announce(action: Action, result: Result, required: boolean): void {
    const { emit, onResult } = this.#options;
    const { diagnostics = [], faults = [], ...rest } = result;
    const tolerated = !required && result.outcome === 'failed';
    onResult(action, result);
    const command = isForecast(result) ? directCommand(action, this.files.root) : undefined;
    emit({ type: 'finish', ...about(action), ...rest, command, ...(tolerated && { tolerated }) });
    if (tolerated) return;
    for (const diagnostic of diagnostics) emit({ type: 'diagnostic', action: action.id, ...diagnostic });
    for (const fault of faults) emit({ type: 'diagnostic', ...fault });
  }
}

function about({ id, kind, label }: Action): Pick<Action, 'id' | 'kind' | 'label'> {
  return { id, kind, label };
}
