import { type Compiler, isMerged, type Language, sourceKindOf, type Toolchain } from '@fornax/compiler';
import { applyLayer, FornaxError, type Project, type Settings, type SettingsLayer } from '@fornax/config';
import type { BuildContext } from '@fornax/engine';
import { cached } from '../groups.ts';
import { withoutTranslations } from './c-assembly.ts';
import { CHeaders } from './c-headers.ts';
import { CSources } from './c-sources.ts';
import { FortranSources } from './fortran-sources.ts';
import type { HeaderFinder } from './header-finder.ts';
import { definesSymbolsInAssembly, differsFromLinks, unmerged } from './merging.ts';
import type { Source } from './source.ts';

export interface LoadOptions {
  readonly project: Project;
  readonly target?: string;
  /** Given when the project is discovered: a missing compiler then matters only if its files turn out to be needed. */
  readonly finder?: HeaderFinder;
  /** Laid over the project's settings. Their include folders come after all of the project's, raw ones too. */
  readonly layers: readonly SettingsLayer[];
}

const THREAD_HEADER = /^(pthread\.h|threads\.h|thread|future|execution|(oneapi\/)?tbb\b.*|boost\/thread.*)$/;

/** Every source that the build has scanned. A file under equal settings is one Source, whichever targets ask. */
export class Catalog {
  readonly headers: CHeaders;
  /** Why the files of a language were left out. */
  readonly missingCompilers = new Map<Language, FornaxError>();
  readonly #context: BuildContext;
  readonly #toolchain: Toolchain;
  readonly #fortran: FortranSources;
  readonly #c: CSources;
  readonly #sources = new Map<Compiler, Map<string, Source>>();
  #mayRunThreads: boolean | undefined;

  constructor(context: BuildContext, toolchain: Toolchain) {
    this.#context = context;
    this.#toolchain = toolchain;
    this.headers = new CHeaders(context);
    this.#fortran = new FortranSources(context, toolchain.name);
    this.#c = new CSources(context, toolchain, this.headers);
  }

  get compilers(): Compiler[] {
    return [...this.#sources.keys()];
  }

  get sources(): Source[] {
    return [...this.#sources.values()].flatMap((byPath) => [...byPath.values()]);
  }

  /** Whether any source may start threads, which could then run the code of any other. */
  get mayRunThreads(): boolean {
    const namesThreads = (path: string) =>
      this.headers.directivesOf(path).includes.some(({ name }) => THREAD_HEADER.test(name));
    return (this.#mayRunThreads ??= this.sources.some(
      ({ path, includes, compiler: { settings, language } }) =>
        settings.openmp === true ||
        ((language === 'c' || language === 'cxx') && [path, ...includes].some(namesThreads)),
    ));
  }

  /** Tasks have written files, so what was scanned may now read otherwise. Sources that are already planned stay. */
  refresh(keep: ReadonlySet<Source>): void {
    this.headers.refresh();
    for (const byPath of this.#sources.values()) {
      for (const [path, source] of byPath) if (!keep.has(source)) byPath.delete(path);
    }
  }

  async load(paths: readonly string[], options: LoadOptions): Promise<Source[]> {
    const compilers = new Map<Settings, Map<Language, Compiler | undefined>>();
    const loaded: Source[] = [];
    for (const path of paths) {
      const kind = sourceKindOf(path);
      if (!kind || options.project.excludes(path, options.target)) continue;
      const settings = this.#context.settingsFor(options.target, path, options.project);
      const byLanguage = cached(compilers, settings, () => new Map<Language, Compiler | undefined>());
      if (!byLanguage.has(kind.language))
        byLanguage.set(kind.language, await this.#compilerLike(path, kind.language, settings, options));
      let compiler = byLanguage.get(kind.language);
      if (compiler?.settings.ipo && definesSymbolsInAssembly(this.#context, path, compiler))
        compiler = await this.#compiler(kind.language, unmerged(settings), options);
      if (!compiler) continue;
      const known = cached(this.#sources, compiler, () => new Map<string, Source>());
      let source = known.get(path);
      if (kind.language === 'asm') source ??= this.#c.loadAssembly(path, kind, compiler, options.finder);
      source ??=
        kind.language === 'fortran'
          ? this.#fortran.load(path, kind, compiler, options.finder)
          : await this.#c.load(path, compiler, options.finder);
      known.set(path, source);
      loaded.push(source);
    }
    if (!this.#mayRunThreads) this.#mayRunThreads = undefined;
    return withoutTranslations(loaded, paths);
  }

  /** For this file, and all others of its language and settings. */
  async #compilerLike(
    path: string,
    language: Language,
    settings: Settings,
    options: LoadOptions,
  ): Promise<Compiler | undefined> {
    const compilerFor = (each: Settings) => this.#compiler(language, each, options);
    const compiler = await compilerFor(settings);
    if (!compiler?.settings.ipo || language === 'asm' || !isMerged(compiler)) return compiler;
    const differs = await differsFromLinks(this.#context, path, compiler, options, compilerFor);
    return differs ? compilerFor(unmerged(settings)) : compiler;
  }

  async #compiler(language: Language, settings: Settings, options: LoadOptions): Promise<Compiler | undefined> {
    try {
      const layers = options.layers.flatMap(({ includeDirs = [], ...rest }) => [
        { [`${language}Flags`]: includeDirs.map((dir) => `-I${dir}`) },
        rest,
      ]);
      // What the user says of OpenMP wins over `uses`.
      const all = [...layers, { openmp: settings.openmp }];
      return await this.#toolchain.compiler(language, all.reduce<Settings>(applyLayer, settings));
    } catch (error) {
      if (!options.finder || !(error instanceof FornaxError) || error.diagnostics[0]?.code !== 'tool-missing')
        throw error;
      this.missingCompilers.set(language, error);
      return undefined;
    }
  }
}
