import type { Plugin } from '@fornax/engine';
import { profilingBuilds } from './build/builds.ts';

/** Makes compiles record counts or use a profile, in the configurations that ask for it. */
export const pgoPlugin: Plugin = {
  name: 'pgo',
  async plan(context) {
    const { profiling } = context.project;
    if (profiling) profilingBuilds.set(context, (await import('./build/start.ts')).start(context, profiling));
  },
  transformAction: (action, context) => profilingBuilds.get(context)?.transform(action),
  buildEnd: (result, context) => profilingBuilds.get(context)?.end?.(result),
};
