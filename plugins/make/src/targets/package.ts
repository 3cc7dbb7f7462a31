import { realpathSync } from 'node:fs';
import { posix } from 'node:path';
import { listsSources, nearestName, type Position, type Project, type TargetConfig, userError } from '@fornax/config';
import type { BuildContext } from '@fornax/engine';
import type { DependencyFolders } from '../dependencies/folders.ts';
import { cached } from '../groups.ts';
import { Tasks } from '../tasks/tasks.ts';

export type TargetKind = NonNullable<TargetConfig['kind']>;

/** A target as the config describes it, before any source is read. */
export interface Spec {
  readonly pkg: Package;
  /** Its key in its own config. */
  readonly key: string;
  /** Unique in the build: a dependency's targets have its name in front. */
  readonly name: string;
  readonly kind: TargetKind;
  readonly config: TargetConfig;
  /** Nobody listed its files: main programs among them are left out, and include folders are guessed. */
  readonly isDiscovered?: boolean;
}

/** One project in the build: the main one, or a dependency. */
export class Package {
  readonly project: Project;
  /** Undefined for the main project. */
  readonly name: string | undefined;
  /** The targets that list their sources. */
  readonly specs: ReadonlyMap<string, Spec>;
  readonly tasks: Tasks;
  readonly #context: BuildContext;
  readonly #folders: DependencyFolders;
  readonly #parent: Package | undefined;
  /** Shared by all packages, by real path: a project that several depend on is built once. */
  readonly #loaded: Map<string, Promise<Package>>;
  #wholeLibrary: Spec | undefined;

  constructor(context: BuildContext, folders: DependencyFolders, project: Project, name?: string, parent?: Package) {
    this.project = project;
    this.name = name;
    this.#context = context;
    this.#folders = folders;
    this.#parent = parent;
    this.#loaded = parent ? parent.#loaded : new Map<string, Promise<Package>>();
    const entries = Object.entries(project.config.targets ?? {});
    const isListed = listsSources(project.config);
    this.specs = new Map(isListed ? entries.map(([key, config]) => [key, this.spec(key, config)]) : []);
    this.tasks = new Tasks(context, this);
  }

  get dependencyNames(): string[] {
    return Object.keys(this.project.config.dependencies ?? {});
  }

  qualify(key: string): string {
    return this.name === undefined ? key : `${this.name}/${key}`;
  }

  spec(key: string, config: TargetConfig): Spec {
    return { pkg: this, key, name: this.qualify(key), kind: config.kind ?? 'executable', config };
  }

  /** What naming this package in `uses` means. One that lists no targets is a library of all but its programs. */
  get librarySpecs(): Spec[] {
    if (this.specs.size > 0)
      return [...this.specs.values()].filter(({ kind, config }) => kind !== 'executable' && config.default !== false);
    const key = this.project.config.name ?? this.name ?? this.project.name;
    const given = this.project.config.targets?.[key];
    const config: TargetConfig = {
      outputName: this.name,
      ...given,
      kind: given?.kind === 'shared-library' ? given.kind : 'static-library',
    };
    return [(this.#wholeLibrary ??= { ...this.spec(key, config), isDiscovered: true })];
  }

  /** The folders of other projects within this one's, as its config would spell them. */
  get nestedFolders(): string[] {
    const { files, project: root } = this.#context;
    const declared = (project: Project, section: 'dependencies' | 'overrides') =>
      Object.values(project.config[section] ?? {}).flatMap(({ path, git }) =>
        git === undefined && path !== undefined
          ? this.project.localPath(posix.relative(files.root, files.absolute(project.path(path))))
          : [],
      );
    const found = this.#folders.realFolders.map((folder) => posix.relative(this.#realFolder, folder));
    // A folder that holds this project, as for an example that depends on `..`, is not within it.
    return [...declared(this.project, 'dependencies'), ...declared(root, 'overrides'), ...found].filter(
      (folder) => !/^(\.\.(\/|$)|\.?$)/.test(folder),
    );
  }

  async dependency(name: string): Promise<Package> {
    const lineage = this.#lineage;
    const [main = this] = lineage;
    // A framework that a project's tests use may be built on that project's library.
    const isMain = this !== main && name === main.project.config.name;
    const resolution = isMain ? undefined : await this.#folders.resolve(this, name);
    const ancestor = resolution ? lineage.find((pkg) => pkg.#realFolder === resolution.realFolder) : main;
    // Whether listed targets form a cycle shows when their `uses` are followed.
    if (ancestor && ancestor !== this && ancestor.specs.size > 0) return ancestor;
    if (ancestor || !resolution) {
      const cycle = lineage.slice(lineage.indexOf(ancestor ?? main)).map((pkg) => pkg.name ?? pkg.project.name);
      throw userError('dependency-cycle', `projects depend on each other: ${[...cycle, name].join(' → ')}`, {
        ...this.project.locate(['dependencies', name]),
        remedy: 'Move what they share into a third project.',
      });
    }
    const { folder, realFolder, settings } = resolution;
    return cached(this.#loaded, realFolder, async () => {
      // The main project sets the way of building, so that it does not matter who asks first.
      const project = await this.#context.loadDependency(folder, main.project, settings);
      return new Package(this.#context, this.#folders, project, name, this);
    });
  }

  /** From the main project down to this one. */
  get #lineage(): Package[] {
    return [...(this.#parent ? this.#parent.#lineage : []), this];
  }

  get #realFolder(): string {
    return realpathSync(this.#context.files.absolute(this.project.directory));
  }

  /** A target of this package, or of a dependency as `name/target`. */
  async specNamed(name: string, position?: Position): Promise<Spec | undefined> {
    const [head = '', key] = name.split('/');
    if (key === undefined || !this.dependencyNames.includes(head)) return this.specs.get(name);
    const { specs } = await this.dependency(head);
    const spec = specs.get(key);
    if (spec) return spec;
    const nearest = nearestName(key, specs.keys());
    throw userError('unknown-target', `the dependency '${head}' has no target '${key}'`, {
      ...position,
      remedy: nearest ? `Did you mean '${head}/${nearest}'?` : `Name the whole dependency, as '${head}'.`,
    });
  }
}
