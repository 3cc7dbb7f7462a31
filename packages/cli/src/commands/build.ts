import { realpathSync } from 'node:fs';
import type { BuildContext, Builder, BuildResult, CommandBuild, Plugin } from '@fornax/engine';
import type { Slurm } from '@fornax/plugin-slurm';
import { builderFor, withSlurm } from '../api.ts';
import { interruptible } from '../interruption.ts';
import { projectRoot } from '../load-project.ts';
import type { CommandLine } from '../options.ts';
import { createReporter } from '../reporters/create.ts';
import { inform } from './answer.ts';

/** Builds, and tells the user how it goes. */
export function buildAloud(options: CommandLine): Promise<BuildResult> {
  return inCommand(options, (signal, slurm) => talkingBuilder({ ...options, signal, cluster: slurm.plugin }).build());
}

/** Runs `work` until Ctrl-C, with Slurm at hand if the project uses it. */
export function inCommand<Result>(
  options: CommandLine,
  work: (signal: AbortSignal, slurm: Slurm) => Promise<Result>,
): Promise<Result> {
  const tell = (text: string, isWarning = false) =>
    isWarning
      ? inform(
          options,
          { type: 'diagnostic', severity: 'warning', code: 'slurm', message: text },
          `fornax: warning: ${text}`,
        )
      : inform(options, { type: 'message', text }, text);
  return interruptible((signal) => withSlurm(options, tell, (slurm) => work(signal, slurm)));
}

/** `quiet` reports only diagnostics. */
export function talkingBuilder(
  options: CommandLine,
  { quiet, onEnd, onEvent }: Pick<CommandBuild, 'quiet' | 'onEnd' | 'onEvent'> = {},
): Builder {
  const root = projectRoot(options);
  // The wording is make's, from which editors learn what the paths in messages are relative to.
  const isElsewhere = root !== realpathSync(options.directory ?? '.');
  if (isElsewhere && !options.json && !quiet && !onEvent)
    process.stderr.write(`fornax: Entering directory '${root}'\n`);
  const timings: Plugin = {
    name: 'timings',
    buildEnd: async (_, context) => (await import('../timings/write.ts')).writeTimings(context, options),
  };
  const observers = [...(onEnd ? [{ name: 'command', buildEnd: onEnd }] : []), ...(options.timings ? [timings] : [])];
  const report = createReporter(options, root);
  return builderFor({
    ...options,
    observers,
    onEvent: onEvent ?? ((event) => (!quiet || event.type === 'diagnostic') && report(event)),
  });
}

/** Plans without building, for a command that shows the plan. Only what is wrong with the plan is reported. */
export async function withPlan(options: CommandLine, show: (context: BuildContext) => void): Promise<number> {
  const { ok } = await interruptible((signal) => {
    const planning = { ...options, signal, dryRun: true, keepGoing: true };
    return talkingBuilder(planning, { quiet: true, onEnd: (_, context) => show(context) }).build();
  });
  return ok ? 0 : 1;
}
