import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import {
  type Compiler,
  type FortranLayout,
  fortranReadOptions,
  type FortranReadOptions,
  type FortranScan,
  loweredLayout,
  loweringOptions,
  normalizeSource,
  type PreprocessedFortran,
  preprocessFortran,
  scanFortran,
  type SourceFiles,
} from '@fornax/compiler';
import {
  type DriverSource,
  type FortranSearch,
  fortranSearch,
  type ModuleFiles,
  moduleFilesOf,
  STANDARD_STREAM,
} from '@fornax/compiler/driver';
import { digestOf, type FileTracker } from '@fornax/engine';
import {
  type Compiled,
  type Goal,
  isCacheable,
  keyOf,
  NOTHING_MADE,
  readSource,
  runCompiler,
  type Unit,
} from './compilation.ts';
import { Mirror } from './mirror.ts';
import { findModules, moduleFacts, type ModuleInputs, moduleReader, within } from './module-inputs.ts';
import type { Session } from './session.ts';

/** The source as the back end is to see it. */
interface Reading {
  readonly scan: FortranScan;
  /** Given if the back end cannot read the file itself. */
  readonly text?: Buffer;
  readonly includes: readonly string[];
}

const CARD_COLUMNS = 72;

export class FortranUnit implements Unit {
  readonly path: string;
  readonly source: DriverSource;
  readonly compiler: Compiler;
  readonly #session: Session;
  readonly #bytes: Buffer;
  readonly #layout: FortranLayout;
  readonly #search: FortranSearch;
  readonly #options: FortranReadOptions;
  readonly #files: SourceFiles;
  #reading: Reading | undefined;

