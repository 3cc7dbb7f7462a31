import { posix } from 'node:path';
import { sourceKindOf } from '@fornax/compiler';
import type { FileTracker } from '@fornax/engine';

/**
 * The tree as a generator may see it: without the files that are still to be generated, and without whatever names
 * one of those, directly or through a header. Such a source would be scanned, and perhaps compiled, too early.
 */
export function withoutUsersOf(files: FileTracker, paths: readonly string[], pending: readonly string[]): string[] {
  const unready = new Set(pending);
  const readable = paths.filter((path) => sourceKindOf(path) !== undefined || /\.(h\w*|inc)$/i.test(path));
  const includesOf = (path: string) =>
    [...(files.read(path)?.toString('latin1') ?? '').matchAll(/^[ \t]*#?[ \t]*include[ \t]*["'<]([^"'>\n]+)/gim)].map(
      ([, name = '']) => posix.basename(name),
    );
  const includes = new Map(readable.filter((path) => !unready.has(path)).map((path) => [path, includesOf(path)]));
  for (const file of unready) {
    for (const [path, names] of includes) if (names.includes(posix.basename(file))) unready.add(path);
  }
  return paths.filter((path) => !unready.has(path));
}
