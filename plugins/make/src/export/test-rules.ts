import { isUtf8 } from 'node:buffer';
import { posix } from 'node:path';
import { BUILD_FOLDER, decodeText } from '@fornax/config';
import type { BuildContext } from '@fornax/engine';
import { DEFAULT_TIMEOUT_SECONDS, MPI_ENVIRONMENT, type PreparedRun, wordsOf } from '@fornax/engine/runs';
import { setting, shellWord, shellWords } from './syntax.ts';

/** `folder` is where the Makefile keeps its own files. */
export function testRecipe({ files }: BuildContext, test: PreparedRun, folder: string): string[] {
  const { command, expected, actual, tolerance, status, timeout = DEFAULT_TIMEOUT_SECONDS } = test;
  const log = `${folder}/tests/${posix.basename(test.log)}`;
  const folders = [posix.dirname(log), ...(command.cwd?.startsWith(`${BUILD_FOLDER}/`) ? [command.cwd] : [])];
  const env = { ...(test.ranks !== undefined && MPI_ENVIRONMENT), ...command.env };
  const run = [...setting(command.cwd, env), `timeout -k 1 ${timeout}`, shellWords(wordsOf(test, []))].join(' ');
  const recipe = [
    `@mkdir -p ${shellWords(folders)}`,
    ...(actual === undefined ? [] : [`@rm -f -- ${shellWord(actual)}`]),
    `(${run}) < ${shellWord(test.stdin ?? '/dev/null')} > ${shellWord(log)}; \\\n    test $$? = ${status} || { cat ${shellWord(log)}; exit 1; }`,
  ];
  if (expected === undefined) return recipe;
  const encoding = encodingOf(files.read(expected) ?? Buffer.alloc(0));
  const reference = encoding === undefined ? expected : `${log}.expected`;
  const limits = `-v relative=${tolerance.relative} -v absolute=${tolerance.absolute}`;
  return [
    ...recipe,
    `@ls -d -- ${shellWords([expected, actual ?? log])} > /dev/null`,
    ...(encoding === undefined
      ? []
      : [`@iconv -f ${encoding} -t UTF-8 < ${shellWord(expected)} > ${shellWord(reference)}`]),
    `@LC_ALL=C awk ${limits} "$$COMPARE" ${shellWords([reference, actual ?? log])}`,
  ];
}

/** Undefined for UTF-8. */
function encodingOf(bytes: Buffer): string | undefined {
  const text = decodeText(bytes);
  if (isUtf8(bytes) && bytes.toString().replace(/^\uFEFF/, '') === text) return undefined;
  if (bytes.toString('latin1') === text) return 'LATIN1';
  return bytes.toString('utf16le').replace(/^\uFEFF/, '') === text ? 'UTF-16LE' : 'UTF-16BE';
}
