import { setMaxListeners } from 'node:events';
import { join } from 'node:path';
import { BUILD_FOLDER, type Diagnostic, PRIVATE_FOLDER, type Project, userError } from '@fornax/config';
import type { CacheSettings } from '../cache/cache-folder.ts';
import type { BuildEvent } from '../events.ts';
import { FileTracker } from '../files/file-tracker.ts';
import type { PluginHost } from '../plugins/plugin-host.ts';
import type { BuildRequest, BuildResult } from '../plugins/plugin.ts';
import { writeSnapshot } from '../snapshot.ts';
import { BuildState, lockProject, SHARED_PRIVATE_DIR } from '../state/build-state.ts';
import { removeEmptyFolders } from '../state/clean.ts';
import { type LoadConfig, Pass } from './pass.ts';
import { diagnosticsOf } from './system-errors.ts';
import { SourceTally } from './tally.ts';

export interface LoadedProject {
  readonly project: Project;
  readonly plugins: PluginHost;
  readonly cache?: CacheSettings;
  /** An error among them means that this configuration cannot be built. */
  readonly warnings?: readonly Diagnostic[];
  /** Reads the config of another folder, which is given as the build spells it. */
  readonly loadConfig?: LoadConfig;
}

export interface BuildJob {
  readonly root: string;
  /** As the user named it, if at all. The loaded project has the last word. */
  readonly configuration?: string;
  readonly request: BuildRequest;
  readonly jobs: number;
  /** Take job slots from the make that started this process, if there is one. */
  readonly joinMake?: boolean;
  readonly keepGoing: boolean;
  readonly signal?: AbortSignal;
  /** Identifies the request, for a snapshot that can answer it next time. */
  readonly snapshotKey?: string;
  readonly load: (files: FileTracker) => Promise<LoadedProject>;
  readonly onEvent: (event: BuildEvent) => void;
}

/** What one build hands to the next in the same process. */
export interface Carryover {
  state?: BuildState;
  /** The latest view of the files, even if no project could be loaded from it. */
  files?: FileTracker;
  pass?: Pass;
  /** Files that are known to have changed since `pass` saw them. */
  readonly changed: Set<string>;
  /** Resolves once a burst of changes is over. */
  settled?: () => Promise<void>;
}

/** How often a build starts over for changes that nobody announced. */
const MAX_PASSES = 5;

/** One build: as many passes as it takes to see the files hold still, under the project's lock. */
export class Build {
  readonly #job: BuildJob;
  readonly #carried: Carryover;
  readonly #signal: AbortSignal;
  readonly #tally = new SourceTally();
  readonly #errors: Diagnostic[] = [];
  #loaded: LoadedProject | undefined;
  #pass: Pass | undefined;

