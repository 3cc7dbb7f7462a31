/**
 * One build of a tree at a time. Each contender writes a ticket of its own and holds the lock if it then sees no other
 * living ticket. Nobody ever takes over another's file, so a killed holder cannot set two waiters racing.
 */
import { randomUUID } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, readlinkSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { errorCode, statIfPresent } from '../files/status.ts';

const HEARTBEAT_MS = 2000;
/** A holder on another machine cannot be asked, so it counts as dead after this much silence. */
const SILENCE_MS = 30_000;

export interface Lock {
  /** How far the file system's clock is ahead of this machine's, in milliseconds. */
  readonly clockOffset: number;
  release(): void;
}

export interface LockOptions {
  readonly signal?: AbortSignal;
  readonly onWait?: (holder: number) => void;
}

export async function acquireLock(folder: string, options: LockOptions = {}): Promise<Lock> {
  const name = [machine(), process.pid, startTime(process.pid) ?? '', randomUUID()].join('+');
  const ticket = `${folder}/${name}`;
  for (let attempt = 0; ; attempt++) {
    options.signal?.throwIfAborted();
    const holder = contend(folder, name);
    if (holder === undefined) break;
    if (attempt === 1) options.onWait?.(holder);
    await sleep(10 + Math.random() * 60);
  }
  const clockOffset = (statIfPresent(ticket)?.mtimeMs ?? Date.now()) - Date.now();
  const heartbeat = setInterval(() => {
    if (statIfPresent(ticket)) utimesSync(ticket, new Date(), new Date(Date.now() + clockOffset));
  }, HEARTBEAT_MS).unref();
  return {
    clockOffset,
    release() {
      clearInterval(heartbeat);
      rmSync(ticket, { force: true });
    },
  };
}

/** The process that is in the way, or undefined when the lock is ours. */
function contend(folder: string, name: string): number | undefined {
  try {
    mkdirSync(folder, { recursive: true });
    writeFileSync(`${folder}/${name}`, '');
  } catch (error) {
    // A `clean` that has just ended takes the empty folder with it.
    if (errorCode(error) === 'ENOENT') return 0;
    throw error;
  }
  const now = statIfPresent(`${folder}/${name}`)?.mtimeMs ?? Date.now();
  for (const other of readdirSync(folder)) {
    if (other === name) continue;
    const [otherMachine, pid, started] = other.split('+');
    const alive =
      otherMachine === machine()
        ? startTime(Number(pid)) === started
        : now - (statIfPresent(`${folder}/${other}`)?.mtimeMs ?? 0) < SILENCE_MS;
    rmSync(`${folder}/${alive ? name : other}`, { force: true, recursive: true });
    if (alive) return Number(pid);
  }
  return undefined;
}

/** Containers can share a host name and still number their processes apart. */
function machine(): string {
  const namespace = statIfPresent('/proc/self/ns/pid') ? readlinkSync('/proc/self/ns/pid') : '';
  return `${hostname()}-${namespace}`.replace(/[^\w.-]/g, '');
}

/** Tells a process from a later one with the same number. Undefined once it has ended. */
function startTime(pid: number): string | undefined {
  try {
    if (!statIfPresent('/proc/self/stat')) return process.kill(pid, 0) && '';
    const status = readFileSync(`/proc/${pid}/stat`, 'latin1');
    const fields = status.slice(status.lastIndexOf(')') + 2).split(' ');
    return fields[0] === 'Z' ? undefined : fields[19];
  } catch (error) {
    return errorCode(error) === 'EPERM' ? '' : undefined;
  }
}
