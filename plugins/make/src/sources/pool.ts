import { cached, groupBy } from '../groups.ts';
import { groupByDistance } from './nearness.ts';
import { type ModuleKey, providedKeys, type Source } from './source.ts';

/** The sources that a target may draw on. */
export class Pool {
  readonly sources: readonly Source[];
  readonly programs: readonly Source[];
  readonly #included: ReadonlySet<string>;
  readonly #providers: ReadonlyMap<ModuleKey, Source[]>;
  readonly #submodules: ReadonlyMap<string, Source[]>;
  readonly #nearestPrograms = new Map<Source, readonly Source[]>();

  constructor(sources: readonly Source[]) {
    this.sources = sources;
    const named = new Set(sources.flatMap(({ fortran }) => fortran?.namedSources ?? []));
    this.#included = new Set([
      ...sources.flatMap(({ path, includes }) => includes.filter((file) => file !== path)),
      // A module that only a dead branch includes still has to be compiled somewhere.
      ...sources
        .filter((source) => named.has(source.path) && providedKeys(source).length === 0)
        .map(({ path }) => path),
    ]);
    // A C file with main stays a program when included, since that is how tests and amalgamations wrap one.
    this.programs = sources.filter((source) => source.isProgram && !(source.fortran && this.isIncluded(source)));
    this.#providers = groupBy(sources, (source) => new Set(providedKeys(source)));
    this.#submodules = groupBy(
      sources,
      ({ fortran }) => new Set(fortran?.scan.submodules.map(({ ancestor }) => ancestor)),
    );
  }

  /** Another source includes it, so it is compiled on its own only if nothing else will do. */
  isIncluded({ path }: Source): boolean {
    return this.#included.has(path);
  }

  nearestPrograms(source: Source): readonly Source[] {
    return cached(this.#nearestPrograms, source, () => groupByDistance(source.path, this.programs)[0] ?? []);
  }

  providersOf(key: ModuleKey): readonly Source[] {
    return this.#providers.get(key) ?? [];
  }

  get providedKeys(): Iterable<ModuleKey> {
    return this.#providers.keys();
  }

  submodulesOf(module: string): readonly Source[] {
    return this.#submodules.get(module) ?? [];
  }
}
