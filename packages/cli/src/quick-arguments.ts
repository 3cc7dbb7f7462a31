import type { CommandLine } from './options.ts';

const OPTION = /^(?:(-C|-j)(.+)?|(--config|--toolchain|--dialect|--flags|--jobs)(?:=(.*))?)$/s;
const SWITCHES = ['--json', '--ipo', '-k', '--keep-going', '--one-line-errors', '--slurm', '--no-slurm'];

/**
 * Reads the usual forms of `build` and `run` without loading the real parser, for the sake of a build with nothing to
 * do. Anything else gives undefined, and the real parser decides.
 */
export function readQuickly([...words]: readonly string[]): CommandLine | undefined {
  const operands: string[] = [];
  const values = new Map<string, string>();
  const switches = new Set<string>();
  for (let word; (word = words.shift()) !== undefined;) {
    const [, short, joined, long, assigned] = OPTION.exec(word) ?? [];
    const name = short ?? long;
    if (name !== undefined) {
      const value = joined ?? assigned ?? words.shift();
      if (value === undefined || values.has(name) || (/^-+j/.test(name) && !/^[1-9]\d*$/.test(value))) return undefined;
      values.set(name, value);
    } else if (SWITCHES.includes(word)) switches.add(word);
    else if (word.startsWith('-')) return undefined;
    else operands.push(word);
  }
  const [command, ...targets] = operands;
  if (command !== 'build' && command !== 'run') return undefined;
  return {
    targets,
    forRun: command === 'run',
    directory: values.get('-C'),
    config: values.get('--config'),
    // A value that is not allowed matches no snapshot.
    toolchain: values.get('--toolchain') as CommandLine['toolchain'],
    dialect: values.get('--dialect') as CommandLine['dialect'],
    flags: values.get('--flags'),
    ipo: switches.has('--ipo'),
    json: switches.has('--json'),
  };
}

/** What follows `--` belongs to the user's program. */
export function splitAtDashes(argv: readonly string[]): [own: string[], passed: string[]] {
  const at = argv.indexOf('--');
  return at < 0 ? [[...argv], []] : [argv.slice(0, at), argv.slice(at + 1)];
}
