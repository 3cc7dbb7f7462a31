import { mkdirSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import type { FileTracker } from '../files/file-tracker.ts';
import type { Action, Output } from '../graph/action.ts';
import type { BuildState } from '../state/build-state.ts';
import type { Job, JobResult } from './process.ts';
import type { Stage, StagePool } from './stage.ts';

export interface LaunchOptions {
  readonly state: BuildState;
  readonly files: FileTracker;
  readonly environment: Job['env'];
  readonly signal: AbortSignal;
  readonly launchElsewhere: (job: Job, action: Action) => Promise<JobResult> | undefined;
  readonly launchHere: (job: Job, action: Action) => Promise<JobResult>;
}

const SHARED_POLL_MS = 50;

/** One run of an action's command, in a stage of its own. */
export class Launch {
  readonly action: Action;
  readonly stage: Stage;
  readonly startedAt = Date.now();
  /** Later than that if it had to wait for another machine. */
  runningSince = this.startedAt;
  readonly ended: Promise<JobResult>;
  /** When the last early output appeared, from the start. */
  earlyMs: number | undefined;
  readonly #files: FileTracker;
  readonly #stages: StagePool;
  readonly #controller = new AbortController();
  readonly #tidyUps: (() => void)[] = [];
  readonly #signature: string;
  readonly #isElsewhere: boolean;

  constructor(
    action: Action,
    stages: StagePool,
    { state, files, environment, signal, launchElsewhere, launchHere }: LaunchOptions,
  ) {
    this.action = action;
    this.#files = files;
    // Also makes the build see the inputs before the command does, so that an edit during it shows.
    this.#signature = signatureOf(action, files);
    for (const { path, staged } of action.outputs) {
      state.ownership.claim(path);
      if (staged !== undefined) continue;
      mkdirSync(dirname(files.absolute(path)), { recursive: true });
      // Otherwise a command that fails to write it would leave the old file looking new.
      rmSync(files.absolute(path), { force: true });
    }
    this.stage = stages.take();
    const cancel = () => this.cancel();
    signal.addEventListener('abort', cancel);
    this.#tidyUps.push(() => signal.removeEventListener('abort', cancel));
    this.#stages = stages;
    const job = this.stage.jobFor(action, environment, this.#controller.signal);
    const elsewhere = launchElsewhere({ ...job, onStart: () => (this.runningSince = Date.now()) }, action);
    this.#isElsewhere = elsewhere !== undefined;
    this.ended = elsewhere?.finally(() => this.stage.refresh()) ?? launchHere(job, action);
  }

  /** Whether starting `action` now would be this very run again. */
  standsFor(action: Action): boolean {
    return !action.isolation && signatureOf(action, this.#files) === this.#signature;
  }

  /** Puts each early output in its place as soon as the command has written it. */
  publishEarly(outputs: readonly Output[], onPublished: (path: string) => void): void {
    const awaited = new Set(outputs.filter(({ early }) => early));
    if (awaited.size === 0) return;
    const look = (name: string | null): void => {
      for (const output of awaited) {
        if ((name !== null && name !== output.staged) || !tryPublishing(this.stage, output)) continue;
        awaited.delete(output);
        this.earlyMs = Date.now() - this.runningSince;
        onPublished(output.path);
      }
    };
    // One may be there already. It is looked for later, since the scheduler is still starting this action.
    const immediate = setImmediate(() => this.#isElsewhere || look(null));
    this.#tidyUps.push(() => clearImmediate(immediate));
    if (!this.#isElsewhere) return this.stage.watch(look);
    // Events do not cross a network file system.
    const timer = setInterval(() => awaited.size > 0 && this.stage.refresh().forEach(look), SHARED_POLL_MS);
    this.#tidyUps.push(() => clearInterval(timer));
  }

  cancel(): void {
    this.#controller.abort();
  }

  dispose(endedCleanly: boolean): void {
    for (const tidyUp of this.#tidyUps) tidyUp();
    this.#stages.giveBack(this.stage, endedCleanly);
  }
}

function signatureOf({ command, inputs, needs = [], outputs }: Action, files: FileTracker): string {
  return JSON.stringify([command, outputs, inputs, needs, [...inputs, ...needs].map((path) => files.digest(path))]);
}

/** A failure here, such as a full disk, is met again and reported when the command ends. */
function tryPublishing(stage: Stage, output: Output): boolean {
  try {
    return stage.publishEarly(output);
  } catch {
    return false;
  }
}
