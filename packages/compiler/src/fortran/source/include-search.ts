import { dirname, isAbsolute, join, normalize } from 'node:path';
import { bytesToText, decodeSource } from './encoding.ts';
import {
  ambiguousInclude,
  includesTooDeep,
  LIMITS,
  ReadingStopped,
  recursiveInclude,
  sourceTooLarge,
  tooManyIncludes,
  unreadableSource,
} from './faults.ts';
import { originOf, type Place } from './mapped-text.ts';
import type { FortranReadOptions, SourceFiles } from './options.ts';
import { SourceFile } from './source-file.ts';

/** INCLUDE, #include "…", #include <…> or #include_next. */
export type IncludeKind = 'fortran' | 'quoted' | 'angled' | 'next';

export interface MissingInclude {
  name: string;
  file: string;
  line: number;
}

interface Found {
  readonly path: string;
  readonly text: string;
  /** Where #include_next resumes in the search path. */
  readonly nextDir: number;
}

/** Finds and opens the files of one compilation, and keeps the record of what was read and missed. */
export class IncludeSearch {
  readonly includes = new Set<string>();
  readonly locatedDirs: string[] = [];
  /** The first miss of each name in each file. */
  readonly missing = new Map<string, MissingInclude>();
  needsNormalizing = false;
  preprocessed = false;
  hasRespelled = false;

  readonly #mainPath: string;
  readonly #options: FortranReadOptions;
  readonly #files: SourceFiles;
  readonly #texts = new Map<string, string | undefined>();
  readonly #open: Found[] = [];
  #includeCount = 0;
  #bytesRead = 0;

  constructor(mainPath: string, options: FortranReadOptions, files: SourceFiles) {
    this.#mainPath = mainPath;
    this.#options = options;
    this.#files = files;
  }

  get mainPath(): string {
    return this.#mainPath;
  }

  /** 0 while the source file itself is being read. */
  get depth(): number {
    return this.#open.length - 1;
  }

  openMain(): SourceFile {
    const path = this.#mainPath;
    const text = this.#load(path);
    if (text === undefined) throw new ReadingStopped(unreadableSource(path));
    this.#open.push({ path, text, nextDir: 0 });
    this.#bytesRead = text.length;
    return new SourceFile(path, text);
  }

  exists(spelling: string, kind: IncludeKind): boolean {
    return this.#find(bytesToText(spelling), kind) !== undefined;
  }

  /** Calls `read` with the named file, or records that it is missing and returns false. */
  include(spelling: string, kind: IncludeKind, at: Place, read: (file: SourceFile) => void): boolean {
    if (++this.#includeCount > LIMITS.includes) throw new ReadingStopped(tooManyIncludes(originOf(at)));
    const name = bytesToText(spelling);
    const found = this.#find(name, kind) ?? this.#respell(name, at) ?? this.#locate(name);
    if (!found) {
      const key = `${this.#currentPath}\0${name}`;
      if (this.missing.has(key)) return false;
      const { file, line } = originOf(at);
      this.missing.set(key, { name, file, line });
      return false;
    }
    this.includes.add(found.path);
    this.#checkLimits(found, at);
    this.#open.push(found);
    read(new SourceFile(found.path, found.text, at));
    this.#open.pop();
    return true;
  }

  #checkLimits({ path, text }: Found, at: Place): void {
    if (this.#open.filter((open) => open.path === path).length >= LIMITS.selfInclusion) {
      throw new ReadingStopped(recursiveInclude(originOf(at), path));
    }
    if (this.#open.length > LIMITS.includeDepth) throw new ReadingStopped(includesTooDeep(originOf(at)));
    this.#bytesRead += text.length;
    if (this.#bytesRead > LIMITS.sourceBytes) throw new ReadingStopped(sourceTooLarge(this.#mainPath));
  }

  /** Only where Fornax writes the text for the back end: otherwise it is the back end that opens the included files. */
  get #searchesAsIntel(): boolean {
    return this.#options.fpp !== undefined && (this.preprocessed || this.#options.vendor !== undefined);
  }

  get #currentPath(): string {
    return this.#open.at(-1)?.path ?? this.#mainPath;
  }

  #find(name: string, kind: IncludeKind): Found | undefined {
    if (name === '' || name.includes('\0')) return undefined;
    if (isAbsolute(name)) return this.#probe(normalize(name), 0);
    if (kind === 'fortran' || kind === 'quoted') {
      // gfortran looks for INCLUDE files beside the source file only, even from an include in another folder.
      const besideMain = kind === 'fortran' && this.#options.flavor === 'gcc' && !this.#searchesAsIntel;
      const found = this.#probe(join(dirname(besideMain ? this.#mainPath : this.#currentPath), name), 0);
      if (found) return found;
    }
    // Intel's compiler goes on with the source's folder, and tries the working folder after the include folders.
    const asIntel = this.#searchesAsIntel && kind !== 'next' && kind !== 'angled';
    const besideSource = asIntel && this.#probe(join(dirname(this.#mainPath), name), 0);
    if (besideSource) return besideSource;
    const first = kind === 'next' ? (this.#open.at(-1)?.nextDir ?? 0) : 0;
    for (const [index, dir] of [...this.#options.includeDirs, ...this.locatedDirs].entries()) {
      const found = index >= first && this.#probe(join(dir, name), index + 1);
      if (found) return found;
    }
    return asIntel ? this.#probe(normalize(name), 0) : undefined;
  }

  #respell(name: string, at: Place): Found | undefined {
    const folders = [dirname(this.#currentPath), dirname(this.#mainPath), ...this.#options.includeDirs];
    const matches = (!name.includes('\0') && this.#files.respell?.(name, folders)) || [];
    if (matches.length > 1) throw new ReadingStopped(ambiguousInclude(originOf(at), name, matches));
    const found = matches[0] === undefined ? undefined : this.#probe(matches[0], 0);
    this.hasRespelled ||= found !== undefined;
    return found;
  }

  #locate(name: string): Found | undefined {
    if (name === '' || name.includes('\0') || isAbsolute(name)) return undefined;
    const dir = this.#files.locate?.(name, this.#currentPath);
    if (dir === undefined || this.locatedDirs.includes(dir)) return undefined;
    const found = this.#probe(join(dir, name), this.#options.includeDirs.length + this.locatedDirs.length + 1);
    if (found) this.locatedDirs.push(dir);
    return found;
  }

  #probe(path: string, nextDir: number): Found | undefined {
    if (!this.#texts.has(path)) this.#texts.set(path, this.#load(path));
    const text = this.#texts.get(path);
    return text === undefined ? undefined : { path, text, nextDir };
  }

  #load(path: string): string | undefined {
    const bytes = this.#files.read(path);
    if (!bytes) return undefined;
    if (bytes.length > LIMITS.sourceBytes) throw new ReadingStopped(sourceTooLarge(this.#mainPath));
    const { text, needsNormalizing } = decodeSource(bytes);
    this.needsNormalizing ||= needsNormalizing;
    return text;
  }
}
