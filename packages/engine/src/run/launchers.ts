import { type ChildProcess, spawn } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { constants, endianness } from 'node:os';
import { getSystemErrorName } from 'node:util';
import SOURCE from './launcher.c?raw';
import {
  Capture,
  describeRefusal,
  type Ending,
  endedWell,
  GRACE_MS,
  type Job,
  type JobResult,
  killGroup,
  launchLocally,
} from './process.ts';

/** Fewer launches would not repay compiling the launcher. */
const WORTHWHILE_LAUNCHES = 32;
const HEAD_BYTES = 5;

/**
 * Starts a long build's processes through launcher.c, which it compiles on the way. Until then, and wherever that fails,
 * Node starts them.
 */
export class Launchers {
  readonly #newFolder: () => string;
  readonly #idle: Launcher[] = [];
  readonly #closing = new AbortController();
  #launches = 0;
  #preparing: Promise<void> | undefined;
  #folder: string | undefined;
  #program: string | undefined;

  /** `newFolder` names an absolute folder that nothing else uses. */
  constructor(newFolder: () => string) {
    this.#newFolder = newFolder;
  }

  async launch(job: Job): Promise<JobResult> {
    if (++this.#launches === WORTHWHILE_LAUNCHES) void this.prepare();
    const request = this.#program && !job.signal?.aborted ? requestFor(job) : undefined;
    if (!this.#program || !request) return launchLocally(job);
    const launcher = this.#idle.pop() ?? new Launcher(this.#program);
    const result = await launcher.run(job, request);
    if (launcher.isUsable) this.#idle.push(launcher);
    if (result) return result;
    this.#program = undefined;
    return launchLocally(job);
  }

  prepare(): Promise<void> {
    return (this.#preparing ??= this.#compile().catch(() => undefined));
  }

  async close(): Promise<void> {
    this.#closing.abort();
    await this.#preparing;
    this.#program = undefined;
    for (const launcher of this.#idle.splice(0)) launcher.retire();
    if (this.#folder !== undefined) rmSync(this.#folder, { recursive: true, force: true });
  }

  async #compile(): Promise<void> {
    if (process.platform !== 'linux' || endianness() !== 'LE') return;
    const cwd = (this.#folder = this.#newFolder());
    mkdirSync(cwd, { recursive: true });
    writeFileSync(`${cwd}/launcher.c`, SOURCE);
    const job = { cwd, env: { PATH: process.env.PATH }, signal: this.#closing.signal };
    const compiled = await launchLocally({ ...job, program: 'cc', args: ['launcher.c', '-o', 'launcher'] });
    if (endedWell(compiled)) this.#program = `${cwd}/launcher`;
  }
}

/** Undefined for a job that needs more than the launcher offers. */
function requestFor({
  program,
  args,
  cwd,
  env,
  descriptors,
  stdin,
  onOutput,
  stopsLeftovers,
}: Job): Buffer | undefined {
  if (descriptors || stdin !== undefined || onOutput || stopsLeftovers) return undefined;
  const words = [cwd, program, ...args];
  for (const name in env) if (env[name] !== undefined) words.push(`${name}=${env[name]}`);
  if (words.some((word) => word.includes('\0'))) return undefined;
  const request = Buffer.from(`sizeargc${words.join('\0')}\0`);
  request.writeUInt32LE(request.length - 8, 0);
  request.writeUInt32LE(args.length + 1, 4);
  return request;
}

/** One running copy of launcher.c. Its commands share its process group. */
class Launcher {
  isUsable = true;
  readonly #child: ChildProcess;
  #unread: Buffer = Buffer.alloc(0);
  #onOutput: ((tag: string, bytes: Buffer) => void) | undefined;
  #onEnd: ((ending: Ending | undefined) => void) | undefined;

  constructor(program: string) {
    this.#child = spawn(program, { env: {}, detached: true, stdio: ['pipe', 'pipe', 'ignore'] });
    const lose = (): void => {
      this.isUsable = false;
      this.#onEnd?.(undefined);
    };
    this.#child.on('error', lose).on('close', lose);
    this.#child.stdin?.on('error', () => undefined);
    this.#child.stdout?.on('data', (chunk: Buffer) => this.#read(chunk));
  }

  /** Undefined if the launcher itself could not be started. */
  run({ signal, maxOutputBytes }: Job, request: Buffer): Promise<JobResult | undefined> {
    const { pid } = this.#child;
    const [stdout, stderr] = [new Capture(maxOutputBytes), new Capture(maxOutputBytes)];
    let timer: NodeJS.Timeout | undefined;
    const cancel = (): void => {
      killGroup(pid, 'SIGTERM');
      timer = setTimeout(() => killGroup(pid, 'SIGKILL'), GRACE_MS);
    };
    if (pid === undefined || !this.isUsable) return Promise.resolve(undefined).finally(() => this.retire());
    return new Promise((resolve) => {
      this.#onOutput = (tag, bytes) => (tag === '1' ? stdout : stderr).add(bytes);
      this.#onEnd = (answer) => {
        this.#onEnd = undefined;
        signal?.removeEventListener('abort', cancel);
        clearTimeout(timer);
        if (timer) this.retire();
        // Without its launcher, nothing would stop the command.
        if (!answer) killGroup(pid, 'SIGKILL');
        const ending: Ending = timer ? { kind: 'cancelled' } : (answer ?? { kind: 'killed', signal: 'SIGKILL' });
        resolve({ ending, stdout: stdout.text(), stderr: stderr.text() });
      };
      signal?.addEventListener('abort', cancel, { once: true });
      this.#child.stdin?.write(request);
    });
  }

  retire(): void {
    this.isUsable = false;
    this.#child.stdin?.end();
  }

  #read(chunk: Buffer): void {
    let bytes = this.#unread.length > 0 ? Buffer.concat([this.#unread, chunk]) : chunk;
    while (bytes.length >= HEAD_BYTES) {
      const [tag, number] = [bytes.toString('latin1', 0, 1), bytes.readUInt32LE(1)];
      const isOutput = tag === '1' || tag === '2';
      const end = HEAD_BYTES + (isOutput ? number : 0);
      if (bytes.length < end) break;
      if (isOutput) this.#onOutput?.(tag, bytes.subarray(HEAD_BYTES, end));
      else this.#onEnd?.(endingOf(tag, number));
      bytes = bytes.subarray(end);
    }
    this.#unread = bytes;
  }
}

function endingOf(tag: string, number: number): Ending {
  if (tag === 'x') return { kind: 'exited', status: number };
  if (tag === 'k') {
    const [signal = 'a signal'] = Object.entries(constants.signals).find(([, each]) => each === number) ?? [];
    return { kind: 'killed', signal };
  }
  const code = getSystemErrorName(-number);
  return { kind: 'not-started', reason: describeRefusal(Object.assign(new Error(code), { code })) };
}
