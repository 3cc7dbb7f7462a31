import { posix } from 'node:path';

/**
 * The paths that a name means on Windows, where a backslash separates and case does not count. There are several only if
 * none is spelled exactly so. `list` gives the names in a folder.
 */
export function pathsAsOnWindows(folder: string, name: string, list: (folder: string) => readonly string[]): string[] {
  const wanted = posix.normalize(name.replaceAll('\\', '/'));
  const start = posix.isAbsolute(wanted) ? '/' : folder;
  let paths = [start];
  for (const part of wanted.split('/').filter((each) => each !== '' && each !== '.')) {
    const isMeant = (entry: string) => entry.toLowerCase() === part.toLowerCase();
    paths = paths.flatMap((path) =>
      (part === '..' ? [part] : list(path).filter(isMeant)).map((entry) => posix.join(path, entry)),
    );
  }
  const exact = posix.join(start, wanted, '.');
  return paths.includes(exact) ? [exact] : paths;
}