  constructor(job: BuildJob, carried: Carryover = { changed: new Set() }) {
    this.#job = job;
    this.#carried = carried;
    // A signal of our own, since every running process listens to it.
    this.#signal = AbortSignal.any(job.signal ? [job.signal] : []);
    setMaxListeners(0, this.#signal);
  }

  /** Never throws for a fault of the user's or the machine's: that is a diagnostic, and a summary that is not ok. */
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
        const { state, pass } = await this.#runPasses(lock.clockOffset);
        await this.#conclude(state, pass);
      } finally {
        lock.release();
        removeEmptyFolders(root, `${SHARED_PRIVATE_DIR}/lock`);
      }
    });
    const { ok, compiled, restored, upToDate } = this.#result();
    this.#emit({ type: 'summary', ok, compiled, restored, upToDate });
    return this.#result();
  }

  #openState(privateDir: string): BuildState {
    const carried = this.#carried;
    const kept = carried.state;
    const isSame = kept?.privateDir === privateDir;
    if (!isSame) carried.pass = undefined;
    const state = isSame && kept.journal.isCurrent ? kept : new BuildState(this.#job.root, privateDir);
    state.records.beginBuild();
    return (carried.state = state);
  }

  async #runPasses(clockOffset: number): Promise<{ state: BuildState; pass: Pass }> {
    const carried = this.#carried;
    // Loading needs a configuration's state, and says which configuration is meant. So the first is a guess.
    const guess = `${BUILD_FOLDER}/${this.#job.configuration ?? 'release'}/${PRIVATE_FOLDER}`;
    let state = this.#openState(carried.state?.privateDir ?? guess);
    for (let unannounced = 1, switches = 0; ;) {
      const files = new FileTracker(this.#job.root, state.journal, clockOffset);
      for (const path of carried.files?.editedLately ?? []) files.digest(path);
      const changed = [...carried.changed];
      carried.changed.clear();
      carried.files = files;
      const loaded = (this.#loaded = await this.#job.load(files));
      if (loaded.project.privateDir !== state.privateDir) {
        if (++switches > MAX_PASSES) {
          throw userError(
            'files-keep-changing',
            'the config names another default configuration each time it is read',
            {
              remedy: 'Name one with --config.',
            },
          );
        }
        state = this.#openState(loaded.project.privateDir);
        continue;
      }
      const pass = await this.#runPass(state, files, loaded, changed);
      if (!files.inconsistent || pass.failed || this.#signal.aborted) return { state, pass };
      await carried.settled?.();
      if (carried.changed.size === 0 && ++unannounced > MAX_PASSES) {
        throw userError('files-keep-changing', `files changed during each of ${MAX_PASSES} attempts to build`, {
          file: files.editedLately[0],
          remedy: 'Build again when they have stopped changing.',
        });
      }
    }
  }

  async #runPass(state: BuildState, files: FileTracker, loaded: LoadedProject, changed: string[]): Promise<Pass> {
    const carried = this.#carried;
    const pass = new Pass({
      ...this.#job,
      ...loaded,
      cache: loaded.cache,
      files,
      state,
      signal: this.#signal,
      emit: (event) => this.#emit(event),
      onResult: (action, result) => this.#tally.add(action, result),
    });
    const earlier = carried.pass;
    carried.pass = this.#pass = pass;
    try {
      for (const warning of loaded.warnings ?? []) pass.report(warning);
      if (pass.failed) return pass;
      if (earlier) pass.headStart(earlier, changed);
      await loaded.plugins.sequential('plan', pass);
    } catch (error) {
      const diagnostics = diagnosticsOf(error);
      if (!diagnostics) throw error;
      if (!files.inconsistent && !this.#signal.aborted) for (const diagnostic of diagnostics) pass.report(diagnostic);
    } finally {
      await pass.close();
    }
    return pass;
  }

  async #conclude(state: BuildState, pass: Pass): Promise<void> {
    const { root, request, snapshotKey } = this.#job;
    await this.#reportingErrors(async () => this.#loaded?.plugins.parallel('buildEnd', this.#result(), pass));
    if (request.dryRun) return;
    const result = this.#result();
    if (result.ok && request.targets.length === 0 && !request.forRun && !request.tests && !request.runs)
      pass.removeOrphans();
    const seen = result.ok && snapshotKey !== undefined ? pass.files.observations() : undefined;
    if (pass.actions.length > 0) state.journal.flush();
    if (seen && snapshotKey !== undefined) {
      const answer: BuildResult = { ...result, compiled: 0, restored: 0, upToDate: this.#tally.total };
      writeSnapshot(join(root, SHARED_PRIVATE_DIR), snapshotKey, seen, answer);
    }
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
    return {
      ok: this.#pass?.ok === true && this.#errors.length === 0,
      ...this.#tally.counts,
      products: this.#pass?.products ?? [],
      diagnostics: [...(this.#pass?.diagnostics ?? []), ...this.#errors],
      ...(this.#pass?.runs.length ? { runs: this.#pass.runs } : {}),
    };
  }

  /** A plugin that throws while observing fails the build, and no plugin hears any more. */
  #emit(event: BuildEvent): void {
    this.#job.onEvent(event);
    try {
      if (this.#errors.every(({ code }) => code !== 'plugin-failed')) this.#loaded?.plugins.notify(event);
    } catch (error) {
      this.#fail(error);
    }
  }
}
