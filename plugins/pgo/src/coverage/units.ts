import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { type Notes, readNotes } from '@fornax/compiler/coverage';
import { BUILD_FOLDER, type Project } from '@fornax/config';
import { type Action, type BuildContext, statIfPresent, succeeded } from '@fornax/engine';
import { withoutIncludedLines } from '../build/included-lines.ts';

/** The compiles of a coverage build, and the user's files that their notes speak of. */
export class CountedUnits {
  readonly notes: Notes[] = [];
  usesFlang = false;
  /** The files that flang included. It gives their code no line numbers. */
  readonly uncountedIncludes = new Set<string>();
  readonly #actions = new Map<Notes, Action>();
  readonly #root: string;
  readonly #foreign: readonly string[];

  /** Make it as the build ends, while no other can replace the notes. */
  constructor(build: BuildContext) {
    const { project, files } = build;
    this.#root = project.root;
    this.#foreign = [BUILD_FOLDER, '..', ...dependencyFolders(project)].map((folder) => `${folder}/`);
    for (const action of build.actions) {
      const { notes: path, counts, family, language } = action.traits ?? {};
      if (path === undefined || !succeeded(build.resultOf(action.id))) continue;
      if (!statIfPresent(files.absolute(path))) continue;
      const isFlang = family === 'llvm' && language === 'fortran';
      const read = readNotes(readFileSync(files.absolute(path)), path);
      const notes = { ...(isFlang && action.generated ? withoutIncludedLines(read) : read), path: `${counts}.gcno` };
      this.notes.push(notes);
      this.#actions.set(notes, action);
      if (!isFlang) continue;
      this.usesFlang = true;
      for (const input of action.inputs.slice(1)) if (this.#own(input) !== undefined) this.uncountedIncludes.add(input);
    }
  }

  /** Nothing for system headers, dependencies, and what the build made. */
  readonly locate = (recorded: string, notes: Notes): string | undefined => {
    const action = this.#actions.get(notes);
    const path = posix.normalize(recorded.replace(/^\/proc\/self\/cwd\//, ''));
    if (!action?.source) return undefined;
    if (path === action.generated?.path || path === action.source) return this.#own(action.source);
    return this.#own((action.traits?.language === 'fortran' && included(path, action.source, action.inputs)) || path);
  };

  #own(path: string): string | undefined {
    const relative = posix.relative(this.#root, posix.resolve(this.#root, path));
    if (this.#foreign.some((folder) => relative.startsWith(folder))) return undefined;
    return statIfPresent(posix.join(this.#root, relative))?.isFile() ? relative : undefined;
  }
}

/** gfortran records the name in an INCLUDE line, and not where it found the file. */
function included(name: string, source: string, inputs: readonly string[]): string | undefined {
  const ending = `/${name.replace(/^(\.\.\/)+/, '')}`;
  return (
    [posix.join(posix.dirname(source), name), name].find((path) => inputs.includes(path)) ??
    inputs.find((path) => path !== source && `/${path}`.endsWith(ending))
  );
}

function dependencyFolders({ config, root }: Project): string[] {
  return [...Object.values(config.dependencies ?? {}), ...Object.values(config.overrides ?? {})]
    .flatMap(({ git, path }) => (git === undefined && path !== undefined ? [path] : []))
    .map((path) => posix.relative(root, posix.resolve(root, path)));
}
