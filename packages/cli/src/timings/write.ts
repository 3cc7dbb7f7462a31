import { join } from 'node:path';
import type { BuildContext } from '@fornax/engine';
import { inform } from '../commands/answer.ts';
import type { CommandLine } from '../options.ts';
import { pageOf } from './page.ts';
import { chromeTraceOf, timelineOf } from './timeline.ts';

export function writeTimings(context: BuildContext, options: CommandLine): void {
  const { root, outputDir } = context.project;
  const timeline = timelineOf(context);
  const [page, trace] = [`${outputDir}/timings.html`, `${outputDir}/timings.trace.json`];
  context.writeReport(page, pageOf(timeline));
  context.writeReport(trace, chromeTraceOf(timeline));
  inform(options, { type: 'timings', page: join(root, page), trace: join(root, trace) }, `Wrote ${page} and ${trace}.`);
}
