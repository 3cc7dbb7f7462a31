import type { CoverageOptions } from '@fornax/plugin-pgo/coverage';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { releaseCommandLineOf } from './common-options.ts';
import { parseSeconds } from './project-commands.ts';

export function addCoverageCommands(
  program: Command,
  passed: readonly string[],
  setStatus: (status: number) => void,
): void {
  const gather = (value: string, earlier: readonly string[] = []) => [...earlier, value];
  program
    .command('coverage')
    .usage('[options] [filters... | target] [-- args...]')
    .summary('show which lines and branches the tests execute')
    .description(
      'Runs the tests, or a program, in a build that counts. Prints a summary, and writes an lcov file and pages of annotated source.',
    )
    .argument('[filters...]', 'tests, as for `fornax test`, or one program; the default is all tests')
    .addOption(new Option('--train', 'run `pgo.train` in place of the tests').conflicts('from'))
    .option('--from <file>', 'run nothing, and report on this lcov file; several are summed', gather)
    .option('--compare <file>', 'show what has changed since this lcov file')
    .option('--exclude <pattern>', 'leave out these files or folders; may be repeated', gather)
    .option('--fail-under <percent>', 'fail if a smaller share of the lines was executed', parsePercent)
    .option('--lcov <file>', 'where the lcov file goes (default: build/coverage/lcov.info)')
    .option('--html <dir>', 'where the pages go (default: build/coverage/html)')
    .option('--timeout <seconds>', 'stop a run after this long', parseSeconds)
    .action(async (filters: string[], own: Omit<CoverageOptions, 'filters'>) => {
      const options = releaseCommandLineOf(program);
      const { coverageCommand } = await import('@fornax/plugin-pgo/coverage');
      const { inCommandContext } = await import('./commands/plugin-command.ts');
      const chosen = { ...own, filters, dryRun: options.dryRun };
      setStatus(await inCommandContext(options, [], passed, (context) => coverageCommand(context, chosen)));
    });
}

function parsePercent(text: string): number {
  const percent = /^\d+(\.\d+)?%?$/.test(text) ? parseFloat(text) : NaN;
  if (!(percent <= 100)) throw new InvalidArgumentError('Give a percentage from 0 to 100, such as 80.');
  return percent;
}
