import { join } from 'node:path';
import type { BuildContext } from '@fornax/engine';
import { inform } from '../commands/answer.ts';
import type { CommandLine } from '../options.ts';
import { pageOf } from './page.ts';
import { predictionOf } from './prediction.ts';
import { chromeTraceOf, timelineOf } from './timeline.ts';

export function writeTimings(context: BuildContext, options: CommandLine): void {
  const { root, outputDir } = context.project;
  const timeline = timelineOf(context);
  const prediction = predictionOf(context);
  const [page, trace] = [`${outputDir}/timings.html`, `${outputDir}/timings.trace.json`];
  context.writeReport(page, pageOf(timeline, prediction));
  context.writeReport(trace, chromeTraceOf(timeline));
  const simulation = prediction.actions > 0 ? prediction.builds : [];
  const times = simulation.map(({ cores, ms }) => `${(ms / 1000).toFixed(1)} s on ${cores} cores`);
  const lines = [
    `Wrote ${page} and ${trace}.`,
    ...(times.length > 0 ? [`Simulation of a whole build, from recorded times: ${times.join(', ')}.`] : []),
  ];
  inform(options, { type: 'timings', page: join(root, page), trace: join(root, trace), simulation }, lines.join('\n'));
}
