import type { Command } from 'commander';
import { commandLineOf } from './common-options.ts';

export function addConfigCommands(
  program: Command,
  passed: readonly string[],
  setStatus: (status: number) => void,
): void {
  const options = () => commandLineOf(program);
  const changes = () => import('./commands/config/change.ts');
  const config = program
    .command('config')
    .summary('list and choose configurations; show and change settings')
    .description("Does what an IDE's property pages do. A change goes into the config file, which keeps its comments.");

  config
    .command('list')
    .description('name the configurations, with a star at the one that is built by default')
    .action(async () => setStatus(await (await import('./commands/config/list.ts')).listConfigurations(options())));

  config
    .command('use')
    .description('make a configuration the one that is built by default')
    .argument('<name>')
    .action(async (name: string) => setStatus(await (await changes()).useConfiguration(options(), name)));

  config
    .command('show')
    .description('give each setting in effect, and where it came from')
    .argument('[file]', "a source; without one, the project's own settings")
    .option('--target <name>', 'as this target compiles the file, or as it is linked')
    .action(async (file: string | undefined, { target }: { target?: string }) =>
      setStatus(await (await import('./commands/config/show.ts')).showSettings(options(), file, target)),
    );

  const scoped = (command: Command) =>
    command
      .argument('<key>', 'such as optimize, defines.NLEV or pgo.dir; with --config, within that configuration')
      .option('--target <name>', 'for this target')
      .option('--file <pattern>', 'for the files that match');

  scoped(config.command('set').description('give a key a value, written as in YAML'))
    .argument('[value]', 'put it after -- if it starts with a dash')
    .action(
      async (key: string, value: string | undefined, scope: { target?: string; file?: string }, command: Command) => {
        const [name = '', ...joined] = value === undefined && passed.length === 0 ? key.split('=') : [key];
        const words = joined.length > 0 ? [joined.join('=')] : [...(value === undefined ? [] : [value]), ...passed];
        if (words.length === 0) command.error("error: missing required argument 'value'");
        setStatus(await (await changes()).setKey(options(), name, words, scope));
      },
    );

  scoped(config.command('unset').description('take a key out')).action(
    async (key: string, scope: { target?: string; file?: string }) =>
      setStatus(await (await changes()).setKey(options(), key, undefined, scope)),
  );
}
