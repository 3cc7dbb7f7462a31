import type { BuildContext, Plugin } from '@fornax/engine';

const reporting = new WeakMap<BuildContext, Plugin['transformAction']>();

/** It comes after the plugins that choose a link's options, since it has the last word on some. */
export const reportPlugin: Plugin = {
  name: 'report',
  async plan(context) {
    if (context.project.reports) reporting.set(context, (await import('./recording.ts')).withRemarks);
  },
  transformAction: (action, context) => reporting.get(context)?.(action, context),
};
