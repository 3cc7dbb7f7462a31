import { posix } from 'node:path';
import { type CIncludes, type Compiler, scanCIncludes, tidyPath } from '@fornax/compiler';
import { type BuildContext, digestOf, type Fact, fileFact } from '@fornax/engine';
import { cached } from '../groups.ts';
import type { Source } from './source.ts';

type Include = Pick<CIncludes['includes'][number], 'name' | 'angled'>;

/** Where one compile looks for headers. */
export class SearchPath {
  readonly #context: BuildContext;
  readonly #angleDirs: readonly string[];
  readonly #quoteDirs: readonly string[];
  readonly #hits = new Map<string, string[]>();
  readonly descriptions = new Map<string, string>();

  constructor(context: BuildContext, compiler: Compiler, extra: Pick<Source, 'quoteDirs' | 'lateDirs'>) {
    this.#context = context;
    this.#angleDirs = [...compiler.settings.includeDirs, ...compiler.systemDirs, ...extra.lateDirs];
    this.#quoteDirs = [...extra.quoteDirs, ...compiler.quoteDirs, ...this.#angleDirs];
  }

  get folders(): readonly string[] {
    return this.#quoteDirs;
  }

  /** Every file that the name could mean, best first: #include_next reaches the later ones. */
  hits({ name, angled }: Include, includerFolder: string): string[] {
    const existing = (dirs: readonly string[]) =>
      dirs
        .map((dir) => tidyPath(name.startsWith('/') ? name : `${dir}/${name}`))
        .filter((path) => this.#context.files.isFile(path));
    const onPath = cached(this.#hits, `${angled ? '<' : '"'}${name}`, () =>
      existing(angled ? this.#angleDirs : this.#quoteDirs),
    );
    return angled ? onPath : [...existing([includerFolder]), ...onPath];
  }
}

/**
 * The compiler says which headers it read. It does not say where it looked in vain, and a new file in such a place
 * would be read instead; so each header's own #include lines are looked up again on every build.
 */
export class CHeaders {
  readonly #context: BuildContext;
  readonly #directives = new Map<string, CIncludes>();
  readonly #searchPaths = new Map<Compiler, Map<string, SearchPath>>();

  constructor(context: BuildContext) {
    this.#context = context;
  }

  refresh(): void {
    this.#directives.clear();
    this.#searchPaths.clear();
  }

  directivesOf(path: string): CIncludes {
    return cached(this.#directives, path, () =>
      this.#context.memo.remember(`includes ${path}`, '', (reader) =>
        scanCIncludes(reader.read(path) ?? Buffer.alloc(0)),
      ),
    );
  }

  searchPath(compiler: Compiler, extra: Pick<Source, 'quoteDirs' | 'lateDirs'>): SearchPath {
    const known = cached(this.#searchPaths, compiler, () => new Map<string, SearchPath>());
    return cached(
      known,
      JSON.stringify([extra.quoteDirs, extra.lateDirs]),
      () => new SearchPath(this.#context, compiler, extra),
    );
  }

  /** What a compile that read these headers depends on. */
  facts(source: Source, found: readonly string[]): Fact[] {
    const { files } = this.#context;
    const search = this.searchPath(source.compiler, source);
    const facts: Fact[] = [];
    const system: string[] = [];
    for (const path of [source.path, ...found]) {
      const lookups = cached(search.descriptions, path, () =>
        this.#describe(search, this.directivesOf(path).includes, posix.dirname(path)),
      );
      if (isSystemFile(source.compiler, path)) system.push(path, files.digest(path) ?? '', lookups);
      else facts.push(fileFact(files, path), ['includes of', path, lookups]);
    }
    if (system.length > 0) facts.push(['system headers', '', digestOf(system.join('\n'))]);
    const unnamed = [
      ...source.compiler.forcedIncludes,
      ...this.#computedNames(source.compiler, search, [source.path, ...found]),
    ];
    for (const folder of unnamed.length > 0 ? this.#possibleIncluders([source.path, ...found]) : []) {
      facts.push([
        'includes from',
        folder,
        this.#describe(
          search,
          unnamed.map((name) => ({ name, angled: false })),
          folder,
        ),
      ]);
    }
    return facts;
  }

  #describe(search: SearchPath, includes: readonly Include[], folder: string): string {
    return digestOf(includes.map((include) => search.hits(include, folder).join(':')).join('\n')).slice(0, 16);
  }

  /**
   * With `#include MACRO` the name is unknown, so every spelling by which a header that was read can be reached counts.
   * So does every name that a macro stands for, since __has_include may have asked for it in vain.
   */
  #computedNames({ settings }: Compiler, search: SearchPath, read: readonly string[]): string[] {
    if (!read.some((path) => this.directivesOf(path).hasComputedInclude)) return [];
    const below = (dir: string, path: string) =>
      dir === '.' ? [path] : path.startsWith(`${dir}/`) ? [path.slice(dir.length + 1)] : [];
    return [
      ...read.flatMap((path) => search.folders.flatMap((dir) => below(dir, path))),
      ...read.flatMap((path) => this.directivesOf(path).macroNames),
      ...Object.values(settings.defines).flatMap((text) => /^["<](.+)[">]$/.exec(text || '')?.[1] ?? []),
    ];
  }

  #possibleIncluders(read: readonly string[]): Set<string> {
    const computing = read.filter((path) => this.directivesOf(path).hasComputedInclude);
    return new Set(['.', ...computing.map((path) => posix.dirname(path))]);
  }
}

export function isSystemFile({ systemDirs }: Compiler, path: string): boolean {
  return path.startsWith('/') && systemDirs.some((dir) => path.startsWith(`${dir}/`));
}
