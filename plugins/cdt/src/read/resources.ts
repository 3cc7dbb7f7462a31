/** A project's tree as Eclipse shows it: with linked files and folders, and without what its filters hide. */
import { posix } from 'node:path';
import { pathMatcher } from '@fornax/config';
import { Report } from '@fornax/config/ide';
import { elementsAt, type XmlElement } from '@fornax/config/xml';
import { isWithin } from '@fornax/engine/disk';
import { workspacePreferences } from './preferences.ts';
import { type EclipseProject, textAt } from './project.ts';
import type { Workspace } from './workspace.ts';

export interface Resource {
  /** Within the project, as Eclipse shows it. */
  readonly name: string;
  readonly path: string;
}

const MOST_INDIRECTIONS = 20;
const FILTER = { includeOnly: 1, files: 4, folders: 8, inherited: 16 };

export class Resources {
  readonly report = new Report();
  /** The targets of links that are given relative to the project or the workspace. */
  readonly movingFolders: string[] = [];
  /** By name, the longest first. The project itself is the last, with an empty name. */
  readonly links: readonly Resource[];
  readonly #project: EclipseProject;
  readonly #workspace: Workspace;
  #files: Resource[] | undefined;

  constructor(project: EclipseProject, workspace: Workspace) {
    this.#project = project;
    this.#workspace = workspace;
    const links = elementsAt(project.description, 'linkedResources', 'link').flatMap((link) => this.#link(link) ?? []);
    this.links = [...links.sort((a, b) => b.name.length - a.name.length), { name: '', path: project.folder }];
  }

  /** Where a resource is on the disk. */
  pathOf(name: string): string {
    const link = this.#linkOf(name);
    return posix.join(link?.path ?? this.#project.folder, name.slice(link?.name.length), '.');
  }

  get files(): readonly Resource[] {
    if (this.#files) return this.#files;
    const { disk } = this.#workspace;
    const filters = this.#filters();
    const all = this.links.flatMap((link) =>
      (disk.isFile(link.path) ? [link.path] : disk.filesBelow(link.path))
        .map((path) => ({ name: posix.join(link.name, posix.relative(link.path, path)), path }))
        .filter(({ name }) => this.#linkOf(name) === link),
    );
    return (this.#files = all.filter(({ name }) => filters.every((isShown) => isShown(name))));
  }

  #linkOf(name: string): Resource | undefined {
    return this.links.find((link) => link.name === '' || isWithin(link.name, name));
  }

  #link(link: XmlElement): Resource | undefined {
    const name = textAt(link, 'name');
    const location = textAt(link, 'location') || decoded(textAt(link, 'locationURI'));
    if (location.startsWith('virtual:')) return undefined;
    const path = this.#resolve(location, 0);
    const { disk } = this.#workspace;
    if (path === undefined || !(disk.isFile(path) || disk.isFolder(path))) {
      const reason =
        path === undefined ? 'which starts with a drive or an unknown path variable' : 'which is not there';
      const remedy = 'Correct the link, or set an environment variable with the name of its path variable.';
      this.report.warn('ide-missing-file', `'${name}' is a link to ${location}, ${reason}`, link.position, remedy);
      return undefined;
    }
    if (!/^(\/|file:)/.test(location)) this.movingFolders.push(path);
    return { name, path };
  }

  /** A location starts with a slash, or with a path variable. */
  #resolve(location: string, depth: number): string | undefined {
    const plain = location.replaceAll('\\', '/').replace(/^file:(\/\/)?/, '');
    if (/^\/?[a-z]:/i.test(plain) || depth > MOST_INDIRECTIONS) return undefined;
    if (plain.startsWith('/')) return posix.resolve(plain);
    const [head = '', ...rest] = plain.split('/');
    const [, levels = '0', name = ''] = /^(?:PARENT-(\d{1,3})-)?(.*)$/s.exec(head.replace(/^\$\{(.*)\}$/, '$1')) ?? [];
    const start = this.#variable(name, depth);
    return start && posix.resolve(start, '../'.repeat(Number(levels)), ...rest);
  }

  #variable(name: string, depth: number): string | undefined {
    const { description, folder } = this.#project;
    const workspace = this.#workspace;
    if (name === 'PROJECT_LOC' || name === 'ProjDirPath') return folder;
    if (name === 'WORKSPACE_LOC') return workspace.folder;
    const own = elementsAt(description, 'variableList', 'variable').find((each) => textAt(each, 'name') === name);
    const value = own
      ? decoded(textAt(own, 'value'))
      : (workspacePreferences(workspace.disk, workspace.folder, 'org.eclipse.core.resources').get(
          `pathvariable.${name}`,
        )?.value ?? workspace.disk.files.variable(name));
    return value ? this.#resolve(value, depth + 1) : undefined;
  }

  /** Each says whether a file is shown. Where a folder has several that include, one of them is enough. */
  #filters(): ((name: string) => boolean)[] {
    const filters = elementsAt(this.#project.description, 'filteredResources', 'filter').flatMap((element) => {
      const [, subject, isCaseSensitive, isRegular, pattern = ''] =
        /^1\.0-(name|projectRelativePath)-matches-(true|false)-(true|false)-(.*)$/s.exec(
          textAt(element, 'matcher', 'arguments'),
        ) ?? [];
      const matches = subject && matcherOf(pattern, isCaseSensitive === 'true', isRegular === 'true');
      if (!matches) {
        const remedy = 'List the files that it hides under `exclude` in a fornax.config.yaml.';
        this.report.warn(
          'ide-unknown-option',
          'this resource filter is not understood, and hides nothing',
          element.position,
          remedy,
        );
        return [];
      }
      const test = (name: string) => matches(subject === 'name' ? posix.basename(name) : name);
      return [{ folder: textAt(element, 'name'), type: Number(textAt(element, 'type')), test }];
    });
    const isShown = (name: string, kind: number): boolean => {
      const parent = posix.dirname(name).replace(/^\.$/, '');
      const applying = filters.filter(
        ({ folder, type }) =>
          type & kind &&
          (parent === folder || (type & FILTER.inherited && (folder === '' || isWithin(folder, parent)))),
      );
      const including = applying.filter(({ type }) => type & FILTER.includeOnly);
      return (
        (including.length === 0 || including.some(({ test }) => test(name))) &&
        !applying.some((filter) => !including.includes(filter) && filter.test(name)) &&
        (parent === '' || isShown(parent, FILTER.folders))
      );
    };
    return filters.length > 0 ? [(name) => isShown(name, FILTER.files)] : [];
  }
}

function matcherOf(
  pattern: string,
  isCaseSensitive: boolean,
  isRegular: boolean,
): ((text: string) => boolean) | undefined {
  const fold = (text: string) => (isCaseSensitive ? text : text.toLowerCase());
  if (!isRegular) {
    // Eclipse's star goes past slashes.
    const flat = (text: string) => fold(text).replaceAll('/', '\u2215');
    const matches = pathMatcher(flat(pattern));
    return (text) => matches(flat(text));
  }
  try {
    const expression = new RegExp(`^(?:${pattern})$`, isCaseSensitive ? '' : 'i');
    return (text) => expression.test(text);
  } catch {
    return undefined;
  }
}

function decoded(uri: string): string {
  try {
    return decodeURIComponent(uri);
  } catch {
    return uri;
  }
}
