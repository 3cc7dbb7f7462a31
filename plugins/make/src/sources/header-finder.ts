import { posix } from 'node:path';
import { groupBy } from '../groups.ts';
import { groupByDistance } from './nearness.ts';

/** With no build file nobody says where the include folders are, so an include that is not found is looked for in the tree. */
export class HeaderFinder {
  readonly #paths: readonly string[];
  #byBaseName: Map<string, string[]> | undefined;

  constructor(paths: readonly string[]) {
    this.#paths = paths;
  }

  /** The folder of the one nearest match. Of equally near ones none is guessed. */
  folderOf(name: string, includedFrom: string): string | undefined {
    const [nearest, rival] = this.nearest(name, includedFrom);
    if (nearest === undefined || rival !== undefined) return undefined;
    return nearest.slice(0, -posix.normalize(name).length - 1) || '.';
  }

  nearest(name: string, includedFrom: string): string[] {
    this.#byBaseName ??= groupBy(this.#paths, (path) => [posix.basename(path)]);
    const ending = `/${posix.normalize(name)}`;
    const matches = (this.#byBaseName.get(posix.basename(name)) ?? []).filter((path) => `/${path}`.endsWith(ending));
    const [group = []] = groupByDistance(
      includedFrom,
      matches.map((path) => ({ path })),
    );
    return group.map(({ path }) => path);
  }
}
