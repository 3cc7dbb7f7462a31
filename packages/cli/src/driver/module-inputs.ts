/** The module files that a Fortran compile reads. */
import { posix } from 'node:path';
import { type FortranScan, type ModuleSummary, modulesNeededBy, summarizeModule, takenSymbols } from '@fornax/compiler';
import type { ModuleFiles } from '@fornax/compiler/driver';
import type { ModuleFileReader } from '@fornax/compiler/front-end';
import type { FileTracker } from '@fornax/engine';
import type { Session } from './session.ts';

/** Each file's path by its name; undefined for one that is built in, or missing. */
export type ModuleInputs = ReadonlyMap<string, string | undefined>;

/** Reading a larger one for its symbols takes longer than a compile may be held up. It then counts as a whole. */
const MAX_SUMMARIZED_BYTES = 16 * 1024;

export function findModules(
  { toolchain, freshModules }: Session,
  files: FileTracker,
  { reads, writes }: ModuleFiles,
  dirs: readonly string[],
): ModuleInputs {
  const inputs = new Map<string, string | undefined>();
  const wanted = new Set(reads);
  for (const name of wanted) {
    if (writes.includes(name)) continue;
    const path = freshModules.get(name) ?? dirs.map((dir) => within(dir, name)).find((each) => files.isFile(each));
    inputs.set(name, path);
    const bytes = toolchain.readsIndirectModules && path !== undefined ? files.read(path) : undefined;
    for (const key of bytes ? modulesNeededBy(bytes) : []) {
      const [module = '', submodule] = key.split(':');
      wanted.add(submodule === undefined ? toolchain.moduleFile(module) : toolchain.submoduleFile(module, submodule));
    }
  }
  return inputs;
}

/** For the front end, which takes what a module offers from its file. */
export function moduleReader(files: FileTracker, inputs: ModuleInputs): ModuleFileReader {
  return (name) => {
    const path = inputs.get(name);
    return path === undefined ? undefined : { read: () => files.read(path) };
  };
}

/** `link/..` is not `.`, so the folder is not tidied. */
export function within(dir: string, name: string): string {
  return dir.includes('..') ? `${dir}/${name}` : posix.join(dir, name);
}

/** The symbols that the source takes, where that can be told, and otherwise the whole file. docs/cutoff.md has the rules. */
export function moduleFacts(
  { toolchain, store }: Session,
  files: FileTracker,
  { usage }: FortranScan,
  inputs: ModuleInputs,
): unknown {
  const pathOf = (module: string) => inputs.get(toolchain.moduleFile(module));
  const summaries = new Map<string, ModuleSummary | null>();
  const summarize = (path: string): ModuleSummary | null => {
    const bytes = files.size(path) <= MAX_SUMMARIZED_BYTES ? files.read(path) : undefined;
    if (!bytes) return null;
    const record = `module summary ${files.digest(path)}`;
    let summary = store.read(record) as ModuleSummary | null | undefined;
    if (summary === undefined) {
      summary = summarizeModule(bytes) ?? null;
      if (!files.inconsistent) store.write(record, summary);
    }
    return summary;
  };
  const summaryOf = (module: string) => {
    if (!summaries.has(module)) summaries.set(module, summarize(pathOf(module) ?? ''));
    return summaries.get(module) ?? undefined;
  };
  const readable = new Set(usage?.modules.map(([module]) => module).filter((module) => pathOf(module) !== undefined));
  const taken = usage && !toolchain.readsIndirectModules ? takenSymbols(usage, readable, summaryOf) : [];
  const byName = new Map([...taken].map(([module, part]) => [toolchain.moduleFile(module), part]));
  return [...inputs].map(([name, path]) => [name, path !== undefined && (byName.get(name) ?? files.digest(path))]);
}
