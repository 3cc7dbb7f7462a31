import { DEFAULT_SETTINGS, type Diagnostic } from '@fornax/config';
import { expandOptionFiles } from '../options/option-files.ts';
import type { CommandLine } from '../options/table/parse.ts';
import type { DriverCommand } from './commands.ts';

export interface Surroundings {
  /** Where the shim lies, if the driver was called through one. */
  readonly shimFolder: string | undefined;
  variable(name: string): string | undefined;
  read(path: string): Buffer | undefined;
  exists(path: string): boolean;
}

/** Intel's MPI wrappers take the compiler's name, which here is always ours. */
const MPI_COMPILER_CHOICE = /^-(fc|f77|f90|cc|cxx)=/;

/** The words that count. Those of the file of default options come first, so that the command line wins. */
export function gatherWords(
  { configVariable, compiler, mpi }: DriverCommand,
  given: readonly string[],
  around: Surroundings,
): { words: string[]; diagnostics: Diagnostic[] } {
  const variable = configVariable === undefined ? '' : (around.variable(configVariable) ?? '');
  const config = variable === '' ? around.shimFolder && `${around.shimFolder}/${compiler}.cfg` : variable;
  const isThere = config !== undefined && around.exists(config);
  const words = expandOptionFiles([...(isThere ? [`@${config}`] : []), ...given], (path) => around.read(path));
  const missing: Diagnostic = {
    severity: 'warning',
    code: 'config-file',
    message: `${configVariable} names ${variable}, but there is no such file`,
    remedy: `Correct or unset ${configVariable}.`,
  };
  return {
    words: mpi ? words.filter((word) => !MPI_COMPILER_CHOICE.test(word)) : words,
    diagnostics: variable === '' || isThere ? [] : [missing],
  };
}

export async function parseWords(
  { front, dialect }: DriverCommand,
  words: readonly string[],
  exists: (path: string) => boolean,
): Promise<CommandLine> {
  const { parseOptions } = await import('../options/table/parse.ts');
  return withOneGoal(parseOptions(front, words, { ...DEFAULT_SETTINGS, optimize: undefined, dialect }, { exists }));
}

/** -ipo-c and -ipo-S win over -c and -S if there are files to merge. Otherwise -S shows one file's real code. */
function withOneGoal(line: CommandLine): CommandLine {
  const { mergesInto, stopAfter, inputs } = line.driver;
  if (!line.settings.ipo || (stopAfter !== 'object' && stopAfter !== 'assembly')) return line;
  if (mergesInto && inputs.filter(({ kind }) => kind === 'file').length > 1)
    return { ...line, driver: { ...line.driver, stopAfter: undefined } };
  return stopAfter === 'assembly' ? { ...line, settings: { ...line.settings, ipo: false } } : line;
}
