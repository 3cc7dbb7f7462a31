/** Eclipse's `${variables}`: build variables, its own, and the environment's. */
import { posix } from 'node:path';
import { type Position, quoteWord, userError } from '@fornax/config';
import type { Word } from '@fornax/config/ide';
import { elementsAt, parseXmlFile, type XmlElement } from '@fornax/config/xml';
import { type EnvironmentChange, environmentOf } from './environment.ts';
import { workspacePreferences } from './preferences.ts';
import type { Scene } from './scene.ts';

/** Raw text is read by the shell. A name or a location stays one piece of text. */
type Piece = { readonly kind: 'raw' | 'name' | 'location'; readonly text: string };
type Place = { readonly position: Position };
export type Names = Readonly<Record<string, string>>;

const MOST_DEPTH = 32;
const MOST_PIECES = 10_000;
/** In a step, the shell variable that holds the project's folder. */
export const ROOT_VARIABLE = 'fornax_root';

export class Variables {
  readonly environment: readonly EnvironmentChange[];
  readonly #scene: Scene;
  readonly #macros = new Map<string, readonly string[]>();
  #pieces = 0;

  constructor(scene: Scene) {
    this.#scene = scene;
    const { workspace, project, configuration, disk } = scene;
    this.environment = environmentOf(workspace, project, configuration);
    const stored = workspacePreferences(disk, workspace.folder, 'org.eclipse.cdt.core').get('macros/workspace');
    const lists = [
      ...(stored?.value.trim() ? [parseXmlFile(Buffer.from(stored.value), stored.at.file).root] : []),
      ...elementsAt(project.cproject, 'project', 'macros'),
      ...elementsAt(configuration.outer, 'storageModule', 'macros'),
      ...elementsAt(configuration.root, 'toolChain', 'macros'),
    ];
    for (const macro of lists.flatMap(({ children }) => children)) {
      const { name = '', value } = macro.attributes;
      const entries = elementsAt(macro, 'value').map(({ attributes }) => attributes.name ?? '');
      this.#macros.set(name, value === undefined ? entries : [value]);
    }
  }

