import { succeeded } from '@fornax/engine';
import { executablePath, linkAction } from '../actions/link.ts';
import { isInSideFolder } from '../sources/nearness.ts';
import type { Source } from '../sources/source.ts';
import type { Target, Wave } from '../target.ts';
import type { Planning, Resolver } from '../units/resolver.ts';
import type { Problem, Unit } from '../units/unit.ts';
import type { Definitions } from './definitions.ts';
import { explainFailedLink, warnOfLeftOut } from './left-out.ts';
import { LinkedSet } from './linked-set.ts';
import { type ClosureInputs, SymbolClosure } from './symbol-closure.ts';
import type { SymbolTables } from './symbol-tables.ts';

/** An executable made of a main program and whatever in the tree it turns out to need. */
export class DiscoveredProgram implements Target {
  readonly name: string;
  readonly kind = 'executable';
  readonly path: string;
  readonly mainFile: string;
  readonly isSecondary: boolean;
  readonly #planning: Planning;
  readonly #inputs: ClosureInputs;
  readonly #main: Source;
  /** Files that the text suggests it needs. They are compiled beside the certain ones, to keep every core busy. */
  readonly #likely: Set<Unit>;
  #linked: LinkedSet;
  #linkId: string | undefined;

  constructor(planning: Planning, resolver: Resolver, main: Source, definitions: Definitions, tables: SymbolTables) {
    this.name = resolver.scope.target;
    this.path = executablePath(planning, this.name);
    this.mainFile = main.path;
    this.isSecondary = isInSideFolder(main.path) || main.c?.main === 'no';
    this.#planning = planning;
    this.#inputs = { context: planning.context, resolver, definitions, tables };
    this.#main = main;
    this.#linked = new LinkedSet(resolver);
    this.#linked.add(main);
    this.#likely = definitions.isEmpty ? new Set() : this.#guess();
  }

  get problems(): ReadonlySet<Problem> {
    return this.#linked.problems;
  }

  get units(): Unit[] {
    return [...this.#linked.units];
  }

  async *waves(): AsyncGenerator<Wave> {
    const { context, definitions, tables } = this.#inputs;
    for (let optional = [...this.#likely]; !definitions.isEmpty;) {
      yield { required: idsOf(this.#linked.units), optional: idsOf(optional) };
      if (!this.units.every(({ id }) => succeeded(context.resultOf(id)))) return;
      for (const unit of optional) this.#likely.add(unit);
      await tables.loadCompiled();
      const closure = new SymbolClosure(this.#inputs, this.#main);
      optional = [...closure.toCompile];
      if (optional.length > 0) continue;
      this.#linked = closure.linked;
      break;
    }
    if (this.problems.size > 0) return;
    const link = await linkAction(this.#planning, this.name, this.units, []);
    context.addAction(link);
    this.#linkId = link.id;
    yield { required: [link.id], optional: [] };
  }

  async conclude(): Promise<void> {
    const { context } = this.#inputs;
    const link = this.#linkId === undefined ? undefined : context.resultOf(this.#linkId);
    if (!link || link.outcome === 'skipped') return;
    const { units, passedOver } = this.#linked;
    const leftOut = new Set([...passedOver, ...[...this.#likely].filter((unit) => !units.has(unit))]);
    if (succeeded(link)) warnOfLeftOut(context, leftOut);
    else await explainFailedLink(this.#inputs, link.output ?? '', leftOut);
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
