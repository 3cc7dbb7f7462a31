/** The files that remarks speak of, and the procedures in them. */
import { posix } from 'node:path';
import { sourceKindOf } from '../languages.ts';
import { procedureName } from '../profile/names.ts';
import { groupBy } from './model.ts';
import { innermostAt, type SourceProcedure, type Structure, structureOf } from './structure.ts';

export interface SourceOptions {
  /** The absolute folder in which the compilers ran. */
  readonly root: string;
  /** The arguments of each source's compile. */
  readonly compiles: ReadonlyMap<string, readonly string[]>;
  readonly read: (path: string) => Buffer | undefined;
}

export interface Located extends SourceProcedure {
  readonly file: string;
}

const SYSTEM_FILE = /^\/usr\/(local\/)?(include|lib)\//;

export class Sources {
  readonly #options: SourceOptions;
  readonly #compiles: Map<string, readonly string[]>;
  readonly #paths = new Map<string, string | undefined>();
  readonly #structures = new Map<string, Structure>();
  #byName: Map<string, Located[]> | undefined;

  constructor(options: SourceOptions) {
    this.#options = options;
    this.#compiles = new Map([...options.compiles].map(([path, args]) => [this.#short(path), args]));
  }

  get compiled(): string[] {
    return [...this.#compiles.keys()];
  }

  /** Takes a source for compiled, with options that are not known. */
  adopt(spelled: string | undefined): void {
    // flang's link tells only a source's name, which is still of use to the reader.
    if (spelled?.includes('/') === false && sourceKindOf(spelled)) this.#paths.set(spelled, spelled);
    const file = this.pathOf(spelled);
    if (file === undefined || this.#compiles.has(file) || !sourceKindOf(file)) return;
    this.#compiles.set(file, []);
    this.#byName = undefined;
  }

  isCompiled(file: string): boolean {
    return this.#compiles.has(file);
  }

  argsOf(file: string): readonly string[] {
    return this.#compiles.get(file) ?? [];
  }

  /** From the root, if it is within. Undefined for the system's files. */
  pathOf(spelled: string | undefined): string | undefined {
    if (spelled === undefined) return undefined;
    if (!this.#paths.has(spelled)) {
      const path = spelled.replace(/^\/?proc\/self\/cwd\//, '');
      // flang drops the first slash, and a compile may read a copy that lies under some other folder.
      const tails = path.split('/').map((_, start, parts) => `/${parts.slice(start).join('/')}`);
      const found = [path, ...tails].find((each) => this.#options.read(each) !== undefined);
      const isOwn = found !== undefined && !SYSTEM_FILE.test(posix.normalize(found));
      this.#paths.set(spelled, isOwn ? this.#short(found) : undefined);
    }
    return this.#paths.get(spelled);
  }

  /** As `pathOf`, with no guessing. */
  exactPathOf(path: string): string | undefined {
    return this.#options.read(path) && this.pathOf(path);
  }

  structureOf(file: string): Structure {
    let structure = this.#structures.get(file);
    if (!structure)
      this.#structures.set(file, (structure = structureOf(file, this.#options.read(file), this.argsOf(file))));
    return structure;
  }

  procedureAt(file: string, line: number): SourceProcedure | undefined {
    return innermostAt(this.structureOf(file).procedures, line);
  }

  /** The one procedure that a name may mean, given its file or else preferring `near`. */
  find(name: string, file?: string, near?: string): Located | undefined {
    this.#byName ??= groupBy(
      this.compiled
        .flatMap((each) => this.structureOf(each).procedures.map((procedure) => ({ ...procedure, file: each })))
        .flatMap((each) =>
          (each.ownName.startsWith('main ') ? [MAIN, each.name] : [each.ownName]).map((ownName) => ({
            ...each,
            ownName,
          })),
        ),
      ({ ownName }) => ownName,
    );
    const qualified = name.replace(/\(.*/, '');
    const all = (this.#byName.get(qualified.split('::').at(-1) ?? '') ?? []).filter(
      (each) => (file ?? each.file) === each.file,
    );
    const choices = [all, all.filter((each) => each.name === qualified), all.filter((each) => each.file === near)];
    return choices.find(({ length }) => length === 1)?.[0];
  }

  #short(path: string): string {
    const absolute = posix.resolve(this.#options.root, path);
    const relative = posix.relative(this.#options.root, absolute);
    return relative.startsWith('../') && posix.isAbsolute(path) ? absolute : relative;
  }
}

const MAIN = procedureName('MAIN__');

/** A symbol, or GCC's way of writing a C++ declaration, as the source would name it. `demangled` has C++'s symbols. */
export function plainName(name: string, demangled: ReadonlyMap<string, string>): string {
  if (name.startsWith('_Z')) return (demangled.get(name) ?? name).replace(/ \[clone .*/, '');
  if (!name.includes('(')) return procedureName(name).replace(' (parallel region)', '');
  const declaration = name.replace(/ \[with .*|\)\.\w+(\.\w+)*$/, (end) => (end.startsWith(')') ? ')' : ''));
  // The result's type ends at the last blank before the parameters that is outside any template's arguments.
  let [start, depth] = [0, 0];
  for (let at = 0; at < declaration.indexOf('(') && !declaration.startsWith('operator', at); at++) {
    const character = declaration.charAt(at);
    depth += Number(character === '<') - Number(character === '>');
    if (character === ' ' && depth === 0) start = at + 1;
  }
  return declaration.slice(start);
}
