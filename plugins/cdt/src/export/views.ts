/** The macros and include folders with which Eclipse's editor should read each file. */
import { posix } from 'node:path';
import { sourceKindOf } from '@fornax/compiler';
import { listsSources, type Project } from '@fornax/config';

export const LISTS = ['definedSymbols', 'undefDefinedSymbols', 'includePath'] as const;
export type Lists = Readonly<Record<(typeof LISTS)[number], readonly string[]>>;
export type View = Readonly<Record<'c' | 'cxx', Lists>>;

export interface ScopedView {
  readonly path: string;
  readonly isFile: boolean;
  readonly view: View;
}

/** The view that most sources have, and the fewest folders and files that say where others apply. */
export function viewsOf(project: Project, sources: readonly string[]): { root: View; narrower: ScopedView[] } {
  const isListed = listsSources(project.config);
  const built = sources.flatMap((path) => {
    const [target] = project.targetsListing(path);
    if (project.excludes(path, target) || (isListed && target === undefined)) return [];
    const view = viewOf(project, target, path);
    return [{ path, view, key: JSON.stringify(view) }];
  });
  const counts = new Map<string, number>();
  for (const { key } of built) counts.set(key, (counts.get(key) ?? 0) + 1);
  const most = Math.max(...counts.values());
  const usual = built.find(({ key }) => counts.get(key) === most);
  const keysBelow = new Map<string, Set<string>>();
  for (const { path, key } of built) {
    for (const folder of foldersOf(path)) keysBelow.set(folder, (keysBelow.get(folder) ?? new Set<string>()).add(key));
  }
  const narrower = new Map<string, ScopedView>();
  for (const { path, view } of built.filter(({ key }) => key !== usual?.key)) {
    const folder = foldersOf(path).find((each) => keysBelow.get(each)?.size === 1);
    narrower.set(folder ?? path, { path: folder ?? path, isFile: folder === undefined, view });
  }
  return { root: usual?.view ?? viewOf(project), narrower: [...narrower.values()] };
}

function foldersOf(path: string): string[] {
  const parts = path.split('/').slice(0, -1);
  return parts.map((_, index) => parts.slice(0, index + 1).join('/'));
}

/** Eclipse has no list for Fortran without Photran, so a Fortran file's are given as C's. */
function viewOf(project: Project, target?: string, file?: string): View {
  const settings = project.settingsFor(target, file);
  const { targets = {} } = project.config;
  const used = new Set(target === undefined ? [] : (targets[target]?.uses ?? []));
  for (const name of used) for (const other of targets[name]?.uses ?? []) used.add(other);
  const listsFor = (own: readonly string[]): Lists => {
    const flags = [...settings.flags, ...own];
    const valuesOf = (option: RegExp) =>
      flags.flatMap((flag, index) => (option.test(flag) ? [flag.replace(option, '') || (flags[index + 1] ?? '')] : []));
    const macros = Object.entries(settings.defines);
    const folders = [
      ...settings.includeDirs,
      ...valuesOf(/^-(I|isystem|iquote)/),
      ...[...used].flatMap((name) => targets[name]?.includeDirs ?? []),
    ];
    return {
      definedSymbols: [
        ...macros.flatMap(([name, text]) => (text === false ? [] : `${name}=${text}`)),
        ...valuesOf(/^-D/),
      ],
      undefDefinedSymbols: [...macros.flatMap(([name, text]) => (text === false ? name : [])), ...valuesOf(/^-U/)],
      includePath: [...new Set(folders.map(includeEntry))],
    };
  };
  const isFortran = file !== undefined && sourceKindOf(file)?.language === 'fortran';
  return { c: listsFor(isFortran ? settings.fortranFlags : settings.cFlags), cxx: listsFor(settings.cxxFlags) };
}

function includeEntry(folder: string): string {
  const path = posix.join(folder, '.');
  if (posix.isAbsolute(path)) return `"${path}"`;
  return /^\.\.(\/|$)|[{}]/.test(path)
    ? `"\${ProjDirPath}/${path}"`
    : `"\${workspace_loc:/\${ProjName}${path === '.' ? '' : `/${path}`}}"`;
}
