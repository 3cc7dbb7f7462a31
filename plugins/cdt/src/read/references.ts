/** Follows references between projects. */
import { posix } from 'node:path';
import { freeName, type IdeTarget, type Report, withoutCycles } from '@fornax/config/ide';
import { elementsAt } from '@fornax/config/xml';
import { isWithin } from '@fornax/engine/disk';
import { type Member, readMember } from './member.ts';
import { type EclipseConfiguration, type EclipseProject, importsOf } from './project.ts';
import { buildFolderOf, Scene } from './scene.ts';
import { targetOf } from './target.ts';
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
      readMember(new Scene(workspace, project, configuration, report), freeName(project.name, taken));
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
