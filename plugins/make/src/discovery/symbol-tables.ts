import { mayHoldStartupCode, parseSymbols, type SymbolTable } from '@fornax/compiler';
import { userError } from '@fornax/config';
import { endedWell, isForecast, succeeded } from '@fornax/engine';
import { PLAIN_MESSAGES } from '../toolchain-host.ts';
import type { Planning } from '../units/resolver.ts';
import type { Unit } from '../units/unit.ts';

/** Keeps the command line short without a response file. */
const OBJECTS_PER_QUERY = 200;

export interface ObjectSummary extends SymbolTable {
  /** Both its text and its object suggest that it runs code before main. Either alone errs too often. */
  readonly runsAtStartup: boolean;
}

/** The real symbols of compiled objects, read in batches and kept while an object is unchanged. */
export class SymbolTables {
  readonly #planning: Pick<Planning, 'context' | 'toolchain' | 'store'>;
  readonly #tables = new Map<Unit, ObjectSummary>();

  constructor(planning: Pick<Planning, 'context' | 'toolchain' | 'store'>) {
    this.#planning = planning;
  }

  /** Undefined unless the unit has compiled and been loaded. */
  of(unit: Unit): ObjectSummary | undefined {
    return this.#tables.get(unit);
  }

  async loadCompiled(): Promise<void> {
    const { context, store } = this.#planning;
    const unknown: Unit[] = [];
    for (const unit of store.units) {
      const result = context.resultOf(unit.id);
      if (this.#tables.has(unit) || !succeeded(result) || isForecast(result)) continue;
      const table = context.memo.recall(`symbols ${unit.object}`, this.#salt(unit)) as ObjectSummary | undefined;
      if (table) this.#tables.set(unit, table);
      else unknown.push(unit);
    }
    for (let first = 0; first < unknown.length; first += OBJECTS_PER_QUERY) {
      await this.#read(unknown.slice(first, first + OBJECTS_PER_QUERY));
    }
  }

  async #read(units: readonly Unit[]): Promise<void> {
    const { context, toolchain } = this.#planning;
    const objects = units.map(({ object }) => object);
    const { program, args } = toolchain.listSymbols(
      objects,
      units.map(({ source }) => source.compiler),
    );
    const result = await context.query(program, args, PLAIN_MESSAGES);
    if (!endedWell(result)) {
      throw userError('symbols-unreadable', `${program} could not read the objects:\n${result.stderr.trim()}`, {
        remedy: 'Check that it belongs to the same system as the compiler, or name another in NM.',
      });
    }
    const tables = parseSymbols(result.stdout, objects);
    for (const unit of units) {
      const table = tables.get(unit.object);
      if (!table) continue;
      const object = unit.source.c?.mayRunAtStartup ? context.files.read(unit.object) : undefined;
      const summary = { ...table, runsAtStartup: object !== undefined && mayHoldStartupCode(object) };
      this.#tables.set(unit, context.memo.record(`symbols ${unit.object}`, this.#salt(unit)).keep(summary));
    }
  }

  #salt({ object }: Unit): string {
    return this.#planning.context.files.digest(object) ?? '';
  }
}
