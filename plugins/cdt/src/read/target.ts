/** A project's target. What it would take from other projects' build folders, it takes from their targets. */
import { posix } from 'node:path';
import { pathMatcher } from '@fornax/config';
import {
  type IdeTarget,
  type NarrowScope,
  type OptionsByLanguage,
  scopedSettings,
  type Word,
} from '@fornax/config/ide';
import { elementsAt } from '@fornax/config/xml';
import { isWithin } from '@fornax/engine/disk';
import type { Member } from './member.ts';
import { importsOf, storageOf } from './project.ts';
import { buildFolderOf, type Scene } from './scene.ts';

export function targetOf(member: Member, references: readonly Member[], all: readonly Member[]): IdeTarget {
  const { scene, name, target, tasks } = member;
  const at = scene.configuration.element.position;
  if (!target) return { name, tasks: { [name]: { ...tasks[name], dependsOn: namesOf(references) } }, locate: () => at };

  // What Eclipse built earlier may lie in those folders, and must not be taken for what Fornax builds.
  const buildFolders = all
    .filter((each) => each.target)
    .flatMap(({ scene: { project } }) => project.configurations.map((each) => buildFolderOf(project, each)));
  const absolute = (path: string) => posix.resolve(scene.disk.base, path);
  const namesBuildFolder = (option: string, { text }: Word) =>
    text.startsWith(option) && buildFolders.includes(absolute(text.slice(2)));
  const imports = importsOf(scene.configuration);
  const isImported = (other: Member) => imports.has(other.scene.project.name);
  const libraries = references
    .filter((other) => other.target !== undefined && other.target.kind !== 'executable')
    .filter(
      (other) =>
        target.kind === 'static-library' || isImported(other) || member.link.some((word) => isProductOf(other, word)),
    );
  const rest = member.link.filter(
    (word) => !libraries.some((other) => isProductOf(other, word)) && !namesBuildFolder('-L', word),
  );
  const objects = rest.filter(
    ({ text }) =>
      !text.startsWith('-') &&
      buildFolders.some((folder) => isWithin(folder, absolute(text))) &&
      !isTaskOutput(text, all),
  );
  const borrowed = objects.flatMap((object) => sourceOfObject(object, scene, all) ?? []);

  // Steps may write headers into a build folder, but module files there are always Eclipse's.
  const hasSteps = all.some((each) => (each.target?.preBuild ?? each.target?.dependsOn) !== undefined);
  const exported = references.filter(isImported).flatMap((other) => exportedWords(other, scene));
  const adjusted = (options: OptionsByLanguage): OptionsByLanguage =>
    Object.fromEntries(
      Object.entries(options).map(([language, words]) => [
        language,
        [...words, ...exported.filter(({ text }) => !words.some((word) => word.text === text))].filter(
          (word) => !namesBuildFolder('-I', word) || (language !== 'fortran' && hasSteps),
        ),
      ]),
    );
  const scopes = new Map<NarrowScope | undefined, NarrowScope>();
  for (const scope of [...member.narrower, ...borrowed])
    scopes.set(scope, { ...scope, options: adjusted(scope.options), within: scopes.get(scope.within) });
  const isGnu = all.every(({ tools }) => tools.choices.dialect === undefined);
  const link = rest.filter((word) => !objects.includes(word));
  const { settings, locate } = scopedSettings(adjusted(member.options), link, [...scopes.values()], isGnu);
  return {
    name,
    target: {
      ...target,
      sources: [...[target.sources ?? []].flat(), ...borrowed.flatMap(({ match }) => match)],
      uses: namesOf(libraries, [...scene.uses]),
      dependsOn: namesOf(
        references.filter((other) => !libraries.includes(other)),
        target.dependsOn,
      ),
      ...settings,
    },
    tasks,
    locate: (keyPath) => locate(keyPath) ?? at,
  };
}

function namesOf(members: readonly Member[], others: readonly string[] = []): string[] | undefined {
  const names = [...members.map(({ name }) => name), ...others];
  return names.length > 0 ? names : undefined;
}

function isProductOf({ target, name }: Member, { text }: Word): boolean {
  const stem = target?.outputName ?? name;
  const files = ['a', 'so'].map((suffix) => `lib${stem}.${suffix}`);
  return text === `-l${stem}` || files.includes(posix.basename(text).replace(/^-l:/, ''));
}

function isTaskOutput(path: string, all: readonly Member[]): boolean {
  return all.some(({ tasks }) => Object.values(tasks).some(({ outputs = [] }) => outputs.includes(path)));
}

/** Test programs often link single objects of the project under test. Their sources are compiled with that project's options. */
function sourceOfObject({ text, at }: Word, { disk, report }: Scene, all: readonly Member[]): NarrowScope | undefined {
  for (const { scene, sources, options, narrower } of all) {
    const source = sources.find(
      ({ name }) => posix.join(scene.buildFolder, name.replace(/\.\w+$/, '.o')) === posix.resolve(disk.base, text),
    );
    if (!source) continue;
    const path = disk.local(source.path);
    const own = narrower.findLast(({ match }) => pathMatcher(match)(path))?.options ?? options;
    return { match: [path], options: { [source.language]: own[source.language] ?? [] }, at };
  }
  const message = `${text} is in a folder that Eclipse builds into, and Fornax does not make it, so it could be out of date`;
  report.fail('ide-foreign-object', message, at, 'Move it to another folder, or link its source into this project.');
  return undefined;
}

/** The include folders and macros that a configuration offers to those that refer to it. */
function exportedWords({ scene: { configuration } }: Member, user: Scene): Word[] {
  const entries = elementsAt(
    storageOf(configuration.outer, 'org.eclipse.cdt.core.settings'),
    'externalSettings',
    'externalSetting',
    'entry',
  );
  return entries.flatMap(({ attributes: { kind, name = '', value, flags = '' }, position: at }) => {
    if (kind === 'macro') return [{ text: `-D${name}${value ? `=${value}` : ''}`, at }];
    if (kind !== 'includePath') return [];
    const path = user.pathOf(
      flags.includes('VALUE_WORKSPACE_PATH')
        ? user.locationOf(name, at)
        : user.variables.expand(name, { position: at }),
      at,
    );
    return path === undefined ? [] : [{ text: `-I${path}`, at }];
  });
}
