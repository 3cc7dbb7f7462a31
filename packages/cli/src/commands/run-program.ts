import { spawn } from 'node:child_process';
import { join, resolve } from 'node:path';
import type { BuildResult } from '@fornax/engine';
import { statusOfSignal, STOP_SIGNALS } from '../interruption.ts';
import type { CommandLine } from '../options.ts';

/** As a shell reports a program that it cannot execute. */
const CANNOT_START = 126;

/** Starts the built program in the user's folder, with the terminal as its own, and gives its status. A `launcher` starts it in turn. */
export function runProgram(
  root: string,
  { products }: BuildResult,
  options: CommandLine,
  args: readonly string[],
  launcher: readonly string[] = [],
): Promise<number> {
  const path = products.findLast(({ kind }) => kind === 'executable')?.path;
  // A task was named, and the build has run it.
  if (path === undefined) return Promise.resolve(0);
  const cwd = resolve(options.directory ?? '.');
  const [program = '', ...words] = [...launcher, join(root, path), ...args];
  const child = spawn(program, words, { cwd, env: { ...process.env, PWD: cwd }, stdio: 'inherit' });
  // A terminal sends its keys' signals to the program itself, which must not get them twice.
  const forward = (signal: NodeJS.Signals): void => {
    if (!process.stdin.isTTY || signal === 'SIGTERM') child.kill(signal);
  };
  for (const signal of STOP_SIGNALS) process.on(signal, forward);
  return new Promise((resolveStatus) => {
    child.on('error', (error) => {
      process.stderr.write(`fornax: error: ${path} could not be started: ${error.message}\n`);
      resolveStatus(CANNOT_START);
    });
    child.on('exit', (status, signal) => {
      if (signal && signal !== 'SIGINT' && signal !== 'SIGPIPE')
        process.stderr.write(`fornax: ${path} was killed by ${signal}\n`);
      resolveStatus(signal ? statusOfSignal(signal) : (status ?? 1));
    });
  });
}
