import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished } from 'vitest';

export const REPOSITORY = fileURLToPath(new URL('../..', import.meta.url));
export const FORNAX = join(REPOSITORY, 'bin/fornax');

/** Content by path. A file that starts with #! is made executable. */
export type Files = Record<string, string | Uint8Array>;
/** Undefined unsets a variable. */
export type Environment = Record<string, string | undefined>;

export interface RunOptions {
  env?: Environment;
  stdin?: string;
  /** Relative to the project. */
  cwd?: string;
}

export interface Outcome {
  status: number | null;
  signal: NodeJS.Signals | null;
  stdout: string;
  stderr: string;
}

export interface Event {
  type: string;
  [field: string]: unknown;
}

export interface Build extends Outcome {
  events: Event[];
  summary: Event | undefined;
  diagnostics: Event[];
  /** Sorted labels of the compiles that ran to success, and of those that came from the cache. */
  compiled: string[];
  restored: string[];
}

type Arguments = string[] | [...string[], RunOptions];

/** The developer's own choices must not steer the builds under test. */
const STEERING = /^(FORNAX_\w+|FC|CC|CXX|AR|NM|CPATH|\w+_INCLUDE_PATH|LIBRARY_PATH|(NO|FORCE)_COLOR|CI)$/;
/** Shared, since compiling the run-time library for each test would take minutes in all. */
const RUNTIME_DIR = join(REPOSITORY, 'node_modules/.cache/fornax-runtime');
const WAIT_LIMIT_MS = 60_000;

/** Makes a project in a temporary folder, with a cache of its own. Both go, with its processes, when the test ends. */
export function createProject(files: Files = {}, name = 'project'): TestProject {
  const project = new TestProject(name);
  onTestFinished(() => project.dispose());
  project.write(files);
  return project;
}

/** Every file below a folder. */
export function readTree(folder: string): Record<string, Buffer> {
  const entries = fs.readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = entries.map((entry) => join(entry.parentPath, entry.name)).sort();
  return Object.fromEntries(paths.map((path) => [relative(folder, path), fs.readFileSync(path)]));
}

export async function waitUntil(condition: () => unknown, describe = () => String(condition)): Promise<void> {
  for (const deadline = Date.now() + WAIT_LIMIT_MS; !condition();) {
    if (Date.now() > deadline) throw new Error(`Gave up waiting for ${describe()}`);
    await new Promise((done) => setTimeout(done, 20));
  }
}

/** Paths are relative to the project. Its parent folder is also the test's own, so `../x` is a file outside it. */
export class TestProject {
  readonly root: string;
  readonly cacheDir: string;
  /** For every later command. */
  readonly env: Environment;
  readonly #scratch = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'fornax-test-')));
  readonly #started: Running[] = [];

