import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { userError } from '@fornax/config';
import { digestOf, errorCode } from '@fornax/engine';
import { usualCacheFolder } from '../cache-folder.ts';
import { statusOfSignal, STOP_SIGNALS } from '../interruption.ts';
import type { CommandLine } from '../options.ts';
import { withJobserver } from './processes.ts';
import { SHIM_ENTRY, writeShims } from './shims.ts';

/** As a shell has them. */
const NOT_FOUND = 127;
const CANNOT_START = 126;

/** Runs a command with the shims first on PATH, and ends as it does. */
export async function execCommand(options: CommandLine, [program, ...args]: readonly string[]): Promise<number> {
  if (program === undefined) {
    throw userError('usage', '`exec` needs a command', { remedy: 'Write it after --, as in: fornax exec -- make' });
  }
  const { folder, isTemporary } = placeShims();
  const env = {
    ...process.env,
    PATH: `${folder}:${process.env.PATH ?? '/usr/bin:/bin'}`,
    ...(options.toolchain && { FORNAX_TOOLCHAIN: options.toolchain }),
    ...(options.cache === false && { FORNAX_NO_CACHE: '1' }),
  };
  const child = spawn(program, args, { cwd: options.directory, env, stdio: withJobserver([0, 1, 2]) });
  // A terminal sends its keys' signals to the command itself, which must not get them twice.
  const forward = (signal: NodeJS.Signals): void => {
    if (!process.stdin.isTTY || signal === 'SIGTERM') child.kill(signal);
  };
  for (const signal of STOP_SIGNALS) process.on(signal, forward);
  const ending = await new Promise<number | NodeJS.Signals>((resolve) => {
    child.on('exit', (status, signal) => resolve(signal ?? status ?? 1));
    child.on('error', (error) => {
      const isMissing = errorCode(error) === 'ENOENT';
      process.stderr.write(
        `fornax: error: ${program} ${isMissing ? 'was not found' : `could not be started: ${error.message}`}\n`,
      );
      resolve(isMissing ? NOT_FOUND : CANNOT_START);
    });
  });
  for (const signal of STOP_SIGNALS) process.off(signal, forward);
  if (isTemporary) rmSync(folder, { recursive: true, force: true });
  if (typeof ending === 'number') return ending;
  if (STOP_SIGNALS.some((signal) => signal === ending)) process.kill(process.pid, ending);
  return statusOfSignal(ending);
}

/** CMake and configure scripts record the compiler's path, so it should outlast the command, and `fornax cache clear`. */
function placeShims(): { folder: string; isTemporary: boolean } {
  try {
    const folder = `${usualCacheFolder()}/shims/${digestOf(SHIM_ENTRY).slice(0, 12)}`;
    writeShims(folder);
    return { folder, isTemporary: false };
  } catch (error) {
    if (errorCode(error) === undefined) throw error;
    const folder = mkdtempSync(`${tmpdir()}/fornax-shims-`);
    writeShims(folder);
    return { folder, isTemporary: true };
  }
}
