import type { Survey } from './survey.ts';

export interface Edge {
  readonly source: string;
  readonly target: string;
  readonly type: 'implicit';
}

/** A project depends on each other one whose files it reads: as a dependency, as sources or as headers. */
export function dependenciesAmong(
  surveys: ReadonlyMap<string, Survey>,
  projects: Readonly<Record<string, { readonly root: string }>>,
): Edge[] {
  const deepestFirst = Object.entries(projects).sort(([, a], [, b]) => b.root.length - a.root.length);
  // The workspace's own project holds every stray file, and those are inputs by name.
  const ownerOf = (path: string) => deepestFirst.find(([, { root }]) => path.startsWith(`${root}/`))?.[0];
  return deepestFirst.flatMap(([source, { root }]) => {
    const owners = new Set(surveys.get(root)?.reads.flatMap((path) => ownerOf(path) ?? []));
    const isAbove = (name: string) => root.startsWith(`${projects[name]?.root}/`);
    return [...owners]
      .filter((target) => target !== source && !isAbove(target))
      .map((target) => ({ source, target, type: 'implicit' as const }));
  });
}