  constructor(name: string) {
    this.root = join(this.#scratch, name);
    this.cacheDir = join(this.#scratch, 'cache');
    const inherited = Object.entries(process.env).filter(([variable]) => !STEERING.test(variable));
    // Extra certificates double the time that Node takes to start, and no build uses them.
    this.env = {
      ...Object.fromEntries(inherited),
      FORNAX_CACHE_DIR: this.cacheDir,
      FORNAX_RUNTIME_DIR: RUNTIME_DIR,
      NODE_EXTRA_CA_CERTS: undefined,
    };
    fs.mkdirSync(this.root, { recursive: true });
  }

  path(path: string): string {
    return resolve(this.root, path);
  }

  write(files: Files): void {
    for (const [path, content] of Object.entries(files)) {
      fs.mkdirSync(dirname(this.path(path)), { recursive: true });
      fs.writeFileSync(this.path(path), content);
      if (Buffer.from(content.slice(0, 2)).toString() === '#!') fs.chmodSync(this.path(path), 0o755);
    }
  }

  /** Replaces text that must be there. */
  edit(path: string, from: string, to: string): void {
    expect(this.read(path)).toContain(from);
    this.write({ [path]: this.read(path).replace(from, () => to) });
  }

  remove(...paths: string[]): void {
    for (const path of paths) fs.rmSync(this.path(path), { recursive: true });
  }

  read(path: string): string {
    return fs.readFileSync(this.path(path), 'utf8');
  }

  exists(path: string): boolean {
    return fs.existsSync(this.path(path));
  }

  /** The files below a folder, sorted, and relative to it. */
  list(folder = '.'): string[] {
    return this.exists(folder) ? Object.keys(readTree(this.path(folder))) : [];
  }

  /** Starts any program, in a process group of its own. Its stdin stays open unless `stdin` is given. */
  spawn(program: string, ...rest: Arguments): Running {
    const [args, { env, stdin, cwd = '.' }] = splitArguments(rest);
    const child = spawn(program, args, { cwd: this.path(cwd), env: { ...this.env, ...env }, detached: true });
    const running = new Running(child);
    if (stdin !== undefined) child.stdin.end(stdin);
    this.#started.push(running);
    return running;
  }

  /** Runs any program to its end. */
  exec(program: string, ...rest: Arguments): Promise<Outcome> {
    const [args, options] = splitArguments(rest);
    return this.spawn(program, ...args, { stdin: '', ...options }).ended;
  }

  start(...args: Arguments): Running {
    return this.spawn(process.execPath, FORNAX, ...args);
  }

  fornax(...args: Arguments): Promise<Outcome> {
    return this.exec(process.execPath, FORNAX, ...args);
  }

  /** `fornax build --json`. It may fail. */
  async build(...args: Arguments): Promise<Build> {
    const outcome = await this.fornax('build', '--json', ...args);
    const events = parseEvents(outcome.stdout);
    const compiles = events.filter(({ type, kind }) => type === 'finish' && kind === 'compile');
    const labels = (wanted: string) =>
      compiles.flatMap(({ outcome, label }) => (outcome === wanted ? [label as string] : [])).sort();
    return {
      ...outcome,
      events,
      summary: events.findLast(({ type }) => type === 'summary'),
      diagnostics: events.filter(({ type }) => type === 'diagnostic'),
      compiled: labels('ran'),
      restored: labels('restored'),
    };
  }

  /** What `fornax run` prints. It must succeed. */
  async output(...args: Arguments): Promise<string> {
    const { status, stdout, stderr } = await this.fornax('run', ...args);
    expect(status, stderr).toBe(0);
    return stdout;
  }

  async dispose(): Promise<void> {
    await Promise.all(this.#started.map((running) => running.stop()));
    fs.rmSync(this.#scratch, { recursive: true, force: true, maxRetries: 3 });
  }
}

export class Running {
  readonly child: ChildProcessWithoutNullStreams;
  readonly ended: Promise<Outcome>;
  stdout = '';
  stderr = '';
  #hasEnded = false;

  constructor(child: ChildProcessWithoutNullStreams) {
    this.child = child;
    child.stdout.setEncoding('utf8').on('data', (text: string) => (this.stdout += text));
    child.stderr.setEncoding('utf8').on('data', (text: string) => (this.stderr += text));
    // A program need not read what it is given.
    child.stdin.on('error', () => undefined);
    this.ended = new Promise<Outcome>((done, fail) => {
      child.on('error', fail);
      child.on('close', (status, signal) => done({ status, signal, stdout: this.stdout, stderr: this.stderr }));
    }).finally(() => (this.#hasEnded = true));
  }

  /** The events so far, under --json. */
  get events(): Event[] {
    return parseEvents(this.stdout);
  }

  async waitFor(condition: (running: Running) => unknown): Promise<void> {
    const describe = () => `${String(condition)}, after this output:\n${this.stdout}${this.stderr}`;
    await waitUntil(() => this.#hasEnded || condition(this), describe);
    if (!condition(this)) throw new Error(`The process ended before ${describe()}`);
  }

  /** Signals its whole group, as a terminal does on Ctrl-C. `child.kill` signals the process alone. */
  signalGroup(signal: NodeJS.Signals): void {
    try {
      if (!this.#hasEnded && this.child.pid !== undefined) process.kill(-this.child.pid, signal);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ESRCH') throw error;
    }
  }

  async stop(): Promise<void> {
    this.signalGroup('SIGTERM');
    const impatience = setTimeout(() => this.signalGroup('SIGKILL'), 5000);
    await this.ended.catch(() => undefined);
    clearTimeout(impatience);
  }
}

function splitArguments(args: Arguments): [string[], RunOptions] {
  const last = args.at(-1);
  return typeof last === 'object' ? [args.slice(0, -1) as string[], last] : [args as string[], {}];
}

function parseEvents(stdout: string): Event[] {
  return stdout
    .split('\n')
    .slice(0, -1)
    .map((line) => JSON.parse(line) as Event);
}
