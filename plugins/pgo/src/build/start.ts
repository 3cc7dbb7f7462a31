import type { BuildContext } from '@fornax/engine';
import type { ProfilingBuild } from './builds.ts';
import { CountingBuild } from './counting.ts';
import { GuidedBuild } from './guided.ts';
import { RecordingBuild } from './recording.ts';

const BUILDS = { record: RecordingBuild, use: GuidedBuild, coverage: CountingBuild };

export function start(context: BuildContext, mode: keyof typeof BUILDS): ProfilingBuild {
  return new BUILDS[mode](context);
}
