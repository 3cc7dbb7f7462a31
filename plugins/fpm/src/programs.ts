import { posix } from 'node:path';
import { userError } from '@fornax/config';
import { type FpmPackage, type KeyPath, listOf, localPath } from './manifest.ts';
import type { Sources } from './sources.ts';

export const ROLES = ['executable', 'example', 'test'] as const;
export type Role = (typeof ROLES)[number];

/** `suffix` follows the package's name in that of the folder's main.f90. */
const CONVENTIONS = {
  executable: { folder: 'app', switch: 'auto-executables', suffix: '' },
  example: { folder: 'example', switch: 'auto-examples', suffix: '-demo' },
  test: { folder: 'test', switch: 'auto-tests', suffix: '-test' },
} as const;
const MAIN = 'main.f90';

export interface Program {
  readonly role: Role;
  readonly name: string;
  readonly main: string;
  /** The other files that it may draw on. */
  readonly sources: readonly string[];
  readonly link: readonly string[];
  readonly keyPath: KeyPath;
}

/** The declared programs of one role, then the discovered ones. `inLibrary` are the files that the library has. */
export function programsOf(pkg: FpmPackage, sources: Sources, role: Role, inLibrary: ReadonlySet<string>): Program[] {
  const { manifest, files, path } = pkg;
  const { folder, suffix, ...convention } = CONVENTIONS[role];
  const isAutomatic = manifest.build?.[convention.switch] ?? true;
  const implied = files.isFile(path(`${folder}/${MAIN}`)) ? [{ name: manifest.name + suffix }] : [];
  const entries: NonNullable<(typeof manifest)[Role]> = manifest[role] ?? implied;
  const declared = entries.map((entry, index) => {
    const keyPath = [role, index];
    if (entries.findIndex(({ name }) => name === entry.name) < index) {
      throw userError('fpm-program', `there are two of [[${role}]] named '${entry.name}'`, {
        ...pkg.locate([...keyPath, 'name']),
        remedy: 'Rename one.',
      });
    }
    const home = localPath(entry['source-dir'] ?? folder);
    const main = mainFile(pkg, sources, posix.join(home, localPath(entry.main ?? MAIN)), keyPath);
    return { name: entry.name, home, main, link: listOf(entry.link), keyPath };
  });
  const found = [
    ...(isAutomatic ? sources.within(folder, true) : []),
    ...[...new Set(declared.map(({ home }) => home))].flatMap((home) => sources.within(home, false)),
  ];
  const own = [...new Set(found)].filter((file) => sources.isTaken(file) && !inLibrary.has(file));
  const spokenFor = new Set(
    ROLES.flatMap((each) =>
      (manifest[each] ?? []).map((entry) =>
        posix.join(localPath(entry['source-dir'] ?? CONVENTIONS[each].folder), localPath(entry.main ?? MAIN)),
      ),
    ).concat(declared.map(({ main }) => main)),
  );
  const rest = own.filter((file) => !spokenFor.has(file));
  const discovered = (isAutomatic ? rest.filter((file) => sources.isProgram(file)) : []).map((main) => {
    const name = posix.parse(main).name.replace(/^[-_]+/, '') || role;
    return { name, main, link: [], keyPath: [] };
  });
  const shared = rest.filter((file) => !sources.isProgram(file));
  return [...declared, ...discovered].map(({ name, main, link, keyPath }) => {
    const inLine = (file: string) => isWithin(file, main) || isWithin(main, file);
    return { role, name, main, sources: shared.filter(inLine), link, keyPath };
  });
}

/** Whether a file is in another's folder, or below it. */
function isWithin(file: string, other: string): boolean {
  return !`${posix.relative(posix.dirname(other), posix.dirname(file))}/`.startsWith('../');
}

/** fpm matches the file's name in any case. */
function mainFile({ files, path, locate }: FpmPackage, sources: Sources, given: string, keyPath: KeyPath): string {
  const main = files.isFile(path(given))
    ? given
    : sources.within(posix.dirname(given), false).find((file) => file.toLowerCase() === given.toLowerCase());
  if (main !== undefined) return main;
  throw userError('fpm-program', `there is no file ${path(given)}`, {
    ...locate([...keyPath, 'main']),
    remedy: 'Correct `source-dir` or `main`.',
  });
}
