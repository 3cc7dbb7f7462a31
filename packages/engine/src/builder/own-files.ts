import { copyFileSync, lstatSync, mkdirSync, readlinkSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { BUILD_FOLDER } from '@fornax/config';
import { type Digest, digestOf } from '../files/digest.ts';
import type { FileTracker } from '../files/file-tracker.ts';
import { moveIntoPlace } from '../files/move.ts';
import type { ActionGraph } from '../graph/action-graph.ts';
import type { BuildState } from '../state/build-state.ts';
import { removeOutput } from '../state/clean.ts';

/** Files that a build writes without a command, and the removal of those that it has stopped writing. */
export class OwnFiles {
  /** Whether the plan holds all of the project, so that what it does not name is left over from an earlier shape. */
  isComplete = true;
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

  link(path: string, target: string): void {
    const absolute = this.#files.absolute(path);
    this.#written.add(path);
    this.#state.ownership.claim(path);
    if (!lstatSync(absolute, { throwIfNoEntry: false })?.isSymbolicLink() || readlinkSync(absolute) !== target) {
      const temporary = this.#state.temporaryFile();
      symlinkSync(target, temporary);
      mkdirSync(dirname(absolute), { recursive: true });
      moveIntoPlace(temporary, absolute);
    }
    this.#files.wrote(path, this.#files.digest(`${dirname(path)}/${target}`));
  }

  leaveUnbuilt(paths: readonly string[]): void {
    this.isComplete = false;
    for (const path of paths) this.#written.add(path);
  }

  /** A generated file that somebody has since edited is theirs now, and stays. */
  removeOrphanedOutputs(graph: ActionGraph, test: (path: string, lastWriter: string | undefined) => boolean): void {
    const { records, ownership } = this.#state;
    const unplanned = ownership.paths.filter((path) => !graph.writerOf(path) && !this.#written.has(path));
    // Compiles are many, and write only in the private folder.
    const ids = unplanned.length > 0 ? records.ids().filter((id) => !id.startsWith('compile ')) : [];
    const recorded = new Map(
      ids.flatMap((id) => (records.get(id)?.outputs ?? []).map(([path, digest]) => [path, { id, digest }] as const)),
    );
    const orphans = unplanned.filter((path) => test(path, recorded.get(path)?.id));
    for (const path of orphans) {
      const wasEdited = recorded.has(path) && recorded.get(path)?.digest !== this.#files.digest(path);
      if (wasEdited && !path.startsWith(`${BUILD_FOLDER}/`)) continue;
      removeOutput(this.#files.root, path);
      this.#files.wrote(path);
    }
    ownership.release(orphans);
  }

  removeOrphanedRecords(graph: ActionGraph): void {
    const { records, privateDir } = this.#state;
    for (const id of records.ids().filter((each) => !graph.has(each))) {
      for (const [path] of records.get(id)?.outputs ?? []) {
        if (!graph.writerOf(path) && path.startsWith(privateDir)) this.remove(path);
      }
      records.delete(id);
    }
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
