/** Includes whose names are right only on Windows. */
import { posix } from 'node:path';
import { ambiguousInclude } from '@fornax/compiler';
import { FornaxError, pathsAsOnWindows, type Position, userError } from '@fornax/config';
import { type BuildContext, digestOf, type FileTracker } from '@fornax/engine';

/** The files that `name` may mean, in the first of the folders that has any. */
export function respell(files: FileTracker, name: string, folders: readonly string[]): string[] {
  const list = (folder: string) => files.list(folder).map((entry) => entry.name);
  for (const folder of folders) {
    const matches = pathsAsOnWindows(folder, name, list).filter((path) => files.isFile(path));
    if (matches.length > 0) return matches;
  }
  return [];
}

export function isForwarder({ project }: BuildContext, path: string): boolean {
  return path.startsWith(`${project.privateDir}/respelled/`);
}

/**
 * Writes a header under the name as it is spelled, which includes the one that is meant. Gives that one, and the folder to
 * search. `earlier` is the forwarder that this compile has under that name already.
 */
export function forwardHeader(
  context: BuildContext,
  name: string,
  folders: readonly string[],
  at: Required<Omit<Position, 'column'>>,
  earlier: string | undefined,
): { folder: string; header: string } | undefined {
  const { files, project } = context;
  const matches = posix.isAbsolute(name) ? [] : respell(files, name, folders);
  const [header] = matches;
  if (header === undefined) return undefined;
  if (matches.length > 1) throw new FornaxError([ambiguousInclude(at, name, matches)]);
  const top = `${project.privateDir}/respelled/${digestOf(`${name}\0${header}`).slice(0, 16)}`;
  // A name that climbs must stay within the folder, and the compiler follows it only through folders that exist.
  const folder = top + '/_'.repeat(name.split('/').filter((part) => part === '..').length);
  const path = posix.join(folder, name);
  if (earlier !== undefined && earlier !== path) {
    throw userError('ambiguous-include', `'${name}' means ${header} here, and another file elsewhere in this compile`, {
      ...at,
      remedy: 'Spell the name as the file is named.',
    });
  }
  if (folder !== top) context.writeFile(`${folder}/.keep`, '');
  context.writeFile(
    path,
    `#include "${posix.relative(files.absolute(posix.dirname(path)), files.absolute(header))}"\n`,
  );
  return { folder, header };
}
