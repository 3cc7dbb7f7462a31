import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { quoteWord } from '@fornax/config';
import { killGroup } from '@fornax/engine';
import { slurmCommand } from './allocation.ts';
import type { Site } from './site.ts';
import { stepOptions, withoutJobShape } from './steps.ts';

export interface Reply {
  readonly status: number;
  readonly stdout: Buffer;
  readonly stderr: Buffer;
}

const MOST_OUTPUT_BYTES = 64 * 1024 * 1024;
const STOP_MS = 3000;
/** Each reply is a line of three numbers, the two outputs, and a newline, without which srun would hold the rest back. */
const PREAMBLE = `
kept=$(mktemp -d) || exit
trap 'rm -rf "$kept"' EXIT
trap exit TERM INT HUP
size() { n=$(wc -c < "$1"); echo $((n > ${MOST_OUTPUT_BYTES} ? ${MOST_OUTPUT_BYTES} : n)); }
reply() { set -- "$1" $(size "$kept/1") $(size "$kept/2"); echo "$@"; head -c "$2" "$kept/1"; head -c "$3" "$kept/2"; echo; }
`;

/** One step of one core, in which a shell runs command after command. So a step's start is paid once for a whole batch. */
export class Worker {
  /** The programs that were found to be the same there as here. */
  readonly verified = new Set<string>();
  readonly ended: Promise<void>;
  /** What srun itself said. */
  complaint = '';
  hasEnded = false;
  readonly #srun: ChildProcessWithoutNullStreams;
  #step: string | undefined;
  #unread: Buffer[] = [];
  #awaitedBytes = 0;
  #onReply: ((reply: Reply | undefined) => void) | undefined;

  constructor(site: Site, jobId: string) {
    const args = [...stepOptions(site, jobId, 1, 1), '--mpi=none', '--gres=none', '/bin/sh'];
    const srun = (this.#srun = spawn('srun', args, {
      cwd: site.root,
      env: withoutJobShape(process.env),
      detached: true,
    }));
    srun.stdin.on('error', () => undefined).write(PREAMBLE);
    srun.stdout.on('data', (chunk: Buffer) => this.#read(chunk));
    srun.stderr.on('data', (chunk: Buffer) => (this.complaint += chunk.toString()));
    this.ended = new Promise((resolve) => {
      const end = () => {
        this.hasEnded = true;
        this.#onReply?.(undefined);
        resolve();
      };
      srun.on('close', end).on('error', end);
    });
  }

  /** Resolves once the step runs: to whether it sees that folder, or to undefined if it was lost. */
  async greet(folder: string): Promise<boolean | undefined> {
    const reply = await this.run(`echo "$SLURM_JOB_ID.$SLURM_STEP_ID"; test -d ${quoteWord(folder)}`);
    this.#step = reply?.stdout.toString().trim();
    return reply && reply.status === 0;
  }

  /** Undefined if the step was lost. */
  run(command: string, stdin = '/dev/null'): Promise<Reply | undefined> {
    if (this.hasEnded) return Promise.resolve(undefined);
    this.#srun.stdin.write(`(${command}) >"$kept/1" 2>"$kept/2" <${quoteWord(stdin)}; reply $?\n`);
    return new Promise((resolve) => (this.#onReply = resolve));
  }

  /** For one that has nothing to do. */
  retire(): Promise<void> {
    this.#srun.stdin.end();
    return this.#step === undefined ? this.cancel() : this.#endWithin(STOP_MS);
  }

  /** Also after srun has gone, since its command may yet be writing. */
  async cancel(): Promise<void> {
    if (!this.hasEnded) killGroup(this.#srun.pid, 'SIGTERM');
    if (this.#step !== undefined) await slurmCommand('scancel', '--quiet', '--signal=KILL', this.#step);
    await this.#endWithin(STOP_MS);
  }

  async #endWithin(ms: number): Promise<void> {
    const timer = setTimeout(() => killGroup(this.#srun.pid, 'SIGKILL'), ms);
    await this.ended;
    clearTimeout(timer);
  }

  #read(chunk: Buffer): void {
    this.#unread.push(chunk);
    if ((this.#awaitedBytes -= chunk.length) > 0) return;
    const bytes = Buffer.concat(this.#unread);
    this.#unread = [bytes];
    // A site's prolog may print lines of its own first.
    const head = /^(\d+) (\d+) (\d+)\n/m.exec(bytes.toString('latin1', 0, 65536));
    if (!head) return;
    const [status = 0, outLength = 0, errorLength = 0] = head.slice(1).map(Number);
    const [start, end] = [head.index + head[0].length, head.index + head[0].length + outLength + errorLength];
    if ((this.#awaitedBytes = end + 1 - bytes.length) > 0) return;
    this.#unread = [];
    this.#onReply?.({
      status,
      stdout: bytes.subarray(start, start + outLength),
      stderr: bytes.subarray(start + outLength, end),
    });
  }
}
