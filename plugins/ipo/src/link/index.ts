import type { BuildContext, Plugin } from '@fornax/engine';
import { inAnyFolder } from './any-folder.ts';
import { isThinLink, tidyThinCache, withThinCache } from './thin-cache.ts';

const caching = new WeakSet<BuildContext>();

/** Makes LLVM's links incremental, and GCC's independent of the checkout. It must come after all else that changes options. */
export const ipoLinkPlugin: Plugin = {
  name: 'ipo-link',
  transformAction(action, context) {
    if (!isThinLink(action)) return inAnyFolder(action);
    caching.add(context);
    return withThinCache(action, context);
  },
  buildEnd(_result, context) {
    if (caching.has(context)) tidyThinCache(context);
  },
};
