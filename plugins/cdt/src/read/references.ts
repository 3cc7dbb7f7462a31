/** Follows references between projects, and turns links with another project's product into `uses`. */
import { posix } from 'node:path';
import {
  configurationName,
  type IdeTarget,
  type OptionsByLanguage,
  type Report,
  scopedSettings,
  withoutCycles,
  type Word,
} from '@fornax/config/ide';
import { elementsAt } from '@fornax/config/xml';
import { isWithin } from '@fornax/engine/disk';
import { type Member, readMember } from './member.ts';
import { type EclipseConfiguration, type EclipseProject, storageOf } from './project.ts';
import { buildFolderOf, Scene } from './scene.ts';
import type { Workspace } from './workspace.ts';

export interface Choice {
  readonly project: EclipseProject;
  readonly configuration: EclipseConfiguration;
}

/** The wanted projects and all that they refer to, each in one configuration. */
export function readMembers(
  wanted: readonly Choice[],
  workspace: Workspace,
  report: Report,
): { members: Member[]; targets: IdeTarget[] } {
  const members = new Map<EclipseProject, Member>();
  const add = ({ project, configuration }: Choice): Member => {
    const taken = [...members.values()].map(({ name }) => name);
    const member =
      members.get(project) ??
      readMember(new Scene(workspace, project, configuration, report), configurationName(project.name, taken));
    members.set(project, member);
    return member;
  };
  wanted.forEach(add);
  const references = new Map<Member, Member[]>();
  for (const member of members.values()) references.set(member, referencesOf(member).map(add));
  const acyclic = withoutCycles(references);
  const all = [...members.values()];
  return { members: all, targets: all.map((member) => targetOf(member, acyclic.get(member) ?? [], all)) };
}

/** The configuration of another project that goes with this one. */
export function counterpart(
  project: EclipseProject,
  like: Pick<EclipseConfiguration, 'name' | 'buildType'>,
): EclipseConfiguration | undefined {
  const { configurations } = project;
  return (
    configurations.find(({ name }) => name === like.name) ??
    configurations.find(({ buildType }) => buildType === like.buildType) ??
    configurations[0]
  );
}

/** By project, the id of the configuration whose settings are taken. Empty means whichever is active. */
function importsOf({ outer }: EclipseConfiguration): Map<string, string> {
  const containers = elementsAt(storageOf(outer, 'org.eclipse.cdt.core.externalSettings'), 'externalSettings');
  const pairs = containers.map(({ attributes }) => /^(.+);(.*)$/.exec(attributes.containerId ?? '') ?? []);
  return new Map(pairs.flatMap(([, name, id = '']) => (name === undefined ? [] : [[name, id]])));
}

function referencesOf({ scene, link }: Member): Choice[] {
  const { project, configuration, workspace, report, disk } = scene;
  const imports = importsOf(configuration);
  const listed = elementsAt(project.description, 'projects', 'project').map(({ text, position }) => ({
    name: text.trim(),
    position,
  }));
  const named = [
    ...listed,
    ...[...imports.keys()].map((name) => ({ name, position: configuration.element.position })),
  ].flatMap(({ name, position }) => {
    const other = workspace.named(name);
    if (!other)
      report.warn(
        'ide-missing-project',
        `there is no project '${name}' here`,
        position,
        'Put its folder beside this project.',
      );
    return other ?? [];
  });
  const paths = link.flatMap(({ text }) =>
    /^(-L|[^-])/.test(text) ? posix.resolve(disk.base, text.replace(/^-L/, '')) : [],
  );
  const linkedIn = (other: EclipseProject) =>
    other.configurations.find((each) => paths.some((path) => isWithin(buildFolderOf(other, each), path)));
  const beside = paths.flatMap((path) => workspace.projectBuildingIn(path) ?? []);
  return [...new Set([...named, ...beside.filter(linkedIn)])]
    .filter((other) => other !== project)
    .flatMap((other) => {
      const chosen =
        other.configurations.find(({ id }) => id === imports.get(other.name)) ??
        linkedIn(other) ??
        counterpart(other, configuration);
      return chosen ? [{ project: other, configuration: chosen }] : [];
    });
}

