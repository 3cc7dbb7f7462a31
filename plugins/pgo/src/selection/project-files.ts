import { readdirSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { BUILD_FOLDER } from '@fornax/config';
import { digestOfFile } from '@fornax/engine';
import { statOf } from '../measure/named-files.ts';
import type { FileState } from './record.ts';

/** A larger file counts as changed whenever it was written. */
const MAX_DIGESTED_BYTES = 16 * 1024 * 1024;
/** Time stamps are coarse, so a file that was written this lately may change again under the same one. */
const SETTLED_MS = 2000;
const EDITORS_FILE = /^\.?#|~$|\.sw[a-p]$|^\.DS_Store$/;
const TOOLS_FOLDER = /(?:^|\/)(?:\.[^/]+|node_modules|__pycache__)$/;

/** Every file of the project that a test might open without the config saying so. */
export function scanProject(root: string, known: ReadonlyMap<string, FileState>): Map<string, FileState> {
  const states = new Map<string, FileState>();
  const visited = new Set<string>();
  const visit = (path: string): void => {
    const absolute = join(root, path);
    const stats = statOf(absolute);
    if (stats?.isDirectory()) {
      const real = realpathSync(absolute);
      if (path === BUILD_FOLDER || TOOLS_FOLDER.test(path) || visited.has(real)) return;
      visited.add(real);
      for (const name of readdirSync(absolute).sort()) if (!EDITORS_FILE.test(name)) tolerantly(join(path, name));
    } else if (stats?.isFile()) {
      const stamp = `${stats.ctimeMs} ${stats.size} ${stats.ino}`;
      const before = known.get(path);
      const isLarge = stats.size > MAX_DIGESTED_BYTES;
      const digest = before?.stamp === stamp ? before.digest : isLarge ? stamp : digestOfFile(absolute).slice(0, 32);
      states.set(path, { ...before, stamp: Date.now() - stats.ctimeMs > SETTLED_MS ? stamp : '', digest });
    }
  };
  const tolerantly = (path: string): void => {
    try {
      visit(path);
    } catch {
      // What cannot be read here cannot be read by a test.
    }
  };
  visit('.');
  return states;
}

/**
 * What tests wrote is no change for the next run. But the user may have edited a file meanwhile, so one that was there
 * before is taken for the tests' own only from its second such change on.
 */
export function absorbWrites(
  before: ReadonlyMap<string, FileState>,
  after: ReadonlyMap<string, FileState>,
): Map<string, FileState> {
  const states = new Map([...before].filter(([path, { isWritten }]) => after.has(path) || !isWritten));
  for (const [path, now] of after) {
    const old = before.get(path);
    if (old?.digest !== now.digest) states.set(path, { ...(old && !old.isWritten ? old : now), isWritten: true });
  }
  return states;
}

export function changedKeys<Value>(
  before: ReadonlyMap<string, Value>,
  after: ReadonlyMap<string, Value>,
  digest: (value: Value | undefined) => unknown = (value) => value,
): string[] {
  const keys = new Set([...after.keys(), ...before.keys()]);
  return [...keys].filter((key) => digest(before.get(key)) !== digest(after.get(key)));
}
