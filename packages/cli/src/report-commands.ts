import type { ReportOptions } from '@fornax/plugin-ipo/report';
import type { Command } from 'commander';
import { releaseCommandLineOf } from './common-options.ts';

export function addReportCommands(program: Command, setStatus: (status: number) => void): void {
  program
    .command('report')
    .summary('show what was inlined, vectorised and parallelised, and why not')
    .description(
      "Builds the configuration apart, with the compiler's remarks. Prints a summary, and writes pages of annotated source.",
    )
    .argument('[subjects...]', 'targets, source files or folders; the default is all that `fornax build` makes')
    .option('--all', 'list every loop and call, as for a named file')
    .option('--html <dir>', 'where the pages go (default: build/CONFIGURATION.report/html)')
    .action(async (subjects: string[], own: Omit<ReportOptions, 'subjects'>) => {
      const options = releaseCommandLineOf(program);
      const { reportCommand } = await import('@fornax/plugin-ipo/report');
      const { inCommandContext } = await import('./commands/plugin-command.ts');
      const chosen = { ...own, subjects, dryRun: options.dryRun };
      setStatus(await inCommandContext(options, [], [], (context) => reportCommand(context, chosen)));
    });
}
