import { posix } from 'node:path';
import { findIn, findTool, searchPath, type Tool } from '@fornax/compiler';
import { userError } from '@fornax/config';
import type { BuildContext } from '@fornax/engine';
import { toolchainHost } from '../toolchain-host.ts';
import { type Options, optionsShown, type Parts, type User, USERS } from './options.ts';
import { PkgConfig } from './pkg-config.ts';
import { ask, realPathOf } from './questions.ts';
import type { Recipe, Source } from './recipes.ts';

/** Who put an installation there. What the user chose, as by `module load`, comes before what the system has. */
export type Owner = 'user' | 'system';

const COMPILER_VARIABLES = { fortran: 'FC', c: 'CC', cxx: 'CXX' };
const SYSTEM_PROGRAM = /^\/(usr\/)?bin\/[^/]+$/;

/** Looks for the known libraries on this machine. */
export class LibrarySearch {
  readonly #context: BuildContext;
  #pkgConfig: Promise<PkgConfig | undefined> | undefined;

  constructor(context: BuildContext) {
    this.#context = context;
  }

  pkgConfig(): Promise<PkgConfig | undefined> {
    return (this.#pkgConfig ??= PkgConfig.open(this.#context));
  }

  /** Unless the recipe is layered, all languages get one installation: two MPIs in a program do not work. */
  async find(recipe: Recipe, owners: readonly Owner[] = ['user', 'system']): Promise<Parts | undefined> {
    const parts: Parts = {};
    for (const owner of owners) {
      for (const way of ['tool', 'package'] as const) {
        for (const user of USERS) {
          const source = recipe[user];
          if (!source || parts[user]) continue;
          const options = await (way === 'tool' ? this.#byTool(recipe, user, owner) : this.#byPackage(source, owner));
          if (options) parts[user] = recipe.tidy?.(options) ?? options;
        }
        if (!recipe.isLayered && Object.keys(parts).length > 0) return parts;
      }
    }
    return Object.keys(parts).length > 0 ? parts : undefined;
  }

  hasLibrary(folders: readonly string[], name: string): boolean {
    return ['so', 'a'].some((suffix) => findIn(this.#context.files, folders, `lib${name}.${suffix}`));
  }

  async #byTool(recipe: Recipe, user: User, owner: Owner): Promise<Options | undefined> {
    const named = this.#named(recipe, user);
    const chosen = USERS.map((each) => this.#named(recipe, each)).find(Boolean);
    const tool = named ?? this.#locate(recipe[user]?.tools ?? [], chosen);
    if (!tool || owner !== (chosen || !SYSTEM_PROGRAM.test(tool[0]) ? 'user' : 'system')) return undefined;
    const grounds = { variables: recipe.steering ?? [], files: this.#readBy(tool[0]) };
    const shown: string[] = [];
    for (const args of recipe[user]?.questions ?? []) {
      const { ok, text } = await ask(this.#context, tool, args, grounds);
      shown.push(text);
      if (ok) continue;
      const message = `\`${[...tool, ...args].join(' ')}\` failed: ${text}`;
      const remedy = 'Repair it, or describe the library under `libraries` in the config.';
      if (named) throw userError('library-tool', message, { remedy });
      this.#context.report({ severity: 'warning', code: 'library-tool', message, remedy });
      return undefined;
    }
    const options = optionsShown(shown.join(' '));
    return options.link.length > 0 ? options : undefined;
  }

  /** By a variable of its own, or as the compiler. */
  #named(recipe: Recipe, user: User): Tool | undefined {
    const { files } = this.#context;
    const { variables = [], tools = [] } = recipe[user] ?? {};
    const compiler = posix.basename(files.variable(COMPILER_VARIABLES[user]) ?? '');
    const isWrapper = tools.some((name) => compiler === name || compiler.startsWith(`${name}.`));
    const variable = [...variables, ...(isWrapper ? [COMPILER_VARIABLES[user]] : [])].find((name) =>
      files.variable(name)?.trim(),
    );
    const spec = { role: 'wrapper', variable, names: tools, debianPackage: '' };
    return variable === undefined ? undefined : findTool(toolchainHost(this.#context), spec);
  }

  /** The first on PATH, or the one that goes with another language's: mpicc.mpich with mpif90.mpich. */
  #locate(names: readonly string[], sibling: Tool | undefined): Tool | undefined {
    const folders = sibling ? [posix.dirname(sibling[0])] : searchPath(toolchainHost(this.#context));
    const suffix = sibling ? posix.extname(sibling[0]) : '';
    const program = folders
      .flatMap((folder) => names.map((name) => posix.join(folder, `${name}${suffix}`)))
      .find((path) => this.#context.files.isFile(path));
    return program === undefined ? undefined : [program.includes('/') ? program : `./${program}`];
  }

  /** Open MPI's wrappers are one program that reads a file of its own name, and nf-config may call nc-config. */
  #readBy(program: string): string[] {
    const { files } = this.#context;
    const folders = [program, realPathOf(this.#context, program)].map((path) => posix.dirname(path));
    const prefixes = [...folders.map((folder) => posix.dirname(folder)), files.variable('OPAL_PREFIX') ?? []].flat();
    const data = `share/openmpi/${posix.basename(program)}-wrapper-data.txt`;
    return [...prefixes.map((prefix) => posix.join(prefix, data)), ...folders.map((folder) => `${folder}/nc-config`)];
  }

  async #byPackage({ packages = [], companions = [] }: Source, owner: Owner): Promise<Options | undefined> {
    const pkgConfig = await this.pkgConfig();
    const name = packages.find((each) => pkgConfig?.ownerOf(each) === owner);
    const options = name === undefined ? undefined : await pkgConfig?.options(name);
    if (typeof options === 'string') {
      throw userError('library-tool', `pkg-config cannot describe ${name}: ${options}`, {
        remedy: 'Correct PKG_CONFIG_PATH, or describe the library under `libraries` in the config.',
      });
    }
    if (!options) return undefined;
    const folders = options.link.flatMap((word) => (word.startsWith('-L') ? word.slice(2) : []));
    const beside = companions.filter((each) => this.hasLibrary(folders, each)).map((each) => `-l${each}`);
    return { ...options, link: [...beside, ...options.link] };
  }
}
