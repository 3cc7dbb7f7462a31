import type { Language } from '@fornax/compiler';
import {
  DEFAULT_SETTINGS,
  type FornaxError,
  type LibraryConfig,
  nearestName,
  type Position,
  type Project,
  rebaseLayer,
  type SettingsLayer,
  userError,
} from '@fornax/config';
import { cached } from '../groups.ts';
import type { Planning } from '../units/resolver.ts';
import { debianPackageOf, howToInstall, isKnown, KNOWN_NAMES } from './known.ts';
import { withMpifForFlang } from './mpif-for-flang.ts';
import { compileLayers, linkFlags, type Parts } from './options.ts';
import { RECIPES } from './recipes.ts';
import { LibrarySearch } from './search.ts';

/** A library that is installed on the machine. Equal names give the same object. */
export interface OutsideLibrary {
  readonly name: string;
  /** Laid over the settings of its users' sources. */
  readonly compile: readonly SettingsLayer[];
  /** Laid over those of all libraries: the system's include folder must hide no other. */
  readonly compileLast: SettingsLayer;
  /** Laid over the settings of a link that holds these languages. */
  link(languages: ReadonlySet<Language>): SettingsLayer[];
}

export interface LibraryRequest {
  /** The project whose config names it. */
  readonly project: Project;
  readonly user: string;
  readonly position?: Position;
  /** Targets and dependencies that a mistyped name may have meant. */
  readonly alternatives: readonly string[];
}

export function compileLayersFor(libraries: readonly OutsideLibrary[]): SettingsLayer[] {
  return [...libraries.flatMap(({ compile }) => compile), ...libraries.map(({ compileLast }) => compileLast)];
}

export class OutsideLibraries {
  readonly #planning: Planning;
  readonly #search: LibrarySearch;
  readonly #found = new Map<string, Promise<OutsideLibrary | undefined>>();

  constructor(planning: Planning) {
    this.#planning = planning;
    this.#search = new LibrarySearch(planning.context);
  }

  async find(name: string, request: LibraryRequest): Promise<OutsideLibrary> {
    const library = await this.lookFor(name, request.project);
    if (library) return library;
    throw await this.#notFound(name, request);
  }

  /** Undefined if it is not installed. `withMpi` says that its user has MPI, whatever the config says. */
  lookFor(name: string, project: Project, withMpi = false): Promise<OutsideLibrary | undefined> {
    const main = this.#planning.context.project;
    // The main project knows this machine better than a dependency does.
    const owner = [main, project].find(({ config }) => Object.hasOwn(config.libraries ?? {}, name));
    // Decided for the whole project, since libraries that are linked together must agree on their HDF5.
    const isParallel = name === 'hdf5' && (withMpi || [main, project].some(namesMpi));
    return cached(this.#found, JSON.stringify([name, owner?.directory, isParallel]), async () => {
      if (owner) return this.#described(name, owner);
      if (name === 'openmp') return libraryOf(name, {}, { openmp: true });
      if (name === 'hdf5') return this.#hdf5(project, isParallel);
      if (name === 'blas' || name === 'lapack') return this.#linearAlgebra(name, project);
      if (name === 'mpi') return this.#mpi();
      const parts = await (name === 'netcdf' ? this.#search.find(RECIPES.netcdf) : this.#package(name));
      return typeof parts === 'object' ? libraryOf(name, parts) : undefined;
    });
  }

