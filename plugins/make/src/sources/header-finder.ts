import { posix } from 'node:path';
import type { Diagnostic, Position } from '@fornax/config';
import { groupBy } from '../groups.ts';
import { listOf } from '../wording.ts';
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
    const [nearest, rival] = this.#nearest(name, includedFrom);
    if (nearest === undefined || rival !== undefined) return undefined;
    return nearest.slice(0, -posix.normalize(name).length - 1) || '.';
  }

  /** Says why `folderOf` had no answer, if that is because it had several. */
  tie(name: string, place: Position): Diagnostic | undefined {
    const rivals = this.#nearest(name, place.file);
    if (rivals.length < 2) return undefined;
    return {
      severity: 'warning',
      code: 'ambiguous-include',
      message: `'${name}' is in no include folder, and ${listOf(rivals)} are equally near`,
      ...place,
      remedy: 'Name the right folder under `includeDirs` in fornax.config.yaml.',
    };
  }

  #nearest(name: string, includedFrom: string): string[] {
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
