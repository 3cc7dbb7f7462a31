import { existsSync, realpathSync } from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import { dirname, join, relative } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { inspect, types } from 'node:util';
import { FornaxError, userError, type Position } from '../../diagnostic.ts';
import { nearestName } from '../../suggest.ts';
import type { ReadFile } from '../config-source.ts';
import { SourceText } from '../source-text.ts';
import { compileModule, type CompiledModule, type ModuleScope, type StaticImport } from './compile-module.ts';
import { candidateFiles, isPathSpecifier, needsOurLoader, resolvePackage } from './resolve-module.ts';
import { runningFornax } from './running-fornax.ts';

const MAX_MODULE_MEBIBYTES = 16;

interface Module {
  exports: unknown;
  /** Settles when a module that may await has finished. */
  finished?: Promise<void>;
}

/** Runs a user's modules, each once. A new loader runs them afresh; only packages, which Node loads, are kept. */
export class ModuleLoader {
  readonly #root: string;
  readonly #readFile: ReadFile;
  readonly #modules = new Map<string, Module>();
  readonly #initialExports = new Set<unknown>();

  constructor(root: string, readFile: ReadFile) {
    this.#root = realpathSync(root);
    this.#readFile = readFile;
  }

  /** Reads the file that a path in an import means. */
  find(specifier: string, importer: string): SourceText | undefined {
    for (const path of candidateFiles(specifier, importer)) {
      const file = relative(this.#root, path);
      const bytes = this.#readFile(file);
      if (bytes) return SourceText.decode(file, bytes, MAX_MODULE_MEBIBYTES);
    }
    return undefined;
  }

  /** Returns the module's default export. Whatever goes wrong is a FornaxError at the user's line. */
  async run(source: SourceText): Promise<unknown> {
    // Otherwise Node would exit quietly, and with success, once nothing is left that could end the wait.
    let giveUp = (): void => undefined;
    const abandoned = new Promise<never>((_, reject) => {
      giveUp = () => reject(new Error('it waits for a promise that never settles'));
    });
    process.once('beforeExit', giveUp);
    try {
      return this.#defaultExport(await Promise.race([this.#evaluate(source, []), abandoned]), source.file);
    } catch (error) {
      throw this.#explain(error, { file: source.file });
    } finally {
      process.off('beforeExit', giveUp);
    }
  }

  #defaultExport(exports: unknown, file: string): unknown {
    const value = isEsModule(exports) ? exports.default : exports;
    const isUntouched = this.#initialExports.has(value) && Object.keys(value as object).length === 0;
    if (value !== undefined && !isUntouched) return value;
    const remedy = 'End it with "export default { … }".';
    throw userError('module-no-default', `${file} has no default export`, { file, line: 1, remedy });
  }

  async #evaluate(source: SourceText, importers: readonly string[]): Promise<unknown> {
    const path = this.#pathOf(source);
    const module = this.#modules.get(path) ?? this.#register(source, path);
    if (importers.includes(path)) return module.exports;
    await (module.finished ??= this.#runAsync(source, module, [...importers, path]));
    return module.exports;
  }

