import { closeSync, mkdirSync, openSync, readFileSync, writeSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { BUILD_FOLDER, decodeText, quoteWord } from '@fornax/config';
import { describeEnding, launchLocally, statIfPresent } from '@fornax/engine';
import { firstDifference } from './compare.ts';
import type { PreparedTest } from './prepare.ts';

export interface TestResult {
  readonly name: string;
  readonly outcome: 'passed' | 'failed' | 'timed-out' | 'not-built';
  readonly durationMs: number;
  /** Why it did not pass. */
  readonly reason?: string;
  readonly log?: string;
  /** The end of what it printed, on both streams. */
  readonly output: string;
}

export interface RunSettings {
  readonly root: string;
  readonly passed: readonly string[];
  readonly signal: AbortSignal;
  readonly timeout?: number;
}

export const DEFAULT_TIMEOUT_SECONDS = 300;
const MAX_TIMER_MS = 2 ** 31 - 1;
const MAX_MIB = 64;
/** Of a log, and of what is compared. A test that prints for ever must not fill the disk. */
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

export function wordsOf({ command, isShellText, ranks }: PreparedTest, passed: readonly string[]): string[] {
  const { program, args } = command;
  const all = isShellText
    ? [...args.slice(0, -1), [args.at(-1), ...passed.map(quoteWord)].join(' ')]
    : [...args, ...passed];
  return [...(ranks === undefined ? [] : ['mpiexec', '-n', String(ranks)]), program, ...all];
}

export async function runTest(test: PreparedTest, settings: RunSettings): Promise<TestResult> {
  const { name, log } = test;
  const inRoot = (path: string) => resolve(settings.root, path);
  const absent = [test.stdin, test.expected].find(
    (path) => path !== undefined && !statIfPresent(inRoot(path))?.isFile(),
  );
  if (absent !== undefined)
    return { name, outcome: 'failed', durationMs: 0, reason: `there is no file ${absent}`, output: '' };
  const cwd = inRoot(test.command.cwd ?? '.');
  if (test.command.cwd?.startsWith(`${BUILD_FOLDER}/`)) mkdirSync(cwd, { recursive: true });
  const stamp = () => (test.actual === undefined ? undefined : statIfPresent(inRoot(test.actual))?.ctimeMs);
  const stampBefore = stamp();
  const seconds = settings.timeout ?? test.timeout ?? DEFAULT_TIMEOUT_SECONDS;
  const [program = '', ...args] = wordsOf(test, settings.passed);
  const recorder = new Recorder(inRoot(log), test.expected !== undefined && test.actual === undefined);
  const stdin = test.stdin === undefined ? undefined : openSync(inRoot(test.stdin), 'r');
  const limit = new AbortController();
  const timer = setTimeout(() => limit.abort(), Math.min(seconds * 1000, MAX_TIMER_MS));
  const began = performance.now();
  const { ending } = await launchLocally({
    program,
    args,
    cwd,
    env: { ...(test.ranks !== undefined && MPI_ENVIRONMENT), ...process.env, PWD: cwd, ...test.command.env },
    stdin,
    signal: AbortSignal.any([settings.signal, limit.signal]),
    maxOutputBytes: 0,
    stopsLeftovers: true,
    onOutput: (chunk, stream) => recorder.add(chunk, stream),
  });
  clearTimeout(timer);
  if (stdin !== undefined) closeSync(stdin);
  const base = { name, durationMs: Math.round(performance.now() - began), log, output: recorder.close() };
  const failed = (reason: string): TestResult => ({ ...base, outcome: 'failed', reason });

  if (ending.kind === 'cancelled')
    return { ...base, outcome: 'timed-out', reason: `it was stopped after ${seconds} s` };
  if (ending.kind === 'not-started')
    return failed(
      `${describeEnding(program, ending)}${program === 'mpiexec' ? ' (on Debian, install openmpi-bin)' : ''}`,
    );
  if (ending.kind !== 'exited' || ending.status !== test.status)
    return failed(`${describeEnding('it', ending)}${test.status === 0 ? '' : `, and ${test.status} was expected`}`);
  if (test.expected === undefined) return { ...base, outcome: 'passed' };
  if (test.actual !== undefined && (stamp() === stampBefore || !statIfPresent(inRoot(test.actual))?.isFile()))
    return failed(`it did not write ${test.actual}`);
  const read = (path: string) =>
    (statIfPresent(inRoot(path))?.size ?? Infinity) > MAX_BYTES ? undefined : readFileSync(inRoot(path));
  const [expected, actual] = [read(test.expected), test.actual === undefined ? recorder.stdout : read(test.actual)];
  if (!expected || !actual) return failed(`no more than ${MAX_MIB} MiB can be compared`);
  const difference = firstDifference(decodeText(expected), decodeText(actual), test.tolerance);
  return difference
    ? failed(`${test.expected}:${difference.line}: ${difference.message}`)
    : { ...base, outcome: 'passed' };
}

/** Writes the log as output comes, so that it can be followed, and keeps what is needed afterwards. */
class Recorder {
  readonly #file: number;
  readonly #stdout: Buffer[] | undefined;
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

  add(chunk: Buffer, stream: 'stdout' | 'stderr'): void {
    if (this.#bytes < MAX_BYTES) this.#write(chunk);
    this.#bytes += chunk.length;
    this.#tail = Buffer.concat([this.#tail, chunk]).subarray(-TAIL_BYTES);
    if (stream === 'stdout' && (this.#stdoutBytes += chunk.length) <= MAX_BYTES) this.#stdout?.push(chunk);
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
