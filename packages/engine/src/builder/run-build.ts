import { setMaxListeners } from 'node:events';
import { join } from 'node:path';
import { BUILD_FOLDER, type Diagnostic, PRIVATE_FOLDER, type Project, userError } from '@fornax/config';
import type { BuildEvent } from '../events.ts';
import { FileTracker } from '../files/file-tracker.ts';
import type { Result } from '../graph/scheduler.ts';
import type { PluginHost } from '../plugins/plugin-host.ts';
import type { BuildRequest, BuildResult } from '../plugins/plugin.ts';
import { writeSnapshot } from '../snapshot.ts';
import { BuildState, lockProject, SHARED_PRIVATE_DIR } from '../state/build-state.ts';
import { removeEmptyFolders } from '../state/clean.ts';
import type { Lock } from '../state/lock.ts';
import { Pass } from './pass.ts';
import { diagnosticsOf } from './system-errors.ts';

export interface LoadedProject {
  readonly project: Project;
  readonly plugins: PluginHost;
  /** No user's code took part, so the files that were read decide everything. */
  readonly declarative: boolean;
}

export interface BuildJob {
  readonly root: string;
  readonly configuration: string;
  readonly request: BuildRequest;
  readonly jobs: number;
  readonly keepGoing: boolean;
  readonly signal?: AbortSignal;
  /** Identifies the request, for a snapshot that can answer it next time. */
  readonly snapshotKey?: string;
  readonly load: (files: FileTracker) => Promise<LoadedProject>;
  readonly onEvent: (event: BuildEvent) => void;
}

/** How often a build starts over because files changed under it. */
const MAX_PASSES = 5;

/** Never throws for a fault of the user's or the machine's: that is a diagnostic, and a summary that is not ok. */
export async function runBuild(job: BuildJob): Promise<BuildResult> {
  return new Build(job).run();
}

class Build {
  readonly #job: BuildJob;
  readonly #signal: AbortSignal;
  readonly #outcomes = new Map<string, Result['outcome']>();
  readonly #errors: Diagnostic[] = [];
  #loaded: LoadedProject | undefined;
  #pass: Pass | undefined;

  constructor(job: BuildJob) {
    this.#job = job;
    // A signal of our own, since every running process listens to it.
    this.#signal = AbortSignal.any(job.signal ? [job.signal] : []);
    setMaxListeners(0, this.#signal);
  }

  async run(): Promise<BuildResult> {
    const { root } = this.#job;
    await this.#reportingErrors(async () => {
      const lock = await lockProject(root, {
        signal: this.#signal,
        onWait: (pid) => {
          const message = `waiting for another build of this project (process ${pid})`;
          this.#emit({ type: 'diagnostic', severity: 'note', code: 'waiting', message });
        },
      });
      try {
        await this.#runLocked(lock);
      } finally {
        lock.release();
        removeEmptyFolders(root, `${SHARED_PRIVATE_DIR}/lock`);
      }
    });
    const result = this.#result();
    const { ok, compiled, restored, upToDate } = result;
    this.#emit({ type: 'summary', ok, compiled, restored, upToDate });
    return result;
  }

  async #runLocked({ clockOffset }: Lock): Promise<void> {
    const { root, configuration, request } = this.#job;
    const state = new BuildState(root, `${BUILD_FOLDER}/${configuration}/${PRIVATE_FOLDER}`);
    let pass: Pass | undefined;
    for (let count = 0; !pass || (pass.files.inconsistent && !pass.failed && !this.#signal.aborted); count++) {
      if (count === MAX_PASSES) {
        throw userError('files-keep-changing', `files changed during each of ${MAX_PASSES} attempts to build`, {
          file: pass?.files.editedLately[0],
          remedy: 'Build again when they have stopped changing.',
        });
      }
      const files = new FileTracker(root, state.journal, clockOffset);
      for (const path of pass?.files.editedLately ?? []) files.digest(path);
      pass = await this.#runPass(state, files);
    }
    const last = pass;
    await this.#reportingErrors(async () => {
      await this.#loaded?.plugins.parallel('buildEnd', this.#result(), last);
    });
    const { ok } = this.#result();
    if (ok && request.targets.length === 0 && !request.forRun) pass.removeOrphans();
    const seen = ok && this.#loaded?.declarative ? pass.files.observations() : undefined;
    if (pass.actions.length > 0) state.journal.flush();
    if (seen && this.#job.snapshotKey !== undefined) {
      const answer = { ...this.#result(), compiled: 0, restored: 0, upToDate: this.#countWhere(() => true) };
      writeSnapshot(join(root, SHARED_PRIVATE_DIR), this.#job.snapshotKey, seen, answer);
    }
  }

  async #runPass(state: BuildState, files: FileTracker): Promise<Pass> {
    const { project, plugins } = (this.#loaded = await this.#job.load(files));
    const pass = new Pass({
      ...this.#job,
      project,
      plugins,
      files,
      state,
      signal: this.#signal,
      emit: (event) => this.#emit(event),
      onResult: ({ source }, { outcome }) => {
        if (source === undefined || outcome === 'failed' || outcome === 'skipped') return;
        // A source can have several actions, and several passes. It counts once, by the most that was done for it.
        const before = this.#outcomes.get(source);
        if (before !== 'ran' && (before === undefined || outcome !== 'up-to-date')) this.#outcomes.set(source, outcome);
      },
    });
    this.#pass = pass;
    try {
      await plugins.sequential('plan', pass);
    } catch (error) {
      const diagnostics = diagnosticsOf(error);
      if (!diagnostics) throw error;
      if (!files.inconsistent && !this.#signal.aborted) for (const diagnostic of diagnostics) pass.report(diagnostic);
    }
    return pass;
  }

  async #reportingErrors(work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      if (!this.#signal.aborted) this.#fail(error);
    }
  }

  #fail(error: unknown): void {
    const diagnostics = diagnosticsOf(error);
    if (!diagnostics) throw error;
    this.#errors.push(...diagnostics);
    for (const diagnostic of diagnostics) this.#job.onEvent({ type: 'diagnostic', ...diagnostic });
  }

  #result(): BuildResult {
    const ok = this.#pass?.ok === true && this.#errors.length === 0;
    return {
      ok,
      compiled: this.#countWhere((outcome) => outcome === 'ran'),
      restored: this.#countWhere((outcome) => outcome === 'restored'),
      upToDate: this.#countWhere((outcome) => outcome === 'up-to-date'),
      products: this.#pass?.products ?? [],
      diagnostics: [...(this.#pass?.diagnostics ?? []), ...this.#errors],
    };
  }

  #countWhere(test: (outcome: Result['outcome']) => boolean): number {
    return [...this.#outcomes.values()].filter(test).length;
  }

  /** A plugin that throws while observing fails the build, and hears no more. */
  #emit(event: BuildEvent): void {
    this.#job.onEvent(event);
    if (this.#errors.length > 0) return;
    try {
      this.#loaded?.plugins.notify(event);
    } catch (error) {
      this.#fail(error);
    }
  }
}
