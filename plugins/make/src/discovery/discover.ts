import { posix } from 'node:path';
import { LANGUAGE_NAMES, sourceKindOf } from '@fornax/compiler';
import { BUILD_FOLDER, pathMatcher, userError } from '@fornax/config';
import { listFiles } from '@fornax/engine';
import type { Scanned } from '../libraries/inference.ts';
import { HeaderFinder } from '../sources/header-finder.ts';
import { isInSideFolder } from '../sources/nearness.ts';
import { Pool } from '../sources/pool.ts';
import type { Package, Spec } from '../targets/package.ts';
import { layersOf } from '../targets/scan-target.ts';
import { suggestion } from '../targets/select.ts';
import type { Usages } from '../targets/usage.ts';
import type { Planning } from '../units/resolver.ts';
import { programNames } from './program-names.ts';

const CONVENTIONAL_INCLUDE_DIR = 'include';

/** A project's files, apart from those of the dependencies that lie within it. */
export function treeOf({ context }: Planning, { project, nestedFolders }: Package): string[] {
  const { files } = context;
  const isNested = pathMatcher([BUILD_FOLDER, ...nestedFolders]);
  const generated = project.directory === '.' ? context.generatedSources : [];
  const paths = [...new Set([...listFiles(files, project.directory), ...generated])].filter(
    (path) => context.generatedSources.has(path) || !isNested(project.localPath(path)),
  );
  for (const file of paths.filter((path) => path.includes('\ufffd') && sourceKindOf(path) && !files.isFile(path))) {
    const message = 'this file is left out, because its name is not in UTF-8';
    context.report({ severity: 'warning', code: 'file-name', message, file, remedy: 'Rename it.' });
  }
  return paths;
}

/** Reads files that nobody has listed, for one target or for all that the config does not adjust. */
export async function scanTree(
  planning: Planning,
  usages: Usages,
  spec: Spec,
  paths: readonly string[],
  needsPic: boolean,
): Promise<Scanned> {
  const { project } = spec.pkg;
  const usage = await usages.of(spec);
  const conventional = project.path(CONVENTIONAL_INCLUDE_DIR);
  const includeDirs = planning.context.files.isFolder(conventional) ? [conventional] : [];
  const finder = new HeaderFinder(paths.filter((path) => !project.excludes(path)));
  const options = {
    project,
    target: spec.key,
    finder,
    layers: [{ includeDirs }, ...layersOf(planning, usage, needsPic)],
  };
  return { spec, usage, options, pool: new Pool(await planning.catalog.load(paths, options)) };
}

/** A dependency that lists no targets: all but its programs, tests and examples. */
export async function scanAsLibrary(
  planning: Planning,
  usages: Usages,
  spec: Spec,
  needsPic: boolean,
): Promise<Scanned> {
  const paths = treeOf(planning, spec.pkg).filter((path) => !isInSideFolder(spec.pkg.project.localPath(path)));
  const scanned = await scanTree(planning, usages, spec, paths, needsPic);
  const pool = new Pool(scanned.pool.sources.filter(({ isProgram }) => !isProgram));
  const isHeadersAlone =
    !paths.some(sourceKindOf) && planning.context.files.isFolder(spec.pkg.project.path(CONVENTIONAL_INCLUDE_DIR));
  if (!isHeadersAlone) checkCompilers(planning, spec.pkg, pool, paths);
  return { ...scanned, pool };
}

/** Every main program among the paths is an executable. `uses` is what they all use, beyond what the config says. */
export async function scanPrograms(
  planning: Planning,
  usages: Usages,
  pkg: Package,
  paths: readonly string[],
  uses: string[] = [],
): Promise<{ common: Scanned; programs: Scanned[] }> {
  const adjustments = new Map(pkg.specs.size > 0 ? [] : Object.entries(pkg.project.config.targets ?? {}));
  // A name that no target can have.
  const common = await scanTree(planning, usages, pkg.spec('.', { uses }), paths, false);
  const programs: Scanned[] = [];
  for (const [mainFile, key] of programNames(common.pool.programs.map(({ path }) => path))) {
    const config = adjustments.get(key);
    const spec = { ...pkg.spec(key, config ?? { uses }), kind: 'executable', isDiscovered: true } as const;
    const scanned = config ? await scanTree(planning, usages, spec, paths, false) : { ...common, spec };
    if (scanned.pool.programs.some(({ path }) => path === mainFile)) programs.push({ ...scanned, mainFile });
  }
  return { common, programs };
}

/** Every main program is an executable, and a tree with none is a library. */
export async function discoverTargets(planning: Planning, usages: Usages, pkg: Package): Promise<Scanned[]> {
  // Dependencies of dependencies may lie within the tree too.
  await usages.of(pkg.spec('.', {}));
  const paths = treeOf(planning, pkg);
  const { common, programs } = await scanPrograms(planning, usages, pkg, paths);
  if (common.pool.sources.length === 0 && planning.catalog.missingCompilers.size === 0 && pkg.tasks.all.length > 0)
    return [];
  checkCompilers(planning, pkg, common.pool, paths);
  const [library] = common.pool.programs.length === 0 ? pkg.librarySpecs : [];
  const found = library
    ? [await scanTree(planning, usages, library, paths, library.kind === 'shared-library')]
    : programs;
  checkAdjustments(
    pkg,
    found.map(({ spec }) => spec),
  );
  return found;
}

/** A Fortran program need not fail for want of a C++ compiler because some tool's source lies in its tree. */
function checkCompilers(
  { context, catalog }: Planning,
  { project }: Package,
  pool: Pool,
  paths: readonly string[],
): void {
  for (const [language, error] of catalog.missingCompilers) {
    if (language === 'fortran' || pool.programs.length === 0) throw error;
    const [diagnostic] = error.diagnostics;
    const file = paths.find((path) => sourceKindOf(path)?.language === language);
    const message = `the ${LANGUAGE_NAMES[language]} files are left out: ${error.message}`;
    context.report({ severity: 'warning', code: 'tool-missing', message, file, remedy: diagnostic?.remedy });
  }
  if (pool.sources.length === 0) {
    throw userError(
      'no-sources',
      `there are no Fortran, C or C++ sources in ${posix.resolve(project.root, project.directory)}`,
      {
        remedy: 'Go to the folder that holds them, name it with -C, or start a project with `fornax init`.',
      },
    );
  }
}

/** A target without `sources` only adjusts a discovered one. */
function checkAdjustments({ project }: Package, found: readonly Spec[]): void {
  for (const [key, { kind }] of Object.entries(project.config.targets ?? {})) {
    const position = project.locate(['targets', key]);
    const spec = found.find((each) => each.key === key);
    if (!spec) {
      const message = `the target '${key}' has no \`sources\`, and no discovered target has that name`;
      throw userError('unknown-target', message, { ...position, remedy: suggestion(found, key) });
    }
    if ((kind ?? spec.kind) !== spec.kind) {
      const message = `the target '${key}' is discovered, so its \`kind\` cannot be set`;
      throw userError('no-sources', message, { ...position, remedy: 'Give every target its `sources`.' });
    }
  }
}
