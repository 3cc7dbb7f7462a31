import { readdirSync, rmdirSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { BUILD_FOLDER, PRIVATE_FOLDER } from '@fornax/config';
import { inRoot, statIfPresent } from '../files/status.ts';
import { lockProject, SHARED_PRIVATE_DIR } from './build-state.ts';
import type { LockOptions } from './lock.ts';
import { Ownership } from './ownership.ts';

export interface CleanOptions extends LockOptions {
  /** Without it, every configuration. */
  readonly configuration?: string;
}

/** Removes what builds made and nothing else. Returns the configurations that were removed. */
export async function clean(root: string, options: CleanOptions = {}): Promise<string[]> {
  const buildDir = join(root, BUILD_FOLDER);
  if (!statIfPresent(buildDir)?.isDirectory()) return [];
  const lock = await lockProject(root, options);
  try {
    const configurations = readdirSync(buildDir).filter(
      (name) => (options.configuration ?? name) === name && statIfPresent(join(buildDir, name, PRIVATE_FOLDER)),
    );
    for (const name of configurations) {
      const privateDir = `${BUILD_FOLDER}/${name}/${PRIVATE_FOLDER}`;
      for (const kind of ['outputs', 'reports'] as const) {
        for (const path of new Ownership(join(root, privateDir), kind).paths) removeOutput(root, path);
      }
      rmSync(join(root, privateDir), { recursive: true, force: true });
      removeEmptyFolders(root, dirname(privateDir));
    }
    for (const name of readdirSync(join(root, SHARED_PRIVATE_DIR))) {
      if (name !== 'lock') rmSync(join(root, SHARED_PRIVATE_DIR, name), { recursive: true, force: true });
    }
    return configurations;
  } finally {
    lock.release();
    removeEmptyFolders(root, `${SHARED_PRIVATE_DIR}/lock`);
  }
}

export function removeOutput(root: string, path: string): void {
  if (statIfPresent(inRoot(root, path))?.isDirectory()) return;
  rmSync(inRoot(root, path), { force: true });
  removeEmptyFolders(root, dirname(path));
}

export function removeEmptyFolders(root: string, deepest: string): void {
  try {
    for (let folder = deepest; folder !== '.' && !/^(\/|\.\.)/.test(folder); folder = dirname(folder)) {
      rmdirSync(join(root, folder));
    }
  } catch {
    // The first folder that still holds something ends the climb.
  }
}
