import { addTo } from '@fornax/config';

/** Smaller is nearer: first by the steps up from `from` to a shared folder, then by the steps down to `to`. */
export function distance(from: string, to: string): number {
  const [up, down] = [from.split('/').slice(0, -1), to.split('/').slice(0, -1)];
  let shared = 0;
  while (shared < up.length && up[shared] === down[shared]) shared++;
  return (up.length - shared) * 10_000 + (down.length - shared);
}

/** Nearest first; the members of a group are equally near. */
export function groupByDistance<Item extends { readonly path: string }>(
  from: string,
  items: readonly Item[],
): Item[][] {
  if (items.length <= 1) return items.map((item) => [item]);
  const groups = new Map<number, Item[]>();
  for (const item of items) addTo(groups, distance(from, item.path), item);
  return [...groups].sort(([a], [b]) => a - b).map(([, group]) => group);
}

/** Tests and examples stand beside the project's real work. */
export function isInSideFolder(path: string): boolean {
  return /(^|\/)(tests?|testing|examples?|demos?|benchmarks?)\//i.test(path);
}