  constructor(session: Session, compiler: Compiler, source: DriverSource) {
    const { files, line } = session;
    const { settings, moduleDirs, systemDirs } = compiler;
    const {
      sourceForm = source.form ?? 'fixed',
      fixedLineLength = CARD_COLUMNS,
      preprocess = source.preprocessed ?? false,
    } = settings;
    this.path = source.path === STANDARD_STREAM ? '<stdin>' : source.path;
    this.source = source;
    this.compiler = compiler;
    this.#session = session;
    this.#bytes = readSource(session, source);
    this.#layout = { form: sourceForm, fixedLineLength: fixedLineLength === 'none' ? 0 : fixedLineLength, preprocess };
    this.#search = fortranSearch(this.path, settings.includeDirs, line.driver, {
      fpath: process.env.FPATH,
      family: compiler.family,
      moduleDirs,
      systemDirs,
    });
    const searching = {
      ...compiler,
      systemDirs: this.#search.system,
      settings: { ...settings, includeDirs: this.#search.includes },
    };
    this.#options = fortranReadOptions(searching, this.#layout);
    this.#files = {
      read: (path) => (path === this.path ? this.#bytes : files.read(path)),
      // The back end does not look beside an included file.
      locate: (name, from) => (files.isFile(within(dirname(from), name)) ? dirname(from) : undefined),
    };
  }

  get modules(): ModuleFiles {
    return moduleFilesOf(this.#read().scan, this.#session.toolchain);
  }

  preprocess(): Promise<Compiled> {
    const { driver } = this.#session.line;
    const { text, includes } = this.#fpp({ lineMarkers: !driver.withoutLineMarkers });
    return Promise.resolve({ ...NOTHING_MADE, status: 0, product: text, dealings: { includes } });
  }

  dependencies(): Promise<Compiled> {
    const { driver } = this.#session.line;
    const { scan, includes } = this.#read();
    const missing = driver.missingHeadersAreGenerated ? scan.missingIncludes.map(({ name }) => name) : [];
    const inputs = findModules(this.#session, this.#session.files, this.modules, this.#search.modules);
    return Promise.resolve({
      ...NOTHING_MADE,
      status: 0,
      dealings: this.#dealings([...includes, ...missing], inputs, true),
    });
  }

  async compile(goal: Goal, target: string | undefined): Promise<Compiled> {
    const [session, { compiler, path }] = [this.#session, this];
    const { store, files } = session;
    const { scan, text, includes } = this.#read();
    session.report(scan.diagnostics.filter(({ code }) => code === 'bad-directive'));
    const moduleFiles = session.lookAfresh();
    const inputs = findModules(session, moduleFiles, this.modules, this.#search.modules);
    const dealings = this.#dealings(includes, inputs, false);
    if (compiler.settings.checkInterfaces ?? compiler.settings.generateInterfaces)
      (await import('./interfaces.ts')).checkInterfaces(
        session,
        this.#requestFor(this.#read().text),
        compiler,
        moduleReader(moduleFiles, inputs),
      );
    const isKnown = scan.missingIncludes.length === 0 && scan.diagnostics.length === 0;
    if (!isCacheable(session, compiler) || !isKnown)
      return { ...(await this.#run(goal, target, inputs, moduleFiles)), dealings };

    const fortran = { ...this.#backEndLayout(), moduleOutputDir: '', moduleDirs: [] };
    const key = keyOf(
      session,
      this.#bare(),
      { source: path, stopAfter: goal === 'object' ? undefined : goal, fortran },
      [
        // Messages quote the files themselves, whatever the back end was given.
        [this.#bytes, ...(text ? [text] : [])].map((bytes) => digestOf(bytes)),
        includes.map((file) => [file, files.digest(file)]),
        moduleFacts(session, moduleFiles, scan, inputs),
        [FORNAX_BUILD_ID, loweringOptions(compiler.settings, compiler.family, scan), this.#lineRules()],
      ],
    );
    const result = store.findResult(key);
    store.count(result ? 'hit' : 'miss');
    if (result) return { ...result, status: 0, dealings };
    const startedAt = Date.now();
    const compiled = { ...(await this.#run(goal, target, inputs, moduleFiles)), dealings };
    // Looked at now, since this compile's own module files may yet land on a path that was found empty.
    const hasChanged = [files, moduleFiles].some(
      (each) => each.inconsistent || each.changedSince(startedAt, each.everySeen),
    );
    return { ...compiled, keep: hasChanged ? undefined : () => store.saveResult(key, compiled) };
  }

  async #run(
    goal: Goal,
    target: string | undefined,
    inputs: ModuleInputs,
    moduleFiles: FileTracker,
  ): Promise<Omit<Compiled, 'dealings'>> {
    const { workspace } = this.#session;
    const { scan, includes } = this.#read();
    const lowered = await (
      await import('./lowering.ts')
    ).lower(this.#session, this.#requestFor(this.#read().text), this.compiler, {
      scan,
      layout: this.#backEndLayout(),
      findModule: moduleReader(moduleFiles, inputs),
    });
    const found = [...inputs.values(), ...scan.includes];
    // The back end does not search the system's folders by itself, and must not be told of its own.
    const needed = this.#search.system.filter((dir) => found.some((path) => path?.startsWith(`${dir}/`)));
    const moduleOutputDir = workspace.newFolder();
    let dirs = [...new Set([...this.#search.includes, ...scan.locatedDirs, ...needed])].filter((dir) =>
      moduleFiles.isFolder(dir),
    );

    const mirror =
      scan.needsNormalizing || this.#meetsStrays(inputs, dirs, moduleFiles)
        ? new Mirror(workspace.newFolder())
        : undefined;
    if (mirror) {
      const imports = workspace.newFolder();
      for (const [name, path] of inputs) {
        const bytes = path !== undefined && !this.#search.builtIn.includes(dirname(path)) && moduleFiles.read(path);
        if (bytes) writeFileSync(`${imports}/${name}`, bytes);
      }
      for (const path of [this.path, ...includes])
        mirror.add(path, normalizeSource(this.#files.read(path) ?? Buffer.alloc(0)));
      dirs = [imports, ...mirror.searchPath(dirs)];
    }
    const request = {
      ...this.#sourceFor(mirror, lowered.text),
      fortran: { ...this.#backEndLayout(), moduleOutputDir, moduleDirs: dirs },
    };
    const ran = await runCompiler(this.#session, this.#bare(), request, { goal, target, mirror });
    const names = ran.status === 0 ? readdirSync(moduleOutputDir).filter((name) => /\.s?mod$/.test(name)) : [];
    return {
      ...ran,
      ...lowered.finish(ran, goal, target),
      modules: new Map(names.map((name) => [name, readFileSync(`${moduleOutputDir}/${name}`)])),
    };
  }

  /** The back ends look in the working folder first, and may find there an old copy even of the source's own module. */
  #meetsStrays(inputs: ModuleInputs, dirs: readonly string[], files: FileTracker): boolean {
    const first = (name: string, among: readonly string[]) =>
      among.map((dir) => within(dir, name)).find((path) => files.isFile(path));
    const nearby = ['.', dirname(this.path)];
    const { reads, writes } = this.modules;
    if (reads.some((name) => writes.includes(name) && first(name, nearby) !== undefined)) return true;
    return [...inputs].some(([name, wanted]) => {
      const taken = first(name, [...nearby, ...dirs]);
      return (
        wanted !== undefined && taken !== undefined && taken !== wanted && files.digest(taken) !== files.digest(wanted)
      );
    });
  }

  #sourceFor(
    mirror: Mirror | undefined,
    text = this.#read().text,
  ): { source: string; renamedFolders?: [string, string][] } {
    const { path } = this;
    if (!text && (!mirror || mirror.nameOf(path) === path)) return { source: path };
    const folder = this.#session.workspace.newFolder();
    const source = `${folder}/${basename(path)}`;
    writeFileSync(source, text ?? withOrigin(path, this.#bytes));
    return { source, renamedFolders: [[`${folder}/`, path.slice(0, -basename(path).length)]] };
  }

  /** Macros and folders have been dealt with here, so they do not keep equal compiles apart in the cache. */
  #bare(): Compiler {
    return { ...this.compiler, settings: { ...this.compiler.settings, defines: {}, includeDirs: [] } };
  }

  #backEndLayout(): FortranLayout {
    return loweredLayout(this.#layout, this.compiler.settings, this.#read().scan);
  }

  /** What decides the statements, besides the text. Symbols matter only to a file with directives that test them. */
  #lineRules(): unknown {
    const { vendor, openmp, debugLines } = this.#options;
    return [this.#read().scan.hasVendorLines && vendor, vendor?.vms, openmp, debugLines, this.#layout];
  }

  /** For reading what fpp has left, or else the file itself. */
  #requestFor(text: Buffer | undefined): { path: string; options: FortranReadOptions; files: SourceFiles } {
    const { path } = this;
    const read = (file: string) => (file === path && text ? text : this.#files.read(file));
    return { path, options: { ...this.#options, preprocess: false, fpp: undefined }, files: { ...this.#files, read } };
  }

  #dealings(includes: readonly string[], inputs: ModuleInputs, withMissing: boolean): Compiled['dealings'] {
    const { moduleDir = '.' } = this.#session.line.driver;
    const isBuiltIn = (name: string) => /^(iso_|ieee_|omp_lib|openacc)/.test(name);
    return {
      includes,
      modulesRead: [...inputs].flatMap(
        ([name, path]) => path ?? (withMissing && !isBuiltIn(name) ? within(moduleDir, name) : []),
      ),
      modulesWritten: this.modules.writes.map((name) => within(moduleDir, name)),
    };
  }

  #fpp(how: { lineMarkers: boolean; forBackEnd?: boolean }): PreprocessedFortran {
    const { files, line } = this.#session;
    const sources = { read: (path: string) => (path === this.path ? this.#bytes : files.read(path)) };
    const result = preprocessFortran(this.path, this.#options, sources, {
      ...how,
      epoch: process.env.SOURCE_DATE_EPOCH,
    });
    const isExcused = line.driver.missingHeadersAreGenerated && line.driver.stopAfter === 'dependencies';
    this.#session.report(result.diagnostics.filter(({ code }) => !(isExcused && /include/.test(code))));
    return result;
  }

  #read(): Reading {
    if (this.#reading) return this.#reading;
    const { path } = this;
    // Some releases of the back ends compile `!$` lines for SIMD alone.
    const openmp = this.#options.openmp || this.compiler.settings.openmpSimd === true;
    const isStream = this.source.path === STANDARD_STREAM || !this.#session.files.isFile(path);
    const fpp = this.#layout.preprocess ? this.#fpp({ lineMarkers: true, forBackEnd: true }) : undefined;
    const text = fpp?.text ?? (isStream ? withOrigin(path, this.#bytes) : undefined);
    const { options, files } = this.#requestFor(text);
    const scan = scanFortran(path, { ...options, openmp }, files);
    const missingIncludes = [...(fpp?.missingIncludes ?? []), ...scan.missingIncludes];
    return (this.#reading = {
      scan: { ...scan, missingIncludes },
      text,
      includes: [...new Set([...(fpp?.includes ?? []), ...scan.includes])],
    });
  }
}

/** A copy that the back end takes for the file itself. */
function withOrigin(path: string, bytes: Buffer): Buffer {
  return Buffer.concat([Buffer.from(`# 1 "${path.replace(/["\\]/g, '\\$&')}"\n`), normalizeSource(bytes)]);
}
