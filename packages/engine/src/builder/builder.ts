import type { FileTracker } from '../files/file-tracker.ts';
import type { BuildResult } from '../plugins/plugin.ts';
import { Build, type BuildJob, type Carryover } from './build.ts';

/** Builds one request again and again, keeping state, scans and the last plan in memory. */
export interface Builder {
  /** `settled` is awaited before a build starts over, so that a burst of changes costs one more pass. */
  build(settled?: () => Promise<void>): Promise<BuildResult>;
  /** The files as the running or last build saw them, with its own writes taken in. */
  readonly files: Pick<FileTracker, 'hasChanged' | 'differences' | 'expects' | 'lookedAt'> | undefined;
  /** Announces changes. A running build stops the commands that read these files, and starts over. */
  outdate(paths: readonly string[]): void;
  /** Whether changes were announced that no build has taken up. */
  readonly isOutdated: boolean;
}

export function createBuilder(job: BuildJob): Builder {
  const carried: Carryover = { changed: new Set() };
  let building = false;
  return {
    async build(settled) {
      carried.settled = settled;
      building = true;
      try {
        return await new Build(job, carried).run();
      } finally {
        building = false;
      }
    },
    outdate(paths) {
      for (const path of paths) carried.changed.add(path);
      if (building && carried.pass?.files === carried.files) carried.pass?.outdate(carried.changed);
    },
    get isOutdated() {
      return [...carried.changed].some((path) => carried.files?.hasChanged(path) !== false);
    },
    get files() {
      return carried.files;
    },
  };
}
