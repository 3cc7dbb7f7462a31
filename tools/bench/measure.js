import { spawnSync } from 'node:child_process';

/** @typedef {{ cwd: string, env: NodeJS.ProcessEnv }} Place */
/** @typedef {{ seconds: number, stdout: string }} Timed */

const MAX_OUTPUT_BYTES = 1 << 30;

/**
 * Wall time of a command that must succeed.
 * @param {readonly string[]} command @param {Place} place
 * @returns {Timed & { stderr: string }}
 */
export function timed([program = '', ...args], place) {
  const began = performance.now();
  const run = spawnSync(program, args, { ...place, encoding: 'utf8', maxBuffer: MAX_OUTPUT_BYTES });
  const seconds = (performance.now() - began) / 1000;
  if (run.status !== 0) {
    throw new Error(
      `${[program, ...args].join(' ')} failed:\n${run.error?.message ?? (run.stdout + run.stderr).slice(-3000)}`,
    );
  }
  return { seconds, stdout: run.stdout, stderr: run.stderr };
}

/** @param {readonly string[]} command @param {Place} place */
export function timedWithMemory(command, place) {
  const run = timed(['/usr/bin/time', '-f', '\n%M', ...command], place);
  return { ...run, megabytes: Number(run.stderr.trim().split('\n').at(-1)) / 1024 };
}

/** @param {readonly number[]} values */
export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? NaN;
}

/**
 * Median seconds of each command. They take turns, so that a change in the machine's load meets them all.
 * @param {readonly (() => Timed)[]} commands @param {number} rounds
 */
export function inAlternation(commands, rounds) {
  const times = Array.from({ length: rounds }, () => commands.map((run) => run().seconds));
  return commands.map((_, index) => median(times.map((round) => round[index] ?? NaN)));
}

/** @param {number} seconds */
export function formatTime(seconds) {
  return seconds < 1 ? `${(seconds * 1000).toFixed(0)} ms` : `${seconds.toFixed(1)} s`;
}

/** @param {readonly (readonly string[])[]} rows The first is the heading. */
export function formatTable(rows) {
  const [head = [], ...body] = rows;
  const widths = head.map((_, column) => Math.max(3, ...rows.map((row) => row[column]?.length ?? 0)));
  const line = (/** @type {readonly string[]} */ cells) =>
    `| ${widths.map((width, column) => (cells[column] ?? '').padEnd(width)).join(' | ')} |`;
  return [line(head), line(widths.map((width) => '-'.repeat(width))), ...body.map(line)].join('\n');
}
