import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { userError } from '@fornax/config';
import { makesDescriptors } from '@fornax/engine';
import { statusOfSignal } from '../interruption.ts';

type Descriptor = number | 'ignore';

export interface Launch {
  readonly cwd?: string;
  readonly env: NodeJS.ProcessEnv;
  readonly stdio: Descriptor[];
  readonly signal: AbortSignal;
}

/** Node hands a child no descriptor that it is not told to, and make's jobserver is known by its numbers. */
export function withJobserver(standard: readonly Descriptor[]): Descriptor[] {
  const ends: readonly number[] = makesDescriptors(process.env.MAKEFLAGS ?? '') ?? [];
  const length = Math.max(standard.length - 1, ...ends) + 1;
  return Array.from({ length }, (_, number) => standard[number] ?? (ends.includes(number) ? number : 'ignore'));
}

/** The child stays in our process group, so that what a terminal or a batch system does to make reaches it too. */
export function launch([program = '', ...args]: readonly string[], { signal, ...options }: Launch): Promise<number> {
  if (signal.aborted) return Promise.resolve(statusOfSignal('SIGTERM'));
  return new Promise((resolve, reject) => {
    const refuse = (error: unknown) =>
      reject(
        userError('tool-missing', `${program} could not be started: ${error instanceof Error ? error.message : ''}`),
      );
    try {
      const child = spawn(program, args, options);
      const stop = () => child.pid !== undefined && stopTree(child.pid);
      signal.addEventListener('abort', stop);
      child.on('error', refuse);
      child.on('exit', (status, killedBy) => {
        signal.removeEventListener('abort', stop);
        resolve(killedBy ? statusOfSignal(killedBy) : (status ?? 1));
      });
    } catch (error) {
      refuse(error);
    }
  });
}

/** A compiler's own driver does not pass signals on to the passes that it starts. */
function stopTree(pid: number): void {
  let children: string[] = [];
  try {
    children = readFileSync(`/proc/${pid}/task/${pid}/children`, 'latin1').split(' ').filter(Boolean);
  } catch {
    // It has ended, or the system does not tell.
  }
  try {
    process.kill(pid, 'SIGTERM');
  } catch {
    // It has ended.
  }
  for (const child of children) stopTree(Number(child));
}
