import { moduleOfSymbol, plainName, sourceNamesOf } from '@fornax/compiler';
import { groupBy } from '../groups.ts';
import type { Pool } from '../sources/pool.ts';
import type { Source } from '../sources/source.ts';

/** Which files seem, from their text, to define what the linker may ask for. */
export class Definitions {
  /** C, C++ and assembly files that stand alone. Macros can define anything, so only compiling them tells what they offer. */
  readonly cFiles: readonly Source[];
  readonly #pool: Pool;
  readonly #byName: ReadonlyMap<string, Source[]>;

  constructor(pool: Pool) {
    const libraryFiles = pool.sources.filter((source) => !source.isProgram);
    this.#pool = pool;
    this.#byName = groupBy(libraryFiles, (source) => new Set(definedNames(source).map(plainName)));
    this.cFiles = libraryFiles.filter((source) => source.c && !pool.isIncluded(source));
  }

  /** Then modules alone decide what a Fortran program links. */
  get isEmpty(): boolean {
    return this.#byName.size === 0 && this.#pool.sources.every(({ fortran }) => fortran);
  }

  ofName(name: string): readonly Source[] {
    return this.#byName.get(plainName(name)) ?? [];
  }

  ofSymbol(symbol: string): Source[] {
    const module = moduleOfSymbol(symbol);
    return [
      ...sourceNamesOf(symbol).flatMap((name) => this.ofName(name)),
      ...(module ? this.#pool.providersOf(module) : []),
    ];
  }
}

function definedNames({ fortran, c }: Source): readonly string[] {
  return fortran ? [...fortran.scan.definitions, ...fortran.scan.blockDataCommons] : (c?.definitions ?? []);
}
