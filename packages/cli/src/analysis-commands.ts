import type { Diagnostic } from '@fornax/config';
import type { CommandContext } from '@fornax/engine';
import type { Command } from 'commander';
import { commandLineOf } from './common-options.ts';

type Format = (diagnostic: Diagnostic) => string;

/** The commands that read a project's Fortran and compile nothing. */
export function addAnalysisCommands(program: Command, setStatus: (status: number) => void): void {
  const inContext = async (run: (context: CommandContext, format: Format) => Promise<number>) => {
    const { inCommandContext } = await import('./commands/plugin-command.ts');
    const { formatDiagnostic } = await import('./reporters/format-diagnostic.ts');
    const start = (context: CommandContext) =>
      run(context, (diagnostic) => formatDiagnostic(diagnostic, context.root, (_, text) => text));
    setStatus(await inCommandContext(commandLineOf(program), [], [], start));
  };

  program
    .command('check')
    .summary('find calls and COMMON blocks that disagree across files')
    .description('Compares every call with its procedure, and every COMMON block with its namesakes. Compiles nothing.')
    .argument('[paths...]', 'report only on these files or folders')
    .option('--sarif [file]', 'write the findings as SARIF too; with no file, print that in place of the text')
    .action(async (paths: string[], { sarif }: { sarif?: string | true }) => {
      const { checkCommand } = await import('@fornax/plugin-make/check');
      await inContext((context, format) =>
        checkCommand(context, { sarif: sarif === true ? '-' : sarif, paths, format }),
      );
    });

  program
    .command('port')
    .summary("list the vendors' extensions that the code uses")
    .description(
      "Counts and places each of Intel's and DEC's extensions, and names the standard form. Changes nothing.",
    )
    .argument('[paths...]', 'only these files or folders')
    .option('--all', 'list every place, and not just the first few')
    .action(async (paths: string[], own: { all?: boolean }) => {
      const { portCommand } = await import('@fornax/plugin-make/port');
      await inContext((context, format) => portCommand(context, { ...own, paths, format }));
    });
}
