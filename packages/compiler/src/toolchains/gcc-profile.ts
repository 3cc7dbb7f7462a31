import { splitWords } from '@fornax/config';
import type { Language } from '../languages.ts';
import { askDriver } from './ask-driver.ts';
import { parseIncludeSearch, parseMacros, parsePathList } from './driver-output.ts';
import { findIn, searchPath } from './find-tool.ts';
import type { CompilerProfile, Host, HostFiles, Tool } from './toolchain.ts';

const EMPTY_INPUT: Readonly<Record<Language, readonly string[]>> = {
  fortran: ['-dM', '-ffree-form', '-x', 'f95-cpp-input'],
  c: ['-x', 'c'],
  cxx: ['-x', 'c++'],
  asm: ['-x', 'assembler-with-cpp'],
};

/** Asks the driver to preprocess nothing, aloud. One run tells its version, programs, folders and macros. */
export async function profileGcc(
  host: Host,
  files: HostFiles,
  language: Language,
  [program, ...toolArgs]: Tool,
  flags: readonly string[],
): Promise<CompilerProfile> {
  const args = [...toolArgs, ...flags, '-w', '-E', '-v', ...EMPTY_INPUT[language], '/dev/null'];
  const { stdout, stderr, banner } = await askDriver(host, 'gcc', language, program, args);
  const printed = (name: string) => new RegExp(`^${name}=(.*)$`, 'm').exec(stderr)?.[1];
  const [frontEnd = '', ...frontEndArgs] = splitWords(/^ (.*\/(f951|cc1|cc1plus)"? .*)$/m.exec(stderr)?.[1] ?? '');
  const programDirs = parsePathList(printed('COMPILER_PATH'));
  const libraryDirs = parsePathList(printed('LIBRARY_PATH'));
  const { quoteDirs, systemDirs, absentDirs } = parseIncludeSearch(stderr);
  for (const dir of absentDirs) files.isFolder(dir);
  const path = searchPath(host);
  const programs = [
    program,
    ...toolArgs.map((word) => findIn(files, path, word)),
    findIn(files, path, printed('COLLECT_GCC') ?? program),
    frontEnd,
    findIn(files, [...programDirs, ...path], 'as'),
  ];
  // What a wrapper adds, and what -march=native became, shows only in the front end's own command line.
  const effectiveArgs = frontEndArgs.filter((arg) => !arg.startsWith('-cpp='));
  const wrapperDirs = frontEndArgs.flatMap((arg, index) =>
    arg === '-I' || arg === '-fintrinsic-modules-path' ? (frontEndArgs[index + 1] ?? []) : [],
  );
  const intrinsicDir = libraryDirs.map((dir) => `${dir}/finclude`).find((dir) => files.isFolder(dir));
  return {
    version: banner[1] ?? '',
    identity: [
      banner[0].trim(),
      ...toolArgs,
      ...programs.map((file) => file && files.digest(file)),
      ...effectiveArgs,
    ].join(' '),
    macros: language === 'fortran' ? parseMacros(stdout) : {},
    quoteDirs,
    systemDirs,
    moduleDirs: language === 'fortran' ? [...wrapperDirs, ...(intrinsicDir ? [intrinsicDir] : [])] : [],
    libraryDirs,
    programDirs,
  };
}
