import { realpathSync } from 'node:fs';
import { posix } from 'node:path';
import {
  BUILD_FOLDER,
  type DependencyConfig,
  type Position,
  type Project,
  type SettingsLayer,
  userError,
} from '@fornax/config';
import type { BuildContext } from '@fornax/engine';
import { describeRevision, gitSourceOf, resolveUrl } from './git-source.ts';
import type { PinHost, Pins } from './pins.ts';

export type DependencyHost = PinHost & Pick<BuildContext, 'project'>;

/** A project that has dependencies. The main one has no name. */
export interface User {
  readonly project: Project;
  readonly name: string | undefined;
}

/** Where a dependency is, and how it is to be built. */
export interface Resolution {
  /** It exists, and is spelled from the main project's root or is absolute. */
  readonly folder: string;
  readonly realFolder: string;
  readonly settings: SettingsLayer;
  /** For messages. */
  readonly origin: string;
  readonly position: Position | undefined;
}

/** Finds each dependency's files. A name means one project throughout a build. One object serves a whole pass. */
export class DependencyFolders {
  readonly #host: DependencyHost;
  readonly #byName = new Map<string, Resolution>();
  /** The repository of each checkout. */
  readonly #urls = new Map<string, string>();
  #pins: Pins | undefined;

  constructor(host: DependencyHost, pins?: Pins) {
    this.#host = host;
    this.#pins = pins;
  }

  /** The real paths of all that have been found so far. */
  get realFolders(): string[] {
    return [...this.#byName.values()].map(({ realFolder }) => realFolder);
  }

  async resolve(user: User, name: string): Promise<Resolution> {
    const { project: root, files } = this.#host;
    const main = { project: root, name: undefined };
    const entries = (
      [
        [main, 'overrides'],
        [main, 'dependencies'],
        [user, 'dependencies'],
      ] as const
    ).flatMap(([owner, section]) => {
      const listed = owner.project.config[section] ?? {};
      const entry = Object.hasOwn(listed, name) ? listed[name] : undefined;
      const locate = (key?: string) => owner.project.locate([section, name, ...(key === undefined ? [] : [key])]);
      return entry ? [{ owner, entry, locate }] : [];
    });
    const saysWhere = ({ git, path, rev, tag, branch }: DependencyConfig) => git ?? path ?? rev ?? tag ?? branch;
    const chosen = entries.find(({ entry }) => saysWhere(entry) !== undefined) ?? entries.at(-1);
    const { owner, entry, locate } = chosen ?? { owner: user, entry: {}, locate: () => undefined };
    const { folder, origin } = await this.#find(owner, name, entry, locate);
    if (!files.isFolder(folder)) {
      throw userError('dependency-missing', `the dependency '${name}' is not there: ${folder} is not a folder`, {
        ...locate('path'),
        remedy: `Correct \`path\`, which starts from ${entry.git === undefined ? 'the folder of this file' : 'the top of the repository'}.`,
      });
    }
    const defines = entries.toReversed().flatMap((each) => Object.entries(each.entry.defines ?? {}));
    const settings = {
      defines: Object.fromEntries(defines.toSorted(([a], [b]) => (a === b ? 0 : a < b ? -1 : 1))),
      preprocess: entries.find((each) => each.entry.preprocess !== undefined)?.entry.preprocess,
    };
    const position = user.project.locate(['dependencies', name]);
    const realFolder = realpathSync(files.absolute(folder));
    // One spelling, whoever asks first and through whatever links, so that its objects keep their places.
    const keepsSpelling = folder.startsWith(`${BUILD_FOLDER}/`);
    const spelled = keepsSpelling
      ? folder
      : posix.isAbsolute(folder)
        ? realFolder
        : posix.relative(files.root, realFolder);
    return this.#agreed(name, { folder: spelled || '.', realFolder, settings, origin, position });
  }

  async #find(
    { project, name: via }: User,
    name: string,
    entry: DependencyConfig,
    locate: (key?: string) => Position | undefined,
  ): Promise<{ folder: string; origin: string }> {
    const source = gitSourceOf(name, entry, locate);
    const { path = '.' } = entry;
    if (!source) return { folder: tidy(project.path(path)), origin: project.path(path) };
    if (!this.#pins) {
      const { Pins } = await import('./pins.ts');
      this.#pins = new Pins(this.#host, await Pins.locked(this.#host), true);
    }
    const url = resolveUrl(this.#homeOf(project), source.git);
    const checkout = await this.#pins.checkout({ name, source, url, position: locate() }, via);
    this.#urls.set(checkout, url);
    return { folder: tidy(posix.join(checkout, path)), origin: `${source.git}, ${describeRevision(source)}` };
  }

  /** What a relative URL starts from: the project's folder or, if it was fetched, the place that it came from. */
  #homeOf({ directory }: Project): string {
    for (const [checkout, url] of this.#urls) {
      if (`${directory}/`.startsWith(`${checkout}/`)) return url + directory.slice(checkout.length);
    }
    return this.#host.files.absolute(directory);
  }

  #agreed(name: string, wanted: Resolution): Resolution {
    const refuse = (earlier: Resolution, message: string, note: string, choice: string) =>
      userError('dependency-conflict', `the dependency '${name}' is wanted ${message}`, {
        ...wanted.position,
        notes: [{ ...earlier.position, message: `it is wanted here ${note}` }],
        remedy: `Choose in the main project's fornax.config.yaml: overrides: { ${name}: { ${choice} } }`,
      });
    const namesake = this.#byName.get(name);
    if (namesake && namesake.realFolder !== wanted.realFolder)
      throw refuse(
        namesake,
        `in two versions: here from ${wanted.origin}`,
        `from ${namesake.origin}`,
        'git: URL, rev: REV',
      );
    const twin = [...this.#byName.values()].find(({ realFolder }) => realFolder === wanted.realFolder);
    const [mine, theirs] = [wanted, twin ?? wanted].map(({ settings }) => JSON.stringify(settings));
    if (twin && mine !== theirs)
      throw refuse(twin, `with two sets of macros: here with ${mine}`, `with ${theirs}`, 'defines: { NAME: VALUE }');
    if (!namesake) this.#byName.set(name, wanted);
    return wanted;
  }
}

function tidy(folder: string): string {
  return folder.replace(/(?<=.)\/$/, '');
}
