import type { Action, BuildContext, BuildResult } from '@fornax/engine';

/** What one mode of profiling does to a build. */
export interface ProfilingBuild {
  transform(action: Action): Action | undefined;
  end?(result: BuildResult): void;
}

export const profilingBuilds = new WeakMap<BuildContext, ProfilingBuild>();
