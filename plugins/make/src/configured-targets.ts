import { sourceKindOf } from '@fornax/compiler';
import { globBase, nearestName, pathMatcher, patternList, userError } from '@fornax/config';
import { ListedTarget } from './listed-target.ts';
import { Pool } from './sources/pool.ts';
import { listFiles } from './sources/tree.ts';
import type { Planning } from './units/resolver.ts';

/** The targets that the config spells out. */
export async function configuredTargets(planning: Planning): Promise<ListedTarget[]> {
  const { project } = planning.context;
  const configs = new Map(Object.entries(project.config.targets ?? {}));
  const order = usageOrder(planning);
  const includeDirs = new Map<string, string[]>();
  const pools = new Map<string, Pool>();
  // All are scanned before any is planned: where module files go depends on every target's include folders.
  for (const name of order) {
    const { uses = [], includeDirs: own = [] } = configs.get(name) ?? {};
    const inherited = uses.flatMap((used) => includeDirs.get(used) ?? []);
    includeDirs.set(name, [...new Set([...own, ...inherited])]);
    pools.set(
      name,
      new Pool(await planning.catalog.load(sourcePaths(planning, name), { target: name, includeDirs: inherited })),
    );
  }
  const targets = new Map<string, ListedTarget>();
  for (const [name, pool] of pools) {
    const { kind = 'executable', uses = [] } = configs.get(name) ?? {};
    targets.set(
      name,
      new ListedTarget(
        planning,
        name,
        kind,
        pool,
        uses.flatMap((used) => targets.get(used) ?? []),
      ),
    );
  }
  return [...targets.values()];
}

/** Each target after those that it uses. */
function usageOrder({ context: { project } }: Planning): Set<string> {
  const configs = new Map(Object.entries(project.config.targets ?? {}));
  const order = new Set<string>();
  const visit = (name: string, users: readonly string[]): void => {
    if (order.has(name)) return;
    for (const [index, used] of (configs.get(name)?.uses ?? []).entries()) {
      const position = project.locate(['targets', name, 'uses', index]);
      const chain = [...users, name];
      if (chain.includes(used)) {
        const message = `targets use each other: ${[...chain.slice(chain.indexOf(used)), used].join(' → ')}`;
        throw userError('target-cycle', message, {
          ...position,
          remedy: 'Merge them, or move what they share to a third.',
        });
      }
      if ((configs.get(used)?.kind ?? 'executable') === 'executable') {
        const nearest = configs.has(used) ? undefined : nearestName(used, configs.keys());
        const remedy = nearest ? `Did you mean '${nearest}'?` : 'Name a target whose kind is a library.';
        throw userError('unknown-library', `'${name}' uses '${used}', which is not a library target`, {
          ...position,
          remedy,
        });
      }
      visit(used, chain);
    }
    order.add(name);
  };
  for (const name of configs.keys()) visit(name, []);
  return order;
}

function sourcePaths({ context }: Planning, target: string): string[] {
  const { project, files, generatedSources } = context;
  const patterns = patternList(project.config.targets?.[target]?.sources);
  if (patterns.length === 0) {
    throw userError('no-sources', `the target '${target}' has no sources, although other targets list theirs`, {
      ...project.locate(['targets', target]),
      remedy: 'Give it `sources`.',
    });
  }
  const paths = patterns.flatMap((pattern, index) => {
    const folder = files.isFolder(pattern) ? pattern : globBase(pattern);
    const candidates = files.isFile(pattern) ? [pattern] : folder === undefined ? [] : listFiles(files, folder);
    const matching = [...candidates, ...generatedSources].filter(pathMatcher(pattern));
    if (matching.some(sourceKindOf) || (matching.length > 0 && patterns.length > 1)) return matching;
    throw userError('no-sources', `'${pattern}' matches no Fortran, C or C++ source`, {
      ...project.locate(['targets', target, 'sources', index]),
      remedy: "Paths are relative to the config file's folder. Correct it, or take it out.",
    });
  });
  return [...new Set(paths)];
}
