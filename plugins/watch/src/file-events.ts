import { dirname, join, relative, resolve } from 'node:path';
import { errorCode } from '@fornax/engine';
import { type ChokidarOptions, type FSWatcher, watch } from 'chokidar';
import { isUnsearched } from './relevance.ts';

export interface Listeners {
  /** Something may have happened to this path, spelled as the build spells it. */
  onPath(path: string): void;
  /** Events may have been missed, as when a folder was not yet watched: look at everything. */
  onGap(): void;
  onFailure(reason: string): void;
}

/** Compilers and system headers change rarely, and their folders are large. The next build notices them anyway. */
const SYSTEM_FOLDER = /^\/(usr\/(?!local\/include)|(s?bin|lib\w*|etc|proc|sys|dev)(\/|$))/;
/** Chokidar announces a folder before it watches it. */
const NEW_FOLDER_MS = 150;

/** The system's events for the project's tree, and for the folders outside it that a build has looked in. */
export class FileEvents {
  readonly #root: string;
  readonly #listeners: Listeners;
  readonly #watchers: FSWatcher[] = [];
  /** By absolute path, the ways in which the build spells each outside folder. */
  readonly #outside = new Map<string, Set<string>>();
  #gapTimer: NodeJS.Timeout | undefined;
  #closed = false;

  constructor(root: string, listeners: Listeners) {
    this.#root = root;
    this.#listeners = listeners;
    const ignored = (path: string) => isUnsearched(relative(root, path));
    this.#watch([root], { ignored }, (path) => (ignored(path) ? [] : [relative(root, path)]));
  }

  cover(lookedAt: readonly string[]): void {
    const folders = lookedAt.filter((path) => /^\/|\.\.\//.test(path) || isUnsearched(path)).map(dirname);
    const added: string[] = [];
    for (const folder of new Set(folders)) {
      const absolute = resolve(this.#root, folder);
      if (SYSTEM_FOLDER.test(absolute)) continue;
      if (!this.#outside.has(absolute)) added.push(absolute);
      this.#outside.set(absolute, (this.#outside.get(absolute) ?? new Set<string>()).add(folder));
    }
    if (added.length === 0) return;
    this.#watch(added, { depth: 0 }, (path) => {
      const name = relative(dirname(path), path);
      return [...(this.#outside.get(dirname(path)) ?? [])].map((folder) =>
        folder === '.' ? name : `${folder}/${name}`,
      );
    });
  }

  async close(): Promise<void> {
    this.#closed = true;
    clearTimeout(this.#gapTimer);
    await Promise.all(this.#watchers.splice(0).map((watcher) => watcher.close()));
  }

  #watch(paths: string[], options: ChokidarOptions, spellingsOf: (absolute: string) => string[]): void {
    if (this.#closed) return;
    const tell = (absolute: string): void => {
      for (const path of spellingsOf(absolute)) this.#listeners.onPath(path || '.');
    };
    const watcher = watch(paths, { ...options, ignoreInitial: true, ignorePermissionErrors: true, atomic: false });
    // Raw events come some milliseconds sooner. The others follow links, and are the ones relied on.
    watcher.on('raw', (_event, name, details) => {
      const { watchedPath } = details as { watchedPath?: string };
      if (watchedPath !== undefined && name) tell(join(watchedPath, name));
    });
    watcher.on('all', (event, path) => {
      tell(path);
      if (event !== 'addDir') return;
      clearTimeout(this.#gapTimer);
      this.#gapTimer = setTimeout(() => this.#listeners.onGap(), NEW_FOLDER_MS);
    });
    watcher.on('ready', () => this.#listeners.onGap());
    watcher.on('error', (error) => {
      const code = errorCode(error);
      if (code === 'ENOSPC' || code === 'EMFILE') this.#listeners.onFailure('the system has run out of file watches');
      else if (code !== 'ELOOP') this.#listeners.onFailure(`watching failed (${code ?? String(error)})`);
    });
    this.#watchers.push(watcher);
  }
}
