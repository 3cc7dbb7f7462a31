import { realpathSync } from 'node:fs';
import type { BuildContext, Builder, BuildResult, Plugin } from '@fornax/engine';
import { builderFor } from '../api.ts';
import { interruptible } from '../interruption.ts';
import { projectRoot } from '../load-project.ts';
import type { CommandLine } from '../options.ts';
import { createReporter } from '../reporters/create.ts';

/** Builds, and tells the user how it goes. */
export function buildAloud(options: CommandLine): Promise<BuildResult> {
  return interruptible((signal) => talkingBuilder({ ...options, signal }).build());
}

export function talkingBuilder(options: CommandLine): Builder {
  const root = projectRoot(options);
  // The wording is make's, from which editors learn what the paths in messages are relative to.
  const isElsewhere = root !== realpathSync(options.directory ?? '.');
  if (isElsewhere && !options.json) process.stderr.write(`fornax: Entering directory '${root}'\n`);
  const timings: Plugin = {
    name: 'timings',
    buildEnd: async (_, context) => (await import('../timings/write.ts')).writeTimings(context, options),
  };
  return builderFor({
    ...options,
    observers: options.timings ? [timings] : [],
    onEvent: createReporter(options, root),
  });
}

/** Plans without building, for a command that shows the plan. Only what is wrong with the plan is reported. */
export async function withPlan(options: CommandLine, show: (context: BuildContext) => void): Promise<number> {
  const report = createReporter(options, projectRoot(options));
  const observer: Plugin = { name: 'plan', buildEnd: (_, context) => show(context) };
  const { ok } = await interruptible((signal) =>
    builderFor({
      ...options,
      signal,
      dryRun: true,
      keepGoing: true,
      observers: [observer],
      onEvent: (event) => event.type === 'diagnostic' && report(event),
    }).build(),
  );
  return ok ? 0 : 1;
}
