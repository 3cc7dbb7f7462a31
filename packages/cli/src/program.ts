import { resolve } from 'node:path';
import { userError } from '@fornax/config';
import { diagnosticsOf, errorCode } from '@fornax/engine';
import { Argument, Command, CommanderError, Option } from 'commander';
import { buildAloud } from './commands/build.ts';
import { addCommonOptions, commandLineOf } from './common-options.ts';
import { addConfigCommands } from './config-commands.ts';
import { addCoverageCommands } from './coverage-commands.ts';
import { addAnalysisCommands } from './analysis-commands.ts';
import { addReportCommands } from './report-commands.ts';
import { addDriverCommands } from './driver/commands.ts';
import { projectRoot } from './load-project.ts';
import { addPgoCommands, parseShare } from './pgo-commands.ts';
import { addProjectCommands } from './project-commands.ts';
import { yieldToPlugins } from './plugin-precedence.ts';
import { replay } from './reporters/create.ts';
import { addTuneCommands } from './tune-commands.ts';

const USAGE_STATUS = 2;

const EXAMPLES = `
Examples:
  fornax run                       build the program in this folder, and run it
  fornax run ocean -- small.nml    choose one of several, and give it arguments
  fornax build --config debug      with debug information and run-time checks
  fornax exec -- make              run a Makefile that was written for ifort and icc

No config file is needed; \`fornax init\` writes one. FC, CC and CXX name other compilers.`;

/** `passed` is what followed `--`. Gives the exit status. */
export async function runCommandLine(own: readonly string[], passed: readonly string[]): Promise<number> {
  for (const stream of [process.stdout, process.stderr]) {
    // A reader that has gone away, such as `head`, is no reason to abandon a build half-way.
    stream.on('error', (error) => {
      if (errorCode(error) !== 'EPIPE') throw error;
    });
  }
  let status = 0;
  const program = createProgram(passed, (result) => (status = result));
  try {
    await yieldToPlugins(program, own);
    await program.parseAsync(own, { from: 'user' });
    return status;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : USAGE_STATUS;
    const diagnostics = diagnosticsOf(error);
    if (!diagnostics) throw error;
    const options = commandLineOf(program);
    replay(options, resolve(options.directory ?? '.'), {
      ok: false,
      compiled: 0,
      restored: 0,
      upToDate: 0,
      diagnostics,
    });
    return diagnostics[0]?.code === 'unknown-command' ? USAGE_STATUS : 1;
  }
}

