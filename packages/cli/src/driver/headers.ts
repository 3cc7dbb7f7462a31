/**
 * What a C compile depends on, given the headers that it read: their content, and which files their #include lines
 * could mean, since a new one might be read instead. A compile has a few milliseconds for this, so headers are
 * remembered by their signatures, and each folder of the search path is listed once rather than probed for each name.
 */
import { readdirSync, readFileSync, type Stats } from 'node:fs';
import { dirname } from 'node:path';
import { type Compiler, hasLoopPragmas, scanCIncludes, tidyPath } from '@fornax/compiler';
import { digestOf, statIfPresent, type Table } from '@fornax/engine';
import type { Session } from './session.ts';

export interface Header {
  readonly digest: string;
  /** With the names that macros stand for. */
  readonly quoted: readonly string[];
  readonly angled: readonly string[];
  readonly hasComputedInclude?: boolean;
  /** It reads the clock, or files that the compiler does not list. */
  readonly isVolatile?: boolean;
  readonly needsNormalizing?: boolean;
  readonly hasLoopPragmas?: boolean;
}

type Row = readonly [signature: string, header: Header];

const MAX_ROWS = 2000;
/** Some file systems keep times in whole seconds, or two. */
const COARSE_TICK_MS = 2020;
const FINE_TICK_MS = 20;

export function describeHeader(bytes: Buffer): Header {
  const scan = scanCIncludes(bytes);
  const names = (angled: boolean) =>
    scan.includes.flatMap((include) => (include.angled === angled ? include.name : []));
  return {
    digest: digestOf(bytes),
    quoted: [...new Set([...names(false), ...scan.macroNames])],
    angled: [...new Set(names(true))],
    ...(scan.hasComputedInclude && { hasComputedInclude: true }),
    ...((scan.usesTimeMacros || scan.usesIncbin) && { isVolatile: true }),
    ...(scan.needsNormalizing && { needsNormalizing: true }),
    ...(hasLoopPragmas(bytes) && { hasLoopPragmas: true }),
  };
}

/** One look at the disk. */
export class Headers {
  readonly #session: Session;
  readonly #compiler: Compiler;
  readonly #searchPath: readonly string[];
  readonly #stats = new Map<string, Stats | undefined>();
  readonly #listings = new Map<string, ReadonlySet<string> | undefined>();

  constructor(session: Session, compiler: Compiler) {
    this.#session = session;
    this.#compiler = compiler;
    this.#searchPath = [...compiler.quoteDirs, ...compiler.settings.includeDirs, ...compiler.systemDirs];
  }

  get(path: string): Header | undefined {
    const stats = this.#stat(path);
    if (!stats?.isFile()) return undefined;
    const table = this.#tableFor(path);
    const signature = `${stats.size} ${stats.mtimeMs} ${stats.ctimeMs} ${stats.ino}`;
    const known = table.get(path);
    if (known?.[0] === signature) return known[1];
    const header = describeHeader(readFileSync(path));
    if (!isNewerThan(stats, Date.now() - COARSE_TICK_MS)) table.set(path, [signature, header]);
    return header;
  }

