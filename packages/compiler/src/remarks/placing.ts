/** flang names a file without its folder. This finds the folder, so that all remarks speak of paths. */
import { posix } from 'node:path';
import type { Flavor } from '../fortran/index.ts';
import { groupBy } from './model.ts';
import { isAboutCall, type Remark } from './remark.ts';
import type { Sources } from './sources.ts';
import { innermostAt } from './structure.ts';

/** What one compile said, or without `source` one link. */
export interface RemarkRecord {
  readonly family: Flavor;
  readonly source?: string;
  readonly remarks: readonly Remark[];
}

const FOLDER_OR_C = /\/|\.(c|cc|hh|[ch](pp|xx|\+\+))$/i;

/** A remark that could be about either of two files is left out. */
export function placeRemarks(
  records: readonly RemarkRecord[],
  sources: Sources,
  nameOf: (symbol: string) => string,
): Remark[] {
  const compiled = groupBy(sources.compiled, (file) => posix.basename(file));
  return records.flatMap(({ family, source, remarks }) => {
    if (family !== 'llvm') return remarks;
    const own = sources.pathOf(source);
    const known = new Map<string, readonly string[]>();
    const filesNamed = (name: string): readonly string[] => {
      if (own !== undefined && posix.basename(own) === name) return [own];
      if (own !== undefined) return includedAs(name, [own], sources).slice(0, 1);
      return compiled.get(name) ?? includedAs(name, sources.compiled, sources);
    };
    const choicesFor = (name: string | undefined, symbol: string | undefined) => {
      if (name === undefined || FOLDER_OR_C.test(name)) return [];
      const files = known.get(name) ?? filesNamed(name);
      known.set(name, files);
      if (files.length < 2 || symbol === undefined) return files;
      const holders = files.filter((file) => sources.find(nameOf(symbol), file));
      const exact = holders.filter((file) => sources.find(nameOf(symbol), file)?.name === nameOf(symbol));
      return [exact, holders].find(({ length }) => length > 0) ?? files;
    };
    return remarks.flatMap((remark): Remark[] => {
      let files = choicesFor(remark.file, isAboutCall(remark) ? remark.caller : remark.host);
      if (files.length > 1) {
        // The code has been inlined into a third file.
        files = files.filter((file) => innermostAt(sources.structureOf(file).procedures, remark.line ?? 0));
        if (files.length !== 1) return [];
      }
      const placed = { ...remark, file: files[0] ?? remark.file };
      if (!isAboutCall(placed)) return [placed];
      const homes = choicesFor(placed.calleeFile, placed.callee);
      return [{ ...placed, calleeFile: homes.length > 1 ? undefined : (homes[0] ?? placed.calleeFile) }];
    });
  });
}

function includedAs(name: string, includers: readonly string[], sources: Sources): string[] {
  const folders = includers.flatMap((file) => [
    posix.dirname(file),
    ...sources
      .argsOf(file)
      .flatMap((arg, index, args) => (arg === '-I' ? args[index + 1] : /^-I(.+)/.exec(arg)?.[1]) ?? []),
  ]);
  return [...new Set([...new Set(folders)].flatMap((folder) => sources.exactPathOf(posix.join(folder, name)) ?? []))];
}
