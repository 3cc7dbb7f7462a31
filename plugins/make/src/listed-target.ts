import { posix } from 'node:path';
import { succeeded } from '@fornax/engine';
import { archiveAction, archivePath, executablePath, linkAction } from './actions/link.ts';
import type { Pool } from './sources/pool.ts';
import type { ModuleKey } from './sources/source.ts';
import type { Target, Wave } from './target.ts';
import { ambiguousModule } from './units/module-problems.ts';
import { type Planning, Resolver } from './units/resolver.ts';
import { type Blocked, isUnit, type Problem, type Unit } from './units/unit.ts';
import { listOf } from './wording.ts';

/** A target that holds all of its sources, apart from those that are only included. */
export class ListedTarget implements Target {
  readonly name: string;
  readonly kind: 'executable' | 'static-library';
  readonly path: string;
  readonly problems = new Set<Problem>();
  readonly units: Unit[] = [];
  /** Every library that it needs, each before those that it uses itself. */
  readonly libraries: readonly ListedTarget[];
  readonly #planning: Planning;
  readonly #resolver: Resolver;
  #actionId: string | undefined;

  constructor(planning: Planning, name: string, kind: ListedTarget['kind'], pool: Pool, uses: readonly ListedTarget[]) {
    this.name = name;
    this.kind = kind;
    this.path = (kind === 'executable' ? executablePath : archivePath)(planning, name);
    const needed = uses.flatMap((library) => [library, ...library.libraries]);
    this.libraries = [...new Set(needed.toReversed())].toReversed();
    this.#planning = planning;
    this.#resolver = new Resolver(planning, { target: name, pool, outside: (key) => this.#fromLibraries(key) });
    for (const source of pool.sources.filter((candidate) => !pool.isIncluded(candidate))) {
      const planned = this.#resolver.plan(source);
      if (isUnit(planned)) this.units.push(planned);
      else for (const problem of planned.problems) this.problems.add(problem);
    }
    for (const library of this.libraries) for (const problem of library.problems) this.problems.add(problem);
    this.#checkDefinitions(pool);
  }

  async *waves(): AsyncGenerator<Wave> {
    yield { required: [await this.#addAction()], optional: [] };
  }

  /** A library's module files go where its users can find them. */
  conclude(): void {
    const { context, toolchain } = this.#planning;
    if (this.kind === 'executable' || !succeeded(context.resultOf(this.#actionId ?? ''))) return;
    for (const { source, moduleDir } of this.units) {
      for (const { name } of source.fortran?.scan.modules ?? []) {
        const fileName = toolchain.moduleFile(name);
        context.copyFile(`${moduleDir}/${fileName}`, posix.join(context.project.outputDir, 'include', fileName));
      }
    }
  }

  async #addAction(): Promise<string> {
    if (this.#actionId !== undefined) return this.#actionId;
    for (const library of this.libraries) await library.#addAction();
    const action =
      this.kind === 'executable'
        ? await linkAction(this.#planning, this.name, this.units, this.libraries)
        : archiveAction(this.#planning, this.name, this.units);
    this.#planning.context.addAction(action);
    return (this.#actionId = action.id);
  }

  #fromLibraries(key: ModuleKey): Unit | Blocked | undefined {
    for (const library of this.libraries) {
      const [provider] = library.#resolver.providersOf(key);
      if (provider) return library.#resolver.plan(provider);
    }
    return undefined;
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
      ...this.#planning.context.project.locate(['targets', this.name, 'sources']),
      remedy: "Keep one, and list the others under the target's `exclude`.",
    }));
  }
}