  async #described(name: string, project: Project): Promise<OutsideLibrary> {
    const { pkgConfig, ...given }: LibraryConfig = project.config.libraries?.[name] ?? {};
    const parts = pkgConfig === undefined ? {} : await this.#package(pkgConfig);
    if (typeof parts === 'object') return libraryOf(name, parts, rebaseLayer(given, project.directory));
    const position = project.locate(['libraries', name, 'pkgConfig']);
    throw await this.#notFound(pkgConfig ?? name, { project, user: name, position, alternatives: [] }, true);
  }

  /** A string is pkg-config's complaint. */
  async #package(name: string): Promise<Parts | string | undefined> {
    const all = await (await this.#search.pkgConfig())?.options(name);
    return typeof all === 'object' ? { all } : all;
  }

  async #mpi(): Promise<OutsideLibrary | undefined> {
    const { context, toolchain } = this.#planning;
    const parts = await this.#search.find(RECIPES.mpi);
    return parts && libraryOf('mpi', toolchain.name === 'llvm' ? withMpifForFlang(context, parts) : parts);
  }

  async #linearAlgebra(name: 'blas' | 'lapack', project: Project): Promise<OutsideLibrary | undefined> {
    const parts = (await this.#search.find(RECIPES[name])) ?? (await this.#undescribed(name));
    const needed = name === 'lapack' ? await this.lookFor('blas', project) : undefined;
    return parts && needing(libraryOf(name, parts), needed);
  }

  async #hdf5(project: Project, isParallel: boolean): Promise<OutsideLibrary | undefined> {
    const recipes = [RECIPES.hdf5, RECIPES.parallelHdf5];
    for (const owner of ['user', 'system'] as const) {
      for (const recipe of isParallel ? recipes.toReversed() : recipes) {
        const parts = await this.#search.find(recipe, [owner]);
        if (!parts) continue;
        const needed = recipe === RECIPES.hdf5 ? undefined : await this.lookFor('mpi', project);
        return needing(libraryOf('hdf5', parts), needed);
      }
    }
    return undefined;
  }

  /** A library with no description, where the linker looks anyway. */
  async #undescribed(name: string): Promise<Parts | undefined> {
    const { libraryDirs } = await this.#planning.toolchain.compiler('c', DEFAULT_SETTINGS);
    return this.#search.hasLibrary(libraryDirs, name) ? { c: { compile: [], link: [`-l${name}`] } } : undefined;
  }

  async #notFound(name: string, request: LibraryRequest, isPackage = false): Promise<FornaxError> {
    const { project, user, position, alternatives } = request;
    const subject = user === '.' ? 'the project' : `'${user}'`;
    const pkgConfig = await this.#search.pkgConfig();
    const [bare = name] = name.split(/[\s<>=]/);
    const describe = 'describe it under `libraries` in the config';
    if (pkgConfig?.ownerOf(bare) && (isPackage || !isKnown(name))) {
      const complaint = await pkgConfig.options(name);
      const reason = typeof complaint === 'string' ? complaint : '';
      return userError('missing-library', `${subject} uses '${name}', which pkg-config refuses:\n${reason}`, {
        ...position,
        remedy: `Install what is missing, correct PKG_CONFIG_PATH, or ${describe}.`,
      });
    }
    const debianPackage = debianPackageOf(bare);
    if (debianPackage !== undefined) {
      const packages = pkgConfig || isKnown(name) ? debianPackage : `pkg-config ${debianPackage}`;
      return userError('missing-library', `${subject} uses '${name}', which was not found on this machine`, {
        ...position,
        remedy: `Install it, load its environment module, or ${describe}. ${howToInstall(packages)}`,
      });
    }
    const own = isPackage ? [] : [...alternatives, ...Object.keys(project.config.libraries ?? {}), ...KNOWN_NAMES];
    const nearest = nearestName(bare, own) ?? nearestName(bare, pkgConfig?.names ?? []);
    const otherwise = pkgConfig
      ? `Put the folder of ${bare}.pc in PKG_CONFIG_PATH, or ${describe}. On Debian or Ubuntu, \`apt-file search /${bare}.pc\` names its package.`
      : `Install pkg-config to look for it, or ${describe}. ${howToInstall('pkg-config')}`;
    return userError(
      'unknown-library',
      `${subject} uses '${name}', which is no target, dependency or installed library`,
      {
        ...position,
        remedy: nearest ? `Did you mean '${nearest}'?` : otherwise,
      },
    );
  }
}

function libraryOf(name: string, parts: Parts, given: SettingsLayer = {}): OutsideLibrary {
  const { compile, last } = compileLayers(parts);
  const { linkFlags: givenLinkFlags, ...givenCompile } = given;
  return {
    name,
    compile: [givenCompile, compile],
    compileLast: last,
    link: (languages) => [{ linkFlags: givenLinkFlags }, { linkFlags: linkFlags(parts, languages) }],
  };
}

function needing(library: OutsideLibrary, needed: OutsideLibrary | undefined): OutsideLibrary {
  if (!needed) return library;
  return {
    ...library,
    compile: [...library.compile, ...needed.compile],
    link: (languages) => [...library.link(languages), ...needed.link(languages)],
  };
}

function namesMpi({ uses, config }: Project): boolean {
  return [uses, ...Object.values(config.targets ?? {}).map((target) => target.uses)].flat().includes('mpi');
}
