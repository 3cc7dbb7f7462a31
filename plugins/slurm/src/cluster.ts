import { readlinkSync } from 'node:fs';
import { dirname } from 'node:path';
import { quoteWord, userError } from '@fornax/config';
import { type Action, Capture, digestOfFile, type Job, type JobResult } from '@fornax/engine';
import { Allocation } from './allocation.ts';
import { runOwnStep } from './own-step.ts';
import type { Site } from './site.ts';
import { shellCommand } from './steps.ts';
import type { Reply, Worker } from './worker.ts';
import { Workers } from './workers.ts';

interface Held {
  readonly jobId: string;
  readonly workers: Workers;
}

/** Undefined if its step was lost. */
type Attempt = (held: Held) => Promise<JobResult | undefined>;

const ATTEMPTS = 3;
/** Watch mode must not hold cores while its user thinks. */
const IDLE_MS = 60_000;
const CANCELLED: JobResult = { ending: { kind: 'cancelled' }, stdout: '', stderr: '' };

/** Runs commands in an allocation, and again if their steps are lost. */
export class Cluster {
  readonly #site: Site;
  readonly #tell: (text: string, isWarning?: boolean) => void;
  readonly #digests = new Map<string, string>();
  #current: { readonly allocation: Allocation; readonly held: Promise<Held>; workers?: Workers } | undefined;
  #busy = 0;
  #waitingSteps = 0;
  #idleTimer: NodeJS.Timeout | undefined;

  constructor(site: Site, tell: (text: string, isWarning?: boolean) => void) {
    this.#site = site;
    this.#tell = tell;
  }

  compile(job: Job, { label, inputs, needs = [], generated, traits = {} }: Action): Promise<JobResult> {
    // Listing a folder makes an NFS client forget what it remembers of the files that were just replaced there.
    const folders = new Set([...inputs, ...needs, ...(generated ? [generated.path] : [])].map((path) => dirname(path)));
    const refresh = `cd ${quoteWord(this.#site.root)} && ls -f -- ${[...folders].map(quoteWord).join(' ')} >/dev/null 2>&1; `;
    return this.#persist(label, job, ({ workers }) => this.#onWorker(workers, job, refresh, traits.program));
  }

  run(job: Job, ranks: number | undefined): Promise<JobResult> {
    return this.#persist(job.program, job, async ({ workers, jobId }) => {
      if (ranks === undefined && this.#site.threads === 1) return this.#onWorker(workers, job);
      this.#waitingSteps++;
      try {
        await workers.retireIdle();
        return await runOwnStep(this.#site, jobId, job, ranks);
      } finally {
        this.#waitingSteps--;
      }
    });
  }

  async close(): Promise<void> {
    const current = this.#current;
    this.#current = undefined;
    clearTimeout(this.#idleTimer);
    await current?.workers?.close();
    await current?.allocation.release();
  }

  #hold(): { allocation: Allocation; held: Promise<Held> } {
    if (this.#current) return this.#current;
    const allocation = new Allocation(this.#site, this.#tell);
    const held = allocation.jobId.then((jobId) => ({
      jobId,
      workers: (current.workers = new Workers(this.#site, jobId)),
    }));
    const current: { allocation: Allocation; held: Promise<Held>; workers?: Workers } = { allocation, held };
    held.catch(() => undefined);
    return (this.#current = current);
  }

  async #persist(label: string, { signal }: Job, attempt: Attempt): Promise<JobResult> {
    clearTimeout(this.#idleTimer);
    this.#busy++;
    try {
      for (let count = 1; !signal?.aborted; count++) {
        const current = this.#hold();
        const held = await unlessAborted(current.held, signal);
        const result = held && (await attempt(held));
        if (result || !held || signal?.aborted) return result ?? CANCELLED;
        const isAlive = await current.allocation.isAlive();
        if (count === ATTEMPTS || (!isAlive && this.#site.jobId !== undefined)) {
          const why = isAlive
            ? `Slurm lost the step for ${label} ${ATTEMPTS} times`
            : `Slurm's job ${held.jobId} has ended`;
          throw userError('slurm-lost', [why, held.workers.complaint].filter(Boolean).join(':\n'), {
            remedy: 'What was finished is kept, so run the command again. `sinfo` shows the state of the nodes.',
          });
        }
        this.#tell(`Slurm lost the step for ${label}, so it is being run again`, true);
        if (!isAlive && this.#current === current) await this.close();
      }
      return CANCELLED;
    } finally {
      if (--this.#busy === 0) this.#idleTimer = setTimeout(() => void this.close(), IDLE_MS).unref();
    }
  }

  async #onWorker(workers: Workers, job: Job, before = '', compiler?: string): Promise<JobResult | undefined> {
    const worker = await workers.take(job.signal);
    if (!worker) return undefined;
    const cancel = () => void worker.cancel();
    job.signal?.addEventListener('abort', cancel);
    let reply: Reply | undefined;
    try {
      if (compiler !== undefined) await this.#verify(worker, compiler);
      job.onStart?.();
      const stdin = job.stdin === undefined ? undefined : readlinkSync(`/proc/self/fd/${job.stdin}`);
      if (!job.signal?.aborted) reply = await worker.run(before + shellCommand(job), stdin);
    } finally {
      job.signal?.removeEventListener('abort', cancel);
      if (!reply || job.signal?.aborted) await worker.cancel();
      workers.giveBack(worker);
      if (this.#waitingSteps > 0) void workers.retireIdle();
    }
    return reply && resultOf(job, reply);
  }

  /** A result is keyed on this machine's compiler. */
  async #verify(worker: Worker, program: string): Promise<void> {
    if (worker.verified.has(program)) return;
    const digest = this.#digests.get(program) ?? digestOfFile(program);
    this.#digests.set(program, digest);
    const reply = await worker.run(`sha256sum < ${quoteWord(program)}`);
    if (reply && !reply.stdout.toString().startsWith(digest)) {
      throw userError('slurm-compiler', `${program} is missing on Slurm's node, or differs from this machine's`, {
        remedy: 'Use a compiler on the shared file system, or start Fornax on a node of the allocation.',
      });
    }
    worker.verified.add(program);
  }
}

function resultOf({ maxOutputBytes, onOutput }: Job, reply: Reply): JobResult {
  const [stdout = '', stderr = ''] = (['stdout', 'stderr'] as const).map((stream) => {
    const capture = new Capture(maxOutputBytes);
    capture.add(reply[stream]);
    onOutput?.(reply[stream], stream);
    return capture.text();
  });
  return { ending: { kind: 'exited', status: reply.status }, stdout, stderr };
}

function unlessAborted<Value>(promise: Promise<Value>, signal: AbortSignal | undefined): Promise<Value | undefined> {
  const leaving = new AbortController();
  const aborted = new Promise<undefined>((resolve) =>
    signal?.addEventListener('abort', () => resolve(undefined), { signal: leaving.signal }),
  );
  return Promise.race([promise, aborted]).finally(() => leaving.abort());
}
