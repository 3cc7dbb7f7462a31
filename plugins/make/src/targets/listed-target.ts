import { posix } from 'node:path';
import { succeeded } from '@fornax/engine';
import { addProductAction } from '../actions/link.ts';
import type { Scanned } from '../libraries/inference.ts';
import type { Pool } from '../sources/pool.ts';
import type { ModuleKey } from '../sources/source.ts';
import { ambiguousModule } from '../units/module-problems.ts';
import { type Planning, Resolver } from '../units/resolver.ts';
import { type Blocked, isUnit, type Problem, type Unit } from '../units/unit.ts';
import { listOf } from '../wording.ts';
import { BaseTarget } from './base-target.ts';
import type { Target, Wave } from './target.ts';

/** A target that holds all of its sources, apart from those that are only included. */
export class ListedTarget extends BaseTarget implements Target {
  readonly problems = new Set<Problem>();
  readonly units: Unit[] = [];
  readonly #planning: Planning;
  readonly #libraries: readonly ListedTarget[];
  readonly #resolver: Resolver;
  #actionId: string | undefined;

  /** `libraries` are the targets of `usage.libraries`. */
  constructor(planning: Planning, { spec, usage, pool }: Scanned, libraries: readonly ListedTarget[]) {
    super(spec, usage);
    this.#planning = planning;
    this.#libraries = libraries;
    this.#resolver = new Resolver(planning, { target: spec.name, pool, outside: (key) => moduleIn(libraries, key) });
    for (const source of pool.sources.filter((candidate) => !pool.isIncluded(candidate))) {
      const planned = this.#resolver.plan(source);
      if (isUnit(planned)) this.units.push(planned);
      else for (const problem of planned.problems) this.problems.add(problem);
    }
    for (const library of libraries) for (const problem of library.problems) this.problems.add(problem);
    this.#checkDefinitions(pool);
  }

  async *waves(): AsyncGenerator<Wave> {
    yield { required: [await this.addAction()], optional: [] };
  }

  /** A library's module files go where its users can find them. */
  conclude(): void {
    const { context } = this.#planning;
    if (this.kind === 'executable' || !succeeded(context.resultOf(this.#actionId ?? ''))) return;
    for (const link of this.files.links) context.linkFile(link, posix.basename(this.path));
    for (const { built, published } of this.moduleFiles) context.copyFile(built, published);
  }

  get moduleFiles(): { built: string; published: string }[] {
    const { context, toolchain, moduleOwners } = this.#planning;
    return this.units.flatMap(({ source, moduleDir }) =>
      (source.fortran?.scan.modules ?? []).map(({ name }) => {
        const fileName = toolchain.moduleFile(name);
        const built = `${moduleDir}/${fileName}`;
        // Of two libraries' modules of one name, the second goes into a folder named for its library.
        if (!moduleOwners.has(name)) moduleOwners.set(name, built);
        const folder = moduleOwners.get(name) === built ? '' : this.name;
        return { built, published: posix.join(context.project.outputDir, 'include', folder, fileName) };
      }),
    );
  }

  async addAction(): Promise<string> {
    for (const library of this.#actionId === undefined ? this.#libraries : []) await library.addAction();
    return (this.#actionId ??= await addProductAction(this.#planning, this, this.#libraries));
  }

  moduleNamed(key: ModuleKey): Unit | Blocked | undefined {
    const [provider] = this.#resolver.providersOf(key);
    return provider && this.#resolver.plan(provider);
  }

  #checkDefinitions(pool: Pool): void {
    if (this.problems.size > 0) return;
    for (const key of pool.providedKeys) {
      const providers = this.#resolver.providersOf(key);
      if (providers.length > 1) this.problems.add(() => ambiguousModule(key, providers));
    }
    const mains = pool.programs.filter((source) => !pool.isIncluded(source)).map(({ path }) => path);
    if (this.kind !== 'executable' || mains.length < 2) return;
    this.problems.add(() => ({
      severity: 'error',
      code: 'several-programs',
      message: `the target '${this.name}' has more than one main program: ${listOf(mains)}`,
      ...this.spec.pkg.project.locate(['targets', this.spec.key, 'sources']),
      remedy: "Name one as the target's `main`, or list the others under its `exclude`.",
    }));
  }
}

export function moduleIn(libraries: readonly ListedTarget[], key: ModuleKey): Unit | Blocked | undefined {
  for (const library of libraries) {
    const provider = library.moduleNamed(key);
    if (provider) return provider;
  }
  return undefined;
}
