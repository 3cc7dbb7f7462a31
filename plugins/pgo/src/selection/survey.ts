import { isAbsolute, relative, resolve } from 'node:path';
import { type Outline, outlineSource, usesLineNumbers } from '@fornax/compiler/outline';
import { BUILD_FOLDER } from '@fornax/config';
import { type Action, type BuildContext, digestOf, type Fact } from '@fornax/engine';
import { type PreparedRun, wordsOf } from '@fornax/engine/runs';
import { namedPaths, statOf } from '../measure/named-files.ts';
import type { Definition, Step } from './record.ts';

/** The present state of what a build made for its tests. */
export interface Survey {
  readonly steps: ReadonlyMap<string, Step>;
  readonly needs: ReadonlyMap<string, readonly string[]>;
  readonly tests: ReadonlyMap<string, Definition>;
  /** By the id of the step. */
  readonly outlines: ReadonlyMap<string, Outline>;
}

const TOOL_KINDS = new Set(['compile', 'preprocess', 'precompile', 'archive', 'link']);
/** The other facts of a Fortran compile are about modules, whose own sources are steps. */
const FORTRAN_FACTS = new Set(['command', 'variable', 'folder', 'file', 'compiler', 'preprocessor']);

export function survey(build: BuildContext, runs: readonly PreparedRun[], passed: readonly string[]): Survey {
  const writers = new Map(build.actions.flatMap((action) => action.outputs.map(({ path }) => [path, action] as const)));
  const steps = new Map<string, Step>();
  const outlines = new Map<string, Outline>();
  const needs = new Map<string, string[]>();
  const surveyor = new Surveyor(build, writers);
  const need = (name: string, actions: readonly Action[]) => {
    if (needs.has(name)) return name;
    const reached = new Set(actions);
    for (const action of reached) {
      if (!steps.has(action.id)) {
        const { step, outline } = surveyor.describe(action);
        steps.set(action.id, step);
        if (outline) outlines.set(action.id, outline);
      }
      // What a task makes is judged by its content, not by the programs that made it.
      if (TOOL_KINDS.has(action.kind))
        for (const { on } of build.dependenciesOf(action.id)) if (TOOL_KINDS.has(on.kind)) reached.add(on);
    }
    needs.set(
      name,
      [...reached].map(({ id }) => id),
    );
    return name;
  };
  const tests = runs.map((run) => {
    const made = run.products.map((path) => need(path, [writers.get(path) ?? []].flat()));
    return [run.name, definitionOf(build, run, passed, made)] as const;
  });
  return { steps, needs, tests: new Map(tests), outlines };
}

class Surveyor {
  readonly #build: BuildContext;
  readonly #writers: ReadonlyMap<string, Action>;
  readonly #usesLines = new Map<string, boolean>();

  constructor(build: BuildContext, writers: ReadonlyMap<string, Action>) {
    this.#build = build;
    this.#writers = writers;
  }

  describe(action: Action): { step: Step; outline?: Outline } {
    const { files } = this.#build;
    const { label, source, command } = action;
    const prebuilt = (action.needs ?? []).map((path): Fact => ['file', path, files.digest(path) ?? 'absent']);
    const facts = [...this.#build.factsOf(action.id), ...prebuilt].filter(([kind, name]) =>
      kind === 'file'
        ? name !== source && !TOOL_KINDS.has(this.#writers.get(name)?.kind ?? '')
        : action.traits?.language !== 'fortran' || FORTRAN_FACTS.has(kind),
    );
    const isOwnFile = ([kind, name]: Fact) => kind === 'file' && !isAbsolute(name);
    const reads = new Map(facts.filter(isOwnFile).map(([, path, digest]) => [path, short(digest)]));
    const options = short(digestOf(JSON.stringify(facts.filter((fact) => !isOwnFile(fact)))));
    if (source === undefined) return { step: { label, options, reads } };

    const linesMatter = usesLineNumbers(command.args.join(' ')) || [...reads.keys()].some((path) => this.#uses(path));
    const outline = outlineSource(source, files.read(source) ?? Buffer.alloc(0), { args: command.args, linesMatter });
    const bodies = outline.bodies.map(({ name, digest, signature }) => ({ name, digest, signature }));
    const { shell, bound } = outline;
    return { step: { label, options, reads, source: { path: source, shell, bound, bodies } }, outline };
  }

  #uses(path: string): boolean {
    const uses = this.#usesLines.get(path) ?? usesLineNumbers(this.#build.files.read(path)?.toString('latin1') ?? '');
    this.#usesLines.set(path, uses);
    return uses;
  }
}

function definitionOf(
  { files }: BuildContext,
  run: PreparedRun,
  passed: readonly string[],
  needs: readonly string[],
): Definition {
  const { command, stdin, expected, actual, tolerance, status, timeout } = run;
  const root = resolve(files.absolute('.'));
  const program = relative(root, resolve(root, command.cwd ?? '.', command.program));
  const isScript = !run.products.includes(program);
  const args = run.isShellText ? wordsOf({ ...run, ranks: undefined }, passed).slice(1) : [...command.args, ...passed];
  const named = [...namedPaths(root, { ...run, command: { ...command, args } }), ...(isScript ? [program] : [])].filter(
    (path) => path !== actual && !path.startsWith(`${BUILD_FOLDER}/`) && statOf(resolve(root, path)),
  );
  // The scan of the project finds neither those outside it nor those in hidden folders.
  const outside = named.filter((path) => /(?:^|\/)\.[^/]+\//.test(path) && files.isFile(path));
  const how = [wordsOf(run, passed), command.env, command.cwd, stdin, expected, actual, tolerance, status, timeout];
  return {
    digest: short(digestOf(JSON.stringify([how, needs]))),
    needs,
    data: new Map([...run.data, ...outside].map((path) => [path, short(files.digest(path) ?? 'absent')])),
    named: named.filter((path) => !path.startsWith('../')),
    expected,
    isScript,
  };
}

function short(digest: string): string {
  return digest.slice(0, 32);
}
