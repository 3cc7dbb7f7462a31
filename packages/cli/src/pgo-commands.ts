import type { PgoOptions } from '@fornax/plugin-pgo/loop';
import { type Command, InvalidArgumentError } from 'commander';
import { releaseCommandLineOf } from './common-options.ts';

const PHASES = {
  gen: 'build the programs that record counts',
  train: 'run them, and keep the counts for the next merge',
  merge: 'make the profile from the counts of training and of runs by hand',
  use: 'build with the profile as it is',
  status: 'say how well the profile still fits the sources',
} as const;

/** `fornax pgo` and its phases. Their code is loaded only when one is run. */
export function addPgoCommands(program: Command, passed: readonly string[], setStatus: (status: number) => void): void {
  const start = async (command: Command, phase: PgoOptions['phase'], target: string | undefined): Promise<void> => {
    const [{ pgoCommand }, { inCommandContext }] = await Promise.all([
      import('@fornax/plugin-pgo/loop'),
      import('./commands/plugin-command.ts'),
    ]);
    // A bare -- asks for the program with no arguments.
    const args = process.argv.includes('--') ? passed : undefined;
    const options = { ...command.optsWithGlobals<PgoOptions>(), phase, target, args };
    setStatus(
      await inCommandContext(releaseCommandLineOf(program), [], passed, (context) => pgoCommand(context, options)),
    );
  };

  const pgo = program
    .command('pgo')
    .usage('[options] [phase] [target] [-- args...]')
    .summary('optimise by a profile: train, rebuild, check and time')
    .description(
      "Trains on the arguments after --, or `pgo.train`, or the tests. Builds with the profile, compares the output with the plain program's, and times both.",
    )
    .argument('[target]', 'needed only if there are several programs')
    .option('--force', 'train, check and time again, even if nothing has changed')
    .option('--rounds <n>', 'time each program this often (default: up to 20, as time allows)', parseRounds)
    .option('--bolt', 'lay the programs out with BOLT after linking')
    .option('--no-bolt', 'do not, whatever `pgo.bolt` says')
    .option('--no-timing', 'check the output, but take no times')
    .option(
      '--tolerance <number>',
      'how far numbers in the output may differ, in place of `pgo.tolerance`',
      parseTolerance,
    )
    .option('--ignore <pattern>', 'do not compare lines that match this regular expression', parsePattern)
    .helpCommand(false)
    .showHelpAfterError('  Arguments for the program go after --, as in: fornax pgo -- input.dat')
    .action((target: string | undefined, _: unknown, command: Command) => start(command, undefined, target));

  for (const phase of Object.keys(PHASES) as (keyof typeof PHASES)[]) {
    const command = pgo.command(phase).description(PHASES[phase]);
    if (phase !== 'status') command.argument('[target]');
    command.action(() => start(command, phase, command.args[0]));
  }
}

export function parseShare(text: string): number {
  const share = text.endsWith('%') ? Number(text.slice(0, -1)) / 100 : Number(text);
  if (!/\d/.test(text) || !(share >= 0 && share <= 1))
    throw new InvalidArgumentError('Give a share from 0 to 1, such as 0.2 or 20%.');
  return share;
}

function parseRounds(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) < 2)
    throw new InvalidArgumentError('Give a whole number of 2 or more, or use --no-timing.');
  return Number(text);
}

export function parseTolerance(text: string): number {
  const tolerance = Number(text.replace(/d/i, 'e'));
  if (text.trim() === '' || !(tolerance >= 0 && tolerance < Infinity))
    throw new InvalidArgumentError('Give a number such as 1e-9.');
  return tolerance;
}

export function parsePattern(text: string, earlier: readonly RegExp[] = []): RegExp[] {
  try {
    if (text !== '') return [...earlier, new RegExp(text)];
  } catch {
    // An empty pattern, which would match every line, gets the same answer.
  }
  throw new InvalidArgumentError(
    'Give a regular expression, with a backslash before any of ( ) [ ] * + ? that is meant as text.',
  );
}
