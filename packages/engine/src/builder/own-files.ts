import { copyFileSync, rmSync, writeFileSync } from 'node:fs';
import { type Digest, digestOf } from '../files/digest.ts';
import type { FileTracker } from '../files/file-tracker.ts';
import { moveIntoPlace } from '../files/move.ts';
import type { ActionGraph } from '../graph/action-graph.ts';
import type { BuildState } from '../state/build-state.ts';
import { removeOutput } from '../state/clean.ts';

/** Files that a build writes without a command, and the removal of those that it has stopped writing. */
export class OwnFiles {
  readonly #files: FileTracker;
  readonly #state: BuildState;
  readonly #written = new Set<string>();

  constructor(files: FileTracker, state: BuildState) {
    this.#files = files;
    this.#state = state;
  }

  write(path: string, content: string | Uint8Array): void {
    this.#replace(path, digestOf(content), (temporary) => writeFileSync(temporary, content));
  }

  writeReport(path: string, content: string | Uint8Array): void {
    this.#state.reports.claim(path);
    const temporary = this.#state.temporaryFile();
    writeFileSync(temporary, content);
    moveIntoPlace(temporary, this.#files.absolute(path));
  }

  copy(from: string, to: string): void {
    this.#replace(to, this.#files.digest(from), (temporary) => copyFileSync(this.#files.absolute(from), temporary));
  }

  remove(path: string): void {
    rmSync(this.#files.absolute(path), { force: true });
    this.#files.wrote(path);
  }

  /** After a build of everything: whatever the plan does not name is left over from an earlier shape of the project. */
  removeOrphans(graph: ActionGraph): void {
    const { records, ownership, privateDir } = this.#state;
    const isOrphan = (path: string) => !graph.writerOf(path) && !this.#written.has(path);
    for (const id of records.ids().filter((each) => !graph.has(each))) {
      for (const [path] of records.get(id)?.outputs ?? [])
        if (isOrphan(path) && path.startsWith(privateDir)) this.remove(path);
      records.delete(id);
    }
    const orphans = ownership.paths.filter(isOrphan);
    for (const path of orphans) {
      removeOutput(this.#files.root, path);
      this.#files.wrote(path);
    }
    ownership.release(orphans);
  }

  #replace(path: string, digest: Digest | undefined, write: (temporary: string) => void): void {
    this.#written.add(path);
    this.#state.ownership.claim(path);
    if (this.#files.digest(path) === digest) return;
    const temporary = this.#state.temporaryFile();
    write(temporary);
    moveIntoPlace(temporary, this.#files.absolute(path));
    this.#files.wrote(path, digest);
  }
}
