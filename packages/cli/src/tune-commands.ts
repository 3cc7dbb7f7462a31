import type { TuneOptions } from '@fornax/plugin-pgo/tune';
import { type Command, InvalidArgumentError } from 'commander';
import { releaseCommandLineOf } from './common-options.ts';
import { parsePattern, parseTolerance } from './pgo-commands.ts';

const UNIT_SECONDS: Readonly<Record<string, number>> = { '': 1, s: 1, m: 60, min: 60, h: 3600 };
const LEVERS = ['optimize', 'native', 'ipo', 'pgo', 'bolt'];

/** `fornax tune`. Its code is loaded only when it is run. */
export function addTuneCommands(
  program: Command,
  passed: readonly string[],
  setStatus: (status: number) => void,
): void {
  program
    .command('tune')
    .usage('[options] [target] [-- args...]')
    .summary('find the fastest way to build a program')
    .description(
      'Tries the installed toolchains with optimisation level, native architecture, IPO, PGO and BOLT, on the runs that `fornax pgo` would make. Drops candidates whose output differs, and times the rest.',
    )
    .argument('[target]', 'needed only if there are several programs')
    .option('--budget <time>', 'how long it may take, builds included: 90s, 10m (default) or 2h', parseBudget)
    .option('--save <name>', 'save the winner as this configuration')
    .option('--fast-math', 'also try options that change floating-point results')
    .option('--no-fast-math', 'do not, whatever `tune.fastMath` says')
    .option('--tolerance <number>', 'how far numbers in the output may differ', parseTolerance)
    .option('--ignore <pattern>', 'do not compare lines that match this regular expression', parsePattern)
    .option('--without <list>', `what not to try, of: ${LEVERS.join(',')}`, parseLevers)
    .showHelpAfterError('  Arguments for the program go after --, as in: fornax tune -- input.dat')
    .action(async (target: string | undefined, _: unknown, command: Command) => {
      const [{ tuneCommand }, { inCommandContext }] = await Promise.all([
        import('@fornax/plugin-pgo/tune'),
        import('./commands/plugin-command.ts'),
      ]);
      // A bare -- asks for the program with no arguments.
      const args = process.argv.includes('--') ? passed : undefined;
      const options = { ...command.optsWithGlobals<TuneOptions>(), target, args };
      setStatus(
        await inCommandContext(releaseCommandLineOf(program), [], passed, (context) => tuneCommand(context, options)),
      );
    });
}

/** Gives seconds. */
function parseBudget(text: string): number {
  const [, number, unit = ''] = /^(\d*\.?\d+) ?(s|m|min|h|)$/.exec(text) ?? [];
  const seconds = Number(number) * (UNIT_SECONDS[unit] ?? NaN);
  if (!(seconds > 0)) throw new InvalidArgumentError('Give a time such as 90s, 10m or 2h.');
  return seconds;
}

function parseLevers(text: string, earlier: readonly string[] = []): string[] {
  const names = text.split(',').map((name) => name.trim());
  if (names.some((name) => !LEVERS.includes(name)))
    throw new InvalidArgumentError(`Give some of these, with commas between: ${LEVERS.join(', ')}.`);
  return [...earlier, ...names];
}
