import { globBase, pathMatcher, type Project } from '@fornax/config';
import { type FileTracker, listFiles } from '@fornax/engine';

/** The files that one of a project's patterns names: those on disk, and those among `planned`, which may not be yet. */
export function filesMatching(
  files: FileTracker,
  project: Project,
  pattern: string,
  planned: Iterable<string> = [],
): string[] {
  const path = project.path(pattern);
  const base = globBase(pattern);
  const folder = files.isFolder(path) ? path : base && project.path(base);
  const onDisk = files.isFile(path) ? [path] : folder === undefined ? [] : listFiles(files, folder);
  const matches = matcherIn(project, pattern);
  files.expect(matches);
  return [...new Set([...onDisk, ...planned])].filter(matches);
}

/** Tests a path, as the build spells it, against a pattern of a project's config. */
export function matcherIn(project: Project, pattern: string): (path: string) => boolean {
  const matches = pathMatcher(pattern);
  return (path) => matches(pattern.startsWith('/') ? path : project.localPath(path));
}
