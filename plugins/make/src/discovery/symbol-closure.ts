import { isRuntimeSymbol, moduleOfSymbol, plainName } from '@fornax/compiler';
import type { Diagnostic } from '@fornax/config';
import type { BuildContext } from '@fornax/engine';
import { groupBy } from '../groups.ts';
import type { Source } from '../sources/source.ts';
import type { Resolver } from '../units/resolver.ts';
import { isUnit, type Unit, withImports } from '../units/unit.ts';
import { listOf } from '../wording.ts';
import type { Definitions } from './definitions.ts';
import { LinkedSet } from './linked-set.ts';
import { joinsProgram, missingLibrarySymbol } from './self-starting.ts';
import type { ObjectSummary, SymbolTables } from './symbol-tables.ts';

export interface ClosureInputs {
  readonly context: BuildContext;
  readonly resolver: Resolver;
  readonly definitions: Definitions;
  readonly tables: SymbolTables;
}

const WANTS_LIBRARY =
  /No such file or directory|file not found|open included file|could not be opened|Source file '.*' was not found|#error/;

/**
 * Works out what a program links, as a linker would from an archive, but taking the nearest definition of each symbol.
 * It goes as far as the objects compiled so far allow; if `toCompile` is not empty, compile those and do it again.
 */
export class SymbolClosure {
  readonly linked: LinkedSet;
  readonly toCompile = new Set<Unit>();
  readonly #inputs: ClosureInputs;
  readonly #strong = new Set<string>();
  readonly #weak = new Set<string>();
  readonly #undefined = new Set<string>();
  /** A weak or COMMON definition does for these, unless some file has a strong one. */
  readonly #replaceable = new Set<string>();
  readonly #compiledC: ReadonlyMap<string, Source[]>;

