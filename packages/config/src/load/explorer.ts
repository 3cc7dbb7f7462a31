// cosmiconfig's public constructor first searches the working directory for settings of its own: it runs any
// .config/config.js there and fails on a broken package.json. So its explorer is made directly.
import type { Loader, PublicExplorer } from 'cosmiconfig';
import * as internals from 'cosmiconfig/dist/Explorer.js';

const { Explorer } = internals as unknown as { Explorer: new (options: object) => Pick<PublicExplorer, 'load'> };

/** An explorer that keeps nothing between calls, and chooses among `loaders` by a file's extension. */
export function createExplorer(searchPlaces: readonly string[], loaders: Record<string, Loader>) {
  const transform = (result: unknown) => result;
  return new Explorer({ moduleName: 'fornax', searchStrategy: 'none', cache: false, searchPlaces, loaders, transform });
}
