import { posix } from 'node:path';
import { globBase, patternList, userError } from '@fornax/config';
import { type BuildContext, listFiles } from '@fornax/engine';
import { filesMatching } from '../sources/matching.ts';
import { isInSideFolder } from '../sources/nearness.ts';
import type { Target } from '../targets/target.ts';
import { publicIncludeDirs } from '../targets/usage.ts';
import type { Entry } from './layout.ts';

const HEADER = /\.(h|hh|hpp|hxx|h\+\+|ipp|tpp|tcc|inc|inl|fi|fh|def|h90|i90|cmn)$/i;

/** Each keeps its path below the folder by which the library's users find it. */
export function headersOf({ files, request }: BuildContext, { spec, units }: Target): Entry[] {
  const { project } = spec.pkg;
  const below = (folder: string, path: string) => posix.relative(files.absolute(folder), files.absolute(path));
  const holds = (folder: string, path: string) => !/^\.\.(\/|$)/.test(below(folder, path));
  const entry = (folder: string, from: string): Entry => ({ path: `include/${below(folder, from)}`, from });
  const stated = publicIncludeDirs(spec, (path) => files.isFolder(path));
  const wide = (project.config.includeDirs ?? []).map((dir) => project.path(dir));
  const folders = (stated.length > 0 ? stated : wide).filter(
    (dir) => holds(project.directory, dir) && files.isFolder(dir),
  );

  if (spec.config.headers !== undefined) {
    return patternList(spec.config.headers).flatMap((pattern) => {
      const matched = filesMatching(files, project, pattern);
      if (matched.length === 0 && !request.dryRun) {
        throw userError('no-headers', `no file matches '${pattern}'`, {
          ...project.locate(['targets', spec.key, 'headers']),
          remedy: 'Correct the pattern.',
        });
      }
      const base = project.path(globBase(pattern) ?? pattern);
      return matched.map((path) =>
        entry(folders.find((dir) => holds(dir, path)) ?? (base === path ? posix.dirname(path) : base), path),
      );
    });
  }
  if (folders.length === 0 && spec.isDiscovered) {
    // With no include folder, the headers lie among the sources.
    const included = units.flatMap(({ source }) =>
      source.c && !isInSideFolder(project.localPath(source.path)) ? source.includes : [],
    );
    const headers = [...new Set(included)].filter((path) => HEADER.test(path) && holds(project.directory, path));
    const top = headers.every((path) => holds(project.path('src'), path)) ? project.path('src') : project.directory;
    return headers.map((path) => entry(top, path));
  }
  return folders.flatMap((folder) =>
    listFiles(files, folder)
      .filter((path) => HEADER.test(path) && !project.excludes(path, spec.key))
      .filter((path) => folder !== project.directory || !isInSideFolder(below(folder, path)))
      .map((path) => entry(folder, path)),
  );
}
