import { takenSymbols } from '@fornax/compiler';
import { type BuildContext, digestOf, type Fact } from '@fornax/engine';
import { providedKeys } from '../sources/source.ts';
import type { Import, Unit } from '../units/unit.ts';
import type { ModuleChains } from './module-chains.ts';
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

/** What a compile takes from the module files that it reads. docs/cutoff.md has the rules and their reasons. */
export function moduleFacts(
  { id, source }: Unit,
  read: readonly ModuleFile[],
  context: BuildContext,
  chains: ModuleChains | undefined,
): readonly Fact[] {
  const located = (file: ModuleFile) => ({ ...file, compiler: (file.from?.source ?? source).compiler });
  const whole = (file: ModuleFile): Fact => [
    'module',
    file.fileName,
    chains?.digestOf(located(file)) ?? context.files.digest(file.path) ?? 'absent',
  ];
  const wholeFacts = read.map(whole);
  const usage = source.fortran?.scan.usage;
  if (read.length === 0 || source.compiler.settings.reproducible) return wholeFacts;
  // flang writes the checksums of the module files that it read into its own, and their users check them.
  if (chains && providedKeys(source).length > 0) return wholeFacts;
  if (!usage?.modules.some(([, reach]) => reach !== 'everything')) return wholeFacts;

  const salt = digestOf(JSON.stringify([usage, wholeFacts])).slice(0, 32);
  return context.memo.remember(`modules ${id}`, salt, () => {
    // A submodule sees all of its parent, private things too.
    const used = read.filter(({ fileName }) => !fileName.endsWith('.smod'));
    const byKey = new Map(used.map((file) => [file.key, file]));
    const taken = takenSymbols(usage, new Set(byKey.keys()), (module) => {
      const file = byKey.get(module);
      return file && (chains ? chains.summaryOf(located(file)) : summaryOf(context, file.path));
    });
    return read.flatMap((file): Fact[] => {
      const part = used.includes(file) ? taken.get(file.key) : undefined;
      if (!part) return [whole(file)];
      return [
        ...part.groups.map(([group, digest]): Fact => [group, file.key, digest]),
        ...part.names.map(([name, digest]): Fact => ['symbol', `${file.key}: ${name}`, digest]),
      ];
    });
  });
}
