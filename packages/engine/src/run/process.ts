import { type ChildProcess, spawn } from 'node:child_process';
import { errorCode } from '../files/status.ts';

/** A process to start, with every placeholder filled in. */
export interface Job {
  readonly program: string;
  readonly args: readonly string[];
  /** Absolute. */
  readonly cwd: string;
  readonly env: Readonly<Record<string, string | undefined>>;
  readonly signal?: AbortSignal;
  /** Open files of this process that the child gets as descriptors 3, 4 and so on. */
  readonly descriptors?: readonly number[];
  /** How much of each stream to keep. */
  readonly maxOutputBytes?: number;
  /** An open file to read as standard input. */
  readonly stdin?: number;
  /** Sees all output as it comes, whatever is kept. */
  readonly onOutput?: (chunk: Buffer, stream: 'stdout' | 'stderr') => void;
  /** What it leaves running is stopped when it ends, and not waited for. */
  readonly stopsLeftovers?: boolean;
  /** A launcher that makes it wait in a queue calls this as it really starts, so that the wait is not timed. */
  readonly onStart?: () => void;
}

export type Ending =
  | { readonly kind: 'exited'; readonly status: number }
  | { readonly kind: 'killed'; readonly signal: string }
  | { readonly kind: 'not-started'; readonly reason: string }
  | { readonly kind: 'cancelled' };

export interface JobResult {
  readonly ending: Ending;
  readonly stdout: string;
  readonly stderr: string;
}

const DEFAULT_MAX_OUTPUT_BYTES = 16 * 1024 * 1024;
/** How long a cancelled process may tidy up before it is killed outright. */
export const GRACE_MS = 1000;

export function endedWell({ ending }: JobResult): boolean {
  return ending.kind === 'exited' && ending.status === 0;
}

export function describeEnding(program: string, ending: Ending): string {
  switch (ending.kind) {
    case 'exited':
      return `${program} ended with status ${ending.status}`;
    case 'killed':
      return `${program} was killed by ${ending.signal}`;
    case 'not-started':
      return `${program} could not be started: ${ending.reason}`;
    case 'cancelled':
      return `${program} was cancelled`;
  }
}

export function launchLocally(job: Job): Promise<JobResult> {
  return new Promise((resolve) => {
    const [stdout, stderr] = [new Capture(job.maxOutputBytes), new Capture(job.maxOutputBytes)];
    const end = (ending: Ending): void => resolve({ ending, stdout: stdout.text(), stderr: stderr.text() });
    const refuse = (error: unknown): void => end({ kind: 'not-started', reason: describeRefusal(error) });
    if (job.signal?.aborted) return end({ kind: 'cancelled' });
    let child: ChildProcess;
    try {
      // A group of its own, since a compiler driver does not pass signals on to the passes that it starts.
      const { cwd, env } = job;
      child = spawn(job.program, job.args, {
        cwd,
        env,
        detached: true,
        stdio: [job.stdin ?? 'ignore', 'pipe', 'pipe', ...(job.descriptors ?? [])],
      });
    } catch (error) {
      return refuse(error);
    }
    const { pid } = child;
    let timer: NodeJS.Timeout | undefined;
    let isCancelled = false;
    const stop = (): void => {
      if (timer) return;
      killGroup(pid, 'SIGTERM');
      timer = setTimeout(() => {
        killGroup(pid, 'SIGKILL');
        // A process that has left the group may hold the pipes open for ever.
        if (job.stopsLeftovers) setImmediate(() => [child.stdout, child.stderr].forEach((pipe) => pipe?.destroy()));
      }, GRACE_MS);
    };
    const cancel = (): void => {
      isCancelled = true;
      stop();
    };
    child.on('error', refuse);
    if (pid === undefined) return;
    job.signal?.addEventListener('abort', cancel, { once: true });
    child.stdout?.on('data', (chunk: Buffer) => stdout.add(chunk));
    child.stderr?.on('data', (chunk: Buffer) => stderr.add(chunk));
    for (const name of ['stdout', 'stderr'] as const)
      child[name]?.on('data', (chunk: Buffer) => job.onOutput?.(chunk, name));
    if (job.stopsLeftovers) child.on('exit', stop);
    child.on('close', (status, signal) => {
      job.signal?.removeEventListener('abort', cancel);
      clearTimeout(timer);
      if (job.stopsLeftovers) killGroup(pid, 'SIGKILL');
      if (isCancelled) end({ kind: 'cancelled' });
      else end(status === null ? { kind: 'killed', signal: signal ?? 'a signal' } : { kind: 'exited', status });
    });
  });
}

export function describeRefusal(error: unknown): string {
  const code = errorCode(error);
  if (code === 'ENOENT') return 'there is no such program or working folder';
  if (code === 'EACCES') return 'it is not executable';
  if (code === 'E2BIG') return 'the command line is too long';
  return error instanceof Error ? error.message : String(error);
}

export function killGroup(pid: number | undefined, signal: NodeJS.Signals): void {
  try {
    if (pid !== undefined) process.kill(-pid, signal);
  } catch (error) {
    if (errorCode(error) !== 'ESRCH') throw error;
  }
}

export class Capture {
  readonly #chunks: Buffer[] = [];
  #room: number;

  constructor(limit = DEFAULT_MAX_OUTPUT_BYTES) {
    this.#room = limit;
  }

  add(chunk: Buffer): void {
    if (this.#room > 0) this.#chunks.push(chunk.subarray(0, this.#room));
    this.#room -= chunk.length;
  }

  text(): string {
    return Buffer.concat(this.#chunks).toString() + (this.#room < 0 ? `\n[${-this.#room} more bytes not shown]\n` : '');
  }
}