  expand(text: string, at: Place, names?: Names): string {
    return join(this.#start(text, at, names, false));
  }

  /** For `splitWords`. Make would have read the text first. */
  expandFlags(text: string, at: XmlElement): string {
    return forShell(this.#start(text.replace(/\$\((\w+)\)/g, '$${$1}'), at, {}, false), ({ text }) => quoteWord(text));
  }

  /** For /bin/sh, in any folder and on any machine. What Eclipse does not know is left to the shell. */
  expandStep(text: string, at: XmlElement, names?: Names): string {
    const { disk, workspace } = this.#scene;
    const plain = text.replace(/\$\$|\$\((\w+)\)/g, (_, name?: string) => (name === undefined ? '$' : `\${${name}}`));
    return forShell(this.#start(plain, at, names, true), ({ kind, text }) => {
      if (kind !== 'location' || !(workspace.holds(text) || text === workspace.folder)) return quoteWord(text);
      return `"$${ROOT_VARIABLE}"${text === disk.base ? '' : quoteWord(`/${disk.local(text)}`)}`;
    });
  }

  /** An entry of a list that names a list variable stands for one entry for each of its values. */
  alternatives(entry: string): string[] {
    const name = [...entry.matchAll(/\$\{([^${}]+)\}/g)]
      .map(([, each = '']) => each)
      .find((each) => (this.#macros.get(each)?.length ?? 1) !== 1);
    if (name === undefined) return [entry];
    return (this.#macros.get(name) ?? []).map((value) => entry.replaceAll(`\${${name}}`, () => value));
  }

  /** The folders that the project's settings add to a search path such as CPATH. */
  addedFolders(name: string): Word[] {
    return this.environment
      .filter((change) => change.name === name && change.operation !== 'remove')
      .flatMap(({ value, delimiter, at }) =>
        this.expand(value.replaceAll(`\${${name}}`, ''), { position: at })
          .split(delimiter || ':')
          .filter((text) => text !== '')
          .map((text) => ({ text, at })),
      );
  }

  #start(text: string, at: Place, names: Names = {}, isStep: boolean): Piece[] {
    this.#pieces = 0;
    return this.#expand(text, { at: at.position, names, isStep }, []);
  }

  #expand(text: string, request: { at: Position; names: Names; isStep: boolean }, open: readonly string[]): Piece[] {
    if (open.length > MOST_DEPTH || ++this.#pieces > MOST_PIECES) {
      const message = `variables refer to each other more than ${MOST_DEPTH} deep, or more than ${MOST_PIECES} times`;
      throw userError('ide-variable-loop', message, { ...request.at, remedy: `Correct the definition of ${open[0]}.` });
    }
    const pieces: Piece[] = [];
    let done = 0;
    for (let start; (start = text.indexOf('${', done)) >= 0;) {
      const end = closingBrace(text, start);
      if (end < 0) break;
      const name = join(this.#expand(text.slice(start + 2, end), request, [...open, '']));
      const value = this.#valueOf(name, request, open);
      if (!value && !request.isStep) {
        const remedy = 'Set an environment variable of that name.';
        this.#scene.report.warn(
          'ide-unknown-variable',
          `\${${name}} is not defined, and stands for nothing`,
          request.at,
          remedy,
        );
      }
      const left: Piece[] = request.isStep ? [{ kind: 'raw', text: `\${${name.replace(/^env_var:/, '')}}` }] : [];
      pieces.push({ kind: 'raw', text: text.slice(done, start) }, ...(value ?? left));
      done = end + 1;
    }
    return [...pieces, { kind: 'raw', text: text.slice(done) }];
  }

  #valueOf(
    name: string,
    request: { at: Position; names: Names; isStep: boolean },
    open: readonly string[],
  ): Piece[] | undefined {
    const inner = (text: string) => this.#expand(text, request, [...open, name]);
    if (Object.hasOwn(request.names, name)) return [{ kind: 'name', text: request.names[name] ?? '' }];
    const macro = this.#macros.get(name);
    if (macro && !open.includes(name)) return inner(macro.join(' '));
    const own = this.#ownValue(name, request.at, (text) => join(inner(text)));
    if (own) return [own];
    if (request.isStep) return undefined;
    const variable = name.replace(/^env_var:/, '');
    const outside = this.#scene.disk.files.variable(variable);
    const changes = open.includes(name) ? [] : this.environment.filter((change) => change.name === variable);
    const value = changes.reduce((before, { operation, value: given, delimiter }) => {
      if (operation === 'remove') return undefined;
      const text = join(inner(given));
      // CDT writes `append` for every new variable. Only one that is a list has a value to add to.
      if (operation === 'replace' || !before || delimiter === '') return text;
      return operation === 'prepend'
        ? text + delimiter + before
        : variable.endsWith('PATH')
          ? before + delimiter + text
          : text;
    }, outside);
    return value === undefined
      ? undefined
      : [{ kind: posix.isAbsolute(value) && !/\s-/.test(value) ? 'name' : 'raw', text: value }];
  }

  #ownValue(name: string, at: Position, expand: (text: string) => string): Piece | undefined {
    const { project, configuration, workspace, buildFolder, artifact, disk } = this.#scene;
    const [, kind, argument] = /^(workspace_loc|project_loc|resource_loc):(.*)$/s.exec(name) ?? [];
    if (argument !== undefined) {
      const [first = ''] = argument.split('/').filter(Boolean);
      return { kind: 'location', text: this.#scene.locationOf(kind === 'project_loc' ? first : argument, at) };
    }
    const locations: Names = {
      ProjDirPath: project.folder,
      project_loc: project.folder,
      PROJECT_LOC: project.folder,
      WorkspaceDirPath: workspace.folder,
      workspace_loc: workspace.folder,
      CWD: buildFolder,
      PWD: buildFolder,
    };
    if (Object.hasOwn(locations, name)) return { kind: 'location', text: locations[name] ?? '' };
    const names: Readonly<Record<string, () => string>> = {
      ProjName: () => project.name,
      project_name: () => project.name,
      ConfigName: () => configuration.name,
      ConfigDescription: () => configuration.element.attributes.description ?? '',
      BuildArtifactFileBaseName: () => expand(artifact.name),
      BuildArtifactFileName: () =>
        artifact.prefix + expand(artifact.name) + (artifact.extension && `.${artifact.extension}`),
      BuildArtifactFileExt: () => artifact.extension,
      BuildArtifactFilePrefix: () => artifact.prefix,
      DirectoryDelimiter: () => '/',
      PathDelimiter: () => ':',
      OsType: () => 'unix',
      'system_property:user.home': () => disk.files.variable('HOME') ?? '',
    };
    return Object.hasOwn(names, name) ? { kind: 'name', text: names[name]?.() ?? '' } : undefined;
  }
}

function join(pieces: readonly Piece[]): string {
  return pieces.map(({ text }) => text).join('');
}

function closingBrace(text: string, start: number): number {
  for (let index = start + 2, depth = 1; index < text.length; index++) {
    if (text[index] === '{') depth++;
    else if (text[index] === '}' && --depth === 0) return index;
  }
  return -1;
}

/** A value that needs quotes gets its own, outside any that are open where it stands. */
function forShell(pieces: readonly Piece[], quoted: (piece: Piece) => string): string {
  let open = '';
  return pieces
    .map((piece) => {
      if (piece.kind !== 'raw') {
        const word = piece.text === '' ? '' : quoted(piece);
        return word === piece.text ? word : open + word + open;
      }
      for (let index = 0; index < piece.text.length; index++) {
        const character = piece.text.charAt(index);
        if (character === '\\' && open !== "'") index++;
        else if (character === open) open = '';
        else if (open === '' && /["']/.test(character)) open = character;
      }
      return piece.text;
    })
    .join('');
}
