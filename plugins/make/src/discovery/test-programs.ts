import { type BuildContext, listFiles } from '@fornax/engine';
import type { Scanned } from '../libraries/inference.ts';
import type { Package } from '../targets/package.ts';
import { sourcePaths } from '../targets/scan-target.ts';
import type { Usages } from '../targets/usage.ts';
import type { Planning } from '../units/resolver.ts';
import { scanPrograms } from './discover.ts';

const TEST_FOLDERS = ['test', 'tests'];

export function hasTestFolder({ files, project }: BuildContext): boolean {
  return project.config.findTests !== false && TEST_FOLDERS.some((folder) => files.isFolder(folder));
}

/**
 * In a project that lists its targets, the programs under test/ that none of them has. They use all of its libraries
 * and dependencies, and may draw on the sources of its programs too.
 */
export async function scanTestPrograms(planning: Planning, usages: Usages, pkg: Package): Promise<Scanned[]> {
  const { project } = pkg;
  if (!hasTestFolder(planning.context)) return [];
  const specs = [...pkg.specs.values()];
  const pathsOf = (spec: (typeof specs)[number]) =>
    sourcePaths(planning, spec).filter((path) => !project.excludes(path, spec.key));
  const taken = new Set(
    specs.flatMap((spec) => (spec.config.main === undefined ? pathsOf(spec) : project.path(spec.config.main))),
  );
  const free = TEST_FOLDERS.flatMap((folder) => listFiles(planning.context.files, folder)).filter(
    (path) => !taken.has(path),
  );
  if (free.length === 0) return [];
  const programs = specs.filter(({ kind }) => kind === 'executable');
  const libraries = specs
    .filter(({ kind, config }) => kind !== 'executable' && config.default !== false)
    .map(({ key }) => key);
  const uses = [
    ...new Set([...libraries, ...programs.flatMap(({ config }) => config.uses ?? []), ...pkg.dependencyNames]),
  ];
  const scanned = await scanPrograms(
    planning,
    usages,
    pkg,
    [...new Set([...free, ...programs.flatMap(pathsOf)])],
    uses,
  );
  return scanned.programs
    .filter(({ mainFile = '' }) => free.includes(mainFile))
    .map((program) => {
      const key = pkg.specs.has(program.spec.key) ? `test-${program.spec.key}` : program.spec.key;
      return {
        ...program,
        spec: { ...program.spec, key, name: key, config: { ...program.spec.config, default: false } },
      };
    });
}
