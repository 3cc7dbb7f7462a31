import { readdirSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { sourceKindOf } from '@fornax/compiler';
import { BUILD_FOLDER, CONFIG_FILE_NAMES, PRIVATE_FOLDER } from '@fornax/config';
import { type Builder, statIfPresent } from '@fornax/engine';

const MAX_FOLDER_DEPTH = 32;

/** Parts of the project that no build searches by itself. */
export function isUnsearched(path: string): boolean {
  const parts = path.split('/');
  return (
    parts[0] === BUILD_FOLDER ||
    parts.some((part) => /^\.(?!\.?$)/.test(part) || part === 'node_modules' || part === PRIVATE_FOLDER)
  );
}

/**
 * Tells the changes that can alter a build from the rest: editors' scratch files, the build's own writes, and the
 * output of the program that `--run` started. Those must not start a build, or it would never rest.
 */
export class Relevance {
  readonly #root: string;
  readonly #builder: Builder;

  constructor(root: string, builder: Builder) {
    this.#root = root;
    this.#builder = builder;
  }

  matters(path: string, depth = 0): boolean {
    const { files } = this.#builder;
    const changed = files?.hasChanged(path);
    if (changed !== undefined) return changed;
    const stats = isUnsearched(path) ? undefined : statIfPresent(resolve(this.#root, path));
    if (!stats) return false;
    if (stats.isDirectory())
      return depth < MAX_FOLDER_DEPTH && this.#namesIn(path).some((name) => this.matters(`${path}/${name}`, depth + 1));
    if (sourceKindOf(path) || files?.expects(path) || /\.s?mod$/.test(path) || CONFIG_FILE_NAMES.includes(path))
      return true;
    // A build that has looked for this name somewhere may now find it here.
    const ending = `/${basename(path)}`;
    return files?.lookedAt.some((other) => `/${other}`.endsWith(ending)) ?? false;
  }

  #namesIn(folder: string): string[] {
    try {
      return readdirSync(resolve(this.#root, folder));
    } catch {
      // It has gone again, or is not ours to read.
      return [];
    }
  }
}
