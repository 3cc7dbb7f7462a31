import { copyFileSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Diagnostic, Project, Settings } from '@fornax/config';
import type { BuildEvent } from '../events.ts';
import { type Digest, digestOf } from '../files/digest.ts';
import type { FileTracker } from '../files/file-tracker.ts';
import { ActionGraph } from '../graph/action-graph.ts';
import { type Action, directCommand } from '../graph/action.ts';
import { type Result, Scheduler, succeeded } from '../graph/scheduler.ts';
import type { PluginHost } from '../plugins/plugin-host.ts';
import type { BuildContext, BuildRequest, Product } from '../plugins/plugin.ts';
import { Executor } from '../run/executor.ts';
import { type Job, type JobResult, launchLocally } from '../run/process.ts';
import { moveIntoPlace } from '../run/stage.ts';
import type { BuildState } from '../state/build-state.ts';
import { removeOutput } from '../state/clean.ts';
import { Memo } from '../state/memo.ts';

export interface PassOptions {
  readonly project: Project;
  readonly plugins: PluginHost;
  readonly request: BuildRequest;
  readonly files: FileTracker;
  readonly state: BuildState;
  readonly jobs: number;
  readonly keepGoing: boolean;
  readonly signal: AbortSignal;
  readonly emit: (event: BuildEvent) => void;
  readonly onResult: (action: Action, result: Result) => void;
}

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
  readonly diagnostics: Diagnostic[] = [];
  readonly #options: PassOptions;
  readonly #graph = new ActionGraph();
  readonly #scheduler: Scheduler;
  readonly #written = new Set<string>();
  readonly #reported = new Set<string>();
  #complete = true;

  constructor(options: PassOptions) {
    const { project, files, state, plugins, signal, emit } = options;
    this.#options = options;
    this.project = project;
    this.request = options.request;
    this.files = files;
    this.keepGoing = options.keepGoing;
    this.memo = new Memo(files, state.journal);
    const executor = new Executor({
      state,
      files,
      signal,
      launch: (job, action) => plugins.launch(job, action) ?? launchLocally(job),
      isPlannedOutput: (path) => this.#graph.writerOf(path) !== undefined,
      onStart: (action) => emit({ type: 'start', ...about(action), command: directCommand(action, files.root) }),
    });
    this.#scheduler = new Scheduler(this.#graph, executor, {
      ...options,
      onWanted: (actions) => emit({ type: 'planned', actions }),
      onDone: (action, result, required) => this.#announce(action, result, required),
    });
  }

  get stopped(): boolean {
    return this.#scheduler.stopped || this.files.inconsistent;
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

  settingsFor(target?: string, file?: string): Settings {
    const { project } = this;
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

  addProduct(product: Product): void {
    this.products.push(product);
  }

  report(diagnostic: Diagnostic): void {
    const text = JSON.stringify(diagnostic);
    if (this.#reported.has(text)) return;
    this.#reported.add(text);
    this.diagnostics.push(diagnostic);
    this.#options.emit({ type: 'diagnostic', ...diagnostic });
  }

  writeFile(path: string, content: string | Uint8Array): void {
    this.#replace(path, digestOf(content), (temporary) => writeFileSync(temporary, content));
  }

  copyFile(from: string, to: string): void {
    this.#replace(to, this.files.digest(from), (temporary) => copyFileSync(this.files.absolute(from), temporary));
  }

  removeFile(path: string): void {
    rmSync(this.files.absolute(path), { force: true });
    this.files.wrote(path);
  }

  derive<Value>(_key: string, compute: () => Value): Value {
    return compute();
  }

  query(program: string, args: readonly string[], env: Job['env'] = {}): Promise<JobResult> {
    const { signal } = this.#options;
    const job = { program, args, cwd: this.files.root, env: { ...process.env, ...env }, signal };
    return launchLocally({ ...job, maxOutputBytes: MAX_QUERY_BYTES });
  }

  /** After a build of everything: whatever the plan does not name is left over from an earlier shape of the project. */
  removeOrphans(): void {
    const { files, state } = this.#options;
    const isOrphan = (path: string) => !this.#graph.writerOf(path) && !this.#written.has(path);
    for (const id of state.records.ids().filter((id) => !this.#graph.has(id))) {
      for (const [path] of state.records.get(id)?.outputs ?? []) {
        if (isOrphan(path) && path.startsWith(this.project.privateDir)) this.removeFile(path);
      }
      state.records.delete(id);
    }
    const orphans = state.ownership.paths.filter(isOrphan);
    for (const path of orphans) {
      removeOutput(files.root, path);
      files.wrote(path);
    }
    state.ownership.release(orphans);
    this.memo.forgetUnused();
    files.forgetUnseen();
  }

  #replace(path: string, digest: Digest | undefined, write: (temporary: string) => void): void {
    const { files, state } = this.#options;
    this.#written.add(path);
    state.ownership.claim(path);
    if (files.digest(path) === digest) return;
    const temporary = files.absolute(`${state.stageDir}/written`);
    mkdirSync(dirname(temporary), { recursive: true });
    write(temporary);
    moveIntoPlace(temporary, files.absolute(path));
    files.wrote(path);
  }

  #announce(action: Action, result: Result, required: boolean): void {
    const { emit, onResult } = this.#options;
    const { diagnostics = [], faults = [], ...rest } = result;
    const tolerated = !required && result.outcome === 'failed';
    onResult(action, result);
    emit({ type: 'finish', ...about(action), ...rest, ...(tolerated && { tolerated }) });
    if (tolerated) return;
    for (const diagnostic of diagnostics) emit({ type: 'diagnostic', action: action.id, ...diagnostic });
    for (const fault of faults) emit({ type: 'diagnostic', ...fault });
  }
}

function about({ id, kind, label }: Action): Pick<Action, 'id' | 'kind' | 'label'> {
  return { id, kind, label };
}
