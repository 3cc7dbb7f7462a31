import { posix } from 'node:path';
import picomatch from 'picomatch';

export type Patterns = string | readonly string[] | undefined;

export function patternList(patterns: Patterns): string[] {
  const list = typeof patterns === 'string' ? [patterns] : (patterns ?? []);
  return list.map((pattern) => posix.normalize(pattern).replace(/(?<=.)\/$/, ''));
}

/** The folder below which a glob pattern can match; undefined for a plain path. */
export function globBase(pattern: string): string | undefined {
  const { isGlob, base } = picomatch.scan(pattern);
  return isGlob ? base || '.' : undefined;
}

/** A pattern matches a file by glob, by its exact path, or by naming a folder that holds it. */
export function pathMatcher(patterns: Patterns): (path: string) => boolean {
  const list = patternList(patterns);
  if (list.length === 0) return () => false;
  if (list.includes('.')) return () => true;
  const exact = new Set(list);
  const globs = list.filter((pattern) => globBase(pattern) !== undefined);
  const matchesGlob = globs.length > 0 ? picomatch(globs, { dot: true, nonegate: true }) : () => false;
  return (path) => {
    if (matchesGlob(path)) return true;
    for (let end = path.length; end > 0; end = path.lastIndexOf('/', end - 1)) {
      if (exact.has(path.slice(0, end))) return true;
    }
    return false;
  };
}
