import { type SettingsLayer, userError } from '@fornax/config';
import { compileLayersFor, type OutsideLibraries, type OutsideLibrary } from '../libraries/outside-libraries.ts';
import type { Spec } from './package.ts';

/** All that a target uses, directly or not. */
export interface Usage {
  /** Each before those that it uses itself, which is the order for the linker. */
  readonly libraries: readonly Spec[];
  readonly outside: readonly OutsideLibrary[];
}

/** Follows `uses`, fetching a dependency or looking for an outside library when it is first named. */
export class Usages {
  readonly #outside: OutsideLibraries;
  readonly #known = new Map<string, Usage>();

  constructor(outside: OutsideLibraries) {
    this.#outside = outside;
  }

  async of(spec: Spec, users: readonly string[] = []): Promise<Usage> {
    const known = this.#known.get(spec.name);
    if (known) return known;
    const chain = [...users, spec.name];
    const libraries: Spec[] = [];
    const outside: OutsideLibrary[] = [];
    for (const { name, keyPath } of namesUsedBy(spec)) {
      const position = spec.pkg.project.locate(keyPath);
      const own = await spec.pkg.specNamed(name, position);
      if (own?.kind === 'executable') {
        const message = `'${spec.name}' uses '${name}', which is not a library target`;
        throw userError('unknown-library', message, {
          ...position,
          remedy: 'To build a program first, name it in `dependsOn`.',
        });
      }
      const isDependency = !own && spec.pkg.dependencyNames.includes(name);
      if (!own && !isDependency) {
        const alternatives = [...spec.pkg.specs.keys(), ...spec.pkg.dependencyNames];
        outside.push(
          await this.#outside.find(name, { project: spec.pkg.project, user: spec.name, position, alternatives }),
        );
        continue;
      }
      for (const library of own ? [own] : (await spec.pkg.dependency(name)).librarySpecs) {
        if (chain.includes(library.name)) {
          const cycle = [...chain.slice(chain.indexOf(library.name)), library.name].join(' → ');
          const remedy = 'Merge them, or move what they share to a third.';
          throw userError('target-cycle', `targets use each other: ${cycle}`, { ...position, remedy });
        }
        const usage = await this.of(library, chain);
        libraries.push(library, ...usage.libraries);
        outside.push(...usage.outside);
      }
    }
    const usage = { libraries: keepingLast(libraries), outside: keepingLast(outside) };
    this.#known.set(spec.name, usage);
    return usage;
  }
}

function namesUsedBy({ pkg, key, kind, config }: Spec): { name: string; keyPath: PropertyKey[] }[] {
  const own = (config.uses ?? []).map((name, index) => ({ name, keyPath: ['targets', key, 'uses', index] }));
  // A library of the project that all of it uses is meant for the programs: the libraries would use each other.
  const common = pkg.project.uses.filter((name) => kind === 'executable' || !pkg.specs.has(name));
  const implied = pkg.specs.size === 0 ? pkg.dependencyNames : [];
  return [
    ...own,
    ...common.map((name) => ({ name, keyPath: ['uses'] })),
    ...implied.map((name) => ({ name, keyPath: ['dependencies', name] })),
  ];
}

/** A library must follow all that need it. */
function keepingLast<Item>(items: readonly Item[]): Item[] {
  return [...new Set(items.toReversed())].toReversed();
}

/** The folders that a library's users search: those of its own target and, for a dependency, of its project. */
export function publicIncludeDirs({ pkg, config, isDiscovered }: Spec, isFolder: (path: string) => boolean): string[] {
  const { project } = pkg;
  const wide = pkg.name === undefined ? [] : (project.config.includeDirs ?? []);
  const conventional = isDiscovered && isFolder(project.path('include')) ? ['include'] : [];
  return [...(config.includeDirs ?? []), ...wide, ...conventional].map((dir) => project.path(dir));
}

/** What a target's sources are compiled with because of what it uses. */
export function compileLayersOf({ libraries, outside }: Usage, isFolder: (path: string) => boolean): SettingsLayer[] {
  return [
    { includeDirs: libraries.flatMap((library) => publicIncludeDirs(library, isFolder)) },
    ...compileLayersFor(outside),
  ];
}
