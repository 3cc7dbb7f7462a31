/** What a project reads and writes, from its config and from the plan of a dry run. Paths are relative to the workspace. */
import { isAbsolute, join, posix, relative, resolve } from 'node:path';
import { BUILD_FOLDER, type Project } from '@fornax/config';
import { type BuildContext, statIfPresent } from '@fornax/engine';

/** Plans the project in that folder without building, and calls `look` unless its config cannot be loaded. */
export type Inspect = (directory: string, look: (context: BuildContext, listing: Listing) => void) => Promise<void>;

interface Listing {
  readonly targets: readonly { readonly kind: string; readonly default: boolean }[];
  readonly tests: readonly string[];
  readonly configurations: readonly string[];
}

export interface Survey {
  readonly root: string;
  readonly name: string;
  readonly hasProgram: boolean;
  /** Its config describes training, which a library's tests may do. */
  readonly canTrain: boolean;
  readonly hasTests: boolean;
  readonly configuration: string;
  readonly configurations: readonly string[];
  /** Paths and patterns that it reads. Those of its own folder are among them only if they lie in a folder below. */
  readonly reads: readonly string[];
  /** What its tasks write outside the build folder, relative to the project. */
  readonly generated: readonly string[];
  /** Absolute: its compilers, and what it reads outside the workspace. */
  readonly external: readonly string[];
  readonly compilers: readonly string[];
  readonly isForNativeProcessor: boolean;
}

const UNKNOWN: Omit<Survey, 'root' | 'name'> = {
  hasProgram: false,
  canTrain: false,
  hasTests: true,
  configuration: 'release',
  configurations: [],
  reads: [],
  generated: [],
  external: [],
  compilers: [],
  isForNativeProcessor: false,
};
const SYSTEM_HEADER = /^\/usr\/(include|lib)\/.*(?<!\.(mod|a|so))$/;

export async function surveyProject(workspaceRoot: string, root: string, inspect: Inspect): Promise<Survey> {
  const directory = join(workspaceRoot, root);
  // A project whose config is broken keeps its targets, which then tell what is wrong.
  let survey: Survey = { ...UNKNOWN, root, name: posix.basename(directory) };
  await inspect(directory, (context, { targets, tests, configurations }) => {
    const { project, files, actions } = context;
    const inWorkspace = (path: string) => posix.join(root, relative(project.root, resolve(project.root, path)));
    const isInside = (path: string) => !/^\.\.(\/|$)/.test(inWorkspace(path));
    const isBuilt = (path: string) => path.startsWith(`${BUILD_FOLDER}/`);
    const generated = actions
      .flatMap(({ outputs }) => outputs.map(({ path }) => path))
      .filter((path) => !isBuilt(path) && !isAbsolute(path));
    // A folder above the project was only passed through.
    const looked = files.lookedAt.filter(
      (path) => !`${project.root}/`.startsWith(`${resolve(project.root, path)}/`.replace('//', '/')),
    );
    const seen = looked.map((path) => (statIfPresent(files.absolute(path))?.isDirectory() ? `${path}/*` : path));
    const named = namedOutside(project);
    const read = actions.flatMap(({ inputs, needs = [], mayRead = [] }) => [...inputs, ...needs, ...mayRead]);
    const compilers = actions.flatMap(({ traits }) => traits?.program ?? []);
    const external = [...read, ...named].filter(
      (path) => !isInside(path) && !SYSTEM_HEADER.test(path) && statIfPresent(files.absolute(path))?.isFile(),
    );
    const used = [
      ...seen.filter((path) => path.startsWith('..') || isAbsolute(path)),
      ...read.filter((path) => !isBuilt(path)),
      ...named,
    ];
    survey = {
      root,
      name: project.name,
      hasProgram: targets.some((target) => target.kind === 'executable' && target.default),
      canTrain: project.config.pgo !== undefined,
      hasTests: tests.length > 0,
      configuration: project.configuration,
      configurations,
      reads: unique(used.filter(isInside).map(inWorkspace)),
      generated: unique(generated),
      external: unique([...compilers, ...external.map((path) => files.absolute(path))]),
      compilers: unique(compilers),
      isForNativeProcessor: /"cpu":"native"|=native|-xhost|"-fast"/i.test(JSON.stringify(project.config)),
    };
  });
  return survey;
}

const unique = (paths: readonly string[]) => [...new Set(paths)].sort();

/** The plan is of one configuration, and runs no test or task. So whatever the config spells as leading out of the folder counts too. */
function namedOutside({ config, root }: Project): string[] {
  const textsIn = (value: unknown): string[] =>
    typeof value === 'string'
      ? [value]
      : typeof value === 'object' && value
        ? Object.values(value).flatMap(textsIn)
        : [];
  return textsIn(config)
    .flatMap((text) =>
      text.startsWith('../') ? [text] : (text.match(/(?<=^|[\s='"<]|-[IL])\.\.\/[^\s'";|>]+/g) ?? []),
    )
    .map((path) => (statIfPresent(resolve(root, path))?.isDirectory() ? posix.join(path, '**/*') : path));
}
