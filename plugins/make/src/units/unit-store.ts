import { posix } from 'node:path';
import type { Toolchain } from '@fornax/compiler';
import { addTo, userError } from '@fornax/config';
import { type BuildContext, digestOf } from '@fornax/engine';
import { compileAction, type CompilePlanning } from '../actions/compile.ts';
import { ModuleChains } from '../actions/module-chains.ts';
import type { Catalog } from '../sources/catalog.ts';
import { providedKeys, type Source } from '../sources/source.ts';
import { INTRINSIC_MODULES, type ModuleFolders } from './module-folders.ts';
import type { Import, Unit } from './unit.ts';

/**
 * Gives each distinct compile its places on disk and its action. Module files share one folder, except that a name
 * which is already taken, or which also means a prebuilt module, goes to a folder of its own that only its users search.
 */
export class UnitStore {
  readonly sharedModuleDir: string;
  readonly #context: BuildContext;
  readonly #toolchain: Toolchain;
  readonly #catalog: Catalog;
  readonly #folders: ModuleFolders;
  readonly #chains: ModuleChains | undefined;
  readonly #frontEnd: CompilePlanning['frontEnd'];
  readonly #warned = new Set<string>();
  readonly #byPath = new Map<string, Unit[]>();
  readonly #sharedNames = new Set<string>();

  constructor(
    context: BuildContext,
    toolchain: Toolchain,
    catalog: Catalog,
    folders: ModuleFolders,
    frontEnd: CompilePlanning['frontEnd'],
  ) {
    this.#frontEnd = frontEnd;
    this.#context = context;
    this.#toolchain = toolchain;
    this.#catalog = catalog;
    this.#folders = folders;
    this.#chains = toolchain.readsIndirectModules ? new ModuleChains({ context, toolchain, folders }) : undefined;
    this.sharedModuleDir = `${context.project.privateDir}/modules`;
  }

  get units(): Unit[] {
    return [...this.#byPath.values()].flat();
  }

  /** `owner` names the target that asks, and tells the object apart if the file is already compiled another way. */
  unitFor(source: Source, imports: readonly Import[], owner: string): Unit {
    const siblings = this.#byPath.get(source.path) ?? [];
    const same = siblings.find(
      (unit) => unit.source === source && unit.imports.every(({ from }, index) => from === imports[index]?.from),
    );
    if (same) return same;
    const hidden = imports.find(({ from, key }) => !from && this.#sharedNames.has(key));
    if (hidden) {
      throw userError(
        'module-clash',
        `a tool of this build defines a module '${hidden.key}' too, which would be read in place of the library's`,
        {
          file: hidden.file,
          line: hidden.line,
          remedy: "Rename the tool's module.",
        },
      );
    }
    const name = `${siblings.length > 0 ? `@for-${owner}/` : ''}${objectStem(source.path)}`;
    const keys = providedKeys(source);
    const isContested = keys.some((key) => this.#sharedNames.has(key) || this.#isAlsoPrebuilt(key));
    if (!isContested) for (const key of keys) this.#sharedNames.add(key);
    const unit: Unit = {
      id: `compile ${name}`,
      source,
      imports,
      object: `${this.#context.project.privateDir}/obj/${name}.o`,
      moduleDir: isContested
        ? `${this.sharedModuleDir}/${digestOf([name, ...keys].join('\0')).slice(0, 12)}`
        : this.sharedModuleDir,
    };
    addTo(this.#byPath, source.path, unit);
    for (const warning of source.compiler.warnings) {
      if (!this.#warned.has(warning.message)) this.#context.report(warning);
      this.#warned.add(warning.message);
    }
    const shared = { context: this.#context, toolchain: this.#toolchain, headers: this.#catalog.headers };
    this.#context.addAction(
      compileAction(unit, {
        ...shared,
        folders: this.#folders,
        chains: this.#chains,
        frontEnd: this.#frontEnd,
        sharedModuleDir: this.sharedModuleDir,
        mayRunThreads: this.#context.project.profiling === 'record' && this.#catalog.mayRunThreads,
      }),
    );
    return unit;
  }

  /** Before anything is compiled: a module file whose source has gone must not stand in for it, or for a prebuilt one. */
  removeOrphanedModules(isAllScanned: boolean): void {
    const alive = new Set(this.#catalog.sources.flatMap(providedKeys));
    for (const name of this.#folders.namesOnDisk(this.sharedModuleDir)) {
      const key = name.replace(/\.s?mod$/, '').replace(/[@-]/, ':');
      if (this.#sharedNames.has(key)) continue;
      if ((isAllScanned && !alive.has(key)) || this.#isAlsoPrebuilt(key))
        this.#context.removeFile(`${this.sharedModuleDir}/${name}`);
    }
  }

  #isAlsoPrebuilt(key: string): boolean {
    const fileName = this.#toolchain.moduleFile(key);
    return (
      INTRINSIC_MODULES.has(key) ||
      this.#catalog.compilers.some((compiler) => this.#folders.prebuilt(compiler, fileName))
    );
  }
}

/** Keeps the source's folders, so that equal base names cannot clash, and stays below the object folder. */
function objectStem(path: string): string {
  const escaped = path.replace(/(^|\/)@/g, '$1@@').replace(/(?<=^|\/)\.\.(?=\/)/g, '@up');
  return posix.isAbsolute(escaped) ? `@root${escaped}` : escaped;
}
