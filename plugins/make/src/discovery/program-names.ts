import { posix } from 'node:path';
import { groupBy } from '../groups.ts';

/** A program is named after its file. Where that clashes, folders are put in front, and at last the suffix behind. */
export function programNames(paths: readonly string[]): Map<string, string> {
  const names = new Map(paths.map((path) => [path, spelling(path, 0)]));
  for (let detail = 1; ; detail++) {
    const clashing = [...groupBy(paths, (path) => [names.get(path)]).values()]
      .filter((group) => group.length > 1)
      .flat();
    if (clashing.length === 0) return names;
    for (const path of clashing) names.set(path, spelling(path, detail, paths.indexOf(path)));
  }
}

function spelling(path: string, detail: number, index = 0): string {
  const { dir, name, ext } = posix.parse(path);
  const parts = [...dir.split('/').filter((part) => part !== '' && part !== '..'), name];
  const spare = detail - (parts.length - 1);
  // A file higher up keeps its plain name for a while, in case the deeper one's folders settle the clash.
  const suffixes = spare > 40 ? [ext.slice(1), String(index)] : spare > 20 ? [ext.slice(1)] : [];
  return [...parts.slice(Math.max(0, -spare)), ...suffixes].join('-');
}
