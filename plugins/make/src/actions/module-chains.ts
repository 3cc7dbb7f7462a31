/** For a compiler that also reads the module files which its modules were compiled against. */
import { type Compiler, type ModuleSummary, modulesNeededBy, summarizeFlangModule } from '@fornax/compiler';
import { digestOf } from '@fornax/engine';
import { cached } from '../groups.ts';
import { type ModuleKey, providedKeys } from '../sources/source.ts';
import { INTRINSIC_MODULES } from '../units/module-folders.ts';
import type { Planning } from '../units/resolver.ts';
import type { Unit } from '../units/unit.ts';

type Surroundings = Pick<Planning, 'context' | 'toolchain' | 'folders'>;

/** A module file, with the unit that wrote it, or else the compiler on whose search path it lies. */
export interface Located {
  readonly path: string;
  readonly from?: Unit;
  readonly compiler: Compiler;
}

interface Link {
  readonly path: string;
  readonly needed: ReadonlyMap<ModuleKey, Link | undefined>;
  /** Covers the file and all that is read along with it. */
  readonly digest: string;
  summary?: ModuleSummary | null;
}

const MAX_BYTES = 64 * 1024 * 1024;

/**
 * Each module file is looked at once in a build, when its first user is ready, so the cost is linear. By then it is
 * final, and so are those that it needs, since its own compile waited for them.
 */
export class ModuleChains {
  readonly #surroundings: Surroundings;
  readonly #built = new Map<string, Link>();
  readonly #prebuilt = new Map<Compiler, Map<string, Link>>();

  constructor(surroundings: Surroundings) {
    this.#surroundings = surroundings;
  }

  digestOf(file: Located): string {
    return this.#linkOf(file).digest;
  }

  summaryOf(file: Located): ModuleSummary | undefined {
    const root = this.#linkOf(file);
    // Explicit stacks, since chains of modules can be deeper than the call stack.
    for (let stack = [root], link; (link = stack.at(-1));) {
      const pending = [...link.needed.values()].filter((each) => each !== undefined && each.summary === undefined);
      if (pending.length === 0 && link.summary === undefined) link.summary = this.#summarize(link);
      if (pending.length === 0) stack.pop();
      else stack.push(...pending.filter((each) => each !== undefined));
    }
    return root.summary ?? undefined;
  }

  /** A name under which the files lead to two different modules, or to one besides the compile's `own`. */
  clashAmong(files: readonly (Located & { key: ModuleKey })[], own: readonly ModuleKey[]): ModuleKey | undefined {
    const reached = new Map<ModuleKey, Link>();
    const pending = files.map((file): readonly [ModuleKey, Link | undefined] => [file.key, this.#linkOf(file)]);
    for (const [key, link] of pending) {
      if (!link) continue;
      const known = reached.get(key);
      if (own.includes(key) || (known && known.digest !== link.digest)) return key;
      if (!known) pending.push(...link.needed);
      reached.set(key, link);
    }
    return undefined;
  }

  #summarize({ path, needed }: Link): ModuleSummary | null {
    const { files } = this.#surroundings.context;
    const summaries = new Map<string, ModuleSummary>();
    for (const [key, link] of needed) {
      if (!link?.summary) return null;
      summaries.set(key, link.summary);
    }
    const bytes = files.size(path) > MAX_BYTES ? undefined : files.read(path);
    return (bytes && summarizeFlangModule(bytes, summaries)) ?? null;
  }

  #linksBeside({ from, compiler }: Located): Map<string, Link> {
    return from ? this.#built : cached(this.#prebuilt, compiler, () => new Map<string, Link>());
  }

  #linkOf(root: Located): Link {
    const known = (file: Located | undefined) => file && this.#linksBeside(file).get(file.path);
    const open = new Map<string, (readonly [ModuleKey, Located | undefined])[]>();
    for (let stack = [root], file; (file = stack.at(-1));) {
      const { path } = file;
      const needs = open.get(path);
      if (known(file)) stack.pop();
      else if (needs) {
        const needed = new Map(needs.map(([key, each]) => [key, known(each)]));
        const digests = [...needed.values()].map((link) => link?.digest ?? 'absent');
        const own = this.#surroundings.context.files.digest(path);
        const digest = own === undefined ? 'absent' : digestOf([own, ...digests].join());
        this.#linksBeside(file).set(path, { path, needed, digest });
      } else {
        const found = this.#needsOf(file);
        open.set(path, found);
        stack.push(...found.flatMap(([, each]) => (each && !open.has(each.path) ? [each] : [])));
      }
    }
    return known(root) as Link;
  }

  #needsOf(file: Located): (readonly [ModuleKey, Located | undefined])[] {
    const keys = this.#surroundings.context.memo.remember(`needs of ${file.path}`, '', (reader) =>
      modulesNeededBy(reader.read(file.path) ?? Buffer.alloc(0)),
    );
    return keys
      .map((key) => [key, this.#locate(key, file)] as const)
      .filter(([key, found]) => found !== undefined || !(INTRINSIC_MODULES.has(key) || key.startsWith('__')));
  }

  /** Nearly always the writer imports it directly, and the search ends at once. */
  #locate(key: ModuleKey, { from, compiler }: Located): Located | undefined {
    const { toolchain, folders } = this.#surroundings;
    const [ancestor = '', submodule] = key.split(':');
    const fileName = toolchain.submoduleFile(ancestor, submodule);
    const builtBy = (unit: Unit) => ({
      path: `${unit.moduleDir}/${fileName}`,
      from: unit,
      compiler: unit.source.compiler,
    });
    const units = new Set(from && [from]);
    const compilers = new Set([compiler]);
    for (const unit of units) {
      if (providedKeys(unit.source).includes(key)) return builtBy(unit);
      const direct = unit.imports.find((each) => each.key === key);
      if (direct?.from) return builtBy(direct.from);
      if (direct)
        return direct.prebuilt === undefined ? undefined : { path: direct.prebuilt, compiler: unit.source.compiler };
      compilers.add(unit.source.compiler);
      for (const each of unit.imports) if (each.from) units.add(each.from);
    }
    for (const each of compilers) {
      const path = folders.prebuilt(each, fileName);
      if (path !== undefined) return { path, compiler: each };
    }
    return undefined;
  }
}
