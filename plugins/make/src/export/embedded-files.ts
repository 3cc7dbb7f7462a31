/** Small files that Fornax writes for the compiler without any command. A Makefile carries their text. */
import { isUtf8 } from 'node:buffer';
import { posix } from 'node:path';
import { userError } from '@fornax/config';
import type { Action, BuildContext } from '@fornax/engine';
import { makeName, rule, shellWord } from './syntax.ts';

/** The files of the private folder that a command names, which need not all be among its inputs. */
export function privateFilesOf({ project, files }: BuildContext, { command, outputs }: Action): string[] {
  return command.args.filter(
    (arg) => arg.startsWith(`${project.privateDir}/`) && outputs.every(({ path }) => path !== arg) && files.isFile(arg),
  );
}

export function embeddingRule({ files }: BuildContext, path: string, place: string): string {
  const bytes = files.read(path) ?? Buffer.alloc(0);
  if (bytes.includes(0) || !isUtf8(bytes)) {
    throw userError('cannot-export', 'the build reads this file, which is not text and which no command writes', {
      file: path,
      remedy: 'Export a configuration that does without it.',
    });
  }
  const recipe = [
    `@mkdir -p ${shellWord(posix.dirname(place))}`,
    `@printf %s ${shellWord(bytes.toString())} > ${shellWord(place)}`,
  ];
  return rule([makeName(place)], ['$(THIS)'], recipe);
}
