import { posix } from 'node:path';
import {
  type CDefinitions,
  type Compiler,
  hasLoopPragmas,
  normalizeSource,
  scanCDefinitions,
  type SourceKind,
  tidyPath,
  type Toolchain,
} from '@fornax/compiler';
import { type Diagnostic, userError } from '@fornax/config';
import type { BuildContext } from '@fornax/engine';
import { cached } from '../groups.ts';
import { followAssembly } from './c-assembly.ts';
import { type CHeaders, isSystemFile } from './c-headers.ts';
import { MainProbe } from './c-main-probe.ts';
import type { HeaderFinder } from './header-finder.ts';
import { forwardHeader, isForwarder } from './respelling.ts';
import type { Source } from './source.ts';

type Reach = Pick<Source, 'includes' | 'quoteDirs' | 'lateDirs' | 'diagnostics'>;

/** Scans C, C++ and assembly files: what they include, what they define, and whether they are programs. */
export class CSources {
  readonly #context: BuildContext;
  readonly #headers: CHeaders;
  readonly #probe: MainProbe;
  readonly #definitions = new Map<string, CDefinitions>();

  constructor(context: BuildContext, toolchain: Toolchain, headers: CHeaders) {
    this.#context = context;
    this.#headers = headers;
    this.#probe = new MainProbe(context, toolchain, headers);
  }

