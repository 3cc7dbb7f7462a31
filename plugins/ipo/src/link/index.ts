import type { BuildContext, Plugin } from '@fornax/engine';
import { isThinLink, tidyThinCache, withThinCache } from './thin-cache.ts';

const caching = new WeakSet<BuildContext>();

/** Makes LLVM's links incremental. It must come after whatever else changes a link's options. */
export const thinCachePlugin: Plugin = {
  name: 'thinlto-cache',
  transformAction(action, context) {
    if (!isThinLink(action)) return undefined;
    caching.add(context);
    return withThinCache(action, context);
  },
  buildEnd(_result, context) {
    if (caching.has(context)) tidyThinCache(context);
  },
};
