import type { Plugin } from '@fornax/engine';

/** Optimisation across files at link time, and what goes with it. */
export const ipoPlugin: Plugin = {
  name: 'ipo',
};

export { ipoLinkPlugin } from './link/index.ts';
export { reportPlugin } from './report/index.ts';
export { ipoChecksPlugin } from './checks/index.ts';
