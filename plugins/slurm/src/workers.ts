import { BUILD_FOLDER, userError } from '@fornax/config';
import type { Site } from './site.ts';
import { Worker } from './worker.ts';

interface Waiter {
  /** With none if a step could not be started. */
  readonly resolve: (worker: Worker | undefined) => void;
  readonly reject: (error: unknown) => void;
}

/** Starts workers as they are needed. A command takes whichever is free first, so a step that Slurm holds back delays nothing. */
export class Workers {
  /** Why the last one failed to start. */
  complaint = '';
  readonly #site: Site;
  readonly #jobId: string;
  readonly #all = new Set<Worker>();
  readonly #starting = new Set<Worker>();
  readonly #idle: Worker[] = [];
  readonly #waiters: Waiter[] = [];

  constructor(site: Site, jobId: string) {
    this.#site = site;
    this.#jobId = jobId;
  }

  /** Undefined if the wait was cancelled, or a step was lost as it started. */
  take(signal: AbortSignal | undefined): Promise<Worker | undefined> {
    if (signal?.aborted) return Promise.resolve(undefined);
    const idle = this.#idle.pop();
    if (idle) return Promise.resolve(idle);
    const leaving = new AbortController();
    return new Promise<Worker | undefined>((resolve, reject) => {
      const waiter = { resolve, reject };
      this.#waiters.push(waiter);
      const giveUp = () => {
        if (this.#waiters.includes(waiter)) this.#waiters.splice(this.#waiters.indexOf(waiter), 1);
        resolve(undefined);
      };
      signal?.addEventListener('abort', giveUp, { signal: leaving.signal });
      this.#supply();
    }).finally(() => leaving.abort());
  }

  giveBack(worker: Worker): void {
    if (worker.hasEnded) return;
    const waiter = this.#waiters.shift();
    if (waiter) waiter.resolve(worker);
    else this.#idle.push(worker);
  }

  /** Frees the cores of those that have nothing to do. */
  async retireIdle(): Promise<void> {
    const spare = [...this.#idle.splice(0), ...(this.#waiters.length === 0 ? this.#starting : [])];
    await Promise.all(spare.map((worker) => (this.#starting.delete(worker), worker.retire())));
  }

  async close(): Promise<void> {
    for (const waiter of this.#waiters.splice(0)) waiter.resolve(undefined);
    await this.retireIdle();
    await Promise.all([...this.#all].map((worker) => worker.cancel()));
  }

  #supply(): void {
    while (this.#starting.size < this.#waiters.length && this.#all.size < this.#site.cores) void this.#start();
  }

  async #start(): Promise<void> {
    const worker = new Worker(this.#site, this.#jobId);
    this.#all.add(worker);
    this.#starting.add(worker);
    const greeted = worker.greet(`${this.#site.root}/${BUILD_FOLDER}`);
    void Promise.all([worker.ended, greeted]).then(async () => {
      this.#all.delete(worker);
      if (this.#idle.includes(worker)) this.#idle.splice(this.#idle.indexOf(worker), 1);
      // The waiter that it failed has to hear of that first, or steps would be started for ever.
      await new Promise(setImmediate);
      this.#supply();
    });
    const seesProject = await greeted;
    if (!this.#starting.delete(worker)) return;
    if (seesProject) return this.giveBack(worker);
    this.complaint = worker.complaint.trim();
    if (seesProject === undefined) return this.#waiters.shift()?.resolve(undefined);
    const error = userError('slurm-unshared', `Slurm's node does not see ${this.#site.root}`, {
      remedy: 'Put the project on a file system that the nodes share, or pass --no-slurm.',
    });
    for (const waiter of this.#waiters.splice(0)) waiter.reject(error);
    await worker.retire();
  }
}
