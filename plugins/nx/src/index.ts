/** An Nx plugin: it makes a project of each folder that Fornax can build. Nx's own packages are not needed to run it. */
import { existsSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { CONFIG_FILE_NAMES, DEPENDENCIES_FOLDER, PRIVATE_FOLDER } from '@fornax/config';
import { dependenciesAmong } from './dependencies.ts';
import { type Inspect, type Survey, surveyProject } from './survey.ts';
import { type NxOptions, targetsOf } from './targets.ts';

export type { Inspect };

interface NodesContext {
  readonly workspaceRoot: string;
}

const MARKERS = [
  ...CONFIG_FILE_NAMES.filter((name) => name !== 'package.json'),
  'fpm.toml',
  '.cproject',
  'package.json',
];

const FETCHED_OR_MADE = ['node_modules', DEPENDENCIES_FOLDER, PRIVATE_FOLDER];

export function createNxPlugin(inspect: Inspect) {
  /** Nx asks for the dependencies right after the projects, in the same process. */
  const surveys = new Map<string, Survey>();

  async function nodesOf(files: readonly string[], options: NxOptions | undefined, { workspaceRoot }: NodesContext) {
    const byFolder = new Map<string, string>();
    const rank = (file: string) => MARKERS.indexOf(posix.basename(file));
    for (const file of files.toSorted((a, b) => rank(b) - rank(a)))
      if (marksProject(workspaceRoot, file)) byFolder.set(posix.dirname(file), file);
    surveys.clear();
    const nodes = [];
    // One at a time, since each may start compilers.
    for (const [root, file] of [...byFolder].sort()) {
      const survey = await surveyProject(workspaceRoot, root, inspect);
      surveys.set(root, survey);
      // A name that Nx gets from elsewhere stands.
      const isNamed = ['project.json', 'package.json'].some((name) => existsSync(join(workspaceRoot, root, name)));
      const isAmbiguous = [...surveys.values()].some((other) => other !== survey && other.name === survey.name);
      const name = isNamed ? undefined : isAmbiguous ? root.replaceAll('/', '-') : survey.name;
      const project = {
        ...(name && { name }),
        projectType: survey.hasProgram ? 'application' : 'library',
        targets: targetsOf(survey, options),
      };
      nodes.push([file, { projects: { [root]: project } }] as const);
    }
    return nodes;
  }

  return {
    createNodes: [`**/{${MARKERS.join(',')}}`, nodesOf] as const,
    createDependencies: (_: unknown, { projects }: { projects: Readonly<Record<string, { root: string }>> }) =>
      dependenciesAmong(surveys, projects),
  };
}

function marksProject(workspaceRoot: string, file: string): boolean {
  if (file.split('/').some((folder) => FETCHED_OR_MADE.includes(folder))) return false;
  if (posix.basename(file) !== 'package.json') return true;
  try {
    return Object.hasOwn(JSON.parse(readFileSync(join(workspaceRoot, file), 'utf8')) as object, 'fornax');
  } catch {
    return false;
  }
}
