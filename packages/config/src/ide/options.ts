/** Turns the command lines of an IDE's compilers into settings: portable ones where all languages agree, and raw ones for the rest. */
import type { Position } from '../diagnostic.ts';
import type { SettingsLayer } from '../schema.ts';

export type ToolLanguage = 'fortran' | 'c' | 'cxx' | 'asm';

/** One word of a command line. -D, -U and -I are joined to their values. */
export interface Word {
  readonly text: string;
  readonly at: Position;
}

export type OptionsByLanguage = Partial<Record<ToolLanguage, readonly Word[]>>;

export interface PlacedLayer {
  readonly layer: SettingsLayer;
  /** By a setting's name, with a blank and the entry after it for a list or a map. */
  readonly places: ReadonlyMap<string, Position>;
}

/** Of the words that a family's pattern matches, the last decides. It becomes a setting if `meanings` has it. */
interface Family {
  readonly pattern: RegExp;
  readonly meanings: Readonly<Record<string, SettingsLayer | undefined>>;
}

const FAMILIES: readonly Family[] = [
  {
    pattern: /^-O\w*$/,
    meanings: {
      '-O0': { optimize: 0 },
      '-O1': { optimize: 1 },
      '-O2': { optimize: 2 },
      '-O3': { optimize: 3 },
      '-Os': { optimize: 'size' },
    },
  },
  { pattern: /^-g(gdb)?\d?$/, meanings: { '-g': { debug: true }, '-g3': { debug: true, debugDetail: 'macros' } } },
  { pattern: /^-f(no-)?(PIC|pic|PIE|pie)$/, meanings: { '-fPIC': { pic: true } } },
  { pattern: /^-[fq](no-)?openmp$/, meanings: { '-fopenmp': { openmp: true }, '-qopenmp': { openmp: true } } },
];
const GNU_FAMILIES: readonly Family[] = [
  ...FAMILIES,
  { pattern: /^-Wall$/, meanings: { '-Wall': { warnings: 'all' } } },
];
const MACRO = /^-([DU])([A-Za-z_$][\w$]*(?:\([\w\s,.]*\))?)(?:=(.*))?$/s;

export function layerOf(options: OptionsByLanguage, isGnu: boolean): PlacedLayer {
  const lists = Object.entries(options).map(([language, words]) => ({ language, words: [...words] }));
  const layer: SettingsLayer = {};
  const places = new Map<string, Position>();
  // The assembler has few options, and is indifferent to these.
  const compilers = lists.filter(({ language }) => language !== 'asm');
  const matching = (words: readonly Word[], test: (text: string) => boolean) =>
    words.filter(({ text }, index) => test(text) && !words[index - 1]?.text.startsWith('-X'));
  /** Takes out the words that pass the test, if the last of them is the same in every list. Gives that one. */
  const take = (from: typeof lists, test: (text: string) => boolean, mayTake: (text: string) => boolean) => {
    const [first, ...others] = from.map(({ words }) => matching(words, test).at(-1));
    if (!first || others.some((word) => word?.text !== first.text) || !mayTake(first.text)) return undefined;
    for (const list of from) {
      const taken = new Set(matching(list.words, test));
      list.words = list.words.filter((word) => !taken.has(word));
    }
    return first;
  };

  for (const { pattern, meanings } of isGnu ? GNU_FAMILIES : FAMILIES) {
    const word = take(
      compilers,
      (text) => pattern.test(text),
      (text) => meanings[text] !== undefined,
    );
    if (!word) continue;
    Object.assign(layer, meanings[word.text]);
    for (const key of Object.keys(meanings[word.text] ?? {})) places.set(key, word.at);
  }
  const macroOf = (text: string) => MACRO.exec(text)?.[2];
  for (const name of new Set(lists[0]?.words.flatMap(({ text }) => macroOf(text) ?? []))) {
    const word = take(
      lists,
      (text) => macroOf(text) === name,
      () => name !== '__proto__',
    );
    if (!word) continue;
    layer.defines = { ...layer.defines, [name]: macroValue(word.text) };
    places.set(`defines ${name}`, word.at);
  }
  // The order of folders counts, so only those that all lists start with can be moved.
  const isFolder = (text: string) => /^-I(?!-$)./s.test(text);
  for (;;) {
    const [first, ...others] = lists.map(({ words }) => matching(words, isFolder)[0]);
    if (!first || others.some((word) => word?.text !== first.text)) break;
    for (const list of lists) list.words = list.words.filter(({ text }) => text !== first.text);
    layer.includeDirs = [...(layer.includeDirs ?? []), first.text.slice(2)];
    places.set(`includeDirs ${first.text.slice(2)}`, first.at);
  }
  for (const { language, words } of lists.filter((list) => list.words.length > 0)) {
    Object.assign(layer, { [`${language}Flags`]: words.map(({ text }) => text) });
    for (const { text, at } of words) places.set(`${language}Flags ${text}`, at);
  }
  return { layer, places };
}

function macroValue(word: string): string | number | boolean {
  const [, letter, , text] = MACRO.exec(word) ?? [];
  if (letter === 'U' || text === undefined) return letter === 'D';
  return /^(0|[1-9]\d{0,8})$/.test(text) ? Number(text) : text;
}
