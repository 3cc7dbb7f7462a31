import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, isAbsolute, relative, resolve } from 'node:path';

/** Copies of some files, laid out as the disk is. A command that runs there finds them by their relative paths, and no others. */
export class Mirror {
  readonly root: string;
  readonly workingFolder: string;

  constructor(emptyFolder: string) {
    this.root = emptyFolder;
    this.workingFolder = this.#place('.');
    mkdirSync(this.workingFolder, { recursive: true });
  }

  add(path: string, bytes: Buffer): void {
    mkdirSync(dirname(this.#place(path)), { recursive: true });
    writeFileSync(this.#place(path), bytes);
  }

  /** How a command that runs here names the copy. */
  nameOf(path: string): string {
    return isAbsolute(path) ? this.#place(path) : path;
  }

  /** The copies come before the originals. */
  searchPath(dirs: readonly string[]): string[] {
    for (const dir of dirs) mkdirSync(this.#place(dir), { recursive: true });
    return dirs.flatMap((dir) => (isAbsolute(dir) ? [this.#place(dir), dir] : dir));
  }

  /** Messages should name the user's files. */
  withoutRoot(text: Buffer): Buffer {
    return Buffer.from(text.toString('latin1').replaceAll(Buffer.from(this.root).toString('latin1'), ''), 'latin1');
  }

  #place(path: string): string {
    return this.root + resolve(path);
  }
}

/** GCC's intermediate code keeps the copies' paths, with which a later link begins its messages. */
export function withoutMirrors(messages: string, root: string): string {
  return messages.replace(/^[^:\n]*?\bfornax-\w{6}\/\d+(\/[^:\n]+)(?=:\d)/gm, (copy, path: string) =>
    existsSync(path) ? relative(root, path) : copy,
  );
}
