import type { Diagnostic } from '@fornax/config';
import { groupByDistance } from '../sources/nearness.ts';
import { providedKeys, type Source } from '../sources/source.ts';
import { ambiguousModule } from '../units/module-problems.ts';
import type { Resolver } from '../units/resolver.ts';
import { type Blocked, isUnit, type Problem, type Unit } from '../units/unit.ts';

/** Units that go into one program. Adding one adds the modules that it reaches, and their submodules. */
export class LinkedSet {
  readonly units = new Set<Unit>();
  readonly problems = new Set<Problem>();
  /** Files that cannot be compiled, such as a variant for MPI. Only the link can tell whether one was needed. */
  readonly passedOver = new Set<Unit | Blocked>();
  readonly #resolver: Resolver;

  constructor(resolver: Resolver) {
    this.#resolver = resolver;
  }

  /** Returns the units that are new. */
  add(source: Source): Unit[] {
    const first = this.#resolver.plan(source);
    if (!isUnit(first)) {
      for (const problem of first.problems) this.problems.add(problem);
      return [];
    }
    const added: Unit[] = [];
    const include = (unit: Unit): void => {
      if (!this.units.has(unit)) added.push(unit);
      this.units.add(unit);
    };
    include(first);
    for (const unit of added) {
      // A module from a library is linked with that library.
      for (const { from, key } of unit.imports)
        if (from && this.#resolver.providersOf(key).includes(from.source)) include(from);
      for (const submodule of this.#submodulesOf(unit.source)) {
        const planned = withoutIncludeFile(submodule) ?? this.#resolver.plan(submodule);
        if (isUnit(planned)) include(planned);
        else this.passedOver.add(planned);
      }
    }
    return added;
  }

  *#submodulesOf(source: Source): Generator<Source> {
    const { pool, program, outside } = this.#resolver.scope;
    // A library may leave the bodies of a module's procedures to each program.
    const completesLibrary = ({ ancestor }: { ancestor: string }) =>
      pool.providersOf(ancestor).length === 0 && outside?.(ancestor) !== undefined;
    for (const other of source === program ? pool.sources : []) {
      if (other.fortran?.scan.submodules.some(completesLibrary) && pool.nearestPrograms(other).includes(source))
        yield other;
    }
    for (const { name } of source.fortran?.scan.modules ?? []) {
      for (const submodule of pool.submodulesOf(name)) {
        // Where two modules share a name, a submodule belongs to the one nearest to it.
        if (!groupByDistance(submodule.path, pool.providersOf(name))[0]?.includes(source)) continue;
        for (const key of providedKeys(submodule).filter((provided) => provided.startsWith(`${name}:`))) {
          const providers = this.#resolver.providersOf(key);
          if (providers.length > 1 && providers[0] === submodule)
            this.problems.add(() => ambiguousModule(key, providers));
          else if (providers.length === 1) yield* providers;
        }
      }
    }
  }
}

function withoutIncludeFile(source: Source): Blocked | undefined {
  const [missing] = source.fortran?.scan.missingIncludes ?? [];
  if (!missing) return undefined;
  const { name, ...place } = missing;
  const problem = (): Diagnostic => ({
    severity: 'error',
    code: 'missing-include',
    message: `the include file '${name}' was not found`,
    ...place,
    remedy: 'Put its folder in `includeDirs`.',
  });
  return { source, problems: new Set([problem]) };
}
