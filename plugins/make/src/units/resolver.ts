import { statSync } from 'node:fs';
import type { Toolchain } from '@fornax/compiler';
import type { BuildContext } from '@fornax/engine';
import type { Definitions } from '../discovery/definitions.ts';
import type { SymbolTables } from '../discovery/symbol-tables.ts';
import { cached } from '../groups.ts';
import { foreignModule } from '../libraries/foreign-modules.ts';
import type { Catalog } from '../sources/catalog.ts';
import { groupByDistance } from '../sources/nearness.ts';
import type { Pool } from '../sources/pool.ts';
import { type ModuleKey, providedKeys, type Source } from '../sources/source.ts';
import { INTRINSIC_MODULES, type ModuleFolders } from './module-folders.ts';
import { ambiguousModule, missingModule, moduleCycle, prematureUses } from './module-problems.ts';
import type { UnitStore } from './unit-store.ts';
import { type Blocked, type Import, isUnit, type Problem, type Unit } from './unit.ts';

export interface Planning {
  readonly context: BuildContext;
  readonly toolchain: Toolchain;
  readonly catalog: Catalog;
  readonly folders: ModuleFolders;
  readonly store: UnitStore;
  readonly tables: SymbolTables;
  readonly definitions: Map<Pool, Definitions>;
  /** By module name, the file that is published in the include folder itself. */
  readonly moduleOwners: Map<string, string>;
}

export interface Scope {
  readonly target: string;
  readonly pool: Pool;
  /** The main program of a discovered target. Of two definitions the one nearer to it wins; without it, neither does. */
  readonly program?: Source;
  /** Modules of the libraries that the target uses. */
  readonly outside?: (key: ModuleKey) => Unit | Blocked | undefined;
}

type Want = Import & { readonly intrinsic?: boolean; readonly nonIntrinsic?: boolean };

interface Frame {
  readonly source: Source;
  readonly wants: readonly Want[];
  readonly imports: Import[];
  readonly problems: Set<Problem>;
  next: number;
}

/** Decides, for one target, which file each USE means. */
export class Resolver {
  readonly scope: Scope;
  readonly #planning: Planning;
  readonly #planned = new Map<Source, Unit | Blocked>();
  readonly #providers = new Map<ModuleKey, readonly Source[]>();

  constructor(planning: Planning, scope: Scope) {
    this.#planning = planning;
    this.scope = scope;
  }

  /** More than one is a tie. */
  providersOf(key: ModuleKey): readonly Source[] {
    const all = this.scope.pool.providersOf(key);
    return all.length === 1 && !all[0]?.isProgram ? all : cached(this.#providers, key, () => this.rank(all)[0] ?? []);
  }

  /** The sources that this target could link, best first; the members of a group are equally good. */
  rank(sources: readonly Source[]): Source[][] {
    const { pool, program } = this.scope;
    const linkable = sources.filter((source) => !program || !source.isProgram || source === program);
    const own = linkable.filter((source) => source === program);
    const others = linkable.filter((source) => source !== program);
    const tiers = [
      own,
      others.filter((source) => !pool.isIncluded(source) && !source.assembly),
      // It may be an old translation of one of the above, or be meant for another processor.
      others.filter((source) => !pool.isIncluded(source) && source.assembly),
      others.filter((source) => pool.isIncluded(source)),
    ];
    const groups = program ? tiers.flatMap((tier) => groupByDistance(program.path, tier)) : tiers;
    return groups.filter((group) => group.length > 0).map((group) => this.#withoutAliases(group));
  }

  plan(root: Source): Unit | Blocked {
    // An explicit stack, since chains of modules can be deeper than the call stack.
    const stack: Frame[] = [];
    const open = new Set<Source>();
    const enter = (source: Source): void => {
      const errors = [...source.diagnostics.filter(({ severity }) => severity === 'error'), ...prematureUses(source)];
      stack.push({
        source,
        wants: this.#wantsOf(source),
        imports: [],
        problems: new Set(errors.map((error) => () => error)),
        next: 0,
      });
      open.add(source);
    };
    if (!this.#planned.has(root)) enter(root);
    for (let frame; (frame = stack.at(-1));) {
      const want = frame.wants[frame.next];
      if (!want) {
        const { source, imports, problems } = frame;
        this.#planned.set(
          source,
          problems.size > 0 ? { source, problems } : this.#planning.store.unitFor(source, imports, this.scope.target),
        );
        open.delete(source);
        stack.pop();
        continue;
      }
      const providers = want.intrinsic ? [] : this.providersOf(want.key);
      const [provider] = providers;
      if (providers.length > 1) frame.problems.add(() => ambiguousModule(want.key, providers, want));
      else if (provider && open.has(provider)) {
        const cycle = stack.slice(stack.findIndex(({ source }) => source === provider));
        const uses = cycle.flatMap(({ wants, next }) => wants[next] ?? []);
        frame.problems.add(() => moduleCycle(uses));
      } else if (provider && !this.#planned.has(provider)) {
        enter(provider);
        continue;
      } else this.#bind(frame, want, provider ? this.#planned.get(provider) : undefined);
      frame.next++;
    }
    return this.#planned.get(root) as Unit | Blocked;
  }

  #bind({ source, imports, problems }: Frame, want: Want, inPool: Unit | Blocked | undefined): void {
    const { context, catalog, folders } = this.#planning;
    const { key, fileName, file, line } = want;
    const from = inPool ?? (want.intrinsic ? undefined : this.scope.outside?.(key));
    if (from && isUnit(from)) imports.push({ key, fileName, file, line, from });
    else if (from) for (const problem of from.problems) problems.add(problem);
    else if (!want.intrinsic) {
      const prebuilt = folders.prebuilt(source.compiler, fileName);
      const foreign = prebuilt === undefined ? undefined : foreignModule(this.#planning, want, prebuilt);
      if (foreign) problems.add(() => foreign);
      else if (prebuilt !== undefined || (INTRINSIC_MODULES.has(key) && !want.nonIntrinsic)) {
        imports.push({ key, fileName, file, line, prebuilt });
      } else {
        const strays = folders.strays(source.path, fileName);
        problems.add(
          missingModule({ use: want, user: source, pool: this.scope.pool, catalog, strays, files: context.files }),
        );
      }
    }
  }

  #wantsOf(source: Source): Want[] {
    if (!source.fortran) return [];
    const { toolchain } = this.#planning;
    const { uses, submodules } = source.fortran.scan;
    const own = providedKeys(source);
    const wants: Want[] = [
      ...submodules.map(({ ancestor, parent, file, line }) => ({
        key: parent === undefined ? ancestor : `${ancestor}:${parent}`,
        fileName: toolchain.submoduleFile(ancestor, parent),
        file,
        line,
      })),
      ...uses.map(({ module, nature, file, line }) => ({
        key: module,
        fileName: toolchain.moduleFile(module),
        file,
        line,
        intrinsic: nature === 'intrinsic',
        nonIntrinsic: nature === 'non_intrinsic',
      })),
    ];
    return wants.filter(({ key }) => !own.includes(key));
  }

  /** Two names of one file are no tie. */
  #withoutAliases(group: Source[]): Source[] {
    if (group.length < 2) return group;
    const identityOf = ({ path }: Source) => {
      const stats = statSync(this.#planning.context.files.absolute(path), { throwIfNoEntry: false });
      return stats ? `${stats.dev} ${stats.ino}` : path;
    };
    return [...new Map(group.map((source) => [identityOf(source), source])).values()];
  }
}
