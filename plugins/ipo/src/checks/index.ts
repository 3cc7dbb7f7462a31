import type { Plugin } from '@fornax/engine';
import type * as LinkChecks from './link-checks.ts';

let checks: typeof LinkChecks | undefined;

/** Any link may be given a foreign object, so a part of the checks is loaded with or without `ipo`. */
export const ipoChecksPlugin: Plugin = {
  name: 'ipo-checks',
  async plan() {
    checks ??= await import('./link-checks.ts');
  },
  transformAction: (action, context) => checks?.withChecks(action, context),
  async buildEnd(_, context) {
    // The variants of `dispatch` have the same faults as their baseline.
    const links = context.actions.filter((action) => checks?.optimisesAtLink(action) && !action.traits?.variantFamily);
    if (links.length > 0 && !context.request.dryRun)
      await (await import('./report-warnings.ts')).reportWarnings(links, context);
  },
};
