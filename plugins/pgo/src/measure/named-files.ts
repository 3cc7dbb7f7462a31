import { readdirSync, statSync, type Stats } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { BUILD_FOLDER } from '@fornax/config';
import type { PreparedRun } from '@fornax/engine/runs';
import type { Workload } from './workload.ts';

const MAX_FILES_IN_FOLDERS = 10_000;
/** Hidden files, and the profiles that training itself writes. */
const NOT_DATA = /^\.|\.f(prof|bolt)$/;
const SHELL_WORD = /'([^']*)'|"([^"]*)"|([^\s'"<>|;&()]+)/g;

/** The words of a run's command and variables, as paths from the project. Most of them name nothing. */
export function namedPaths(root: string, { command, isShellText, products }: PreparedRun): string[] {
  const words = isShellText
    ? [...(command.args.at(-1) ?? '').matchAll(SHELL_WORD)].map(
        ([, single, double, bare]) => single ?? double ?? bare ?? '',
      )
    : command.args;
  const cwd = resolve(root, command.cwd ?? '.');
  const paths = [...words, ...Object.values(command.env ?? {})]
    .flatMap((word) => [word, word.replace(/^[^=]*=|^@/, '')])
    .map((word) => resolve(cwd, word))
    // A folder that holds the whole project, as `.` and `/` do, says nothing about the data.
    .filter((path) => !`${root}/`.startsWith(join(path, '/')) && !/^\/(dev|proc|sys)\//.test(path))
    .map((path) => relative(root, path));
  return [...new Set(paths)].filter((path) => path !== BUILD_FOLDER && !products.includes(path));
}

/** The files that a run names, and those in the project's folders that it names, each with a stamp that any write changes. */
export function stampNamedFiles(root: string, workload: Workload): Map<string, string> {
  const stamps = new Map<string, string>();
  let room = MAX_FILES_IN_FOLDERS;
  const visit = (path: string): void => {
    const stats = statOf(resolve(root, path));
    if (stats?.isFile() && !workload.products.includes(path))
      stamps.set(path, `${stats.ctimeMs} ${stats.size} ${stats.ino}`);
    if (!stats?.isDirectory() || path.startsWith(`${BUILD_FOLDER}/`) || path.startsWith('../')) return;
    for (const name of namesIn(resolve(root, path))) if (!NOT_DATA.test(name) && room-- > 0) visit(join(path, name));
  };
  for (const path of [...workload.outputs, ...workload.data, ...namedPaths(root, workload)]) visit(path);
  return stamps;
}

/** Does the work, and says which of the files that the run names were written meanwhile. */
export async function noticingWrites<Result>(
  root: string,
  workload: Workload,
  work: () => Promise<Result>,
): Promise<{ result: Result; written: string[] }> {
  const before = stampNamedFiles(root, workload);
  const result = await work();
  const written = [...stampNamedFiles(root, workload)].filter(([path, stamp]) => before.get(path) !== stamp);
  return { result, written: written.map(([path]) => path) };
}

/** An argument may be any text, such as a script that is too long for a file name. */
export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}
