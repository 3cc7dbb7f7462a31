import { DEFAULT_SETTINGS, type Diagnostic } from '@fornax/config';
import { expandOptionFiles } from '../options/option-files.ts';
import { type CommandLine, parseOptions } from '../options/table/parse.ts';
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

/** The file of default options comes first, so that the command line wins. */
export function readCommandLine(command: DriverCommand, given: readonly string[], around: Surroundings): CommandLine {
  const { configVariable, compiler, front, dialect } = command;
  const named = configVariable && around.variable(configVariable);
  const config = named || (around.shimFolder && `${around.shimFolder}/${compiler}.cfg`);
  const isThere = Boolean(config && around.exists(config));
  const words = expandOptionFiles([...(isThere ? [`@${config}`] : []), ...given], (path) => around.read(path));
  const line = parseOptions(
    front,
    command.mpi ? words.filter((word) => !MPI_COMPILER_CHOICE.test(word)) : words,
    { ...DEFAULT_SETTINGS, optimize: undefined, dialect },
    { exists: (path) => around.exists(path) },
  );
  if (!named || isThere) return line;
  const missing: Diagnostic = {
    severity: 'warning',
    code: 'config-file',
    message: `${configVariable} names ${named}, but there is no such file`,
    remedy: `Correct or unset ${configVariable}.`,
  };
  return { ...line, diagnostics: [missing, ...line.diagnostics] };
}
