import { diagnosticsOf } from '@fornax/engine';
import { Command, CommanderError } from 'commander';
import { addCommonOptions, commandLineOf } from './common-options.ts';
import { loadUserPlugins } from './load-project.ts';

/** No plugin could ever have had these. Never add to it. */
const RESERVED = new Set([
  ...['build', 'run', 'watch', 'test', 'debug', 'list', 'update', 'install', 'export', 'explain', 'graph', 'cache'],
  ...['clean', 'init', 'doctor', 'completion', 'shims', 'exec', 'ifort', 'icc', 'icpc', 'f90', 'fpp'],
]);

/** Takes away the named command if a plugin of the project has one of that name, which may be the older. */
export async function yieldToPlugins(program: Command, words: readonly string[]): Promise<void> {
  const probe = new Command().exitOverride().configureOutput({ outputError: () => undefined });
  addCommonOptions(probe);
  try {
    const [name = ''] = probe.parseOptions([...words]).operands;
    const index = program.commands.findIndex((command) => command.name() === name);
    if (index < 0 || RESERVED.has(name)) return;
    const plugins = await loadUserPlugins(commandLineOf(probe));
    if (plugins.some(({ commands = {} }) => Object.hasOwn(commands, name)))
      (program.commands as Command[]).splice(index, 1);
  } catch (error) {
    // The command itself meets the same trouble, and explains it.
    if (!(error instanceof CommanderError) && !diagnosticsOf(error)) throw error;
  }
}