function createProgram(passed: readonly string[], setStatus: (status: number) => void): Command {
  const program = new Command('fornax')
    .description('Builds Fortran, C and C++ projects, with or without a config file.')
    .version(FORNAX_VERSION, '--version', 'print the version')
    .usage('<command> [options]')
    .helpCommand('help [command]', 'explain a command')
    .helpOption('-h, --help', 'show this help')
    .configureHelp({ showGlobalOptions: true })
    .configureOutput({ outputError: (text, write) => write(`fornax: ${text}`) })
    .addHelpText('after', EXAMPLES)
    .exitOverride();
  addCommonOptions(program);
  const options = () => commandLineOf(program);

  program
    .command('build')
    .summary('build all targets, or those named')
    .description('Brings targets up to date, in build/<configuration>/bin and lib.')
    .argument('[targets...]', "names of targets; a discovered program has its main file's name")
    .action(async (targets: string[]) => {
      if (passed.length > 0)
        throw userError('usage', '`build` takes nothing after --', { remedy: 'Did you mean `fornax run`?' });
      setStatus((await buildAloud({ ...options(), targets })).ok ? 0 : 1);
    });

  program
    .command('run')
    .usage('[options] [target] [-- args...]')
    .summary('build a program and run it')
    .description(
      "Builds a program and runs it in the current folder. Stdout and the exit status are the program's own.",
    )
    .argument('[target]', 'needed only if there are several programs')
    .showHelpAfterError('  Arguments for the program go after --, as in: fornax run -- input.dat')
    .action(async (target: string | undefined) => {
      const request = { ...options(), targets: target === undefined ? [] : [target], forRun: true };
      const result = await buildAloud(request);
      const { runProgram } = await import('./commands/run-program.ts');
      const starts = result.ok && !request.dryRun;
      setStatus(starts ? await runProgram(projectRoot(request), result, request, passed) : Number(!result.ok));
    });

  program
    .command('watch')
    .usage('[options] [targets...] [--run | --test] [-- args...]')
    .summary('build again on every change')
    .description('Builds, then builds again whenever a source, an include file or the config changes. Ctrl-C ends it.')
    .argument('[targets...]', 'the default is all; with --test, filters for the tests')
    .addOption(new Option('--test', 'run the tests, and then those that a change affects').conflicts('run'))
    .option('--run', 'run the program, and restart it whenever it has changed')
    .addOption(
      new Option('--retrain <share>', 'with --config pgo: train again once this share of the profile is stale')
        .argParser(parseShare)
        .conflicts('test'),
    )
    .option('--poll', 'look at the files at intervals: for network file systems, which send no events')
    .action(async (targets: string[], own: { run?: boolean; test?: boolean; poll?: boolean; retrain?: number }) => {
      const [{ watch }, { inCommandContext }] = await Promise.all([
        import('@fornax/plugin-watch'),
        import('./commands/plugin-command.ts'),
      ]);
      const testing = own.test ? await import('@fornax/plugin-make/testing') : undefined;
      const { ProfileWatch } = await import('@fornax/plugin-pgo/watch');
      setStatus(
        await inCommandContext(options(), targets, passed, (context) =>
          watch(
            context,
            testing
              ? { ...own, targets: [], follower: new testing.TestWatch(context, targets) }
              : { ...own, targets, follower: new ProfileWatch(context, { ...own, targets }) },
          ),
        ),
      );
    });

  addProjectCommands(program, passed, setStatus);
  addConfigCommands(program, passed, setStatus);
  addPgoCommands(program, passed, setStatus);
  addTuneCommands(program, passed, setStatus);
  addCoverageCommands(program, passed, setStatus);
  addReportCommands(program, setStatus);
  addAnalysisCommands(program, setStatus);

  program
    .command('explain')
    .summary('say why things would be built, or were')
    .description(
      'Says why each action would run now or, if none would, why those of the last build ran. Builds nothing.',
    )
    .argument('[files...]', 'only the actions of these sources, headers, products or targets')
    .action(async (files: string[]) =>
      setStatus(await (await import('./commands/explain.ts')).explainCommand(options(), files)),
    );

  program
    .command('graph')
    .summary('print the graph of actions')
    .description('Prints what depends on what, for Graphviz or as JSON. Builds nothing.')
    .argument('[targets...]', 'the default is all')
    .addOption(new Option('--format <format>', 'the default is dot, or json with --json').choices(['dot', 'json']))
    .action(async (targets: string[], { format }: { format?: string }) => {
      setStatus(await (await import('./commands/graph.ts')).graphCommand({ ...options(), targets }, format));
    });

  program
    .command('cache')
    .summary('show or empty the cache')
    .description('The cache is shared by all projects. FORNAX_CACHE_DIR moves it, and FORNAX_CACHE_SIZE limits it.')
    .addArgument(new Argument('[action]').choices(['stats', 'clear']).default('stats'))
    .action(async (action: string) =>
      setStatus(await (await import('./commands/cache.ts')).cacheCommand(options(), action)),
    );

  program
    .command('clean')
    .summary('remove what Fornax made')
    .description('Removes what builds made, for every configuration or for the one after --config. Other files stay.')
    .action(async () => setStatus(await (await import('./commands/clean.ts')).cleanCommand(options())));

  program
    .command('init')
    .summary('start a project, or add a config file to one')
    .description('Writes fornax.config.yaml, and a first program if there are no sources. Nothing is overwritten.')
    .argument('[folder]', 'made if it is not there')
    .option('--template <name>', 'fortran, c or c++, then -executable, -static or -shared, as in c-static')
    .action(async (folder: string | undefined, { template }: { template?: string }) =>
      setStatus((await import('./commands/init.ts')).initCommand(options(), folder, template)),
    );

  program
    .command('doctor')
    .summary('check the compilers and the config')
    .description('Checks the config, and builds and runs a small program with each compiler.')
    .action(async () => setStatus(await (await import('./commands/doctor.ts')).doctorCommand(options())));

  addDriverCommands(program, passed, setStatus);

  // Whatever else is named may be a command of one of the project's plugins.
  program
    .allowExcessArguments()
    .allowUnknownOption()
    .action(async () => {
      const [name, ...args] = program.args;
      if (name === undefined) return program.help({ error: true });
      if (name.startsWith('-')) program.error(`error: unknown option '${name}'`);
      const { pluginCommand } = await import('./commands/plugin-command.ts');
      // Plugins' commands were free to have a --project of their own before Fornax had one.
      const { project, ...common } = options();
      setStatus(
        await pluginCommand(
          common,
          name,
          project === undefined ? args : [...args, '--project', project],
          passed,
          program.commands.map((command) => command.name()),
        ),
      );
    });
  return program;
}
