import type { CommandContext } from '@fornax/engine';
import { type Command, InvalidArgumentError } from 'commander';
import { commandLineOf } from './common-options.ts';

/** The commands that go on from a build. Each loads its code only when it is run. */
export function addProjectCommands(
  program: Command,
  passed: readonly string[],
  setStatus: (status: number) => void,
): void {
  const options = () => commandLineOf(program);
  const inContext = async (run: (context: CommandContext) => Promise<number>) =>
    setStatus(await (await import('./commands/plugin-command.ts')).inCommandContext(options(), [], passed, run));

  program
    .command('test')
    .usage('[options] [filters...] [-- args...]')
    .summary('build the tests and run them')
    .description("Runs the programs under test/, and the config's `tests`, side by side.")
    .argument('[filters...]', 'names, parts of names, or glob patterns; the default is all')
    .option('--list', 'name the tests, and run none')
    .option('--timeout <seconds>', "stop a test after this long (default: the test's own, or 300)", parseSeconds)
    .option('--junit <file>', 'write the results as JUnit XML')
    .action(async (filters: string[], own: { list?: boolean; timeout?: number; junit?: string }) => {
      const { testCommand } = await import('@fornax/plugin-make/testing');
      const { dryRun, verbose } = options();
      await inContext((context) => testCommand(context, { ...own, filters, dryRun, verbose }));
    });
}

function parseSeconds(text: string): number {
  if (!(Number(text) > 0)) throw new InvalidArgumentError('Give a number of seconds above 0.');
  return Number(text);
}
