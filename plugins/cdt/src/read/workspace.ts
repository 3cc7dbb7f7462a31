/** Eclipse knows projects by name. The list of them is kept in a binary file, if at all, so they are looked for on the disk. */
import { posix } from 'node:path';
import { FornaxError } from '@fornax/config';
import { type Disk, isWithin } from '@fornax/engine/disk';
import { type EclipseProject, readProject, textAt } from './project.ts';
import { isProjectFolder } from './recognise.ts';
import { Resources } from './resources.ts';

const LEVELS_UP = 3;
const LEVELS_DOWN = 3;

export class Workspace {
  readonly disk: Disk;
  /** What `${workspace_loc}` is. */
  readonly folder: string;
  readonly #start: string;
  readonly #byFolder = new Map<string, EclipseProject>();
  readonly #byName = new Map<string, EclipseProject | undefined>();
  readonly #resources = new Map<EclipseProject, Resources>();

  /** `start` is the folder of the project that is wanted, or of the workspace. */
  constructor(disk: Disk, start: string) {
    this.disk = disk;
    this.#start = start;
    const isProject = isProjectFolder(disk.files, disk.tracked(start));
    const marked = [start, ...this.#above].find((folder) => disk.isFolder(posix.join(folder, '.metadata')));
    this.folder = marked ?? (isProject ? posix.dirname(start) : start);
  }

  projectAt(folder: string): EclipseProject {
    let project = this.#byFolder.get(folder);
    if (!project) {
      this.#byFolder.set(folder, (project = readProject(this.disk, folder)));
      if (!this.#byName.get(project.name)) this.#byName.set(project.name, project);
    }
    return project;
  }

  /** The C, C++ and Fortran projects below the starting folder. */
  members(): EclipseProject[] {
    return this.#foldersBelow(this.#start, LEVELS_DOWN)
      .filter((folder) => isProjectFolder(this.disk.files, this.disk.tracked(folder)))
      .map((folder) => this.projectAt(folder));
  }

  named(name: string): EclipseProject | undefined {
    if (!this.#byName.has(name)) {
      const folder = this.#search(name);
      this.#byName.set(name, folder === undefined ? undefined : this.projectAt(folder));
    }
    return this.#byName.get(name);
  }

  /** The project that a path such as ../lib/Debug, or ../lib/Debug/libx.a, leads into. */
  projectBuildingIn(path: string): EclipseProject | undefined {
    const folder = [posix.dirname(path), posix.resolve(path, '../..')].find((each) =>
      isProjectFolder(this.disk.files, this.disk.tracked(each)),
    );
    return folder === undefined ? undefined : this.projectAt(folder);
  }

  resourcesOf(project: EclipseProject): Resources {
    let resources = this.#resources.get(project);
    if (!resources) this.#resources.set(project, (resources = new Resources(project, this)));
    return resources;
  }

  /** Whether a path moves with the projects, rather than belonging to the machine. */
  holds(path: string): boolean {
    const linked = [...this.#resources.values()].flatMap((resources) => resources.movingFolders);
    return [this.disk.base, ...this.#byFolder.keys(), ...linked].some((folder) => isWithin(folder, path));
  }

  get #above(): string[] {
    const folders: string[] = [];
    for (let folder = this.#start; folders.length < LEVELS_UP && folder !== '/';)
      folders.push((folder = posix.dirname(folder)));
    return folders;
  }

  #search(name: string): string | undefined {
    const isIt = (folder: string) => this.#nameAt(folder) === name;
    const likely = [this.#start, ...this.#above].flatMap((folder) => [folder, posix.join(folder, name)]);
    const found = likely.find(isIt) ?? this.#foldersBelow(this.#start, LEVELS_DOWN).find(isIt);
    if (found !== undefined) return found;
    for (const folder of this.#above) {
      const sibling = this.#foldersBelow(folder, 1).find(isIt);
      if (sibling !== undefined) return sibling;
      if (['.git', '.metadata'].some((mark) => this.disk.isFolder(posix.join(folder, mark)))) break;
    }
    return undefined;
  }

  #nameAt(folder: string): string | undefined {
    try {
      const file = this.disk.readXml(posix.join(folder, '.project'));
      return file && textAt(file.root, 'name');
    } catch (error) {
      // Someone else's project may be broken, or unreadable.
      if (error instanceof FornaxError || (error as NodeJS.ErrnoException).code === 'EACCES') return undefined;
      throw error;
    }
  }

  #foldersBelow(top: string, levels: number): string[] {
    const { disk } = this;
    const children = disk.files
      .list(disk.tracked(top))
      .filter(({ name, kind }) => kind !== 'file' && !/^(\.|build$|node_modules$)/.test(name))
      .map(({ name }) => posix.join(top, name))
      .filter((path) => disk.isFolder(path));
    return [...children, ...(levels > 1 ? children.flatMap((child) => this.#foldersBelow(child, levels - 1)) : [])];
  }
}
