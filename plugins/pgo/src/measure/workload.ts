import { realpathSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { type FornaxError, userError } from '@fornax/config';
import type { CommandContext } from '@fornax/engine';
import { type PreparedRun, runProgram, type RunResult, type RunSettings } from '@fornax/engine/runs';

/** A run of one configuration's programs. */
export interface Workload extends PreparedRun {
  /** That configuration's folder, such as build/release. */
  readonly outputDir: string;
  /** Files that the config says it writes. */
  readonly outputs: readonly string[];
  readonly weight: number;
}

export type RunContext = Pick<CommandContext, 'root' | 'directory' | 'signal' | 'runner'>;

const LINES_SHOWN = 15;

/** Throws the signal's reason after an interruption, so that no result of a stopped run is ever used. */
export async function runWorkload(
  { root, signal, runner }: RunContext,
  workload: Workload,
  settings: Pick<RunSettings, 'env' | 'keepsStdout'> = {},
): Promise<RunResult> {
  // Real workloads run for hours, so only tests have a limit that nobody stated.
  const timeout = workload.isTest ? undefined : (workload.timeout ?? Infinity);
  const result = await runProgram(workload, { root, signal, timeout, runner, ...settings });
  signal.throwIfAborted();
  return result;
}

/** The reason for a failure, with the end of the output. */
export function describeFailure(
  { root, directory }: RunContext,
  { reason = 'it failed', output, log }: RunResult,
): string {
  const lines = output.trim() === '' ? [] : output.trimEnd().split('\n').slice(-LINES_SHOWN);
  const where =
    log === undefined || lines.length === 0 ? [] : [`  Log: ${relative(realpathSync(directory), resolve(root, log))}`];
  return [reason, ...lines.map((line) => `  | ${line}`), ...where].join('\n');
}

export function runFailure(context: RunContext, workload: Workload, result: RunResult, remedy?: string): FornaxError {
  const message = `the run '${workload.name}' failed with the programs in ${workload.outputDir}: ${describeFailure(context, result)}`;
  return userError('run-failed', message, { remedy });
}

/** Text that is the same for every configuration and checkout. */
export function portable(text: string, root: string, outputDir: string): string {
  return text.replaceAll(`${root}/`, '').replaceAll(`${outputDir}/`, '{build}/');
}
