import { posix } from 'node:path';
import {
  type CDefinitions,
  type Compiler,
  normalizeSource,
  scanCDefinitions,
  sourceKindOf,
  tidyPath,
  type Toolchain,
} from '@fornax/compiler';
import { userError } from '@fornax/config';
import { type BuildContext, describeEnding } from '@fornax/engine';
import { type CHeaders, isSystemFile } from './c-headers.ts';
import type { HeaderFinder } from './header-finder.ts';
import type { Source } from './source.ts';

type Reach = Pick<Source, 'includes' | 'quoteDirs' | 'lateDirs'>;

/** Scans C and C++ files: what they include, what they define, and whether they are programs. */
export class CSources {
  readonly #context: BuildContext;
  readonly #toolchain: Toolchain;
  readonly #headers: CHeaders;

  constructor(context: BuildContext, toolchain: Toolchain, headers: CHeaders) {
    this.#context = context;
    this.#toolchain = toolchain;
    this.#headers = headers;
  }

  async load(path: string, compiler: Compiler, finder: HeaderFinder | undefined): Promise<Source> {
    const reach = this.#follow(path, compiler, finder);
    const directives = [path, ...reach.includes].map((file) => this.#headers.directivesOf(file));
    const own = this.#definitionsOf(path, compiler);
    const includesProgram = reach.includes.some(
      (file) => sourceKindOf(file) && this.#definitionsOf(file, compiler).main !== 'no',
    );
    const source: Source = {
      path,
      compiler,
      isProgram: own.main !== 'no',
      ...reach,
      needsNormalizing: directives.some(({ needsNormalizing }) => needsNormalizing),
      diagnostics: [],
      c: { ...own, usesIncbin: directives.some(({ usesIncbin }) => usesIncbin) },
    };
    const inDoubt = own.main === 'conditional' || (own.main === 'no' && includesProgram);
    return inDoubt && !source.needsNormalizing
      ? { ...source, isProgram: await this.#hasMainOncePreprocessed(source) }
      : source;
  }

  #definitionsOf(path: string, compiler: Compiler): CDefinitions {
    const language = compiler.language === 'c' ? 'c' : 'cxx';
    return this.#context.memo.remember(`definitions ${language} ${path}`, '', (reader) =>
      scanCDefinitions(normalizeSource(reader.read(path) ?? Buffer.alloc(0)), language),
    );
  }

  #follow(path: string, compiler: Compiler, finder: HeaderFinder | undefined): Reach {
    const extra = { quoteDirs: [] as string[], lateDirs: [] as string[] };
    let search = this.#headers.searchPath(compiler, extra);
    const reached = new Set([path]);
    for (const name of compiler.forcedIncludes) {
      const [hit] = search.hits({ name, angled: false }, '.');
      if (hit !== undefined) reached.add(hit);
    }
    for (const file of reached) {
      for (const include of this.#headers.directivesOf(file).includes) {
        let [hit] = search.hits(include, posix.dirname(file));
        // A project's own "zlib.h" is meant, not an installed release of it; but under an #if it may be a stand-in.
        const treeFirst = hit === undefined || (isSystemFile(compiler, hit) && !include.angled && !include.conditional);
        const folder = treeFirst && !include.next ? finder?.folderOf(include.name, file) : undefined;
        if (folder !== undefined) {
          (include.angled ? extra.lateDirs : extra.quoteDirs).push(folder);
          search = this.#headers.searchPath(compiler, extra);
          hit = tidyPath(`${folder}/${include.name}`);
        }
        if (hit !== undefined && !isSystemFile(compiler, hit)) reached.add(hit);
      }
    }
    return { includes: [...reached].slice(1), ...extra };
  }

  /** Libraries often keep a test program under `#ifdef TEST`. Only the real preprocessor can tell whether it is alive. */
  #hasMainOncePreprocessed(source: Source): Promise<boolean> {
    const { path, compiler } = source;
    const { program, args } = this.#toolchain.preprocess(compiler, { ...source, source: path });
    const salt = JSON.stringify([compiler.identity, args, this.#headers.facts(source, source.includes)]);
    return this.#context.memo.rememberAsync(`main ${path} ${JSON.stringify(args)}`, salt, async () => {
      const result = await this.#context.query(program, args);
      if (result.ending.kind !== 'exited') {
        throw userError('command-failed', describeEnding(program, result.ending), { file: path });
      }
      // After a missing header the text stops short. The file is then no program, and a failure to compile it is told.
      return scanCDefinitions(Buffer.from(result.stdout), compiler.language === 'c' ? 'c' : 'cxx').main !== 'no';
    });
  }
}
