import { LANGUAGE_NAMES, sourceKindOf } from '@fornax/compiler';
import { userError } from '@fornax/config';
import { cached } from '../groups.ts';
import { ListedTarget } from '../listed-target.ts';
import { HeaderFinder } from '../sources/header-finder.ts';
import { Pool } from '../sources/pool.ts';
import { listFiles } from '../sources/tree.ts';
import type { Target } from '../target.ts';
import { type Planning, Resolver } from '../units/resolver.ts';
import { Definitions } from './definitions.ts';
import { programNames } from './program-names.ts';
import { DiscoveredProgram } from './program.ts';
import { SymbolTables } from './symbol-tables.ts';

const CONVENTIONAL_INCLUDE_DIR = 'include';

/** Every main program is an executable, and a tree with none is a library. */
export async function discoverTargets(planning: Planning): Promise<Target[]> {
  const { context, catalog } = planning;
  const { project, files } = context;
  const paths = [...new Set([...listFiles(files, '.'), ...context.generatedSources])];
  for (const file of paths.filter((path) => path.includes('\ufffd') && sourceKindOf(path) && !files.isFile(path))) {
    const message = 'this file is left out, because its name is not in UTF-8';
    context.report({ severity: 'warning', code: 'file-name', message, file, remedy: 'Rename it.' });
  }
  const finder = new HeaderFinder(paths.filter((path) => !project.excludes(path)));
  const includeDirs = files.isFolder(CONVENTIONAL_INCLUDE_DIR) ? [CONVENTIONAL_INCLUDE_DIR] : [];
  const loadPool = async (target?: string) => new Pool(await catalog.load(paths, { target, finder, includeDirs }));
  const common = await loadPool();
  const adjusted = new Map<string, Pool>();
  for (const name of Object.keys(project.config.targets ?? {})) adjusted.set(name, await loadPool(name));
  checkCompilers(planning, common, paths);

  if (common.programs.length === 0) {
    const name = project.name;
    return [new ListedTarget(planning, name, 'static-library', adjusted.get(name) ?? common, [])];
  }
  const tables = new SymbolTables(planning);
  const definitions = new Map<Pool, Definitions>();
  return [...programNames(common.programs.map(({ path }) => path))].flatMap(([path, target]) => {
    const pool = adjusted.get(target) ?? common;
    const program = pool.programs.find((source) => source.path === path);
    if (!program) return [];
    const resolver = new Resolver(planning, { target, pool, program });
    return [
      new DiscoveredProgram(
        planning,
        resolver,
        program,
        cached(definitions, pool, () => new Definitions(pool)),
        tables,
      ),
    ];
  });
}

/** A Fortran program need not fail for want of a C++ compiler because some tool's source lies in its tree. */
function checkCompilers({ context, catalog }: Planning, pool: Pool, paths: readonly string[]): void {
  for (const [language, error] of catalog.missingCompilers) {
    if (language === 'fortran' || pool.programs.length === 0) throw error;
    const [diagnostic] = error.diagnostics;
    const file = paths.find((path) => sourceKindOf(path)?.language === language);
    const message = `the ${LANGUAGE_NAMES[language]} files are left out: ${error.message}`;
    context.report({ severity: 'warning', code: 'tool-missing', message, file, remedy: diagnostic?.remedy });
  }
  if (pool.sources.length === 0) {
    throw userError('no-sources', `there are no Fortran, C or C++ sources in ${context.project.root}`, {
      remedy: 'Go to the folder that holds them, name it with -C, or start a project with `fornax init`.',
    });
  }
}
