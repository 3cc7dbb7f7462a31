/** Which solution a folder means, and which of its projects are wanted. */
import { posix } from 'node:path';
import type { Report } from '@fornax/config/ide';
import type { Disk } from '@fornax/engine/disk';
import { parseSolution, type Solution } from './solution.ts';

export interface Chosen {
  /** The solution's file or, if there is none, the project's. */
  readonly path: string;
  readonly solution?: Solution;
  /** Project files. Undefined means all of the solution's. */
  readonly wanted?: readonly string[];
}

const LEVELS_UP = 3;

/** A solution with no Fortran is passed over unless it is named: C code that has one for Windows is built otherwise on Linux. */
export function choose(disk: Disk, paths: readonly string[], isNamed: boolean, report: Report): Chosen | undefined {
  const solutions = solutionsAmong(disk, paths).filter(
    ({ solution }) => isNamed || solution.projects.some(({ path }) => /\.vfproj$/i.test(path)),
  );
  const first = solutions.find(({ path }) => posix.parse(path).name === posix.basename(disk.base)) ?? solutions[0];
  if (first && solutions.length > 1) {
    const others = solutions.filter((each) => each !== first).map(({ path }) => posix.basename(path));
    const remedy = 'Choose with --project FILE, or with `from` in a fornax.config.yaml.';
    report.warn(
      'ide-several-solutions',
      `this solution is built, and not ${others.join(' or ')}`,
      { file: disk.tracked(first.path) },
      remedy,
    );
  }
  if (first) return first;
  const wanted = paths.filter((path) => /proj$/i.test(path));
  const [project] = wanted;
  return project === undefined ? undefined : { path: project, ...solutionAround(disk, project), wanted };
}

/** It alone knows what a Fortran project depends on. */
function solutionAround(disk: Disk, project: string): Omit<Chosen, 'wanted'> | undefined {
  for (let [folder, level] = [posix.dirname(project), 0]; level <= LEVELS_UP; folder = posix.dirname(folder), level++) {
    const found = solutionsAmong(
      disk,
      disk.names(folder).map((name) => posix.join(folder, name)),
    ).find(({ solution }) => solution.projects.some(({ path }) => disk.matches(folder, path).includes(project)));
    if (found || disk.isFolder(posix.join(folder, '.git'))) return found;
  }
  return undefined;
}

function solutionsAmong(disk: Disk, paths: readonly string[]): { path: string; solution: Solution }[] {
  return paths.flatMap((path) => {
    const bytes = /\.sln$/i.test(path) ? disk.read(path) : undefined;
    return bytes ? [{ path, solution: parseSolution(bytes, disk.tracked(path)) }] : [];
  });
}
