import { posix } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import {
  type Compiler,
  type Flavor,
  type FortranLayout,
  type FortranReadOptions,
  fortranReadOptions,
  type FortranScan,
  guessFixedWidth,
  normalizeSource,
  scanFortran,
  type SourceKind,
  sourceKindOf,
} from '@fornax/compiler';
import type { Diagnostic } from '@fornax/config';
import { type BuildContext, digestOf, type FileReader, type FileTracker } from '@fornax/engine';
import { cached } from '../groups.ts';
import type { HeaderFinder } from './header-finder.ts';
import { respell } from './respelling.ts';
import type { Source } from './source.ts';

interface StoredScan {
  readonly scan: FortranScan;
  readonly fixedLineLength: number;
  readonly warnings: readonly Diagnostic[];
  readonly namedSources: readonly string[];
  /** What the tree was asked, and its answers: a new file anywhere may change them. */
  readonly located: readonly (readonly [name: string, includedFrom: string, folder: string | null])[];
  readonly respelled: readonly (readonly [name: string, folders: readonly string[], matches: readonly string[]])[];
}

type SharedOptions = Omit<FortranReadOptions, 'form' | 'preprocess'>;

const CARD_COLUMNS = 72;
const INCLUDE_LINE = /^[ \t#]*include[ \t]*["']([^"'\n]+)/gim;

/** Scans Fortran files, keeping each result for as long as what it read is unchanged. */
export class FortranSources {
  readonly #context: BuildContext;
  readonly #flavor: Flavor;
  readonly #options = new Map<Compiler, { shared: SharedOptions; salt: string }>();

  constructor(context: BuildContext, flavor: Flavor) {
    this.#context = context;
    this.#flavor = flavor;
  }

  load(path: string, kind: SourceKind, compiler: Compiler, finder: HeaderFinder | undefined): Source {
    const { memo, files } = this.#context;
    const { settings, systemDirs } = compiler;
    const { shared, salt } = cached(this.#options, compiler, () => this.#sharedOptions(compiler));
    const form = settings.sourceForm ?? kind.form ?? 'free';
    const key = `scan ${salt} ${path}`;
    let stored = memo.recall(key, '') as StoredScan | undefined;
    if (
      !stored?.located.every(([name, from, folder]) => (finder?.folderOf(name, from) ?? null) === folder) ||
      stored.respelled.some(([name, folders, matches]) => !isDeepStrictEqual(respell(files, name, folders), matches))
    ) {
      const options = {
        ...shared,
        form,
        preprocess: settings.preprocess ?? (kind.preprocessed ? true : 'auto'),
      } as const;
      const recorder = memo.record(key, '');
      const guessWidth = form === 'fixed' && settings.fixedLineLength === undefined;
      const tree = shared.fpp && settings.windowsPaths ? files : undefined;
      stored = recorder.keep(scan(path, options, guessWidth, recorder, { finder, tree }));
    }
    const result = stored.scan;
    const layout: FortranLayout = {
      form,
      fixedLineLength: stored.fixedLineLength,
      preprocess: result.preprocessed,
    };
    // The preprocessor searches the system's folders by itself, but INCLUDE has to be told.
    const usedSystemDirs = result.includes.flatMap(
      (file) => systemDirs.find((dir) => file.startsWith(`${dir}/`)) ?? [],
    );
    const ties = result.missingIncludes.flatMap(({ name, ...place }) => finder?.tie(name, place) ?? []);
    return {
      path,
      compiler,
      isProgram: result.program !== undefined,
      includes: result.includes,
      quoteDirs: [],
      lateDirs: [...new Set([...result.locatedDirs, ...usedSystemDirs])],
      needsNormalizing: result.needsNormalizing,
      diagnostics: [...result.diagnostics, ...stored.warnings, ...ties],
      fortran: {
        scan: result,
        layout,
        namedSources: stored.namedSources,
        reading: { options: shared, digest: salt },
      },
    };
  }

  #sharedOptions(compiler: Compiler): { shared: SharedOptions; salt: string } {
    const { defines, includeDirs, openmp = false, fixedLineLength = CARD_COLUMNS, ...settings } = compiler.settings;
    const macros = Object.entries({ ...compiler.macros, ...defines }).filter(
      (entry): entry is [string, string] => entry[1] !== false,
    );
    const native: SharedOptions = {
      flavor: this.#flavor,
      fixedLineLength: fixedLineLength === 'none' ? 0 : fixedLineLength,
      macros: Object.fromEntries(macros),
      // flang searches its working folder first.
      includeDirs: [
        ...(this.#flavor === 'llvm' ? ['.'] : []),
        ...includeDirs,
        ...compiler.moduleDirs,
        ...compiler.systemDirs,
      ],
      openmp,
      debugLines: compiler.debugLines ?? 'comment',
    };
    const shared = settings.dialect ? inDialect(compiler, native) : native;
    const layout = [settings.sourceForm, settings.preprocess, compiler.settings.fixedLineLength, settings.windowsPaths];
    return { shared, salt: digestOf(JSON.stringify([shared, layout])).slice(0, 16) };
  }
}

/** The back end's own folders stay, for files such as omp_lib.h. */
function inDialect(compiler: Compiler, { fixedLineLength, includeDirs }: SharedOptions): SharedOptions {
  const options = fortranReadOptions(compiler, { form: 'free', fixedLineLength, preprocess: true });
  return { ...options, includeDirs: [...new Set([...includeDirs, ...options.includeDirs])] };
}

function scan(
  path: string,
  options: FortranReadOptions,
  guessWidth: boolean,
  reader: FileReader,
  { finder, tree }: { finder?: HeaderFinder; tree?: FileTracker },
): StoredScan {
  const respelled: StoredScan['respelled'][number][] = [];
  const located: StoredScan['located'][number][] = [];
  const files = {
    read: (file: string) => reader.read(file),
    locate(name: string, includedFrom: string) {
      const folder = finder?.folderOf(name, includedFrom);
      located.push([name, includedFrom, folder ?? null]);
      return folder;
    },
    respell(name: string, folders: readonly string[]) {
      const matches = tree ? respell(tree, name, folders) : [];
      if (tree) respelled.push([name, folders, matches]);
      return matches;
    },
  };
  const first = scanFortran(path, options, files);
  const { fixedLineLength, warnings } = guessWidth
    ? guessFixedWidth([path, ...first.includes], files.read)
    : { fixedLineLength: options.fixedLineLength, warnings: [] };
  const result =
    fixedLineLength === options.fixedLineLength ? first : scanFortran(path, { ...options, fixedLineLength }, files);
  const namedSources = result.preprocessed ? sourcesNamedIn(path, reader) : [];
  return { scan: result, fixedLineLength, warnings, located, respelled, namedSources };
}

/** The scan sees only the live branches, but what a dead one includes is a fragment all the same. */
function sourcesNamedIn(path: string, reader: FileReader): string[] {
  const text = normalizeSource(reader.read(path) ?? Buffer.alloc(0)).toString();
  return [...text.matchAll(INCLUDE_LINE)]
    .map(([, name = '']) => posix.join(posix.dirname(path), name))
    .filter(sourceKindOf);
}
