import { posix } from 'node:path';
import { splitWords } from '@fornax/config';
import type { Language } from '../languages.ts';
import { askDriver } from './ask-driver.ts';
import { parseIncludeSearch, parseMacros } from './driver-output.ts';
import { findIn, searchPath } from './find-tool.ts';
import type { CompilerProfile, Host, HostFiles, Tool } from './toolchain.ts';

/** flang reads only regular files and its standard input, which is empty. */
const EMPTY_INPUT: Readonly<Record<Language, readonly string[]>> = {
  fortran: ['-dM', '-cpp', '-ffree-form', '-x', 'f95', '-'],
  c: ['-x', 'c', '/dev/null'],
  cxx: ['-x', 'c++', '/dev/null'],
  asm: ['-x', 'assembler-with-cpp', '/dev/null'],
};
/** flang lists these with the others, but their text depends on when and where they are used. */
const COMPUTED_MACRO = /^__(DATE|TIME|TIMESTAMP|FILE|LINE|COUNTER)__$/;

/** Asks the driver to preprocess nothing, aloud, and how it would link. */
export async function profileLlvm(
  host: Host,
  files: HostFiles,
  language: Language,
  [program, ...toolArgs]: Tool,
  flags: readonly string[],
): Promise<CompilerProfile> {
  const quiet = [...toolArgs, ...flags, '-w', '-Qunused-arguments'];
  const [{ stdout, stderr, banner }, linking] = await Promise.all([
    askDriver(host, 'llvm', language, program, [...quiet, '-E', '-v', ...EMPTY_INPUT[language]]),
    host.query(program, [...quiet, '-###', '/dev/null']),
  ]);
  const [frontEnd = '', ...frontEndArgs] = splitWords(/^ (.* -f?cc?1 .*)$/m.exec(stderr)?.[1] ?? '');
  const installedDir = /^InstalledDir: (.*)$/m.exec(stderr)?.[1] ?? posix.dirname(frontEnd);
  const { quoteDirs, systemDirs, absentDirs } = parseIncludeSearch(stderr);
  for (const dir of absentDirs) files.isFolder(dir);
  const path = searchPath(host);
  const programs = [
    program,
    ...toolArgs.map((word) => findIn(files, path, word)),
    frontEnd,
    language === 'fortran' ? undefined : findIn(files, [installedDir, ...path], 'as'),
  ];
  const wrapperDirs = frontEndArgs.flatMap((arg, index) =>
    arg === '-I' || arg === '-fintrinsic-modules-path' ? (frontEndArgs[index + 1] ?? []) : [],
  );
  const libraryDirs = [...linking.stderr.matchAll(/ "-L([^"]+)"/g)].map(([, dir = '']) => posix.join(dir, '.'));
  return {
    version: banner[1] ?? '',
    identity: [
      banner[0].trim(),
      ...toolArgs,
      ...programs.map((file) => file && files.digest(file)),
      ...frontEndArgs.filter((arg) => !/^-f\w+-compilation-dir=/.test(arg)),
    ].join(' '),
    macros: Object.fromEntries(Object.entries(parseMacros(stdout)).filter(([name]) => !COMPUTED_MACRO.test(name))),
    quoteDirs,
    systemDirs,
    moduleDirs: language === 'fortran' ? [...wrapperDirs, posix.join(installedDir, '../include/flang')] : [],
    libraryDirs: [...new Set(libraryDirs)],
    programDirs: [installedDir],
  };
}
