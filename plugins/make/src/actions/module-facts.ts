import { takenSymbols } from '@fornax/compiler';
import { type BuildContext, digestOf, type Fact } from '@fornax/engine';
import type { Import, Unit } from '../units/unit.ts';
import { summaryOf } from './module-summaries.ts';

export interface ModuleFile extends Pick<Import, 'key' | 'fileName'> {
  readonly path: string;
}

export function moduleFilesOf({ imports }: Unit): ModuleFile[] {
  return imports.flatMap(({ key, fileName, from, prebuilt }) => {
    const path = from ? `${from.moduleDir}/${fileName}` : prebuilt;
    return path === undefined ? [] : { key, fileName, path };
  });
}

/** What a compile takes from the module files that it reads. docs/cutoff.md has the rules and their reasons. */
export function moduleFacts({ id, source }: Unit, read: readonly ModuleFile[], context: BuildContext): readonly Fact[] {
  const whole = ({ fileName, path }: ModuleFile): Fact => ['module', fileName, context.files.digest(path) ?? 'absent'];
  const wholeFacts = read.map(whole);
  const usage = source.fortran?.scan.usage;
  if (read.length === 0 || source.compiler.settings.reproducible) return wholeFacts;
  if (!usage?.modules.some(([, reach]) => reach !== 'everything')) return wholeFacts;

  const salt = digestOf(JSON.stringify([usage, wholeFacts])).slice(0, 32);
  return context.memo.remember(`modules ${id}`, salt, () => {
    // A submodule sees all of its parent, private things too.
    const used = read.filter(({ fileName }) => !fileName.endsWith('.smod'));
    const paths = new Map(used.map(({ key, path }) => [key, path]));
    const taken = takenSymbols(usage, new Set(paths.keys()), (module) => summaryOf(context, paths.get(module) ?? ''));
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
