import { createHash } from 'node:crypto';
import { closeSync, mkdirSync, openSync, readFileSync, writeSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { BUILD_FOLDER, decodeText, quoteWord } from '@fornax/config';
import { statIfPresent } from '../files/status.ts';
import type { Runner } from '../plugins/plugin.ts';
import { describeEnding, type Job, launchLocally } from '../run/process.ts';
import { firstDifference } from './compare.ts';
import type { PreparedRun } from './prepared-run.ts';

export interface RunResult {
  readonly name: string;
  readonly outcome: 'passed' | 'failed' | 'timed-out' | 'not-built';
  readonly durationMs: number;
  /** Why it did not pass. */
  readonly reason?: string;
  readonly log?: string;
  /** The end of what it printed, on both streams. */
  readonly output: string;
  /** With `keepsStdout`, unless there was too much. */
  readonly stdout?: Buffer;
  /** With `keepsStdout`, however much there was. */
  readonly stdoutDigest?: string;
}

export interface RunSettings {
  readonly root: string;
  /** Further arguments. */
  readonly passed?: readonly string[];
  readonly signal: AbortSignal;
  /** Seconds, in place of the run's own. */
  readonly timeout?: number;
  /** Variables that win over the run's own. */
  readonly env?: Readonly<Record<string, string>>;
  readonly keepsStdout?: boolean;
  readonly runner?: Runner;
}

export const DEFAULT_TIMEOUT_SECONDS = 300;
const MAX_TIMER_MS = 2 ** 31 - 1;
const MAX_MIB = 64;
/** Of a log, and of what is compared. A program that prints for ever must not fill the disk. */
const MAX_BYTES = MAX_MIB * 1024 * 1024;
const TAIL_BYTES = 64 * 1024;

/** Open MPI otherwise refuses to run in a container, or with more ranks than cores. Other MPIs ignore these. */
export const MPI_ENVIRONMENT = {
  OMPI_ALLOW_RUN_AS_ROOT: '1',
  OMPI_ALLOW_RUN_AS_ROOT_CONFIRM: '1',
  OMPI_MCA_rmaps_base_oversubscribe: '1',
  OMPI_MCA_hwloc_base_binding_policy: 'none',
  PRTE_MCA_rmaps_default_mapping_policy: ':oversubscribe',
};

export function wordsOf({ command, isShellText, ranks }: PreparedRun, passed: readonly string[] = []): string[] {
  const { program, args } = command;
  const all = isShellText
    ? [...args.slice(0, -1), [args.at(-1), ...passed.map(quoteWord)].join(' ')]
    : [...args, ...passed];
  return [...(ranks === undefined ? [] : ['mpiexec', '-n', String(ranks)]), program, ...all];
}

export function notBuilt({ name }: PreparedRun): RunResult {
  return { name, outcome: 'not-built', durationMs: 0, reason: 'the build failed', output: '' };
}

export async function runProgram(run: PreparedRun, settings: RunSettings): Promise<RunResult> {
  const { name, log } = run;
  if (!run.isBuilt) return notBuilt(run);
  const inRoot = (path: string) => resolve(settings.root, path);
  const absent = [run.stdin, run.expected].find((path) => path !== undefined && !statIfPresent(inRoot(path))?.isFile());
  if (absent !== undefined)
    return { name, outcome: 'failed', durationMs: 0, reason: `there is no file ${absent}`, output: '' };
  const cwd = inRoot(run.command.cwd ?? '.');
  if (run.command.cwd?.startsWith(`${BUILD_FOLDER}/`)) mkdirSync(cwd, { recursive: true });
  const stamp = () => (run.actual === undefined ? undefined : statIfPresent(inRoot(run.actual))?.ctimeMs);
  const stampBefore = stamp();
  const seconds = settings.timeout ?? run.timeout ?? DEFAULT_TIMEOUT_SECONDS;
  const [program = '', ...args] = wordsOf(settings.runner ? { ...run, ranks: undefined } : run, settings.passed);
  const { keepsStdout = false, runner } = settings;
  const recorder = new Recorder(inRoot(log), keepsStdout || (run.expected !== undefined && run.actual === undefined));
  const stdin = run.stdin === undefined ? undefined : openSync(inRoot(run.stdin), 'r');
  const limit = new AbortController();
  let timer: NodeJS.Timeout | undefined;
  let began = performance.now();
  const onStart = () => {
    clearTimeout(timer);
    timer = setTimeout(() => limit.abort(), Math.min(seconds * 1000, MAX_TIMER_MS));
    began = performance.now();
  };
  const job: Job = {
    onStart,
    program,
    args,
    cwd,
    env: {
      ...(run.ranks !== undefined && MPI_ENVIRONMENT),
      ...process.env,
      PWD: cwd,
      ...run.command.env,
      ...settings.env,
    },
    stdin,
    signal: AbortSignal.any([settings.signal, limit.signal]),
    maxOutputBytes: 0,
    stopsLeftovers: true,
    onOutput: (chunk, stream) => recorder.add(chunk, stream),
  };
  if (!runner) onStart();
  const { ending } = await (runner ? runner(job, run.ranks) : launchLocally(job)).finally(() => clearTimeout(timer));
  if (stdin !== undefined) closeSync(stdin);
  const base = {
    name,
    durationMs: performance.now() - began,
    log,
    output: recorder.close(),
    ...(keepsStdout && { stdout: recorder.stdout, stdoutDigest: recorder.stdoutDigest }),
  };
  const failed = (reason: string): RunResult => ({ ...base, outcome: 'failed', reason });

  if (ending.kind === 'cancelled')
    return { ...base, outcome: 'timed-out', reason: `it was stopped after ${seconds} s` };
  if (ending.kind === 'not-started')
    return failed(
      `${describeEnding(program, ending)}${program === 'mpiexec' ? ' (on Debian, install openmpi-bin)' : ''}`,
    );
  if (ending.kind !== 'exited' || ending.status !== run.status)
    return failed(`${describeEnding('it', ending)}${run.status === 0 ? '' : `, and ${run.status} was expected`}`);
  if (run.expected === undefined) return { ...base, outcome: 'passed' };
  if (run.actual !== undefined && (stamp() === stampBefore || !statIfPresent(inRoot(run.actual))?.isFile()))
    return failed(`it did not write ${run.actual}`);
  const read = (path: string) =>
    (statIfPresent(inRoot(path))?.size ?? Infinity) > MAX_BYTES ? undefined : readFileSync(inRoot(path));
  const [expected, actual] = [read(run.expected), run.actual === undefined ? recorder.stdout : read(run.actual)];
  if (!expected || !actual) return failed(`no more than ${MAX_MIB} MiB can be compared`);
  const difference = firstDifference(decodeText(expected), decodeText(actual), run.tolerance);
  return difference
    ? failed(`${run.expected}:${difference.line}: ${difference.message}`)
    : { ...base, outcome: 'passed' };
}

/** Writes the log as output comes, so that it can be followed, and keeps what is needed afterwards. */
class Recorder {
  readonly #file: number;
  readonly #stdout: Buffer[] | undefined;
  readonly #hash = createHash('sha256');
  #tail = Buffer.alloc(0);
  #bytes = 0;
  #stdoutBytes = 0;

  constructor(path: string, keepsStdout: boolean) {
    mkdirSync(dirname(path), { recursive: true });
    this.#file = openSync(path, 'w');
    this.#stdout = keepsStdout ? [] : undefined;
  }

  /** Undefined if there was too much. */
  get stdout(): Buffer | undefined {
    return this.#stdoutBytes > MAX_BYTES ? undefined : Buffer.concat(this.#stdout ?? []);
  }

  get stdoutDigest(): string {
    return this.#hash.copy().digest('hex');
  }

  add(chunk: Buffer, stream: 'stdout' | 'stderr'): void {
    if (this.#bytes < MAX_BYTES) this.#write(chunk);
    this.#bytes += chunk.length;
    this.#tail = Buffer.concat([this.#tail, chunk]).subarray(-TAIL_BYTES);
    if (stream !== 'stdout' || !this.#stdout) return;
    this.#hash.update(chunk);
    if ((this.#stdoutBytes += chunk.length) <= MAX_BYTES) this.#stdout.push(chunk);
  }

  /** Gives the end of the output. */
  close(): string {
    if (this.#bytes > MAX_BYTES)
      this.#write(Buffer.concat([Buffer.from('\n[cut; the output ended with]\n'), this.#tail]));
    closeSync(this.#file);
    return this.#tail.toString();
  }

  #write(bytes: Buffer): void {
    try {
      writeSync(this.#file, bytes);
    } catch {
      // A full disk costs the log, not the verdict.
    }
  }
}
