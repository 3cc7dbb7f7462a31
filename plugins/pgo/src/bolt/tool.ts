import { findIn, searchPath, withVersions } from '@fornax/compiler';
import type { FileTracker } from '@fornax/engine';

export const INSTALL_BOLT = 'Install it, or name it in LLVM_BOLT. On Debian or Ubuntu: sudo apt-get install bolt-22';

/** Earlier ones lack the ordering of functions that is asked for. */
const NAMES = withVersions('llvm-bolt', 30, 18);

export function findBolt(files: FileTracker): string | undefined {
  const chosen = files.variable('LLVM_BOLT');
  const folders = searchPath(files);
  for (const name of chosen ? [chosen] : NAMES) {
    const path = findIn(files, folders, name);
    if (path !== undefined) return path;
  }
  return undefined;
}

export function whyNoBolt(files: FileTracker): string {
  const chosen = files.variable('LLVM_BOLT');
  return chosen ? `LLVM_BOLT names '${chosen}', but there is no such program` : 'llvm-bolt is not on PATH';
}
