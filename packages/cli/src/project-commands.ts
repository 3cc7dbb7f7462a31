import type { CommandContext } from '@fornax/engine';
import { Argument, type Command, InvalidArgumentError } from 'commander';
import { commandLineOf } from './common-options.ts';

interface TestFlags {
  readonly list?: boolean;
  readonly affected?: boolean;
  readonly minimal?: boolean;
  readonly timeout?: number;
  readonly junit?: string;
}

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
    .option('--affected', 'only the tests that a change since they last passed may have broken')
    .option('--minimal', 'only the fewest tests that together cover all that the tests do')
    .option('--timeout <seconds>', "stop a test after this long (default: the test's own, or 300)", parseSeconds)
    .option('--junit <file>', 'write the results as JUnit XML')
    .action(async (filters: string[], own: TestFlags) => {
      const { testCommand } = await import('@fornax/plugin-make/testing');
      const { dryRun, verbose } = options();
      const selection = own.affected || own.minimal ? await import('@fornax/plugin-pgo/selection') : undefined;
      const all = { ...own, filters, dryRun, verbose };
      await inContext((context) =>
        testCommand(context, { ...all, selector: selection && new selection.Selector(context, all) }),
      );
    });

  program
    .command('debug')
    .usage('[options] [target] [-- args...]')
    .summary('build a program for debugging, and start gdb on it')
    .description('Builds the debug configuration, or the one after --config, and starts gdb in the current folder.')
    .argument('[target]', 'needed only if there are several programs')
    .action(async (target?: string) =>
      setStatus(await (await import('./commands/debug.ts')).debugCommand(options(), target, passed)),
    );

  program
    .command('list')
    .summary('name the targets, tasks, tests and configurations')
    .description('Names what can be built, run and chosen. Runs nothing.')
    .action(async () => inContext((await import('@fornax/plugin-make/list')).listCommand));

  program
    .command('update')
    .summary('move git dependencies to their latest commits')
    .description('Pins git dependencies, in fornax.lock, to what their branches and tags mean now. Builds nothing.')
    .argument('[names...]', 'the default is all')
    .action(async (names: string[]) =>
      setStatus(await (await import('./commands/update.ts')).updateCommand(options(), names)),
    );

  program
    .command('install')
    .summary('build, and copy the products to a prefix')
    .description(
      'Installs programs, libraries, headers, module files, and files for pkg-config and CMake. DESTDIR is honoured.',
    )
    .argument('[targets...]', 'the default is all but tests and examples')
    .option('--prefix <dir>', 'where bin, lib and include go (default: ~/.local)', parsePrefix)
    .action(async (targets: string[], { prefix }: { prefix?: string }) => {
      const { installCommand } = await import('@fornax/plugin-make/install');
      await inContext((context) => installCommand(context, { targets, prefix, dryRun: options().dryRun }));
    });

  program
    .command('export')
    .summary('write a Makefile, an Eclipse project or the settings for VS Code')
    .description(
      '`make` builds every target, then writes a GNU Makefile that does the same without Fornax. `cdt` and `vscode` write what those editors need to build through Fornax.',
    )
    .addArgument(new Argument('<format>').choices(['make', 'cdt', 'vscode']))
    .option('-o, --output <file>', "for make: the default is Makefile, in the project's top folder")
    .action(async (format: 'make' | 'cdt' | 'vscode', { output }: { output?: string }, command: Command) => {
      if (format === 'make') {
        const { exportMakeCommand } = await import('@fornax/plugin-make/export');
        return inContext((context) => exportMakeCommand(context, { output, dryRun: options().dryRun }));
      }
      if (output !== undefined)
        command.error("error: -o is only for make: an editor looks in the project's top folder");
      const { exportToEditor } = await import('./commands/export-to-editor.ts');
      await inContext((context) => exportToEditor(context, options(), format));
    });

  program
    .command('import')
    .summary("turn another tool's project into fornax.config.yaml")
    .description('Writes a config that gives the same commands as the project file does. With -n, prints it instead.')
    .argument('[file]', 'a .cproject, .sln, .vfproj or fpm.toml; the default is the one that `build` reads')
    .action(async (file?: string) =>
      setStatus(
        await (
          await import('./commands/import.ts')
        ).importCommand({ ...options(), project: file ?? options().project }),
      ),
    );

  program
    .command('completion')
    .summary('print a script for completion in a shell')
    .description('In ~/.bashrc, or in ~/.zshrc after compinit: eval "$(fornax completion SHELL)"')
    .addArgument(new Argument('<shell>').choices(['bash', 'zsh']))
    .action(async (shell: 'bash' | 'zsh') => {
      const { COMPLETION_SCRIPTS, completions } = await import('./commands/completion.ts');
      const lines =
        passed.length > 0
          ? (await completions(program, passed)).map((name) => `${name}\n`)
          : [COMPLETION_SCRIPTS[shell]];
      process.stdout.write(lines.join(''));
    });
}

export function parseSeconds(text: string): number {
  if (!(Number(text) > 0)) throw new InvalidArgumentError('Give a number of seconds above 0.');
  return Number(text);
}

/** An unset variable in a script must not install into the project itself. */
function parsePrefix(text: string): string {
  if (text === '') throw new InvalidArgumentError('Give a folder; / is the root.');
  return text;
}