  async load(path: string, compiler: Compiler, finder: HeaderFinder | undefined): Promise<Source> {
    const header = this.#headerOf(compiler, finder);
    const reach = this.#follow(path, compiler, finder);
    const directives = [path, ...reach.includes].map((file) => this.#headers.directivesOf(file));
    const own = this.#definitionsOf(path, compiler);
    const includesProgram = reach.includes.some((file) => this.#definitionsOf(file, compiler).main !== 'no');
    const source: Source = {
      path,
      compiler,
      isProgram: own.main !== 'no',
      ...reach,
      header,
      hasLoopPragmas: compiler.settings.dialect && [path, ...reach.includes].some((file) => this.#hasLoopPragmas(file)),
      nearStrayPrecompiled: this.#isNearStray(path, compiler, reach),
      needsNormalizing: directives.some(({ needsNormalizing }) => needsNormalizing),
      c: { ...own, usesIncbin: directives.some(({ usesIncbin }) => usesIncbin) },
    };
    const inDoubt = own.main === 'conditional' || (own.main === 'no' && includesProgram);
    return inDoubt ? { ...source, isProgram: await this.#probe.hasMain(source) } : source;
  }

  loadAssembly(
    path: string,
    { preprocessed }: SourceKind,
    compiler: Compiler,
    finder: HeaderFinder | undefined,
  ): Source {
    const reach = preprocessed
      ? this.#follow(path, compiler, finder)
      : { includes: [], quoteDirs: [], lateDirs: [], diagnostics: [] };
    return followAssembly(this.#context, { path, compiler, ...reach }, finder);
  }

  #headerOf(compiler: Compiler, finder: HeaderFinder | undefined): Source | undefined {
    const { files, project } = this.#context;
    if (!compiler.settings.precompiledHeader) return undefined;
    const path = tidyPath(compiler.settings.precompiledHeader);
    if (!files.isFile(path)) {
      throw userError('no-header', `\`precompiledHeader\` names ${path}, but there is no such file`, {
        ...project.locate(['precompiledHeader']),
        remedy: "Paths are relative to the config file's folder.",
      });
    }
    const nearStrayPrecompiled = this.#exists(`${path}.gch`);
    return {
      path,
      compiler,
      ...this.#follow(path, compiler, finder),
      isProgram: false,
      needsNormalizing: false,
      nearStrayPrecompiled,
    };
  }

  /** GCC takes x.h.gch, however old, for a file's first include: from any folder that it searches, even one without x.h. */
  #isNearStray(path: string, compiler: Compiler, reach: Reach): boolean {
    const { includes, hasComputedInclude } = this.#headers.directivesOf(path);
    const certain = includes.findIndex(({ conditional }) => !conditional);
    const first = [
      ...includes.slice(0, certain < 0 ? undefined : certain + 1).map(({ name }) => name),
      ...compiler.forcedIncludes,
    ];
    const folders = this.#headers
      .searchPath(compiler, reach)
      .folders.filter((dir) => !compiler.systemDirs.includes(dir));
    const dirs = new Set([posix.dirname(path), ...(compiler.forcedIncludes.length > 0 ? ['.'] : []), ...folders]);
    const candidates = first.flatMap((name) =>
      name.startsWith('/') ? name : [...dirs].map((dir) => tidyPath(`${dir}/${name}`)),
    );
    // Which file a macro names is not known, so the compile is made as if a stray were there.
    return hasComputedInclude || candidates.some((file) => this.#exists(`${file}.gch`));
  }

  /** A folder of that name holds several precompiled headers. */
  #exists(path: string): boolean {
    return this.#context.files.isFile(path) || this.#context.files.isFolder(path);
  }

  #hasLoopPragmas(path: string): boolean {
    return this.#context.memo.remember(`pragmas ${path}`, '', (reader) =>
      hasLoopPragmas(reader.read(path) ?? Buffer.alloc(0)),
    );
  }

  #definitionsOf(path: string, compiler: Compiler): CDefinitions {
    const language = compiler.language === 'c' ? 'c' : 'cxx';
    const key = `definitions ${language} ${path}`;
    return cached(this.#definitions, key, () =>
      this.#context.memo.remember(key, '', (reader) =>
        scanCDefinitions(normalizeSource(reader.read(path) ?? Buffer.alloc(0)), language),
      ),
    );
  }

  #follow(path: string, compiler: Compiler, finder: HeaderFinder | undefined): Reach {
    const extra = { quoteDirs: [] as string[], lateDirs: [] as string[] };
    let search = this.#headers.searchPath(compiler, extra);
    const reached = new Set([path]);
    const diagnostics: Diagnostic[] = [];
    for (const name of compiler.forcedIncludes) {
      const [hit] = search.hits({ name, angled: false }, '.');
      if (hit !== undefined) reached.add(hit);
    }
    for (const file of reached) {
      for (const include of this.#headers.directivesOf(file).includes) {
        let [hit] = search.hits(include, posix.dirname(file));
        if (compiler.settings.windowsPaths && (hit === undefined || isForwarder(this.#context, hit))) {
          const folders = [...(include.angled ? [] : [posix.dirname(file)]), ...compiler.settings.includeDirs];
          const forwarder = forwardHeader(this.#context, include.name, folders, { file, line: include.line }, hit);
          if (forwarder && !extra.lateDirs.includes(forwarder.folder)) extra.lateDirs.push(forwarder.folder);
          search = this.#headers.searchPath(compiler, extra);
          hit = forwarder?.header;
        }
        // A project's own "zlib.h" is meant, not an installed release of it; but under an #if it may be a stand-in.
        const treeFirst = hit === undefined || (isSystemFile(compiler, hit) && !include.angled && !include.conditional);
        const folder = treeFirst && !include.next ? finder?.folderOf(include.name, file) : undefined;
        if (folder !== undefined) {
          // A folder for "name" is searched before the include folders, so these are named again in front of it.
          if (!include.angled && extra.quoteDirs.length === 0) {
            extra.quoteDirs.push(...compiler.quoteDirs, ...compiler.settings.includeDirs);
          }
          (include.angled ? extra.lateDirs : extra.quoteDirs).push(folder);
          search = this.#headers.searchPath(compiler, extra);
          hit = tidyPath(`${folder}/${include.name}`);
        }
        if (hit !== undefined && !isSystemFile(compiler, hit)) reached.add(hit);
        const tie =
          hit === undefined && !include.conditional && finder?.tie(include.name, { file, line: include.line });
        if (tie) diagnostics.push(tie);
      }
    }
    return { includes: [...reached].slice(1), ...extra, diagnostics };
  }
}
