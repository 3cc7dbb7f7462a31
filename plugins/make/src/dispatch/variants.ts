/** Under `dispatch`, each level has its own objects, archives and link. Module files are the baseline's. */
import { posix } from 'node:path';
import { type Link, type LinkRequest, parseDiagnostics } from '@fornax/compiler';
import {
  bestFor,
  fromLibraryFolder,
  type Level,
  levelFlags,
  levelsOf,
  libraryFolderOf,
  START_UP_SOURCES,
  startUpSettings,
} from '@fornax/compiler/dispatch';
import { type Action, digestOf, STAGE, WORKING_FOLDER } from '@fornax/engine';
import { compilerFact, toolCommand } from '../actions/environment.ts';
import type { Linkable } from '../actions/link.ts';
import type { Planning } from '../units/resolver.ts';
import type { Unit } from '../units/unit.ts';

const STAGED = 'product';

export interface Product {
  readonly target: Linkable;
  readonly libraries: readonly Linkable[];
  /** The baseline's. */
  readonly request: LinkRequest;
  readonly actionFor: (kind: string, path: string, inputs: readonly string[], link: Link) => Omit<Action, 'outputs'>;
}

/** What the baseline's link gains. */
export interface Additions {
  readonly objects: readonly string[];
  readonly after: readonly string[];
}

export class Variants {
  readonly #planning: Planning;
  readonly #product: Product;
  readonly #actions: Map<string, Action>;
  readonly #folder: string;

  constructor(planning: Planning, product: Product) {
    this.#planning = planning;
    this.#product = product;
    this.#actions = new Map(planning.context.actions.map((action) => [action.id, action]));
    this.#folder = `${planning.context.project.privateDir}/dispatch`;
  }

  async add(levels: readonly Level[]): Promise<Additions> {
    const { path, files } = this.#product.target;
    if (files.soname !== undefined) {
      const after = [];
      for (const level of levels.filter(libraryFolderOf))
        after.push(await this.#link(level, `${posix.dirname(path)}/${libraryFolderOf(level)}/${files.soname}`, []));
      return { objects: [], after };
    }
    const part = await this.#startUpObject('variant', new Map());
    const programs = new Map(levels.map((level) => [level, `${this.#folder}/${level}/bin/${posix.basename(path)}`]));
    for (const [level, program] of programs) await this.#link(level, program, [part]);
    return { objects: [await this.#startUpObject('launcher', programs)], after: [] };
  }

  #once(action: Action): void {
    if (this.#actions.has(action.id)) return;
    this.#actions.set(action.id, action);
    this.#planning.context.addAction(action);
  }

  async #link(level: Level, path: string, further: readonly string[]): Promise<string> {
    const { target, libraries, request, actionFor } = this.#product;
    const inputs = [
      ...further,
      ...this.#objects(target, level),
      ...libraries.map((library) => (library.kind === 'static-library' ? this.#archive(library, level) : library.path)),
    ];
    const link = await this.#planning.toolchain.link({ ...request, output: `${STAGE}/${STAGED}`, inputs });
    const args = request.soname === undefined ? link.args : link.args.map(fromLibraryFolder);
    const action = actionFor('link', path, inputs, { ...link, args });
    // Without `family`, plugins that act on a target's link leave this one alone.
    const traits = {
      dispatch: level,
      ...(link.driver && { variantFamily: link.driver.family, variantVersion: link.driver.version }),
    };
    this.#once({ ...action, traits, label: `${target.path} (${level})`, outputs: [{ path, staged: STAGED }] });
    return action.id;
  }

  #archive(library: Linkable, level: Level): string {
    const path = `${this.#folder}/${level}/lib/${posix.basename(library.path)}`;
    const inputs = this.#objects(library, level);
    const compilers = [...new Set(library.units.map(({ source }) => source.compiler))];
    const archiving = this.#planning.toolchain.archive({ output: `${STAGE}/${STAGED}`, inputs, compilers });
    const action = this.#product.actionFor('archive', path, inputs, archiving);
    this.#once({ ...action, label: `${library.path} (${level})`, outputs: [{ path, staged: STAGED }] });
    return path;
  }

  #objects({ units }: Linkable, level: Level): string[] {
    return units.toSorted((a, b) => (a.object < b.object ? -1 : 1)).map((unit) => this.#object(unit, level));
  }

  /** A copy of the baseline's compile as plugins have left it, so that it uses the same profile. */
  #object({ id, object, source: { compiler } }: Unit, limit: Level): string {
    const level = compiler.settings.dispatch === undefined ? limit : bestFor(limit, levelsOf(compiler.settings));
    const baseline = this.#actions.get(id);
    if (!level || !baseline || compiler.language === 'asm') return object;
    // A folder to itself, since an exported Makefile has it write its module files there.
    const within = posix.relative(this.#planning.context.project.privateDir, object).replaceAll('../', '');
    const path = `${this.#folder}/${level}/${within}/${posix.basename(object)}`;
    const args = withoutPrecompiled(baseline.command.args).map((arg) => (arg === object ? path : arg));
    this.#once({
      ...baseline,
      id: `${id} for ${level}`,
      label: `${baseline.label} (${level})`,
      source: undefined,
      traits: { dispatch: level },
      command: { ...baseline.command, args: [...levelFlags(compiler, level), ...args] },
      // A faulty source is then reported once.
      after: [...(baseline.after ?? []), id],
      outputs: [{ path, staged: baseline.outputs[0]?.staged }],
    });
    return path;
  }

  async #startUpObject(part: keyof typeof START_UP_SOURCES, programs: ReadonlyMap<Level, string>): Promise<string> {
    const { context, toolchain } = this.#planning;
    const { request, target } = this.#product;
    const addressBits = request.compilers.find(({ settings }) => settings.addressBits)?.settings.addressBits;
    const settings = startUpSettings({ ...request.settings, addressBits }, programs);
    const compiler = await toolchain.compiler('c', settings);
    const source = `${this.#folder}/${part}.c`;
    const name = part === 'launcher' ? posix.basename(target.path) : digestOf(JSON.stringify(settings)).slice(0, 8);
    const path = `${this.#folder}/${part}-${name}.o`;
    context.writeFile(source, START_UP_SOURCES[part]);
    this.#once({
      id: `compile ${path}`,
      kind: 'compile',
      label: path,
      command: toolCommand(
        toolchain.compile(compiler, { source, object: `${STAGE}/${STAGED}.o`, workingFolder: WORKING_FOLDER }),
      ),
      inputs: [source, ...programs.values()],
      outputs: [{ path, staged: `${STAGED}.o` }],
      facts: () => [compilerFact(compiler)],
      inspect: (output) => ({ diagnostics: parseDiagnostics(output) }),
    });
    return path;
  }
}

/** A precompiled header holds for the baseline's instructions only. Both families then include its text. */
function withoutPrecompiled(args: readonly string[]): string[] {
  const at = args.indexOf('-include-pch');
  return (at < 0 ? args : args.toSpliced(at - 1, 4)).filter((arg) => arg !== '-Werror=invalid-pch');
}
