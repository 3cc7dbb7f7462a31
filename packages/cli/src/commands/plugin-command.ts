import { nearestName, userError } from '@fornax/config';
import { FileTracker, Journal, pluginFailure } from '@fornax/engine';
import { loadProject, projectRoot } from '../load-project.ts';
import type { CommandLine } from '../options.ts';
import { buildAloud } from './build.ts';

/** Runs a command that one of the project's plugins adds. */
export async function pluginCommand(
  options: CommandLine,
  name: string,
  args: readonly string[],
  builtIn: readonly string[],
): Promise<number> {
  const { project, plugins } = await loadProject(new FileTracker(projectRoot(options), new Journal()), options);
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
    const status = await found.command.run({
      args,
      project,
      build: ({ configuration = options.config, ...request } = {}) =>
        buildAloud({ ...options, ...request, config: configuration }),
      print: (line) => void process.stdout.write(`${line}\n`),
    });
    return status ?? 0;
  } catch (error) {
    throw pluginFailure(found.plugin, `the command '${name}'`, error);
  }
}
