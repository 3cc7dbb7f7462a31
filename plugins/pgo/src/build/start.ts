import type { BuildContext } from '@fornax/engine';
import { LayoutBuild } from '../bolt/layout-build.ts';
import type { ProfilingBuild } from './builds.ts';
import { CountingBuild } from './counting.ts';
import { RecordingBuild } from './recording.ts';

const BUILDS = { record: RecordingBuild, use: LayoutBuild, coverage: CountingBuild };

export function start(context: BuildContext, mode: keyof typeof BUILDS): ProfilingBuild {
  return new BUILDS[mode](context);
}
