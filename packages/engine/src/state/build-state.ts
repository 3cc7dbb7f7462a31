import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { BUILD_FOLDER, PRIVATE_FOLDER } from '@fornax/config';
import { Journal } from './journal.ts';
import { acquireLock, type Lock, type LockOptions } from './lock.ts';
import { Ownership } from './ownership.ts';
import { Records } from './records.ts';

/** Holds what all configurations share: the lock and the snapshots. Relative to the project. */
export const SHARED_PRIVATE_DIR = `${BUILD_FOLDER}/${PRIVATE_FOLDER}`;

export function lockProject(root: string, options: LockOptions): Promise<Lock> {
  return acquireLock(join(root, SHARED_PRIVATE_DIR, 'lock'), options);
}

/** What one configuration keeps between builds. Open it only while holding the project's lock. */
export class BuildState {
  readonly journal: Journal;
  readonly records: Records;
  readonly ownership: Ownership;
  /** Relative to the project. */
  readonly stageDir: string;

  constructor(root: string, privateDir: string) {
    this.journal = new Journal(join(root, privateDir, 'state'));
    this.records = new Records(this.journal);
    this.ownership = new Ownership(join(root, privateDir));
    this.stageDir = `${privateDir}/stage`;
    try {
      rmSync(join(root, this.stageDir), { recursive: true, force: true });
    } catch {
      // A compiler left over from a killed build may still be writing there. A later build will clear it.
    }
  }
}
