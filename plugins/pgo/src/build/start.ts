import type { BuildContext } from '@fornax/engine';
import type { ProfilingBuild } from './builds.ts';
import { CountingBuild } from './counting.ts';
import { RecordingBuild } from './recording.ts';

export function start(context: BuildContext): ProfilingBuild {
  return context.project.profiling === 'coverage' ? new CountingBuild(context) : new RecordingBuild(context);
}
