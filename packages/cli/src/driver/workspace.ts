import {
  closeSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  readdirSync,
  readFileSync,
  rmdirSync,
  rmSync,
  unlinkSync,
  writeFileSync,
} from 'node:fs';
import { resolve } from 'node:path';
import type { Invocation, Link } from '@fornax/compiler';
import { responseFileText } from '@fornax/config';
import type { DriverOptions } from '@fornax/compiler/driver';
import { quoteWord } from '@fornax/config';
import { JobSlots, statIfPresent } from '@fornax/engine';
import { print } from './outputs.ts';
import { launch, withJobserver } from './processes.ts';

export interface Ran {
  readonly status: number;
  readonly stdout: Buffer;
  readonly stderr: Buffer;
}

export interface RunOptions {
  readonly cwd?: string;
  /** A question to the back end, which is neither shown nor skipped. */
  readonly isQuestion?: boolean;
  readonly runsJobs?: boolean;
}

/** Well within what the kernel takes, whatever the size of the environment. */
const MAX_COMMAND_BYTES = 120_000;
const NOTHING = Buffer.alloc(0);

/** Runs the back end's commands, and holds their temporary files and ours in one folder. */
export class Workspace {
  readonly #env: NodeJS.ProcessEnv;
  readonly #signal: AbortSignal;
  readonly #show: DriverOptions['showCommands'];
  readonly #tidying: (() => void)[] = [];
  #top: string | undefined;
  #count = 0;

  constructor(env: NodeJS.ProcessEnv, signal: AbortSignal, show: DriverOptions['showCommands']) {
    this.#env = env;
    this.#signal = signal;
    this.#show = show;
  }

  get isStopped(): boolean {
    return this.#signal.aborted;
  }

  /** A path that nothing has yet. */
  newPath(suffix = ''): string {
    const { TMPDIR = '' } = this.#env;
    this.#top ??= mkdtempSync(resolve(statIfPresent(TMPDIR)?.isDirectory() ? TMPDIR : '/tmp', 'fornax-'));
    return `${this.#top}/${++this.#count}${suffix}`;
  }

  newFolder(): string {
    const folder = this.newPath();
    mkdirSync(folder);
    return folder;
  }

  /** Under `make -j`, a link that knows no jobserver is told how many of make's slots it may use. */
  async run(invocation: Invocation & Pick<Link, 'jobs'>, options: RunOptions = {}): Promise<Ran> {
    const { jobs, args } = invocation;
    if (!jobs || !this.#env.MAKEFLAGS?.includes('--jobserver-')) return this.#run(invocation, options);
    const slots = new JobSlots(jobs.most ?? 1, true);
    // The slot in which make started this command.
    slots.take(() => undefined);
    try {
      return await slots.lend(jobs.most, (count) =>
        this.#run({ ...invocation, args: [...args, ...jobs.flags(count)] }, options),
      );
    } finally {
      slots.close();
    }
  }

  async #run(invocation: Invocation, { cwd, isQuestion, runsJobs }: RunOptions): Promise<Ran> {
    const { wrapper = [], program, placementArgs = [] } = invocation;
    let args = [...placementArgs, ...invocation.args];
    if (this.#show && !isQuestion) {
      print(2, `${[...wrapper, program, ...args].map(quoteWord).join(' ')}\n`);
      if (this.#show === 'dry') return { status: 0, stdout: NOTHING, stderr: NOTHING };
    }
    if (args.join(' ').length > MAX_COMMAND_BYTES) {
      const file = this.newPath('.rsp');
      writeFileSync(file, responseFileText(args));
      args = [`@${file}`];
    }
    // Files cost less than pipes, which need Node's streams.
    const [out, err] = [this.newPath('.out'), this.newPath('.err')];
    const descriptors = [openSync(out, 'a'), openSync(err, 'a')];
    const stdio = ['ignore' as const, ...descriptors];
    try {
      const status = await launch([...wrapper, program.includes('/') ? resolve(program) : program, ...args], {
        cwd,
        env: { ...this.#env, TMPDIR: this.#top, ...(cwd && { PWD: cwd }) },
        stdio: runsJobs ? withJobserver(stdio) : stdio,
        signal: this.#signal,
      });
      return { status, stdout: readFileSync(out), stderr: readFileSync(err) };
    } finally {
      for (const descriptor of descriptors) closeSync(descriptor);
    }
  }

  /** Runs a command, and passes on what it printed. */
  async runAloud(invocation: Invocation, options?: RunOptions): Promise<number> {
    return passOn(await this.run(invocation, options));
  }

  holds(path: string): boolean {
    return path.startsWith(`${this.#top}/`);
  }

  /** For a temporary file that must lie elsewhere. */
  atEnd(tidy: () => void): void {
    this.#tidying.push(tidy);
  }

  remove(): void {
    for (const tidy of this.#tidying) tidy();
    if (!this.#top) return;
    try {
      removeQuickly(this.#top);
    } catch {
      rmSync(this.#top, { recursive: true, force: true, maxRetries: 3 });
    }
  }
}

/** Node takes longer to load its own way of doing this than to do it. */
function removeQuickly(folder: string): void {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    (entry.isDirectory() ? removeQuickly : unlinkSync)(`${folder}/${entry.name}`);
  }
  rmdirSync(folder);
}

export function passOn({ status, stdout, stderr }: Ran): number {
  print(1, stdout);
  print(2, stderr);
  return status;
}