  constructor(inputs: ClosureInputs, program: Source) {
    this.#inputs = inputs;
    this.linked = new LinkedSet(inputs.resolver);
    this.#compiledC = groupBy(inputs.definitions.cFiles, (source) => {
      const table = this.#tableOf(source);
      return table ? [...table.strong, ...table.weak, ...table.common] : [];
    });
    this.#link(program);
    let ties = this.#satisfy();
    while (this.toCompile.size === 0 && this.#linkSelfStarting(program)) ties = this.#satisfy();
    if (this.toCompile.size === 0) this.#tryRemainingC(ties);
    if (this.toCompile.size > 0) return;
    for (const [symbol, rivals] of ties) this.linked.problems.add(() => ambiguousSymbol(symbol, rivals, program));
  }

  #link(source: Source): void {
    for (const unit of this.linked.add(source)) {
      const table = this.#inputs.tables.of(unit);
      if (!this.#inputs.context.resultOf(unit.id)) this.toCompile.add(unit);
      for (const symbol of table?.strong ?? []) this.#strong.add(symbol);
      for (const symbol of table?.undefined ?? []) this.#undefined.add(symbol);
      for (const symbol of [...(table?.weak ?? []), ...(table?.common ?? [])]) {
        this.#weak.add(symbol);
        if (!symbol.startsWith('_Z')) this.#replaceable.add(symbol);
      }
    }
  }

  /** A tie often settles itself, when one of the rivals is linked for another symbol. Returns those that do not. */
  #satisfy(): Map<string, Source[]> {
    const ties = new Map<string, Source[]>();
    for (let before = -1; before !== this.linked.units.size;) {
      before = this.linked.units.size;
      ties.clear();
      for (const symbols of [this.#undefined, this.#replaceable]) {
        for (const symbol of symbols) {
          if (this.#strong.has(symbol) || (symbols === this.#undefined && this.#weak.has(symbol))) continue;
          const definers = this.#definersOf(symbol);
          if (definers.length > 1) ties.set(symbol, definers);
          else if (definers[0]) this.#link(definers[0]);
        }
      }
    }
    return ties;
  }

  #definersOf(symbol: string): Source[] {
    const { context, resolver, definitions } = this.#inputs;
    const candidates = new Set([...definitions.ofSymbol(symbol), ...(this.#compiledC.get(symbol) ?? [])]);
    for (const group of resolver.rank([...candidates])) {
      const units = group.map((source) => resolver.plan(source)).filter(isUnit);
      const untried = units.filter(({ id }) => !context.resultOf(id));
      for (const unit of untried) this.toCompile.add(unit);
      if (untried.length > 0) return [];
      const strong = group.filter((source) => this.#tableOf(source)?.strong.includes(symbol));
      const broken = group.filter((source) => !this.#tableOf(source) && seemsToDefine(source, symbol));
      // A variant for a library that is not installed steps aside. A file with a mistake in it must not.
      const mistaken = broken.filter((source) => !this.#lacksLibrary(source));
      if (mistaken[0]) return [mistaken[0]];
      if (strong.length > 0) {
        for (const source of broken) this.linked.passedOver.add(resolver.plan(source));
        return strong;
      }
      const lesser = group.find((source) => {
        const table = this.#tableOf(source);
        return table && (table.weak.includes(symbol) || table.common.includes(symbol));
      });
      if (lesser && !this.#weak.has(symbol)) return [lesser];
      // With only a farther definition left it is still an error, since the user surely meant this one; but with none,
      // the system's library may have the symbol, and the link will tell.
      if (broken[0] && candidates.size > group.length) return [broken[0]];
    }
    return [];
  }

  #lacksLibrary(source: Source): boolean {
    const planned = this.#inputs.resolver.plan(source);
    // Assembly that does not assemble is most likely for another processor.
    if (!isUnit(planned) || source.assembly) return true;
    const { context } = this.#inputs;
    const results = [...withImports([planned])].map(({ id }) => context.resultOf(id));
    return results.some((result) => result?.outcome === 'failed' && WANTS_LIBRARY.test(result.output ?? ''));
  }

  /** Files that register themselves before main are named by nobody, like BLOCK DATA. */
  #linkSelfStarting(program: Source): boolean {
    const { resolver, definitions } = this.#inputs;
    const before = this.linked.units.size;
    const isLinked = (symbol: string) => this.#strong.has(symbol) || this.#weak.has(symbol);
    const isKnown = (symbol: string) => isLinked(symbol) || this.#undefined.has(symbol) || this.#compiledC.has(symbol);
    for (const source of definitions.cFiles) {
      const table = this.#tableOf(source);
      if (!table?.runsAtStartup || table.strong.some((symbol) => this.#strong.has(symbol))) continue;
      const sharesSymbol = [...table.undefined, ...table.weak].some(
        (symbol) => !isRuntimeSymbol(symbol) && isLinked(symbol),
      );
      if (!joinsProgram(source, { pool: resolver.scope.pool, program, linked: this.linked.units, sharesSymbol }))
        continue;
      const blocked = missingLibrarySymbol(
        source,
        table.undefined.filter((symbol) => !isKnown(symbol)),
      );
      if (blocked) this.linked.passedOver.add(blocked);
      else this.#link(source);
    }
    return this.linked.units.size > before;
  }

  /** A C function whose name a macro makes is seen only in its object. */
  #tryRemainingC(ties: ReadonlyMap<string, unknown>): void {
    const { context, resolver, definitions } = this.#inputs;
    const sources = [...this.linked.units].map(({ source }) => source);
    const named = new Set(sources.flatMap(({ fortran }) => fortran?.scan.references.map(plainName) ?? []));
    const isOpen = (symbol: string) =>
      !this.#strong.has(symbol) && !this.#weak.has(symbol) && !ties.has(symbol) && named.has(plainName(symbol));
    if (!sources.some(({ c }) => c) && ![...this.#undefined].some(isOpen)) return;
    for (const unit of definitions.cFiles.map((source) => resolver.plan(source)).filter(isUnit)) {
      if (!context.resultOf(unit.id)) this.toCompile.add(unit);
    }
  }

  #tableOf(source: Source): ObjectSummary | undefined {
    const planned = this.#inputs.resolver.plan(source);
    return isUnit(planned) ? this.#inputs.tables.of(planned) : undefined;
  }
}

/** For a file that did not compile, its text is all there is to go by. Fortran's `time` is not C's. */
function seemsToDefine({ fortran, c, compiler }: Source, symbol: string): boolean {
  if (fortran)
    return symbol.endsWith('_') || fortran.scan.definitions.includes(symbol) || moduleOfSymbol(symbol) !== undefined;
  return symbol.startsWith('_Z')
    ? compiler.language === 'cxx' && !isRuntimeSymbol(symbol)
    : c?.definitions.includes(symbol) === true;
}

function ambiguousSymbol(symbol: string, rivals: readonly Source[], program: Source): Diagnostic {
  const name = rivals.every(({ fortran }) => fortran) ? plainName(symbol) : symbol;
  return {
    severity: 'error',
    code: 'ambiguous-definition',
    message: `the program needs '${name}', which is defined in ${listOf(rivals.map(({ path }) => path))}`,
    file: program.path,
    remedy: 'Keep one, and list the others under `exclude` in fornax.config.yaml.',
  };
}