  /** Undefined if the result may differ although nothing on the disk does, or if a header has gone. */
  facts(source: string, own: Header, read: readonly string[]): string | undefined {
    const facts: string[] = [];
    const { forcedIncludes, settings } = this.#compiler;
    const everywhere = new Set(forcedIncludes);
    const computing = new Set<string>();
    for (const name of forcedIncludes) facts.push(`${this.#has('.', name)}`);
    for (const path of [source, ...read]) {
      const header = path === source ? own : this.get(path);
      if (!header || header.isVolatile || header.needsNormalizing) return undefined;
      facts.push(path, header.digest);
      if (header.hasComputedInclude) computing.add(dirname(path));
      for (const name of header.angled) everywhere.add(name);
      for (const name of header.quoted) {
        everywhere.add(name);
        if (this.#isFile(asSearched(dirname(path), name))) facts.push(name);
      }
    }
    if (computing.size > 0) {
      // The name is unknown, so every spelling by which a header that was read can be reached counts.
      for (const dir of this.#searchPath) {
        for (const path of read)
          if (dir === '.' || path.startsWith(`${dir}/`))
            everywhere.add(dir === '.' ? path : path.slice(dir.length + 1));
      }
      for (const text of Object.values(settings.defines))
        if (text && /^["<].+[">]$/.test(text)) everywhere.add(text.slice(1, -1));
    }
    for (const dir of [...this.#searchPath, ...computing]) {
      facts.push(`${dir}/`);
      for (const name of everywhere) if (this.#has(dir, name)) facts.push(name);
    }
    return digestOf(facts.join('\0'));
  }

  /** The files that a name could mean, best first. */
  find(name: string, includerFolder: string | undefined): string[] {
    const dirs =
      includerFolder === undefined
        ? this.#searchPath.slice(this.#compiler.quoteDirs.length)
        : [includerFolder, ...this.#searchPath];
    return dirs.filter((dir) => this.#has(dir, name)).map((dir) => tidyPath(asSearched(dir, name)));
  }

  /** The user's own headers that any branch may include. */
  reachedFrom(source: string, own: Header): Map<string, Header> {
    const reached = new Map([[source, own]]);
    for (const [path, { quoted, angled }] of reached) {
      const forced = path === source ? this.#compiler.forcedIncludes.flatMap((name) => this.find(name, '.')) : [];
      const hits = [
        ...quoted.flatMap((name) => this.find(name, dirname(path))),
        ...angled.flatMap((name) => this.find(name, undefined)),
      ];
      for (const hit of [...forced, ...hits]) {
        const header = reached.has(hit) || this.#isSystem(hit) ? undefined : this.get(hit);
        if (header) reached.set(hit, header);
      }
    }
    reached.delete(source);
    return reached;
  }

  /** GCC takes x.h.gch, however old, in place of the first header. */
  isNearPrecompiled(source: string, { quoted, angled }: Header): boolean {
    const { forcedIncludes, quoteDirs, settings } = this.#compiler;
    const dirs = new Set([dirname(source), '.', ...quoteDirs, ...settings.includeDirs]);
    return [...forcedIncludes, ...quoted, ...angled].some((name) =>
      [...dirs].some((dir) => this.#has(dir, `${name}.gch`)),
    );
  }

  /** Whether any file that was looked at has been written since then. */
  changedSince(time: number): boolean {
    return [...this.#stats.values()].some((stats) => stats?.isFile() && isNewerThan(stats, time));
  }

  #has(dir: string, name: string): boolean {
    if (!this.#listings.has(dir)) this.#listings.set(dir, listing(dir));
    const slash = name.indexOf('/');
    const first = (slash < 0 ? name : name.slice(0, slash)).toLowerCase();
    if (!/^\.{0,2}$/.test(first) && this.#listings.get(dir)?.has(first) === false) return false;
    return this.#stat(asSearched(dir, name)) !== undefined;
  }

  #isFile(path: string): boolean {
    return this.#stat(path)?.isFile() === true;
  }

  #stat(path: string): Stats | undefined {
    if (!this.#stats.has(path)) this.#stats.set(path, statIfPresent(path));
    return this.#stats.get(path);
  }

  #isSystem(path: string): boolean {
    const { systemDirs, supportFiles = [] } = this.#compiler;
    return (
      supportFiles.includes(path) || (path.startsWith('/usr/') && systemDirs.some((dir) => path.startsWith(`${dir}/`)))
    );
  }

  #tableFor(path: string): Table<Row> {
    const { store, files } = this.#session;
    return store.sheet<Row>(`headers of ${this.#isSystem(path) ? this.#compiler.language : files.root}`, MAX_ROWS);
  }
}

function asSearched(dir: string, name: string): string {
  return name.startsWith('/') || dir === '.' ? name : `${dir}/${name}`;
}

/** In lower case, as some file systems ignore it. Undefined for a folder that may be searched but not read. */
function listing(dir: string): ReadonlySet<string> | undefined {
  try {
    return new Set(readdirSync(dir).join('/').toLowerCase().split('/'));
  } catch {
    return statIfPresent(dir) ? undefined : new Set();
  }
}

function isNewerThan({ ctimeMs }: Stats, time: number): boolean {
  return ctimeMs > time - (ctimeMs % 1000 === 0 ? COARSE_TICK_MS : FINE_TICK_MS);
}
