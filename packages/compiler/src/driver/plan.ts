/** What a command line asks for: which inputs are sources, of what kind, and what becomes of each. */
import { posix } from 'node:path';
import { type Diagnostic, userError } from '@fornax/config';
import { type Language, type SourceKind, sourceKindOf } from '../languages.ts';
import type { CommandLine } from '../options/table/parse.ts';
import type { DriverCommand } from './commands.ts';
import type { DriverOptions, InputLanguage } from './driver-options.ts';

export const STANDARD_STREAM = '-';

export interface DriverSource extends SourceKind {
  /** As given; `-` is stdin. */
  readonly path: string;
  readonly input: InputLanguage;
}

export interface DriverPlan {
  readonly sources: readonly DriverSource[];
  /** In order. A source stands for its object. Absent if nothing is linked. */
  readonly link?: readonly (DriverSource | string)[];
  readonly diagnostics: readonly Diagnostic[];
}

const LANGUAGES: Readonly<Record<InputLanguage, Language>> = {
  fortran: 'fortran',
  c: 'c',
  cxx: 'cxx',
  asm: 'asm',
  'asm-with-cpp': 'asm',
  'c-header': 'c',
  'cxx-header': 'cxx',
  'c-preprocessed': 'c',
  'cxx-preprocessed': 'cxx',
};

export function planCommand(
  command: DriverCommand,
  { driver }: CommandLine,
  exists: (path: string) => boolean,
): DriverPlan {
  const { stopAfter, output } = driver;
  const sources: DriverSource[] = [];
  const link: (DriverSource | string)[] = [];
  const diagnostics: Diagnostic[] = [];
  for (const input of driver.inputs) {
    if (input.kind === 'link') {
      link.push(...input.words);
      continue;
    }
    const { path } = input;
    const source = sourceOf(command, driver, path, input.language);
    if (path !== STANDARD_STREAM && !exists(path)) diagnostics.push(noSuchFile(path));
    else if (source) sources.push(source);
    else if (stopAfter) diagnostics.push(unusedInput(path));
    if (!source || !isHeader(source)) link.push(source ?? path);
  }
  if (driver.inputs.length === 0 || (stopAfter && sources.length === 0 && diagnostics.length === 0)) {
    throw userError('no-input', 'no files are given', { remedy: `For the options, run \`${command.name} -help\`.` });
  }
  const writesFiles = stopAfter === 'object' || stopAfter === 'assembly' || driver.preprocessToFile;
  if (writesFiles && sources.length > 1 && output !== undefined && !output.endsWith('/')) {
    throw userError('usage', `-o names one file, but ${sources.length} sources would each be written to it`, {
      remedy: 'Take out -o, or give one source at a time.',
    });
  }
  const outputs = stopAfter ? sources.map((source) => outputOf(source, driver)) : [output];
  const overwritten = sources.find(
    ({ path }) =>
      !/^(-$|\/dev\/)/.test(path) && outputs.some((each) => each && posix.resolve(each) === posix.resolve(path)),
  );
  if (overwritten) {
    throw userError('usage', `the output would overwrite the source ${overwritten.path}`, {
      remedy: 'Name another with -o.',
    });
  }
  return { sources, link: stopAfter || link.length === 0 ? undefined : link, diagnostics };
}

/** Where the last stage's result goes; undefined if it has none, or if that is an object for the link. */
export function outputOf(
  source: DriverSource,
  { stopAfter, output, preprocessToFile }: DriverOptions,
): string | undefined {
  const named = (suffix: string) =>
    output === undefined || output.endsWith('/') ? (output ?? '') + stemOf(source) + suffix : output;
  if (stopAfter === 'syntax') return undefined;
  if (stopAfter === 'dependencies') return output ?? STANDARD_STREAM;
  if (stopAfter === 'preprocess') return preprocessToFile ? named(suffixOfText(source)) : (output ?? STANDARD_STREAM);
  if (stopAfter === 'assembly') return named('.s');
  if (isHeader(source)) return output ?? `${source.path}.gch`;
  return stopAfter && named('.o');
}

export function stemOf({ path }: DriverSource): string {
  return path === STANDARD_STREAM ? 'stdin' : posix.parse(path).name;
}

/** For a source's preprocessed text. */
export function suffixOfText({ form }: DriverSource): string {
  return form === 'free' ? '.i90' : '.i';
}

function isHeader({ input }: DriverSource): boolean {
  return input.endsWith('-header');
}

function sourceOf(
  command: DriverCommand,
  driver: DriverOptions,
  path: string,
  said: InputLanguage | undefined,
): DriverSource | undefined {
  const input = said ?? languageBySuffix(command, driver, path);
  if (!input) return undefined;
  if (input !== 'fortran') return { path, input, language: LANGUAGES[input] };
  const { form = path.endsWith('.i90') ? 'free' : 'fixed', preprocessed = false } = sourceKindOf(path) ?? {};
  return { path, input, language: input, form, preprocessed };
}

function languageBySuffix(
  { language }: DriverCommand,
  { stopAfter }: DriverOptions,
  path: string,
): InputLanguage | undefined {
  const kind = sourceKindOf(path);
  const suffix = posix.extname(path);
  if (kind?.language === 'asm') return kind.preprocessed ? 'asm-with-cpp' : 'asm';
  if (kind) return kind.language === 'c' && language === 'cxx' ? 'cxx' : kind.language;
  if (suffix === '.i90') return 'fortran';
  if (suffix === '.ii') return 'cxx-preprocessed';
  if (suffix === '.i') return language === 'fortran' ? language : `${language}-preprocessed`;
  // Makefiles put all manner of text through the preprocessor.
  const onlyPreprocesses = stopAfter === 'preprocess' || stopAfter === 'dependencies';
  if (path === STANDARD_STREAM || (onlyPreprocesses && !/\.(o|a|so[.\d]*)$/.test(path))) return language;
  if (language === 'fortran' || !/^\.(h|hh|hpp|hxx|H)$/.test(suffix)) return undefined;
  return suffix === '.h' ? `${language}-header` : 'cxx-header';
}

function noSuchFile(path: string): Diagnostic {
  return { severity: 'error', code: 'no-such-file', message: `there is no file '${path}'`, remedy: 'Check its path.' };
}

function unusedInput(path: string): Diagnostic {
  return {
    severity: 'warning',
    code: 'unused-input',
    message: `'${path}' is not used: its suffix is not that of a source, and nothing is linked`,
  };
}
