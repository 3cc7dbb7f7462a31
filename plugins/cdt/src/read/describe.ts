/** The config that says what a project, or a workspace, says. */
import { posix } from 'node:path';
import { quoteWord, userError } from '@fornax/config';
import {
  configurationName,
  freeName,
  fromIdeConfigurations,
  type IdeConfiguration,
  joinTargets,
  Report,
} from '@fornax/config/ide';
import type { FileTracker, ForeignProject, ProjectSearch } from '@fornax/engine';
import { Disk } from '@fornax/engine/disk';
import { readExported } from '../export/read-exported.ts';
import { storedOf } from '../export/stored.ts';
import type { ToolChoices } from '../tools/toolchain.ts';
import type { Member } from './member.ts';
import type { EclipseConfiguration, EclipseProject } from './project.ts';
import { type Choice, counterpart, readMembers } from './references.ts';
import { Workspace } from './workspace.ts';

export async function describeProject(
  files: FileTracker,
  directory: string,
  folder: string,
  search: ProjectSearch,
): Promise<ForeignProject | undefined> {
  const workspace = new Workspace(new Disk(files, directory), posix.resolve(folder));
  const project = workspace.projectAt(posix.resolve(folder));
  const stored = storedOf(project.cproject);
  if (stored && (stored.config !== undefined || project.configurations.length === 0))
    return readExported(project, stored, workspace, search);
  if (project.configurations.length > 0) {
    return describe(workspace, project, project.configurations, (configuration) => [{ project, configuration }]);
  }
  if (project.cproject?.name === 'cproject' && search.from === undefined) {
    // Such a project is built by CMake or Meson from within Eclipse, and says nothing of its sources.
    return undefined;
  }
  throw userError('ide-invalid', 'this file describes no configuration of a CDT project', {
    ...project.at,
    remedy: 'Restore it from version control, or put `from: false` in a fornax.config.yaml.',
  });
}

/** A configuration of the workspace is that of the same name in each project, or else the nearest that it has. */
export function describeWorkspace(files: FileTracker, directory: string, folder: string): ForeignProject | undefined {
  const workspace = new Workspace(new Disk(files, directory), posix.resolve(folder));
  const projects = workspace.members().filter(({ configurations }) => configurations.length > 0);
  const all = projects.flatMap(({ configurations }) => configurations);
  const distinct = all.filter((each, index) => all.findIndex(({ name }) => name === each.name) === index);
  const [first] = projects;
  if (!first) return undefined;
  return describe(workspace, { name: posix.basename(workspace.disk.base), at: first.at }, distinct, (like, report) => {
    const choices = projects.flatMap((project) => {
      const configuration = counterpart(project, like);
      return configuration ? [{ project, configuration }] : [];
    });
    return buildableTogether(choices, workspace, report);
  });
}

/** A workspace often holds projects for other machines, and ones that are not finished. They must not stop the rest. */
function buildableTogether(choices: readonly Choice[], workspace: Workspace, report: Report): Choice[] {
  const obstacles = choices.map((choice) => {
    const trial = new Report();
    const { members } = readMembers([choice], workspace, trial);
    const isForeign = members.some(({ tools }) => !tools.suitsMachine || tools.choices.compilers?.prefix !== undefined);
    const error = trial.diagnostics.find(({ severity }) => severity === 'error');
    return error?.message ?? (isForeign ? 'it is meant for another machine' : undefined);
  });
  if (!obstacles.includes(undefined)) return [...choices];
  return choices.filter(({ project, configuration }, index) => {
    const obstacle = obstacles[index];
    if (obstacle === undefined) return true;
    const remedy = `To try it by itself: fornax build -C ${quoteWord(workspace.disk.tracked(project.folder))}`;
    report.warn('ide-left-out', `${project.name} is not built: ${obstacle}`, configuration.element.position, remedy);
    return false;
  });
}

function describe(
  workspace: Workspace,
  { name, at }: Pick<EclipseProject, 'name' | 'at'>,
  models: readonly EclipseConfiguration[],
  choose: (model: EclipseConfiguration, report: Report) => Choice[],
): ForeignProject | undefined {
  const read = new Set<EclipseProject>();
  const configurations: IdeConfiguration[] = [];
  for (const model of models) {
    const report = new Report();
    const { members, targets } = readMembers(choose(model, report), workspace, report);
    for (const { scene } of members) read.add(scene.project);
    const { config, locate } = joinTargets(targets, model.element.position);
    const own = configurationName(
      model.name,
      configurations.map((each) => each.name),
    );
    const tools = toolsOf(members, report);
    configurations.push({
      name: own,
      config: {
        description: model.element.attributes.description || undefined,
        aliases: own === model.name ? undefined : [model.name],
        ...tools,
        ...config,
      },
      suitsMachine: members.every((member) => member.tools.suitsMachine),
      diagnostics: report.diagnostics,
      locate,
    });
  }
  const [first, ...rest] = configurations;
  return (
    first &&
    fromIdeConfigurations({
      file: at.file,
      config: { name: freeName(name) },
      configurations: [first, ...rest],
      warnings: [...read].flatMap((project) => workspace.resourcesOf(project).report.diagnostics),
    })
  );
}

/** One build has one set of compilers. */
function toolsOf(members: readonly Member[], report: Report): ToolChoices {
  const chosen: ToolChoices = {};
  for (const { tools, scene } of members.filter(({ target }) => target)) {
    const { toolchain = chosen.toolchain, dialect = chosen.dialect, compilers = chosen.compilers } = tools.choices;
    if (chosen.compilers && JSON.stringify(compilers) !== JSON.stringify(chosen.compilers)) {
      const message = `${scene.project.name} names other compilers than the projects that it is built with`;
      report.fail('ide-mixed-compilers', message, scene.configuration.element.position, 'Build it by itself, with -C.');
    }
    Object.assign(chosen, { toolchain, dialect, compilers });
  }
  const isCross = (member: Member) => member.tools.choices.compilers?.prefix !== undefined;
  const native = members.some(isCross) ? members.find((member) => member.target && !isCross(member)) : undefined;
  if (native) {
    const message = `${native.scene.project.name} is for this machine, and other projects that it is built with are not`;
    report.fail(
      'ide-mixed-compilers',
      message,
      native.scene.configuration.element.position,
      'Build it by itself, with -C.',
    );
  }
  return chosen;
}
