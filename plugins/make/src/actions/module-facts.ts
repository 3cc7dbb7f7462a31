import { takenSymbols } from '@fornax/compiler';
import { type BuildContext, digestOf, type Fact } from '@fornax/engine';
import { providedKeys } from '../sources/source.ts';
import type { Import, Unit } from '../units/unit.ts';
import type { Located, ModuleChains } from './module-chains.ts';
import { summaryOf } from './module-summaries.ts';

export interface ModuleFile extends Pick<Import, 'key' | 'fileName' | 'from'> {
  readonly path: string;
}

export function moduleFilesOf({ imports }: Unit): ModuleFile[] {
  return imports.flatMap(({ key, fileName, from, prebuilt }) => {
    const path = from ? `${from.moduleDir}/${fileName}` : prebuilt;
    return path === undefined ? [] : { key, fileName, from, path };
  });
}

export function locate(file: ModuleFile, { source }: Unit): ModuleFile & Located {
  return { ...file, compiler: (file.from?.source ?? source).compiler };
}

/** What a compile takes from the module files that it reads. docs/cutoff.md has the rules and their reasons. */
export function moduleFacts(
  unit: Unit,
  read: readonly ModuleFile[],
  context: BuildContext,
  chains: ModuleChains | undefined,
): readonly Fact[] {
  const { id, source } = unit;
  const ownDigest = (file: ModuleFile) => context.files.digest(file.path) ?? 'absent';
  const fullDigest = (file: ModuleFile) => chains?.digestOf(locate(file, unit)) ?? ownDigest(file);
  const fullFacts = read.map((file): Fact => ['module', file.fileName, fullDigest(file)]);
  if (read.length === 0 || source.compiler.settings.reproducible) return fullFacts;
  const { usage, submodules = [] } = source.fortran?.scan ?? {};
  if (!chains && !usage?.modules.some(([, reach]) => reach !== 'everything')) return fullFacts;

  // flang's module files list every name that a USE without ONLY brought, private or not, and each must still exist.
  const listsAllNames = chains !== undefined && providedKeys(source).length > 0;
  const opened = listsAllNames ? (usage?.modules ?? []).filter(([, reach]) => reach !== 'listed') : [];
  // A submodule sees all of its parent, private things too.
  const parents = chains ? submodules.map(({ ancestor }) => ancestor) : [];
  const takenWhole = new Set([...opened.map(([module]) => module), ...parents]);

  const salt = digestOf(JSON.stringify([usage, [...takenWhole], fullFacts])).slice(0, 32);
  return context.memo.remember(`modules ${id}`, salt, () => {
    const summarize = (file: ModuleFile) =>
      chains ? chains.summaryOf(locate(file, unit)) : summaryOf(context, file.path);
    const whole = (file: ModuleFile): Fact => {
      // Of the modules behind it, a summary covers just what this one takes.
      const summary = chains && summarize(file);
      return [
        'module',
        file.fileName,
        summary ? digestOf(ownDigest(file) + JSON.stringify(summary)) : fullDigest(file),
      ];
    };
    const used = read.filter(({ fileName }) => !fileName.endsWith('.smod'));
    const byKey = new Map(used.map((file) => [file.key, file]));
    const taken =
      usage &&
      takenSymbols(usage, new Set(byKey.keys()), (module) => {
        const file = byKey.get(module);
        return file && summarize(file);
      });
    return read.flatMap((file): Fact[] => {
      const part = used.includes(file) && !takenWhole.has(file.key) ? taken?.get(file.key) : undefined;
      if (!part) return [whole(file)];
      return [
        ...part.groups.map(([group, digest]): Fact => [group, file.key, digest]),
        ...part.names.map(([name, digest]): Fact => ['symbol', `${file.key}: ${name}`, digest]),
      ];
    });
  });
}
