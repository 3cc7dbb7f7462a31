/** Which module files a Fortran source writes and reads, where they are looked for, and the order that follows. */
import { posix } from 'node:path';
import { userError } from '@fornax/config';
import type { FortranScan } from '../fortran/index.ts';
import type { Compiler, Toolchain } from '../toolchains/toolchain.ts';
import type { DriverOptions } from './driver-options.ts';

type Names = Pick<Toolchain, 'moduleFile' | 'submoduleFile'>;
type Units = Pick<FortranScan, 'modules' | 'submodules' | 'uses'>;

export interface ModuleFiles {
  readonly writes: readonly string[];
  /** Its own too, if it uses them. */
  readonly reads: readonly string[];
}

export function moduleFilesOf({ modules, submodules, uses }: Units, names: Names): ModuleFiles {
  const writes = [
    ...modules.map(({ name }) => names.moduleFile(name)),
    ...modules.filter((module) => module.hasSeparateProcedures).map(({ name }) => names.submoduleFile(name)),
    ...submodules.map(({ ancestor, name }) => names.submoduleFile(ancestor, name)),
  ];
  const reads = [
    ...uses.filter(({ nature }) => nature !== 'intrinsic').map(({ module }) => names.moduleFile(module)),
    ...submodules.map(({ ancestor, parent }) => names.submoduleFile(ancestor, parent)),
  ];
  return { writes: [...new Set(writes)], reads: [...new Set(reads)] };
}

export interface FortranSearch {
  /** For include files, before `builtIn` and `system`. */
  readonly includes: readonly string[];
  /** For module files; it ends in `builtIn` and `system`. */
  readonly modules: readonly string[];
  /** Those that the back end searches by itself. */
  readonly builtIn: readonly string[];
  readonly system: readonly string[];
}

/** In the orders of Intel's manual. */
export function fortranSearch(
  source: string,
  includeDirs: readonly string[],
  { moduleDir, withoutStandardDirs }: DriverOptions,
  {
    fpath = '',
    family,
    moduleDirs: builtIn,
    systemDirs,
  }: Pick<Compiler, 'family' | 'moduleDirs' | 'systemDirs'> & { fpath?: string },
): FortranSearch {
  const tidy = (dirs: readonly string[]) => [...new Set(dirs.map((dir) => dir.replace(/(?<=.)\/+$/, '')))];
  const beside = posix.dirname(source);
  const output = moduleDir === undefined ? [] : [moduleDir];
  const late = withoutStandardDirs ? [] : fpath.split(':').filter(Boolean);
  const system = withoutStandardDirs ? [] : systemDirs.filter((dir) => !builtIn.includes(dir));
  return {
    // flang cannot be kept from trying the working folder early.
    includes: tidy([beside, ...(family === 'llvm' ? ['.'] : []), ...includeDirs, ...output, '.', ...late]),
    modules: tidy([beside, ...output, ...includeDirs, '.', ...late, ...builtIn, ...system]),
    builtIn,
    system,
  };
}

/** Each source, after those that it must wait for, and otherwise in the order given. */
export function inModuleOrder<Source extends { readonly path: string; readonly modules?: ModuleFiles }>(
  sources: readonly Source[],
): Map<Source, Source[]> {
  const writers = new Map<string, Source[]>();
  for (const source of sources) {
    for (const name of source.modules?.writes ?? []) writers.set(name, [...(writers.get(name) ?? []), source]);
  }
  const ordered = new Map<Source, Source[]>();
  const visit = (source: Source, users: readonly Source[]): void => {
    if (ordered.has(source)) return;
    if (users.includes(source)) {
      const circle = [...users.slice(users.indexOf(source)), source].map(({ path }) => path).join(' uses ');
      throw userError('module-cycle', `modules use each other in a circle: ${circle}`, {
        remedy: 'Move what they share into a module of its own.',
      });
    }
    const { reads = [], writes = [] } = source.modules ?? {};
    const first = reads.flatMap((name) => {
      const all = writes.includes(name) ? [] : (writers.get(name) ?? []);
      // Of namesakes, the nearest before it counts, as when each is compiled in its turn.
      return all.findLast((each) => sources.indexOf(each) < sources.indexOf(source)) ?? all[0] ?? [];
    });
    for (const each of first) visit(each, [...users, source]);
    ordered.set(source, first);
  };
  for (const source of sources) visit(source, []);
  return ordered;
}
