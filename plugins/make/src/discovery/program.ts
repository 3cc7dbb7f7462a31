import { isForecast, succeeded } from '@fornax/engine';
import { addProductAction } from '../actions/link.ts';
import { cached } from '../groups.ts';
import type { Scanned } from '../libraries/inference.ts';
import type { Source } from '../sources/source.ts';
import { BaseTarget } from '../targets/base-target.ts';
import { type ListedTarget, moduleIn } from '../targets/listed-target.ts';
import type { Target, Wave } from '../targets/target.ts';
import { type Planning, Resolver } from '../units/resolver.ts';
import { type Blocked, isUnit, type Problem, type Unit } from '../units/unit.ts';
import { Definitions } from './definitions.ts';
import { explainFailedLink, warnOfLeftOut } from './left-out.ts';
import { LinkedSet } from './linked-set.ts';
import { type ClosureInputs, SymbolClosure } from './symbol-closure.ts';

/** An executable made of a main program and whatever in the tree it turns out to need. */
export class DiscoveredProgram extends BaseTarget implements Target {
  readonly #planning: Planning;
  readonly #libraries: readonly ListedTarget[];
  readonly #inputs: ClosureInputs;
  readonly #main: Source;
  readonly #pool: Scanned['pool'];
  readonly #linearAlgebra: Scanned['linearAlgebra'];
  /** Files that the text suggests it needs. They are compiled beside the certain ones, to keep every core busy. */
  readonly #likely: Set<Unit>;
  #linked: LinkedSet;
  #linkId: string | undefined;

  constructor(
    planning: Planning,
    { spec, usage, pool, linearAlgebra }: Scanned,
    main: Source,
    libraries: readonly ListedTarget[],
  ) {
    super(spec, usage, main.path, main.c?.main === 'no');
    const resolver = new Resolver(planning, {
      target: spec.name,
      pool,
      program: main,
      outside: (key) => moduleIn(libraries, key),
    });
    const definitions = cached(planning.definitions, pool, () => new Definitions(pool));
    this.#planning = planning;
    this.#libraries = libraries;
    this.#inputs = { context: planning.context, resolver, definitions, tables: planning.tables };
    this.#main = main;
    this.#pool = pool;
    this.#linearAlgebra = linearAlgebra;
    this.#linked = new LinkedSet(resolver);
    this.#linked.add(main);
    this.#likely = definitions.isEmpty ? new Set() : this.#guess();
  }

  get problems(): ReadonlySet<Problem> {
    return new Set([this.#linked, ...this.#libraries].flatMap(({ problems }) => [...problems]));
  }

  get units(): Unit[] {
    return [...this.#linked.units];
  }

  async *waves(): AsyncGenerator<Wave> {
    const { context, definitions, tables } = this.#inputs;
    const libraryIds: string[] = [];
    for (const library of this.#libraries) libraryIds.push(await library.addAction());
    for (let optional = [...this.#likely]; !definitions.isEmpty;) {
      yield { required: [...idsOf(this.#linked.units), ...libraryIds], optional: idsOf(optional) };
      if (!this.units.every(({ id }) => succeeded(context.resultOf(id)))) return;
      for (const unit of optional) this.#likely.add(unit);
      if (
        context.request.dryRun &&
        [...this.units, ...this.#likely].some(({ id }) => isForecast(context.resultOf(id)))
      ) {
        // With no objects to read, the text is all there is to go by.
        for (const { source } of this.#likely) this.#linked.add(source);
        break;
      }
      await tables.loadCompiled();
      const closure = new SymbolClosure(this.#inputs, this.#main);
      optional = [...closure.toCompile];
      if (optional.length > 0) continue;
      this.#linked = closure.linked;
      break;
    }
    if (this.problems.size > 0) return;
    const units = [this, ...this.#libraries].flatMap((each) => each.units);
    if (this.#linearAlgebra?.mayBeNeededBy(units)) {
      if (definitions.isEmpty) yield { required: idsOf(units), optional: [] };
      this.usage = await this.#linearAlgebra.complete(this.spec, this.usage, units);
    }
    this.#linkId = await addProductAction(this.#planning, this, this.#libraries);
    yield { required: [this.#linkId], optional: [] };
  }

  async conclude(): Promise<void> {
    const { context } = this.#inputs;
    const link = this.#linkId === undefined ? undefined : context.resultOf(this.#linkId);
    if (!link || link.outcome === 'skipped') return;
    const { units, passedOver } = this.#linked;
    const leftOut = new Set([...passedOver, ...[...this.#likely].filter((unit) => !units.has(unit))]);
    // A file that was only tried here may be another program's, which has the library that it needs.
    const isBuiltElsewhere = ({ source }: Unit | Blocked) =>
      this.#planning.store.units.some(
        (unit) => unit.source.path === source.path && succeeded(context.resultOf(unit.id)),
      );
    const isWorthTelling = (planned: Unit | Blocked) => passedOver.has(planned) || !isBuiltElsewhere(planned);
    if (succeeded(link)) warnOfLeftOut(context, [...leftOut].filter(isWorthTelling));
    else await explainFailedLink(this.#inputs, link.output ?? '', leftOut);
  }

  /** Compiles the files of its tree that no program has needed, so that coverage can list them. */
  async compileUnneeded(): Promise<void> {
    const { context, resolver } = this.#inputs;
    const tried = new Set(
      this.#planning.store.units.filter(({ id }) => context.resultOf(id)).map(({ source }) => source.path),
    );
    const planned = this.#pool.sources
      .filter(({ path, isProgram }) => !isProgram && !tried.has(path))
      .map((source) => resolver.plan(source));
    await context.run([], idsOf(planned.filter(isUnit)));
    warnOfLeftOut(context, planned);
  }

  #guess(): Set<Unit> {
    const { resolver, definitions } = this.#inputs;
    const guessed = new LinkedSet(resolver);
    const pending = guessed.add(this.#main);
    const asked = new Set<string>();
    let hasC = false;
    for (const { source } of pending) {
      const wanted = source.c && !hasC ? [...definitions.cFiles] : [];
      hasC ||= source.c !== undefined;
      for (const name of source.fortran?.scan.references ?? []) {
        if (!asked.has(name)) wanted.push(...(resolver.rank(definitions.ofName(name))[0] ?? []));
        asked.add(name);
      }
      for (const candidate of wanted) for (const unit of guessed.add(candidate)) pending.push(unit);
    }
    return guessed.units;
  }
}

function idsOf(units: Iterable<Unit>): string[] {
  return [...units].map(({ id }) => id);
}
