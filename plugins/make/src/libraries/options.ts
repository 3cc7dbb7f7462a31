/** Turns what wrappers and pkg-config print into settings. */
import type { Language } from '@fornax/compiler';
import { PRIVATE_FOLDER, type Settings, type SettingsLayer, splitWords } from '@fornax/config';

export interface Options {
  readonly compile: readonly string[];
  readonly link: readonly string[];
}

export const USERS = ['fortran', 'cxx', 'c'] as const;
export type User = (typeof USERS)[number];

/** What one installation offers each language. `all` is for a library that does not tell them apart. */
export type Parts = Partial<Record<User | 'all', Options>>;

const JOINED = /^-([ILlDUJ]|module-dir)$/;
const PAIRED = /^-(isystem|Xlinker)$/;
/** A wrapper also prints how the library itself was built, such as -O2 and -flto, which is not for its users. */
const FOR_COMPILE = /^-([IDUJ]|isystem|pthread$|fopenmp$|m(32|64)$|fdefault-|f(no-)?(second-)?underscor)/;
const FOR_LINK = /^-([Ll]|Wl,|Xlinker$|pthread$|fopenmp$)|^\/.*\.(a|so[.\d]*)$/;
/** C compilers search it anyway, and gfortran does not look there for modules. */
const SYSTEM_INCLUDE_DIR = /^-I\/+usr\/+include\/*$/;
const SYSTEM_LIBRARY_DIR = /^\/(usr\/)?lib(32|64)?(\/[\w-]+-linux-\w+(\/|$)|\/?$)/;

/** Each option with its value, if that is a word of its own. */
function grouped(words: readonly string[]): string[][] {
  const options: string[][] = [];
  for (let index = 0; index < words.length; index++) {
    const [word = '', next = ''] = words.slice(index, index + 2);
    if (JOINED.test(word)) options.push([word.replace('-module-dir', '-J') + next]);
    else options.push(PAIRED.test(word) ? [word, next] : [word]);
    if (JOINED.test(word) || PAIRED.test(word)) index++;
  }
  return options;
}

/** From a command line that a wrapper shows. */
export function optionsShown(text: string): Options {
  const options = grouped(splitWords(text));
  const matching = (pattern: RegExp) => options.filter(([flag = '']) => pattern.test(flag)).flat();
  return { compile: matching(FOR_COMPILE), link: matching(FOR_LINK) };
}

/** What a library's users are compiled with. `last` follows the layers of every other library. */
export function compileLayers(parts: Parts): { compile: SettingsLayer; last: SettingsLayer } {
  const common = grouped(parts.all?.compile ?? []);
  const isPath = ([flag = '']: readonly string[]) => /^-(I|J|isystem)/.test(flag);
  const wordsFor = (user: User) =>
    [...common.filter(isPath), ...grouped((parts[user] ?? parts.c)?.compile ?? [])].flatMap((option) => {
      const folder = /^-(?:J|isystem)(.*)/s.exec(option.join(''))?.[1];
      return folder !== undefined && (user === 'fortran' || option[0]?.startsWith('-J')) ? `-I${folder}` : option;
    });
  const own = (user: User) => wordsFor(user).filter((word) => !SYSTEM_INCLUDE_DIR.test(word));
  return {
    compile: {
      flags: common.filter((option) => !isPath(option)).flat(),
      fortranFlags: own('fortran'),
      cFlags: own('c'),
      cxxFlags: own('cxx'),
    },
    last: { fortranFlags: wordsFor('fortran').some((word) => SYSTEM_INCLUDE_DIR.test(word)) ? ['-I/usr/include'] : [] },
  };
}

/** Every language's include folders in settings that were made of such layers, apart from the build's own. */
export function includeDirsOf({ includeDirs, fortranFlags, cFlags, cxxFlags }: Settings): string[] {
  const options = grouped([...cFlags, ...cxxFlags, ...fortranFlags]);
  const folders = options.flatMap((option) => /^-(?:I|isystem)(.*)/s.exec(option.join(''))?.[1] ?? []);
  return [...new Set([...includeDirs, ...folders])].filter((folder) => !folder.includes(`/${PRIVATE_FOLDER}/`));
}

/** The other languages' libraries rest on C's. Those outside the system's folders are found at run time too. */
export function linkFlags(parts: Parts, languages: ReadonlySet<Language>): string[] {
  const lists = [...USERS.filter((user) => user === 'c' || languages.has(user)), 'all' as const].map(
    (user) => parts[user]?.link ?? [],
  );
  const words = [...new Map(lists.map((list) => [list.join('\0'), list])).values()].flat();
  const folders = grouped(words).flatMap(([flag = '']) => (flag.startsWith('-L/') ? flag.slice(2) : []));
  const own = [...new Set(folders)].filter((folder) => !SYSTEM_LIBRARY_DIR.test(folder));
  return [...words, ...own.flatMap((folder) => ['-Xlinker', `-rpath=${folder}`])];
}
