/** Where a compile finds module files, and which it must not find. */
import { posix } from 'node:path';
import { type Toolchain, withoutNeededChecksums } from '@fornax/compiler';
import type { Output } from '@fornax/engine';
import type { ModuleFolders } from '../units/module-folders.ts';
import { type Unit, withImports } from '../units/unit.ts';

interface Surroundings {
  readonly toolchain: Toolchain;
  readonly folders: ModuleFolders;
}

export interface ModuleSearch {
  /** The folders of the modules that the build writes. */
  readonly built: readonly string[];
  /** Those of the prebuilt modules that it, or a module that it uses, was compiled against. */
  readonly prebuilt: readonly string[];
}

const searches = new WeakMap<Unit, ModuleSearch>();

export function moduleOutputs({ source, moduleDir }: Unit, toolchain: Toolchain): Output[] {
  const { modules = [], submodules = [] } = source.fortran?.scan ?? {};
  const names = new Set([
    ...modules.map(({ name }) => toolchain.moduleFile(name)),
    ...modules.filter((module) => module.hasSeparateProcedures).map(({ name }) => toolchain.submoduleFile(name)),
    ...submodules.map(({ ancestor, name }) => toolchain.submoduleFile(ancestor, name)),
  ]);
  const rewrite = toolchain.readsIndirectModules ? withoutNeededChecksums : undefined;
  return [...names].map((name) => ({ path: `${moduleDir}/${name}`, staged: name, early: true, rewrite }));
}

/** A unit is planned after those that it imports, so it only has to join their results. */
export function moduleSearchOf(unit: Unit, { toolchain, folders }: Surroundings): ModuleSearch {
  const direct = unit.imports.flatMap(({ from }) => from ?? []);
  const own = direct.map(({ moduleDir }) => moduleDir);
  if (!toolchain.readsIndirectModules) return { built: [...new Set(own)], prebuilt: [] };
  const inherited = direct.flatMap((from) => searches.get(from) ?? []);
  const usesPrebuilt = unit.imports.some(({ prebuilt }) => prebuilt !== undefined);
  const prebuilt = usesPrebuilt
    ? unit.source.compiler.settings.includeDirs.filter((dir) => folders.namesIn(dir).size > 0)
    : [];
  const search = {
    built: [...new Set([...own, ...inherited.flatMap((each) => each.built)])],
    prebuilt: [...new Set([...prebuilt, ...inherited.flatMap((each) => each.prebuilt)])],
  };
  searches.set(unit, search);
  return search;
}

/** Module files that the compiler would read in place of the right ones. */
export function straysOf(unit: Unit, { folders, toolchain }: Surroundings): string[] {
  const { path, fortran } = unit.source;
  const { modules = [], submodules = [], uses = [] } = fortran?.scan ?? {};
  const usesOwn = submodules.length > 0 || modules.some(({ name }) => uses.some(({ module }) => module === name));
  const own = usesOwn
    ? moduleOutputs(unit, toolchain).map(({ staged = '' }) => ({ fileName: staged, prebuilt: undefined }))
    : [];
  const reached = toolchain.readsIndirectModules && folders.namesIn('.').size > 0 ? [...withImports([unit])] : [unit];
  return [...reached.flatMap(({ imports }) => imports), ...own].flatMap(({ fileName, prebuilt }) =>
    folders.strays(path, fileName).filter((stray) => stray !== prebuilt),
  );
}

/** The prebuilt module files that a compile may reach through others, for a copy of the project. */
export function indirectPrebuilt(unit: Unit, surroundings: Surroundings): string[] {
  const strays = new Set(straysOf(unit, surroundings));
  return (searches.get(unit)?.prebuilt ?? [])
    .flatMap((dir) => [...surroundings.folders.namesIn(dir)].map((name) => posix.join(dir, name)))
    .filter((path) => !strays.has(path));
}
