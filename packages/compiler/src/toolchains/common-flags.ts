/** Spellings on which GCC and LLVM agree. */
import { posix } from 'node:path';
import type { Check, Settings } from '@fornax/config';
import type { Language } from '../languages.ts';
import { possibleFiles } from '../options/native-flags.ts';
import type { Compiler, CompileRequest, HostFiles, PreprocessRequest } from './toolchain.ts';

/** Keeps a file whose name starts with - or @ from being read as an option. */
export function operand(path: string): string {
  return /^[-@]/.test(path) ? `./${path}` : path;
}

export function optimizeFlag({ optimize = 2 }: Settings): string {
  return optimize === 'size' ? '-Os' : `-O${optimize}`;
}

export function macroFlags({ defines }: Settings): string[] {
  return Object.entries(defines).map(([name, text]) => (text === false ? `-U${name}` : `-D${name}=${text}`));
}

export function sanitizerFlags({ checks }: Settings): string[] {
  return checks.filter((check) => check === 'address' || check === 'undefined').map((check) => `-fsanitize=${check}`);
}

const WARNINGS = { none: ['-w'], default: [], all: ['-Wall'], extra: ['-Wall', '-Wextra'] } as const;

const CHECKS: Readonly<Record<Language, Partial<Record<Check, readonly string[]>>>> = {
  fortran: {
    bounds: ['-fcheck=bounds'],
    pointers: ['-fcheck=pointer', '-fcheck=mem'],
    loops: ['-fcheck=do'],
    temporaries: ['-fcheck=array-temps'],
    'floating-point': ['-ffpe-trap=invalid,zero,overflow'],
    uninitialized: ['-finit-real=snan', '-finit-integer=-2147483647', '-finit-derived'],
  },
  c: { uninitialized: ['-ftrivial-auto-var-init=pattern'] },
  cxx: { bounds: ['-D_GLIBCXX_ASSERTIONS'], uninitialized: ['-ftrivial-auto-var-init=pattern'] },
  asm: {},
};

/** Portable settings as all of GCC's compilers and clang spell them, apart from macros and include folders. */
export function settingFlags(language: Language, settings: Settings): string[] {
  // Older releases know the 2023 standard of C only by its draft name, and newer ones still take that.
  const standard = language !== 'asm' && settings[`${language}Standard`]?.replace(/^(c|gnu)23$/, '$12x');
  return [
    optimizeFlag(settings),
    ...(settings.pic ? ['-fPIC'] : []),
    ...(settings.debug ? ['-g'] : []),
    ...(standard ? [`-std=${standard}`] : []),
    ...WARNINGS[settings.warnings ?? 'default'],
    ...(settings.warningsAsErrors ? ['-Werror'] : []),
    ...(language === 'fortran' && settings.implicitNone ? ['-fimplicit-none'] : []),
    ...(language === 'fortran' && settings.explicitInterfaces ? ['-Werror=implicit-interface'] : []),
    ...settings.checks.flatMap((check) => CHECKS[language][check] ?? []),
    ...(language === 'asm' ? [] : [...wholeProgramFlags(settings), ...sanitizerFlags(settings)]),
  ];
}

/** Needed both to compile and to link, like the sanitizers' flags. */
export function wholeProgramFlags({ openmp }: Settings): string[] {
  return openmp ? ['-fopenmp'] : [];
}

/** `merging` asks for intermediate code. */
export function ipoFlags(language: Language, { ipo, fatObjects }: Settings, merging: readonly string[]): string[] {
  return ipo && language !== 'asm' ? [...merging, ...(fatObjects ? ['-ffat-lto-objects'] : [])] : [];
}

/** What gcc and clang are told after the settings. `viaAssembler` is needed if the assembler must list what it reads. */
export function outputFlags(request: CompileRequest, viaAssembler: readonly string[] = []): string[] {
  const { workingFolder, recordedFolder = '.', renamedFolders = [], depfile, assemblerDepfile } = request;
  return [
    ...renamedFolders.map(([real, recorded]) => `-ffile-prefix-map=${real}=${recorded}`),
    ...(recordedFolder === workingFolder ? [] : [`-fdebug-prefix-map=${workingFolder}=${recordedFolder}`]),
    ...(depfile ? ['-MD', '-MF', depfile] : []),
    // With link-time optimisation, the files would be read only by the link.
    ...(assemblerDepfile ? [...viaAssembler, '-fno-lto', '-Xassembler', '--MD', '-Xassembler', assemblerDepfile] : []),
  ];
}

const INPUT_NAMES = {
  c: 'c',
  cxx: 'c++',
  asm: 'assembler',
  'asm-with-cpp': 'assembler-with-cpp',
  'c-header': 'c-header',
  'cxx-header': 'c++-header',
  'c-preprocessed': 'cpp-output',
  'cxx-preprocessed': 'c++-cpp-output',
} as const;

/** The source, and what goes just before it. */
export function sourceFlags({ source, input, verbose }: PreprocessRequest): string[] {
  return [
    ...(verbose ? ['-v'] : []),
    ...(input && input !== 'fortran' ? ['-x', INPUT_NAMES[input]] : []),
    operand(source),
  ];
}

/** How a compile's command ends. */
export function fileFlags(request: CompileRequest): string[] {
  const { stopAfter, object } = request;
  if (stopAfter === 'syntax') return ['-fsyntax-only', ...sourceFlags(request)];
  return [stopAfter === 'assembly' ? '-S' : '-c', ...sourceFlags(request), '-o', object];
}

export function preprocessFlags(request: PreprocessRequest): string[] {
  const { depfile, listsOnly, missingHeadersAreGenerated, withoutLineMarkers } = request;
  return [
    '-E',
    ...(withoutLineMarkers ? ['-P'] : []),
    ...(depfile ? [listsOnly ? '-M' : '-MD', '-MF', depfile] : []),
    ...(listsOnly && missingHeadersAreGenerated ? ['-MG'] : []),
    ...sourceFlags(request),
  ];
}

export function headerLanguageFlags({ language }: Compiler, { precompiles }: CompileRequest): string[] {
  return precompiles ? ['-x', language === 'c' ? 'c-header' : 'c++-header'] : [];
}

/** Files that link options name, directly or through -l. Both kinds of a library count, since options choose between them. */
export function linkedFiles(
  flags: readonly string[],
  systemDirs: readonly string[],
  files: Pick<HostFiles, 'isFile'>,
): string[] {
  const words = flags.flatMap((flag) => (flag.startsWith('-Wl,') ? flag.split(',').slice(1) : [flag]));
  const valuesOf = (option: string) =>
    words.flatMap((word, index) => (word.startsWith(option) ? [word.slice(2) || (words[index + 1] ?? '')] : []));
  const dirs = [...valuesOf('-L'), ...systemDirs];
  const names = valuesOf('-l').flatMap((name) =>
    name.startsWith(':') ? [name.slice(1)] : [`lib${name}.so`, `lib${name}.a`],
  );
  const libraries = names.flatMap(
    (name) => dirs.map((dir) => posix.join(dir, name)).find((path) => files.isFile(path)) ?? [],
  );
  return [...new Set([...libraries, ...possibleFiles(flags).filter((path) => files.isFile(path))])];
}
