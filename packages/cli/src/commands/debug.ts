import { delimiter, join } from 'node:path';
import { doubleQuoted, userError } from '@fornax/config';
import { statIfPresent } from '@fornax/engine';
import { projectRoot } from '../load-project.ts';
import type { CommandLine } from '../options.ts';
import { buildAloud } from './build.ts';
import { runProgram } from './run-program.ts';

export async function debugCommand(
  options: CommandLine,
  target: string | undefined,
  args: readonly string[],
): Promise<number> {
  if (!(process.env.PATH ?? '').split(delimiter).some((folder) => statIfPresent(join(folder, 'gdb'))?.isFile())) {
    throw userError('tool-missing', 'gdb is not on PATH', { remedy: 'On Debian or Ubuntu: sudo apt install gdb' });
  }
  const request = {
    ...options,
    config: options.config ?? 'debug',
    targets: target === undefined ? [] : [target],
    forRun: true,
  };
  const result = await buildAloud(request);
  if (!result.ok || options.dryRun) return Number(!result.ok);
  if (!result.products.some(({ kind }) => kind === 'executable'))
    throw userError('nothing-to-run', `'${target}' is not a program`, { remedy: '`fornax list` shows the programs.' });
  const root = projectRoot(request);
  // Debug information names the project's root `.`, or with flang /proc/self/cwd.
  // Unlike `directory`, this takes blanks and colons.
  const quoted = doubleQuoted(root);
  const sources = ['.', '/proc/self/cwd'].flatMap((name) => ['-iex', `set substitute-path ${name} ${quoted}`]);
  return runProgram(root, result, request, args, ['gdb', '-q', ...sources, '--args']);
}
