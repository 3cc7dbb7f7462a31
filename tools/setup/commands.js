import { spawnSync } from 'node:child_process';
import { root } from '../workspace.js';

/** A step of set-up failed in a way that the message explains. */
export class SetupError extends Error {}

/**
 * Runs a command in the workspace's root. Its output goes to stderr, since stdout belongs to the program that
 * `npm start` runs and to `npm pack --json`.
 * @param {readonly string[]} argv
 * @param {import('node:child_process').SpawnSyncOptions} options
 */
export function succeeds([command = '', ...args], options = {}) {
  return spawnSync(command, args, { cwd: root, stdio: ['inherit', 2, 2], ...options }).status === 0;
}

/**
 * Runs a script's work, which returns the exit status, and reports a failed step without a stack trace.
 * @param {() => number | void} work
 */
export function runScript(work) {
  try {
    process.exitCode = work() ?? 0;
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    console.error(error.message);
    process.exitCode = 1;
  }
}
