import { type Command, InvalidArgumentError, Option } from 'commander';
import type { CommandLine } from './options.ts';

/** They may stand before or after the command's name. */
export function addCommonOptions(program: Command): void {
  program
    .option('-C <dir>', 'work in this folder')
    .option('-j, --jobs <n>', 'run this many commands at once (default: the number of cores)', parseJobs)
    .option('-k, --keep-going', 'after a failure, build whatever does not depend on it')
    .option('-n, --dry-run', 'show the commands that would run, and run none')
    .option('--config <name>', 'the configuration: release, debug, or another that `fornax config list` names')
    .option('--project <file>', 'build from this .sln, .vfproj, .cproject or fpm.toml')
    .addOption(new Option('--toolchain <name>', 'the back end (default: gcc)').choices(['gcc', 'llvm']))
    .addOption(
      new Option('--dialect <name>', 'whose language and options (default: native)').choices([
        'native',
        'intel',
        'dec',
      ]),
    )
    .option(
      '--flags <string>',
      'more compiler options, as in --flags="-DFAST -Wall"',
      (more: string, before?: string) => (before === undefined ? more : `${before} ${more}`),
    )
    .option('--ipo', 'optimise across files at link time')
    .option('--no-cache', 'neither read nor write the cache')
    .option('--slurm', 'run compiles, tests and training on a Slurm allocation')
    .option('--no-slurm', 'run everything here, whatever the config says')
    .option('--timings', 'write a timeline of the build, and predict it on more cores')
    .option('--one-line-errors', 'start every diagnostic with file:line:column: and its message, for editors')
    .option('-v, --verbose', 'show each command')
    .option('--json', 'print one JSON event a line on stdout');
}

export function commandLineOf(command: Command): CommandLine {
  const { C, ...rest } = command.optsWithGlobals<CommandLine & { C?: string }>();
  return { ...rest, directory: C };
}

/** For the commands that optimise: they start from `release`, even where the default configuration is for debugging. */
export function releaseCommandLineOf(command: Command): CommandLine {
  const options = commandLineOf(command);
  return { ...options, config: options.config ?? 'release' };
}

function parseJobs(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('Give a whole number of 1 or more.');
  return Number(text);
}
