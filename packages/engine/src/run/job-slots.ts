/**
 * How many commands may run, shared with GNU make through its jobserver protocol: a pipe holds one byte for each job
 * beyond the first. Under `make -j` we take bytes from make's pipe. Otherwise we count by ourselves, until a command
 * wants to share; then we make a pipe, and take from it like everybody else.
 */
import { execFileSync } from 'node:child_process';
import {
  closeSync,
  constants,
  fstatSync,
  mkdtempSync,
  openSync,
  readdirSync,
  readSync,
  rmSync,
  writeSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { errorCode, statIfPresent } from '../files/status.ts';
import type { Job } from './process.ts';

interface Pipe {
  /** Ours, which never blocks. */
  readonly own: number;
  /** For children, which expect to block. */
  readonly shared: readonly [read: number, write: number];
}

const TOKEN = 0x2b;
const POLL_MS = 10;
const JOBSERVER_FLAGS = /(^|\s)(--jobserver-(auth|fds)=\S+|-j\d*)(?=\s|$)/g;

export class JobSlots {
  readonly #limit: number;
  readonly #tokens: number[] = [];
  #pipe: Pipe | undefined;
  #taken = 0;
  #timer: NodeJS.Timeout | undefined;

  /** With `joinMake`, a jobserver named in MAKEFLAGS takes the place of `limit`. */
  constructor(limit: number, joinMake = false) {
    const makeFlags = joinMake ? (process.env.MAKEFLAGS ?? '') : '';
    // Told to run one job, make has no jobserver.
    this.#limit = /(^|\s)-j1(\s|$)/.test(makeFlags.split(' -- ')[0] ?? '') ? 1 : limit;
    this.#pipe = openMakesPipe(makeFlags);
  }

  /** If there is no slot, `retry` is called when one may have come free elsewhere. */
  take(retry: () => void): boolean {
    const isFree = this.#takeIfFree();
    if (!isFree && this.#pipe) {
      this.#timer ??= setTimeout(() => {
        this.#timer = undefined;
        retry();
      }, POLL_MS);
    }
    return isFree;
  }

  release(): void {
    this.#taken--;
    const token = this.#tokens.pop();
    if (this.#pipe && token !== undefined) writeSync(this.#pipe.own, Buffer.of(token));
  }

  /** Runs a command, which holds one slot already, with as many more as are free. */
  async lend<Result>(most: number | undefined, run: (count: number) => Promise<Result>): Promise<Result> {
    // Other commands that are ready go first.
    await new Promise(setImmediate);
    let count = 1;
    while (count < (most ?? Infinity) && this.#takeIfFree()) count++;
    try {
      return await run(count);
    } finally {
      while (--count > 0 && this.#taken > 0) this.release();
    }
  }

  /** The job, with the jobserver offered to it. */
  share(job: Job): Job {
    this.#pipe ??= this.#serve();
    if (!this.#pipe) return job;
    // Options come before " -- ", after which make lists variables. Make 4.3 knows only descriptors, not named pipes.
    const [options = '', ...variables] = (job.env.MAKEFLAGS ?? '').split(' -- ');
    const MAKEFLAGS = [
      `${options.replace(JOBSERVER_FLAGS, '')} -j${this.#limit} --jobserver-auth=3,4`,
      ...variables,
    ].join(' -- ');
    return { ...job, env: { ...job.env, MAKEFLAGS }, descriptors: this.#pipe.shared };
  }

  close(): void {
    clearTimeout(this.#timer);
    while (this.#taken > 0) this.release();
    for (const descriptor of this.#pipe ? [this.#pipe.own, ...this.#pipe.shared] : []) closeSync(descriptor);
    this.#pipe = undefined;
  }

  #takeIfFree(): boolean {
    const isFree = this.#pipe ? this.#taken === 0 || this.#readToken(this.#pipe) : this.#taken < this.#limit;
    if (isFree) this.#taken++;
    return isFree;
  }

  #readToken({ own }: Pipe): boolean {
    const byte = Buffer.alloc(1);
    try {
      if (readSync(own, byte) === 0) return false;
    } catch (error) {
      if (errorCode(error) === 'EAGAIN') return false;
      throw error;
    }
    this.#tokens.push(...byte);
    return true;
  }

  #serve(): Pipe | undefined {
    let folder;
    try {
      folder = mkdtempSync(`${tmpdir()}/fornax-jobs-`);
      execFileSync('mkfifo', [`${folder}/pipe`], { stdio: 'ignore' });
      const pipe = openPipe(`${folder}/pipe`);
      const held = Math.max(0, this.#taken - 1);
      this.#tokens.push(...Buffer.alloc(held, TOKEN));
      writeSync(pipe.own, Buffer.alloc(Math.max(0, this.#limit - 1 - held), TOKEN));
      return pipe;
    } catch {
      // Without a jobserver, children simply run one job each.
      return undefined;
    } finally {
      if (folder !== undefined) rmSync(folder, { recursive: true, force: true });
    }
  }
}

function openPipe(path: string): Pipe {
  const own = openSync(path, constants.O_RDWR | constants.O_NONBLOCK);
  return { own, shared: [openSync(path, constants.O_RDWR), openSync(path, constants.O_RDWR)] };
}

function jobserverIn(makeFlags: string): (string | undefined)[] {
  return [...makeFlags.matchAll(/--jobserver-(?:auth|fds)=(?:fifo:(\S+)|(\d+),(\d+))/g)].at(-1)?.slice(1) ?? [];
}

function openMakesPipe(makeFlags: string): Pipe | undefined {
  const [path] = jobserverIn(makeFlags);
  try {
    if (path !== undefined) return statIfPresent(path)?.isFIFO() ? openPipe(path) : undefined;
    const ends = makesDescriptors(makeFlags);
    return ends && openPipe(`/proc/self/fd/${ends[0]}`);
  } catch {
    return undefined;
  }
}

/** In a recipe without `+`, make names descriptors that it has closed, and whose numbers Node has since used itself. */
export function makesDescriptors(makeFlags: string): readonly [read: number, write: number] | undefined {
  const [, readEnd, writeEnd] = jobserverIn(makeFlags);
  if (readEnd === undefined) return undefined;
  const ends = [Number(readEnd), Number(writeEnd)] as const;
  try {
    const [read, write] = ends.map((end) => fstatSync(end));
    if (!read?.isFIFO() || read.ino !== write?.ino) return undefined;
    // Node has pipes of its own, but unlike make's they are not open in the process that started this one.
    const parents = `/proc/${process.ppid}/fd`;
    return readdirSync(parents).some((name) => statIfPresent(`${parents}/${name}`)?.ino === read.ino)
      ? ends
      : undefined;
  } catch {
    return undefined;
  }
}