function targetOf(member: Member, references: readonly Member[], all: readonly Member[]): IdeTarget {
  const { scene, name, target, tasks } = member;
  const at = scene.configuration.element.position;
  const after = (others: readonly Member[], own: readonly string[] = []) => {
    const names = [...own, ...others.map((other) => other.name)];
    return names.length > 0 ? names : undefined;
  };
  if (!target) return { name, tasks: { [name]: { ...tasks[name], dependsOn: after(references) } }, locate: () => at };

  // What Eclipse built earlier may lie in those folders, and must not be taken for what Fornax builds.
  const buildFolders = all
    .filter((each) => each.target)
    .flatMap(({ scene: { project } }) => project.configurations.map((each) => buildFolderOf(project, each)));
  const absolute = (path: string) => posix.resolve(scene.disk.base, path);
  const isLibrary = (other: Member) => other.target !== undefined && other.target.kind !== 'executable';
  const isProductOf = (other: Member, { text }: Word) => {
    const stem = other.target?.outputName ?? other.name;
    return (
      text === `-l${stem}` ||
      ['a', 'so'].some((suffix) => [`-l:lib${stem}.${suffix}`, `lib${stem}.${suffix}`].includes(posix.basename(text)))
    );
  };
  const imports = importsOf(scene.configuration);
  const libraries = references.filter(
    (other) =>
      isLibrary(other) &&
      (target.kind === 'static-library' ||
        imports.has(other.scene.project.name) ||
        member.link.some((word) => isProductOf(other, word))),
  );
  const link = member.link.filter(
    (word) =>
      !libraries.some((other) => isProductOf(other, word)) &&
      !(word.text.startsWith('-L') && buildFolders.includes(absolute(word.text.slice(2)))),
  );
  const stale = link.find(
    ({ text }) =>
      !text.startsWith('-') &&
      buildFolders.some((folder) => isWithin(folder, absolute(text))) &&
      !isTaskOutput(text, all),
  );
  if (stale) {
    const message = `${stale.text} is one that Eclipse builds and Fornax does not, so it could be out of date`;
    scene.report.fail(
      'ide-foreign-object',
      message,
      stale.at,
      'Make a library of that project and link it, or link its source into this one.',
    );
  }
  const hasSteps = all.some((each) => (each.target?.preBuild ?? each.target?.dependsOn) !== undefined);
  const exported = references
    .filter((other) => imports.has(other.scene.project.name))
    .flatMap((other) => exportedWords(other, scene));
  const adjusted = (options: OptionsByLanguage): OptionsByLanguage =>
    Object.fromEntries(
      Object.entries(options).map(([language, words]) => [
        language,
        [...words, ...exported.filter(({ text }) => !words.some((word) => word.text === text))].filter(
          ({ text }) =>
            !(
              text.startsWith('-I') &&
              buildFolders.includes(absolute(text.slice(2))) &&
              (language === 'fortran' || !hasSteps)
            ),
        ),
      ]),
    );
  const moved = new Map<Member['narrower'][number] | undefined, Member['narrower'][number]>();
  for (const scope of member.narrower)
    moved.set(scope, { ...scope, options: adjusted(scope.options), within: moved.get(scope.within) });
  const isGnu = all.every(({ tools }) => tools.choices.dialect === undefined);
  const { settings, locate } = scopedSettings(adjusted(member.options), link, [...moved.values()], isGnu);
  return {
    name,
    target: {
      ...target,
      uses: after(libraries, [...scene.uses]),
      dependsOn: after(
        references.filter((other) => !libraries.includes(other)),
        target.dependsOn,
      ),
      ...settings,
    },
    tasks,
    locate: (keyPath) => locate(keyPath) ?? at,
  };
}

function isTaskOutput(path: string, all: readonly Member[]): boolean {
  return all.some(({ tasks }) => Object.values(tasks).some(({ outputs = [] }) => outputs.includes(path)));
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
