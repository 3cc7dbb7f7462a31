import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { type CommandContext, digestOfFile, type Product } from '@fornax/engine';

/** How long a program may tidy up before it is killed outright. */
const GRACE_MS = 2000;

/** The program that `--run` keeps going. A build that fails, or that changes nothing in it, leaves it alone. */
export class RunningProgram {
  readonly #context: CommandContext;
  #child: ChildProcess | undefined;
  #started: string | undefined;

  constructor(context: CommandContext) {
    this.#context = context;
  }

  async update(products: readonly Product[]): Promise<void> {
    const { root, directory, passed } = this.#context;
    const program = products.findLast(({ kind }) => kind === 'executable');
    const contents = products.map(({ path }) => digestOfFile(join(root, path))).join();
    if (!program || contents === this.#started) return;
    await this.stop();
    this.#started = contents;
    const { path } = program;
    this.#context.inform(`Running ${path}`, { type: 'program-start', path });
    const child = spawn(join(root, path), passed, {
      cwd: directory,
      env: { ...process.env, PWD: directory },
      stdio: 'inherit',
    });
    const ended = (text: string, details: Record<string, unknown>): void => {
      if (this.#child !== child) return;
      this.#child = undefined;
      this.#context.inform(`${path} ${text}`, { type: 'program-end', path, ...details });
    };
    child.on('error', ({ message }) => ended(`could not be started: ${message}`, { message }));
    child.on('exit', (status, signal) =>
      ended(signal ? `was killed by ${signal}` : `ended with status ${status}`, { status, signal }),
    );
    this.#child = child;
  }

  async stop(): Promise<void> {
    const child = this.#child;
    this.#child = undefined;
    if (child?.pid === undefined) return;
    const impatience = setTimeout(() => child.kill('SIGKILL'), GRACE_MS);
    child.kill('SIGTERM');
    await once(child, 'exit');
    clearTimeout(impatience);
  }
}
