import { rmSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import type { Diagnostic } from '@fornax/config';
import { type ActionCache, bareFingerprint, type Hit, type Run } from '../cache/action-cache.ts';
import { moveIntoPlace } from '../files/move.ts';
import type { Action } from '../graph/action.ts';
import { type Fingerprint, fingerprintOf } from '../graph/fingerprint.ts';
import type { Reason } from '../graph/reasons.ts';
import type { Result, Work, Worker } from '../graph/scheduler.ts';
import type { Timing } from '../state/records.ts';
import { Launch, type LaunchOptions } from './launch.ts';
import { describeEnding, endedWell, type JobResult } from './process.ts';
import { Stage, StagePool } from './stage.ts';
import { expectedTiming, stalenessOf, UP_TO_DATE } from './staleness.ts';

export interface ExecutorOptions extends LaunchOptions {
  readonly cache: ActionCache | undefined;
  readonly isPlannedOutput: (path: string) => boolean;
  readonly onStart: (action: Action) => void;
}

const SKIPPED: Result = { outcome: 'skipped' };

/** Brings one action up to date: leaves it, restores it from the cache, or runs it; and records which. */
export class Executor implements Worker {
  readonly #options: ExecutorOptions;
  readonly #stages: StagePool;
  readonly #running = new Set<Launch>();
  readonly #headStarts = new Map<string, Launch>();

  constructor(options: ExecutorOptions) {
    this.#options = options;
    this.#stages = new StagePool(() => new Stage(options.files, options.state.newStage()));
  }

  timing(action: Action): Timing {
    return expectedTiming(action, this.#options.state.records);
  }

  check(action: Action): Result | Work | Promise<Result | Work> {
    const { state, files, cache } = this.#options;
    const stale = stalenessOf(action, state.records, files);
    if (!stale) return UP_TO_DATE;
    const { reasons, bare } = stale;
    const decide = (hit: Hit | undefined): Result | Work =>
      hit ? this.#restore(action, hit, reasons) : (publish) => this.#run(action, reasons, publish);
    const hit = action.cacheable ? cache?.find(action, bare) : undefined;
    return hit instanceof Promise ? hit.then(decide) : decide(hit);
  }

  /**
   * Starts an action of the last plan while the new one is still being made. Its result is used only if the new plan
   * asks for the very same run.
   */
  headStart(action: Action): void {
    this.#headStarts.set(action.id, this.#launch(action));
  }

  /** Returns the actions whose head starts were not used. */
  async close(): Promise<Action[]> {
    const unused = [...this.#headStarts.values()];
    this.#headStarts.clear();
    await Promise.all(unused.map((launch) => this.#abandon(launch)));
    this.#stages.close();
    return unused.map(({ action }) => action);
  }

  /** Stops the running commands that read any of these files. */
  cancelReaders(paths: ReadonlySet<string>): void {
    for (const launch of this.#running) {
      const { id, inputs, mayRead = [] } = launch.action;
      const read = [...inputs, ...mayRead, ...(this.#options.state.records.get(id)?.found ?? [])];
      if (read.some((path) => paths.has(path))) launch.cancel();
    }
  }

  #launch(action: Action): Launch {
    const launch = new Launch(action, this.#stages, this.#options);
    this.#running.add(launch);
    this.#options.onStart(action);
    return launch;
  }

  async #abandon(launch: Launch): Promise<void> {
    launch.cancel();
    await launch.ended;
    this.#running.delete(launch);
    launch.dispose(false);
  }

  async #run(action: Action, reasons: readonly Reason[], publish: (path: string) => void): Promise<Result> {
    let launch = this.#headStarts.get(action.id);
    this.#headStarts.delete(action.id);
    if (launch && !launch.standsFor(action)) launch = await this.#abandon(launch).then(() => undefined);
    launch ??= this.#launch(action);
    let result = SKIPPED;
    try {
      launch.publishEarly(action.outputs, publish);
      result = this.#conclude(action, launch, await launch.ended, reasons);
      return result;
    } finally {
      this.#running.delete(launch);
      launch.dispose(result.outcome === 'ran');
      if (result.outcome !== 'ran') this.#discardOutputs(action);
      this.#options.state.journal.flush();
    }
  }

  #conclude(action: Action, launch: Launch, ended: JobResult, reasons: readonly Reason[]): Result {
    const { state, files, cache } = this.#options;
    const { stage, runningSince: startedAt, earlyMs } = launch;
    if (ended.ending.kind === 'cancelled') return SKIPPED;
    const durationMs = Date.now() - startedAt;
    const output = ended.stdout + ended.stderr;
    const inspection = action.inspect?.(output, (name) => stage.read(name)) ?? {};
    const { found = [], learned, diagnostics = [], objections = [] } = inspection;
    const faults = objections.length > 0 ? objections : this.#faultsOf(action, ended, stage, diagnostics);
    const findings = { found, learned };
    const fingerprint = fingerprintOf(action, findings, files);
    // The result may mix two versions of a file. The build then starts over, and this action runs again.
    if (files.changedSince(launch.startedAt, [...action.inputs, ...(action.needs ?? []), ...found])) return SKIPPED;
    const shown = inspection.output ?? output;
    const told = { output: shown, diagnostics, reasons, startedAt, durationMs, earlyMs };
    state.records.noteRun(action.id, faults ? 'failed' : 'ran', reasons);
    if (faults) return { outcome: 'failed', ...told, faults };
    for (const each of action.outputs) stage.publish(each);
    const run: Run = { findings, output: shown, diagnostics, timing: { totalMs: durationMs, earlyMs } };
    this.#record(action, fingerprint, run);
    if (action.cacheable && !inspection.uncacheable) {
      cache?.save(action, fingerprint, bareFingerprint(action, findings, fingerprint, files), run);
    }
    return { outcome: 'ran', ...told };
  }

  /** Undefined on success; otherwise what must be added to the command's own words. */
  #faultsOf(action: Action, ended: JobResult, stage: Stage, said: readonly Diagnostic[]): Diagnostic[] | undefined {
    const program = basename(action.command.program);
    if (!endedWell(ended)) {
      if (ended.ending.kind === 'exited' && said.some(({ severity }) => severity === 'error')) return [];
      const message = `${action.label}: ${describeEnding(program, ended.ending)}`;
      return [{ severity: 'error', code: 'command-failed', message }];
    }
    const { files } = this.#options;
    const missing = action.outputs.find(({ path, staged, optional }) => {
      return !(staged === undefined ? files.wrote(path) : stage.has(staged)) && !optional;
    });
    return (
      missing && [
        { severity: 'error', code: 'output-missing', message: `${action.label} did not write ${missing.path}` },
      ]
    );
  }

  #restore(action: Action, hit: Hit, reasons: readonly Reason[]): Result {
    const { state, files } = this.#options;
    this.#headStarts.get(action.id)?.cancel();
    for (const { path } of action.outputs) {
      const file = hit.files.get(path);
      state.ownership.claim(path);
      if (file?.digest === files.digest(path)) continue;
      if (file) {
        const temporary = state.temporaryFile();
        writeFileSync(temporary, file.bytes, { mode: file.executable ? 0o777 : 0o666 });
        moveIntoPlace(temporary, files.absolute(path));
      } else rmSync(files.absolute(path), { force: true });
      files.wrote(path, file?.digest);
    }
    this.#record(action, hit.fingerprint, hit);
    state.records.noteRun(action.id, 'restored', reasons);
    return {
      outcome: 'restored',
      output: hit.output,
      diagnostics: hit.diagnostics,
      reasons,
      startedAt: Date.now(),
      durationMs: 0,
    };
  }

  #record(action: Action, fingerprint: Fingerprint, { findings, timing }: Run): void {
    const { state, files, isPlannedOutput } = this.#options;
    for (const [path] of state.records.get(action.id)?.outputs ?? [])
      if (!isPlannedOutput(path) && path.startsWith(state.privateDir)) this.#remove(path);
    const outputs = action.outputs.map(({ path }) => [path, files.digest(path) ?? null] as const);
    state.records.set(action.id, { fingerprint, ...findings, outputs }, timing);
  }

  #discardOutputs({ outputs }: Action): void {
    for (const { path, staged } of outputs) if (staged === undefined) this.#remove(path);
  }

  #remove(path: string): void {
    rmSync(this.#options.files.absolute(path), { force: true });
    this.#options.files.wrote(path);
  }
}
