import { mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, unlinkSync, watch, writeFileSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { BUILD_FOLDER, responseFileText } from '@fornax/config';
import { digestOf, digestOfFile } from '../files/digest.ts';
import type { FileTracker } from '../files/file-tracker.ts';
import { moveIntoPlace } from '../files/move.ts';
import { errorCode, statIfPresent } from '../files/status.ts';
import { type Action, type Output, STAGE, WORKING_FOLDER } from '../graph/action.ts';
import type { Job } from './process.ts';

/** Well below Linux's limits, which the environment counts towards. */
const MAX_COMMAND_BYTES = 32 * 1024;
const POLL_MS = 25;

/**
 * The empty folder in which one run of a command writes. Nothing half-written is ever at an output's real path, and a
 * compiler that outlives a killed build can no longer touch it.
 */
export class Stage {
  readonly #files: FileTracker;
  readonly #relative: string;
  readonly #folder: string;
  #onChange: ((name: string | null) => void) | undefined;
  #stopWatching: (() => void) | undefined;

  constructor(files: FileTracker, folder: string) {
    this.#files = files;
    this.#relative = folder;
    this.#folder = files.absolute(folder);
    mkdirSync(this.#folder, { recursive: true });
  }

  jobFor(action: Action, environment: Job['env'], signal: AbortSignal): Job {
    const { command, isolation, generated } = action;
    if (generated) {
      // Not left in the stage, whose name changes: a compiler records the name of what it reads.
      writeFileSync(`${this.#folder}/generated.copy`, generated.content());
      moveIntoPlace(`${this.#folder}/generated.copy`, this.#files.absolute(generated.path));
    }
    const root = isolation ? this.#isolate(isolation) : this.#files.root;
    const cwd = command.cwd === undefined ? root : resolve(root, command.cwd);
    const stage = command.cwd === undefined ? this.#relative : this.#folder;
    let args = [...(command.placementArgs ?? []), ...command.args].map((arg) =>
      arg.includes('\0') ? arg.replaceAll(STAGE, () => stage).replaceAll(WORKING_FOLDER, () => cwd) : arg,
    );
    if (command.takesResponseFile && args.reduce((sum, arg) => sum + arg.length + 1, 0) > MAX_COMMAND_BYTES) {
      writeFileSync(`${this.#folder}/arguments.rsp`, responseFileText(args));
      args = [`@${stage}/arguments.rsp`];
    }
    const [program = '', ...words] = [...(command.wrapper ?? []), command.program, ...args];
    return { program, args: words, cwd, env: { ...environment, ...command.env, PWD: cwd }, signal };
  }

  read(name: string): Buffer | undefined {
    return this.has(name) ? readFileSync(`${this.#folder}/${name}`) : undefined;
  }

  has(name: string): boolean {
    return statIfPresent(`${this.#folder}/${name}`) !== undefined;
  }

  /** Listing a folder makes an NFS client ask the server again, where it would trust its memory that a file is absent. */
  refresh(): string[] {
    return statIfPresent(this.#folder) ? readdirSync(this.#folder) : [];
  }

  /** Calls `onChange` when a file may have appeared, until the stage is emptied. */
  watch(onChange: (name: string | null) => void): void {
    this.#onChange = onChange;
    if (this.#stopWatching) return;
    try {
      const watcher = watch(this.#folder, (event, name) => event === 'rename' && this.#onChange?.(name));
      // Without events, early outputs are simply published at the end.
      watcher.on('error', () => watcher.close());
      this.#stopWatching = () => watcher.close();
    } catch {
      const timer = setInterval(() => this.#onChange?.(null), POLL_MS);
      this.#stopWatching = () => clearInterval(timer);
    }
  }

  /** Copies, since the command may read the file again. False if it is not there yet. */
  publishEarly({ path, staged = '', rewrite }: Output): boolean {
    let bytes;
    try {
      bytes = this.read(staged);
    } catch (error) {
      if (errorCode(error) !== 'ENOENT') throw error;
    }
    if (!bytes) return false;
    if (rewrite) bytes = rewrite(bytes);
    const digest = digestOf(bytes);
    if (digest !== this.#files.digest(path)) {
      writeFileSync(`${this.#folder}/published.copy`, bytes);
      moveIntoPlace(`${this.#folder}/published.copy`, this.#files.absolute(path));
      this.#files.wrote(path, digest);
    }
    return true;
  }

  /** An output whose content is unchanged is left alone, so that its time does not disturb other tools. */
  publish({ path, staged, rewrite }: Output): void {
    if (staged === undefined) {
      const written = this.#files.absolute(path);
      if (rewrite && statIfPresent(written)) writeFileSync(written, rewrite(readFileSync(written)));
      return;
    }
    if (rewrite && this.publishEarly({ path, staged, rewrite })) return;
    const [from, to] = [`${this.#folder}/${staged}`, this.#files.absolute(path)];
    const before = this.#files.digest(path);
    const digest = this.has(staged) ? digestOfFile(from) : undefined;
    if (!digest) rmSync(to, { force: true });
    else if (before !== digest) moveIntoPlace(from, to);
    else return;
    this.#files.wrote(path, digest);
  }

  empty(): void {
    this.#onChange = undefined;
    for (const entry of readdirSync(this.#folder, { withFileTypes: true })) {
      if (entry.isDirectory()) rmSync(`${this.#folder}/${entry.name}`, { recursive: true });
      else unlinkSync(`${this.#folder}/${entry.name}`);
    }
  }

  remove(): void {
    this.#stopWatching?.();
    rmSync(this.#folder, { recursive: true, force: true });
  }

  /** The copy lies as deep as the project does, so that paths with `..` in them stay inside it. */
  #isolate({ files, folders, transform }: NonNullable<Action['isolation']>): string {
    const root = join(this.#folder, 'isolated', this.#files.root);
    const isCopied = (path: string) => !isAbsolute(path) && !path.startsWith(`${BUILD_FOLDER}/`);
    for (const folder of ['.', ...folders.filter(isCopied)]) mkdirSync(join(root, folder), { recursive: true });
    symlinkSync(this.#files.absolute(BUILD_FOLDER), join(root, BUILD_FOLDER));
    for (const path of files.filter(isCopied)) {
      const bytes = this.#files.read(path);
      if (!bytes) continue;
      mkdirSync(dirname(join(root, path)), { recursive: true });
      writeFileSync(join(root, path), transform(bytes, path));
    }
    return root;
  }
}

/** Making, watching and removing a folder costs a good part of a small compile, so stages are used again. */
export class StagePool {
  readonly #create: () => Stage;
  readonly #idle: Stage[] = [];

  constructor(create: () => Stage) {
    this.#create = create;
  }

  take(): Stage {
    return this.#idle.pop() ?? this.#create();
  }

  /** After anything but a clean end, some process may still write there. */
  giveBack(stage: Stage, endedCleanly: boolean): void {
    if (!endedCleanly) return stage.remove();
    stage.empty();
    this.#idle.push(stage);
  }

  close(): void {
    for (const stage of this.#idle.splice(0)) stage.remove();
  }
}
