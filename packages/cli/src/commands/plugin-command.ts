import { resolve } from 'node:path';
import { nearestName, userError } from '@fornax/config';
import { type CommandBuild, type CommandContext, pluginFailure } from '@fornax/engine';
import { jobsOf } from '../api.ts';
import { loadProjectAlone, projectRoot } from '../load-project.ts';
import type { CommandLine } from '../options.ts';
import { answer, inform } from './answer.ts';
import { inCommand, talkingBuilder } from './build.ts';

type Words = readonly string[];

/** Runs a command that one of the project's plugins adds. */
export async function pluginCommand(
  options: CommandLine,
  name: string,
  args: Words,
  passed: Words,
  builtIn: Words,
): Promise<number> {
  const { plugins } = await loadProjectAlone(options);
  const offered = plugins.plugins.flatMap((plugin) =>
    Object.entries(plugin.commands ?? {}).map(([key, command]) => ({ key, command, plugin })),
  );
  const found = offered.find(({ key }) => key === name);
  if (!found) {
    const nearest = nearestName(name, [...builtIn, ...offered.map(({ key }) => key)]);
    const added = offered.map(({ key, command }) => `\n  This project adds '${key}': ${command.description}`);
    throw userError('unknown-command', `there is no command '${name}'`, {
      remedy: nearest ? `Did you mean '${nearest}'?` : `\`fornax --help\` lists the commands.${added.join('')}`,
    });
  }
  try {
    return await inCommandContext(options, args, passed, async (context) => found.command.run(context));
  } catch (error) {
    throw pluginFailure(found.plugin, `the command '${name}'`, error);
  }
}

export function inCommandContext(
  options: CommandLine,
  args: Words,
  passed: Words,
  run: (context: CommandContext) => Promise<number | undefined>,
): Promise<number> {
  return inCommand(options, async (signal, slurm) => {
    const createBuilder = ({ configuration = options.config, quiet, onEnd, ...request }: CommandBuild = {}) =>
      talkingBuilder(
        {
          ...options,
          ...request,
          config: configuration,
          cluster: slurm.plugin,
          signal: request.signal ? AbortSignal.any([signal, request.signal]) : signal,
        },
        { quiet, onEnd, onEvent: request.onEvent },
      );
    const status = await run({
      args,
      passed,
      root: projectRoot(options),
      directory: resolve(options.directory ?? '.'),
      get jobs() {
        return options.jobs ?? slurm.jobs ?? jobsOf(options);
      },
      get runner() {
        return slurm.runner;
      },
      signal,
      loadProject: async () => (await loadProjectAlone(options)).project,
      build: (request) => createBuilder(request).build(),
      createBuilder,
      print: (text, event = { type: 'message', text }) => answer(options, event, text),
      inform: (text, event = { type: 'message', text }) => inform(options, event, text),
    });
    return status ?? 0;
  });
}
