import { randomBytes } from 'node:crypto';
import { mkdirSync, rmSync } from 'node:fs';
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

/** What one configuration keeps between builds. Use it only while holding the project's lock. */
export class BuildState {
  readonly journal: Journal;
  readonly records: Records;
  readonly ownership: Ownership;
  readonly reports: Ownership;
  /** Relative to the project. */
  readonly privateDir: string;
  readonly #stages: string;
  /** Not the process number, which a compiler left over from a killed build could share. */
  readonly #stagePrefix = randomBytes(4).toString('hex');
  #stageCount = 0;

  constructor(root: string, privateDir: string) {
    this.journal = new Journal(join(root, privateDir, 'state'));
    this.records = new Records(this.journal);
    this.ownership = new Ownership(join(root, privateDir), 'outputs');
    this.reports = new Ownership(join(root, privateDir), 'reports');
    this.privateDir = privateDir;
    this.#stages = join(root, privateDir, 'stage');
    try {
      rmSync(this.#stages, { recursive: true, force: true });
    } catch {
      // A compiler left over from a killed build may still be writing there. A later build will clear it.
    }
  }

  /** A name for a folder that no other run uses. Relative to the project. */
  newStage(): string {
    return `${this.privateDir}/stage/${this.#stagePrefix}-${this.#stageCount++}`;
  }

  /** Where to write a file before moving it into place. Absolute. */
  temporaryFile(): string {
    mkdirSync(this.#stages, { recursive: true });
    return `${this.#stages}/${this.#stagePrefix}-${this.#stageCount++}`;
  }
}
