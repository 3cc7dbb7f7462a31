import { posix } from 'node:path';
import type { Position } from '@fornax/config';
import { cached } from '../groups.ts';
import { isSystemFile } from '../sources/c-headers.ts';
import { providedKeys, type Source } from '../sources/source.ts';
import { PLAIN_MESSAGES } from '../toolchain-host.ts';
import type { Planning } from '../units/resolver.ts';
import type { Scanned } from './inference.ts';
import { known, type KnownName, ownerOf } from './known.ts';

/** Something in a source that calls for a library which its settings do not supply. */
export interface Sign extends Position {
  readonly library: KnownName;
  /** Follows "this file". */
  readonly reason: string;
  /** The file compiles and links without the library too. */
  readonly isOptional?: boolean;
  /** A C header under an #if, which only the preprocessor can tell to be read. */
  readonly doubtfulHeader?: string;
}

/** Reads the signs in the sources of one pool. */
export class Signs {
  readonly #planning: Planning;
  readonly #scanned: Scanned;
  readonly #signs = new Map<Source, Sign[]>();

  constructor(planning: Planning, scanned: Scanned) {
    this.#planning = planning;
    this.#scanned = scanned;
  }

  in(source: Source): Sign[] {
    return cached(this.#signs, source, () => {
      const { settings, compile } = source.compiler;
      const isOpenmpSettled = settings.openmp !== undefined || compile.some((flag) => flag.startsWith('-fopenmp'));
      const used = this.#scanned.usage.outside.map(({ name }) => name);
      return [...(source.fortran ? this.#inFortran(source) : this.#inC(source))].filter(
        ({ library }) => !used.includes(library) && !(library === 'openmp' && isOpenmpSettled),
      );
    });
  }

  async holds(source: Source, { doubtfulHeader }: Sign): Promise<boolean> {
    if (doubtfulHeader === undefined) return true;
    const { context, toolchain, catalog } = this.#planning;
    const { program, args } = toolchain.preprocess(source.compiler, { ...source, source: source.path });
    const salt = JSON.stringify([source.compiler.identity, catalog.headers.facts(source, source.includes)]);
    const read = await context.memo.rememberAsync(`library headers ${JSON.stringify(args)}`, salt, async () => {
      const { stdout, stderr } = await context.query(program, args, PLAIN_MESSAGES);
      const entered = stdout.matchAll(/^# 1 ".*\/([^/"]+)" 1/gm);
      const missed = stderr.matchAll(/error: '?([^\s']+?)(?:: No such file|' file not found)/g);
      return [...entered, ...missed].map(([, name = '']) => name).filter((name) => ownerOf('headers', name));
    });
    return read.includes(doubtfulHeader);
  }

  *#inFortran(source: Source): Generator<Sign> {
    const { toolchain, folders } = this.#planning;
    const { uses = [], includes = [], missingIncludes = [], hasOpenmpDirectives } = source.fortran?.scan ?? {};
    for (const { module, file, line } of uses) {
      const library = ownerOf('modules', module);
      if (!library || this.#isDefined(module)) continue;
      if (this.#isSupplied(source, library, folders.prebuilt(source.compiler, toolchain.moduleFile(module)))) continue;
      yield { library, file, line, reason: `uses the module '${module}'` };
    }
    for (const { name, ...place } of missingIncludes) {
      const library = ownerOf('headers', name);
      if (library && !this.#isInTree(name, place)) yield { library, ...place, reason: `includes '${name}'` };
    }
    for (const path of includes) {
      const library = ownerOf('headers', posix.basename(path));
      if (library && !this.#isSupplied(source, library, path))
        yield { library, file: source.path, reason: `includes '${posix.basename(path)}'` };
    }
    if (hasOpenmpDirectives) yield directivesIn(source.path);
  }

  *#inC(source: Source): Generator<Sign> {
    if (source.assembly) return;
    const { headers } = this.#planning.catalog;
    const search = headers.searchPath(source.compiler, source);
    const certain = new Set([source.path]);
    for (const file of certain) {
      for (const include of headers.directivesOf(file).includes.filter(({ conditional }) => !conditional)) {
        const [hit = ''] = search.hits(include, posix.dirname(file));
        if (source.includes.includes(hit)) certain.add(hit);
      }
    }
    for (const file of [source.path, ...source.includes]) {
      const { includes, hasOpenmpDirectives } = headers.directivesOf(file);
      for (const include of includes) {
        const { name, line, conditional } = include;
        const library = ownerOf('headers', name);
        if (!library) continue;
        const [hit] = search.hits(include, posix.dirname(file));
        if (hit === undefined ? this.#isInTree(name, { file }) : this.#isSupplied(source, library, hit)) continue;
        const doubtfulHeader = conditional || !certain.has(file) ? name : undefined;
        yield { library, file, line, reason: `includes '${name}'`, doubtfulHeader };
      }
      // Headers of other projects, such as Eigen, have directives for whoever wants them.
      if (hasOpenmpDirectives && certain.has(file) && !file.startsWith('/')) yield directivesIn(file);
    }
  }

  #isDefined(module: string): boolean {
    const { pool, usage } = this.#scanned;
    if (pool.providersOf(module).length > 0) return true;
    const { sources } = this.#planning.catalog;
    return usage.libraries.length > 0 && sources.some((source) => providedKeys(source).includes(module));
  }

  /** It was not found only because the tree has several. */
  #isInTree(name: string, place: Position): boolean {
    return this.#scanned.options.finder?.tie(name, place) !== undefined;
  }

  /** A module or header that is in the system's folders anyway says nothing of the link. */
  #isSupplied({ compiler }: Source, library: KnownName, path: string | undefined): boolean {
    if (path === undefined) return false;
    if (
      !isSystemFile({ ...compiler, systemDirs: [...compiler.systemDirs, ...compiler.moduleDirs, '/usr/include'] }, path)
    )
      return true;
    const { wrappers, linked } = known(library);
    const { spec } = this.#scanned;
    const { linkFlags } = this.#planning.context.settingsFor(spec.key, undefined, spec.pkg.project);
    return (
      compiler.tool.some((word) => wrappers?.test(posix.basename(word))) ||
      [...compiler.link, ...linkFlags].some((flag) => linked?.test(flag))
    );
  }
}

function directivesIn(file: string): Sign {
  return { library: 'openmp', file, reason: 'has OpenMP directives', isOptional: true };
}
