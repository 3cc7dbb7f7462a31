import { randomBytes } from 'node:crypto';
import { mkdirSync, rmSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import type { Diagnostic } from '@fornax/config';
import type { FileTracker } from '../files/file-tracker.ts';
import { type Action, type Findings, NO_FINDINGS, type Output } from '../graph/action.ts';
import { type Fingerprint, fingerprintOf } from '../graph/fingerprint.ts';
import type { Result, Work, Worker } from '../graph/scheduler.ts';
import type { BuildState } from '../state/build-state.ts';
import type { ActionRecord, Timing } from '../state/records.ts';
import { describeEnding, endedWell, type Job, type JobResult } from './process.ts';
import { Stage } from './stage.ts';

export interface ExecutorOptions {
  readonly state: BuildState;
  readonly files: FileTracker;
  readonly launch: (job: Job, action: Action) => Promise<JobResult>;
  readonly signal: AbortSignal;
  readonly isPlannedOutput: (path: string) => boolean;
  readonly onStart: (action: Action) => void;
}

const UP_TO_DATE: Result = { outcome: 'up-to-date' };
const DEFAULT_ESTIMATE_MS = 100;
/** About how far into a compile its module file appears. */
const EARLY_SHARE = 0.25;

/** Decides whether an action is stale, runs it, and records the result. */
export class Executor implements Worker {
  readonly #options: ExecutorOptions;
  readonly #environment = { ...process.env };
  readonly #stagePrefix: string;
  #stages = 0;

  constructor(options: ExecutorOptions) {
    this.#options = options;
    this.#stagePrefix = `${options.state.stageDir}/${randomBytes(4).toString('hex')}`;
  }

  timing(action: Action): Timing {
    const totalMs = action.estimatedMs ?? DEFAULT_ESTIMATE_MS;
    return this.#options.state.records.timing(action.id) ?? { totalMs, earlyMs: totalMs * EARLY_SHARE };
  }

  check(action: Action): Result | Work {
    const { state, files } = this.#options;
    const record = state.records.get(action.id);
    // Also when there is no record: inputs must be seen before the command starts, for an edit during it to show.
    const fingerprint = fingerprintOf(action, record ?? NO_FINDINGS, files);
    if (record?.fingerprint === fingerprint && this.#outputsIntact(action, record)) return UP_TO_DATE;
    return (publish) => this.#run(action, publish);
  }

  #outputsIntact({ outputs }: Action, record: ActionRecord): boolean {
    const { files } = this.#options;
    return (
      outputs.length === record.outputs.length &&
      record.outputs.every(
        ([path, digest], index) => path === outputs[index]?.path && (files.digest(path) ?? null) === digest,
      )
    );
  }

  async #run(action: Action, publish: (path: string) => void): Promise<Result> {
    const { state, files, launch, signal, onStart } = this.#options;
    const stage = new Stage(files, `${this.#stagePrefix}-${this.#stages++}`);
    const awaited = new Set(action.outputs.filter((output) => output.early));
    const startedAt = Date.now();
    let earlyMs: number | undefined;
    let stopWatching: (() => void) | undefined;
    try {
      for (const output of action.outputs) this.#prepare(output);
      const job = stage.jobFor(action, this.#environment, signal);
      if (awaited.size > 0) {
        stopWatching = stage.watch((name) => {
          for (const output of awaited) {
            if ((name !== null && name !== output.staged) || !tryPublishing(stage, output)) continue;
            awaited.delete(output);
            earlyMs = Date.now() - startedAt;
            publish(output.path);
          }
        });
      }
      const running = launch(job, action);
      onStart(action);
      const ended = await running;
      const durationMs = Date.now() - startedAt;
      if (ended.ending.kind === 'cancelled') return this.#discard(action, { outcome: 'skipped' });
      const output = ended.stdout + ended.stderr;
      const {
        found = [],
        learned,
        diagnostics = [],
        objections = [],
      } = action.inspect?.(output, (name) => stage.read(name)) ?? {};
      const fault = objections.length > 0 ? objections : this.#faultOf(action, ended, stage, diagnostics);
      const fingerprint = fingerprintOf(action, { found, learned }, files);
      if (files.changedSince(startedAt, [...action.inputs, ...(action.needs ?? []), ...found])) {
        // The result may mix two versions of a file. The build starts over, and this action runs again.
        return this.#discard(action, { outcome: 'skipped' });
      }
      if (fault) {
        return this.#discard(action, { outcome: 'failed', output, diagnostics, faults: fault, durationMs });
      }
      this.#keep(action, stage, fingerprint, { found, learned }, { totalMs: durationMs, earlyMs });
      return { outcome: 'ran', output, diagnostics, durationMs };
    } finally {
      stopWatching?.();
      stage.remove();
      state.journal.flush();
    }
  }

  #prepare({ path, staged }: Output): void {
    const { state, files } = this.#options;
    state.ownership.claim(path);
    if (staged !== undefined) return;
    mkdirSync(dirname(files.absolute(path)), { recursive: true });
    // Otherwise a command that fails to write it would leave the old file looking new.
    rmSync(files.absolute(path), { force: true });
  }

  /** Undefined on success; otherwise what must be added to the command's own words. */
  #faultOf(action: Action, ended: JobResult, stage: Stage, said: readonly Diagnostic[]): Diagnostic[] | undefined {
    const program = basename(action.command.program);
    if (!endedWell(ended)) {
      if (ended.ending.kind === 'exited' && said.some(({ severity }) => severity === 'error')) return [];
      return [
        {
          severity: 'error',
          code: 'command-failed',
          message: `${action.label}: ${describeEnding(program, ended.ending)}`,
        },
      ];
    }
    const { files } = this.#options;
    const missing = action.outputs.find(({ path, staged, optional }) => {
      return !(staged === undefined ? files.wrote(path) : stage.has(staged)) && !optional;
    });
    if (!missing) return undefined;
    return [{ severity: 'error', code: 'output-missing', message: `${program} did not write ${missing.path}` }];
  }

  #keep(action: Action, stage: Stage, fingerprint: Fingerprint, findings: Findings, timing: Timing): void {
    const { state, files, isPlannedOutput } = this.#options;
    for (const [path] of state.records.get(action.id)?.outputs ?? []) {
      if (isPlannedOutput(path)) continue;
      rmSync(files.absolute(path), { force: true });
      files.wrote(path);
    }
    for (const output of action.outputs) if (output.staged !== undefined) stage.publish(output);
    const outputs = action.outputs.map(({ path }) => [path, files.digest(path) ?? null] as const);
    state.records.set(action.id, { fingerprint, ...findings, outputs }, timing);
  }

  #discard(action: Action, result: Result): Result {
    const { files } = this.#options;
    for (const { path, staged } of action.outputs) {
      if (staged !== undefined) continue;
      rmSync(files.absolute(path), { force: true });
      files.wrote(path);
    }
    return result;
  }
}

/** A failure here, such as a full disk, is met again and reported when the command ends. */
function tryPublishing(stage: Stage, output: Output): boolean {
  try {
    return stage.publishEarly(output);
  } catch {
    return false;
  }
}
