import { posix } from 'node:path';
import type { Position } from '@fornax/config';
import type { Report } from '@fornax/config/ide';
import { type Disk, isWithin } from '@fornax/engine/disk';
import { type Artifact, artifactOf } from './artifact.ts';
import type { EclipseConfiguration, EclipseProject } from './project.ts';
import { Variables } from './variables.ts';
import type { Workspace } from './workspace.ts';

/** One configuration of one project, while it is read. */
export class Scene {
  readonly workspace: Workspace;
  readonly disk: Disk;
  readonly project: EclipseProject;
  readonly configuration: EclipseConfiguration;
  readonly report: Report;
  readonly artifact: Artifact;
  /** Where Eclipse would run the tools, and so where relative paths start. */
  readonly buildFolder: string;
  readonly variables: Variables;
  /** Outside libraries that flags and commands have stood for. */
  readonly uses = new Set<string>();

  constructor(workspace: Workspace, project: EclipseProject, configuration: EclipseConfiguration, report: Report) {
    this.workspace = workspace;
    this.disk = workspace.disk;
    this.project = project;
    this.configuration = configuration;
    this.report = report;
    this.artifact = artifactOf(configuration);
    this.buildFolder = buildFolderOf(project, configuration);
    this.variables = new Variables(this);
  }

  /** Where a path that starts with a project's name is on the disk. */
  locationOf(workspacePath: string, at: Position): string {
    const [name = '', ...rest] = workspacePath.split(/[/\\]/).filter(Boolean);
    if (name === '') return this.workspace.folder;
    const project = name === this.project.name ? this.project : this.workspace.named(name);
    const path = this.workspace.resourcesOf(project ?? this.project).pathOf(rest.join('/'));
    if (project) return path;
    const beside = posix.join(this.workspace.folder, name);
    if (this.disk.isFolder(beside)) return posix.join(beside, ...rest);
    // Eclipse leaves the old name in paths when a project is renamed.
    const isOwn = rest.length > 0 && (this.disk.isFolder(path) || this.disk.isFile(path));
    const message = `there is no project '${name}' here${isOwn ? `, so this one's ${rest.join('/')} is taken` : ''}`;
    this.report.warn('ide-missing-project', message, at, 'Put its folder beside this project.');
    return isOwn ? path : posix.join(beside, ...rest);
  }

  /** A path of a command line, as the config spells it. Undefined if it can mean nothing here. */
  pathOf(text: string, at: Position): string | undefined {
    if (/^[a-z]:[/\\]|^\\\\/i.test(text)) {
      this.report.warn('ide-windows-only', `${text} is a path of Windows, and is left out`, at);
      return undefined;
    }
    const spelled = text.replaceAll('\\', '/');
    const exact = posix.resolve(this.buildFolder, spelled);
    const isMoving = !posix.isAbsolute(spelled) || this.workspace.holds(exact);
    if (!isMoving) return exact;
    const [only, rival] = isWithin(this.buildFolder, exact) ? [] : this.disk.matches(this.project.folder, exact);
    return this.disk.local(only !== undefined && rival === undefined ? only : exact);
  }
}

export function buildFolderOf({ folder }: EclipseProject, { name }: EclipseConfiguration): string {
  return posix.join(folder, name.replace(/[/\\]|^\.+$|^$/g, '_'));
}
