import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { userError } from '@fornax/config';
import { killGroup, launchLocally } from '@fornax/engine';
import type { Site } from './site.ts';

const PATIENCE_MS = 2000;
const RELEASE_MS = 5000;

export const slurmCommand = (program: string, ...args: string[]) =>
  launchLocally({ program, args, cwd: '/', env: process.env });

/**
 * The job in which the steps run. One of our own lasts as long as a command that reads a pipe from this process, so it
 * is given back however this process ends.
 */
export class Allocation {
  readonly jobId: Promise<string>;
  readonly #salloc: ChildProcessWithoutNullStreams | undefined;
  readonly #ended: Promise<unknown> = Promise.resolve();
  #isGranted = false;

  constructor({ jobId, request, cores, root }: Site, tell: (text: string) => void) {
    if (jobId !== undefined) {
      this.jobId = Promise.resolve(jobId);
      return;
    }
    const holding = ['sh', '-c', 'echo "job $SLURM_JOB_ID"; exec cat >/dev/null'];
    const salloc = (this.#salloc = spawn('salloc', [...request, ...holding], { cwd: root, detached: true }));
    let [printed, said] = ['', ''];
    salloc.stdin.on('error', () => undefined);
    salloc.stderr.on('data', (chunk: Buffer) => (said += chunk.toString()));
    this.#ended = new Promise((resolve) =>
      salloc.on('close', resolve).on('error', (error) => resolve((said += error.message))),
    );
    const waiting = setTimeout(() => tell(`Waiting for ${cores} cores from Slurm.\n${said}`.trim()), PATIENCE_MS);
    this.jobId = new Promise<string>((resolve, reject) => {
      salloc.stdout.on('data', (chunk: Buffer) => {
        const [, id] = /^job (\d+)\n/m.exec((printed += chunk.toString())) ?? [];
        if (id === undefined || this.#isGranted) return;
        this.#isGranted = true;
        tell(`Running on Slurm, in job ${id}.`);
        resolve(id);
      });
      const remedy = 'Check `slurm` in the config, or pass --no-slurm.';
      void this.#ended.then(() =>
        reject(userError('slurm-refused', `Slurm gave no allocation:\n${said.trim()}`, { remedy })),
      );
    }).finally(() => clearTimeout(waiting));
    this.jobId.catch(() => undefined);
  }

  /** False once its time has run out, or somebody has cancelled it. */
  async isAlive(): Promise<boolean> {
    const { stdout } = await slurmCommand('squeue', '--noheader', '--format=%T', `--jobs=${await this.jobId}`);
    return /RUNNING|CONFIGURING|SUSPENDED/.test(stdout);
  }

  /** Also withdraws a request that is still in the queue. */
  async release(): Promise<void> {
    const salloc = this.#salloc;
    if (!salloc) return;
    salloc.stdin.end();
    if (!this.#isGranted) killGroup(salloc.pid, 'SIGTERM');
    const timer = setTimeout(() => killGroup(salloc.pid, 'SIGKILL'), RELEASE_MS);
    await this.#ended;
    clearTimeout(timer);
  }
}