  async #runAsync(source: SourceText, module: Module, chain: readonly string[]): Promise<void> {
    const path = this.#pathOf(source);
    const compiled = this.#compile(source, module);
    const imported: unknown[] = [];
    for (const request of compiled.imports) {
      try {
        imported.push(await this.#import(request.specifier, path, chain));
      } catch (error) {
        throw this.#explain(error, request.position());
      }
    }
    compiled.imports.forEach((request, index) => {
      const unfinished = chain.some((importer) => this.#modules.get(importer)?.exports === imported[index]);
      if (!unfinished) checkNames(request, imported[index]);
    });
    await compiled.run(this.#scope(path, module, imported, chain), true);
  }

  async #import(specifier: string, importer: string, chain: readonly string[]): Promise<unknown> {
    if (specifier === 'fornax') return asEsModule(runningFornax());
    if (isPathSpecifier(specifier)) return this.#evaluate(this.#findOrFail(specifier, importer), chain);
    const url = resolvePackage(specifier, importer);
    if (!url) throw new Error(`cannot find the package "${specifier}"; install it in the project`);
    if (url.startsWith('file:') && needsOurLoader(fileURLToPath(url))) return this.#import(url, importer, chain);
    return asEsModule((await import(url)) as object);
  }

  #require(specifier: string, importer: string): unknown {
    if (specifier === 'fornax') return runningFornax();
    const nodeRequire = createRequire(importer);
    if (isBuiltin(specifier) || specifier.endsWith('.node')) return nodeRequire(specifier);
    const file = isPathSpecifier(specifier) ? specifier : nodeRequire.resolve(specifier);
    if (!isPathSpecifier(specifier) && !needsOurLoader(file)) return nodeRequire(specifier);
    const source = this.#findOrFail(file, importer);
    const path = this.#pathOf(source);
    const known = this.#modules.get(path);
    if (known) return known.exports;
    const module = this.#register(source, path);
    if (module.finished) return module.exports;
    module.finished = Promise.resolve();
    const compiled = this.#compile(source, module);
    const imported = compiled.imports.map((request) => this.#require(request.specifier, path));
    compiled.run(this.#scope(path, module, imported, [path]), false);
    return module.exports;
  }

  #findOrFail(specifier: string, importer: string): SourceText {
    const source = this.find(specifier, importer);
    if (!source) throw new Error(`cannot find the file "${specifier}"`);
    return source;
  }

  #register(source: SourceText, path: string): Module {
    const isData = path.endsWith('.json');
    const module: Module = isData ? { exports: JSON.parse(source.text), finished: Promise.resolve() } : { exports: {} };
    this.#modules.set(path, module);
    if (!isData) this.#initialExports.add(module.exports);
    return module;
  }

  #compile(source: SourceText, module: Module): CompiledModule {
    const compiled = compileModule(source, this.#pathOf(source));
    if (compiled.isEsModule) module.exports = asEsModule({});
    return compiled;
  }

  /** As in Node, a symbolic link's imports are relative to its target. */
  #pathOf(source: SourceText): string {
    const path = join(this.#root, source.file);
    return existsSync(path) ? realpathSync(path) : path;
  }

  #scope(path: string, module: Module, imported: readonly unknown[], chain: readonly string[]): ModuleScope {
    const resolve = (specifier: string) => resolvePackage(specifier, path);
    return {
      module,
      exports: module.exports,
      require: Object.assign((specifier: string) => this.#require(specifier, path), {
        resolve: createRequire(path).resolve,
      }),
      __filename: path,
      __dirname: dirname(path),
      __fornaxImports: imported,
      __fornaxImport: async (specifier) => {
        const exports = await this.#import(String(specifier), path, chain);
        return isEsModule(exports) ? exports : { ...(exports as object), default: exports };
      },
      __fornaxMeta: { url: pathToFileURL(path).href, filename: path, dirname: dirname(path), resolve },
    };
  }

  #explain(error: unknown, fallback: Position): FornaxError {
    if (error instanceof FornaxError && error.diagnostics.every(({ file }) => file)) return error;
    const position = (types.isNativeError(error) && this.#thrownAt(error)) || fallback;
    if (error instanceof FornaxError) return new FornaxError(error.diagnostics.map((one) => ({ ...position, ...one })));
    const reason = types.isNativeError(error) ? error.message.split('\nRequire stack')[0] : inspect(error);
    return userError('module-failed', `cannot load ${position.file}: ${reason}`, position);
  }

  /** The innermost frame in one of the user's modules. Compiling keeps their lines but not their columns. */
  #thrownAt(error: Error): Position | undefined {
    for (const frame of error.stack?.split('\n') ?? []) {
      for (const path of this.#modules.keys()) {
        const line = /^\d+/.exec(frame.split(`${path}:`)[1] ?? '')?.[0];
        if (line) return { file: relative(this.#root, path), line: Number(line) };
      }
    }
    return undefined;
  }
}

function asEsModule(exports: object): object {
  return Object.defineProperty({ ...exports }, '__esModule', { value: true, configurable: true });
}

function isEsModule(exports: unknown): exports is Record<string, unknown> {
  return typeof exports === 'object' && exports !== null && '__esModule' in exports;
}

/** A mistyped import would otherwise be `undefined`, which a config takes for a setting left out. */
function checkNames({ specifier, names, position }: StaticImport, exports: unknown): void {
  const available = Object(exports) as object;
  const missing = names.find((name) => !(name in available) && (name !== 'default' || isEsModule(exports)));
  if (missing === undefined) return;
  const nearest = nearestName(missing, Object.keys(available));
  throw userError('module-failed', `"${specifier}" has no export named "${missing}"`, {
    ...position(),
    ...(nearest && { remedy: `Did you mean "${nearest}"?` }),
  });
}
