import { renameSync, rmSync } from 'node:fs';
import { posix } from 'node:path';
import {
  atomicCounterFlags,
  countFilesIn,
  rawProfileLinkFlags,
  rawProfilePattern,
  type RecordedSource,
  type Recording,
  unitProfileFlags,
} from '@fornax/compiler/profile';
import { type Action, type BuildContext, digestOf, succeeded } from '@fornax/engine';
import { type ProfilingBuild, profilingBuilds } from './builds.ts';
import { textDigest } from './staleness.ts';
import {
  countsFolderOf,
  portablePath,
  refuseMixedFamilies,
  SIDE_FOLDER,
  type Unit,
  unitOf,
  withArguments,
} from './units.ts';

/** What `mergeRuns` must know of an instrumented build that has ended. Undefined if it compiled nothing that counts. */
export function recordingOf(context: BuildContext): Recording | undefined {
  const build = profilingBuilds.get(context);
  return build instanceof RecordingBuild ? build.recording : undefined;
}

/** A build whose programs count how often each of their branches is taken. */
export class RecordingBuild implements ProfilingBuild {
  readonly #context: BuildContext;
  readonly #folder: string;
  readonly #units: Unit[] = [];
  /** Those that read the headers for a compile, by their outputs. */
  readonly #preprocessing = new Map<string, Action>();
  readonly #links: Action[] = [];

  constructor(context: BuildContext) {
    this.#context = context;
    this.#folder = context.files.absolute(countsFolderOf(context.project));
  }

  transform(action: Action): Action | undefined {
    if (action.kind === 'preprocess') for (const { path } of action.outputs) this.#preprocessing.set(path, action);
    if (action.kind === 'link') this.#links.push(action);
    if (action.kind === 'link' && action.traits?.family === 'llvm') return this.#placeRawProfiles(action);
    const unit = unitOf(action, this.#context.project);
    if (!unit) return undefined;
    this.#units.push(unit);
    refuseMixedFamilies(this.#units[0] ?? unit, unit);
    const atomic = atomicCounterFlags(unit.family, unit.language);
    const lacksAtomic = action.traits?.threads === 'possible' && !action.command.args.includes(atomic.at(-1) ?? '');
    return withArguments(action, [
      ...unitProfileFlags({ ...unit, mode: 'record', folder: this.#folder, sideFolder: SIDE_FOLDER }),
      ...(lacksAtomic ? atomic : []),
    ]);
  }

  get recording(): Recording | undefined {
    const isBuilt = ({ id }: Action) => succeeded(this.#context.resultOf(id));
    const units = this.#units.filter(({ action }) => isBuilt(action));
    const first = units.at(0);
    return (
      first && {
        family: first.family,
        version: first.version,
        program: first.action.traits?.program,
        sources: units.map((unit) => this.#describe(unit)),
        products: this.#links.filter(isBuilt).flatMap((link) => this.#productOf(link) ?? []),
      }
    );
  }

  /** Counts that programs have left are of the code as it was, and must not pass for those of what was just built. */
  end(): void {
    const context = this.#context;
    const recording = context.request.dryRun ? undefined : this.recording;
    if (!recording) return;
    const folder = countsFolderOf(context.project);
    const lines = context.files.read(`${folder}.sources`)?.toString().split('\n') ?? [];
    const versions = new Map(lines.filter(Boolean).map((line) => [line.slice(65), line.slice(0, 64)]));
    const [changed] = recording.sources.filter(({ key, object, digest, includes }) => {
      // The key changes with the options, and the object keeps its place.
      const place = object === undefined ? key : posix.relative(context.project.root, object);
      const [before, now] = [versions.get(place), digestOf(JSON.stringify([key, digest, includes, recording.version]))];
      versions.set(place, now);
      return (before ?? now) !== now;
    });
    context.writeFile(`${folder}.sources`, [...versions].map(([place, version]) => `${version} ${place}\n`).join(''));
    if (!changed || countFilesIn(this.#folder, recording.family).length === 0) return;
    rmSync(`${this.#folder}.old`, { recursive: true, force: true });
    renameSync(this.#folder, `${this.#folder}.old`);
    context.files.markUnrepeatable();
    context.report({
      severity: 'note',
      code: 'counts-outdated',
      message: `${changed.path}, or how it is compiled, has changed since the instrumented program was run, so its counts were moved to ${folder}.old`,
      remedy: 'Run the program again before `fornax pgo merge`.',
    });
  }

  #describe({ action, source, key, options }: Unit): RecordedSource {
    const context = this.#context;
    const { project } = context;
    const { inputs, mayRead = [] } = this.#preprocessing.get(action.inputs[0] ?? '') ?? action;
    // The system's headers differ between machines, and are no edit of the user's.
    const isOwn = (path: string) =>
      path !== action.source && !posix.isAbsolute(path) && !path.startsWith(`${project.privateDir}/`);
    const includes = [...new Set([...inputs, ...mayRead])]
      .filter(isOwn)
      .sort()
      .flatMap((path) => {
        const digest = textDigest(context, path);
        // Past a symbolic link, `..` leads elsewhere than the short spelling does.
        const name = textDigest(context, posix.normalize(path)) === digest ? posix.normalize(path) : path;
        return digest === undefined ? [] : [[portablePath(name, project), digest] as const];
      });
    return {
      path: source,
      key,
      options,
      digest: textDigest(context, action.source ?? source) ?? '',
      includes: Object.fromEntries(includes),
      object: this.#productOf(action),
    };
  }

  #productOf({ outputs: [first] }: Action): string | undefined {
    return first && this.#context.files.absolute(first.path);
  }

  #placeRawProfiles(link: Action): Action {
    const file = `${countsFolderOf(this.#context.project)}.name`;
    this.#context.writeFile(file, `${rawProfilePattern(this.#folder)}\0`);
    return { ...withArguments(link, rawProfileLinkFlags(file)), inputs: [...link.inputs, file] };
  }
}
