/** Turns the properties of a tool into its words, by a table. */
import { isKnownOption } from '@fornax/compiler/options';
import type { Position } from '@fornax/config';
import type { Word } from '@fornax/config/ide';
import { type Scene, splitList, windowsWords } from './scene.ts';

export type Properties = ReadonlyMap<string, { readonly value: string; readonly at: Position }>;

/** Gives undefined for a value that it does not know. */
export type Meaning = (value: string, scene: Scene, at: Position) => readonly string[] | undefined;
export type PropertyTable = Readonly<Record<string, Meaning | undefined>>;

const wordsIn = (text: string) => text.split(' ').filter(Boolean);

export function onOff(on: string, off = ''): Meaning {
  return (value) => (/^(true|1)$/i.test(value) ? wordsIn(on) : /^(false|0)$/i.test(value) ? wordsIn(off) : undefined);
}

/** By the end of the value, since releases differ in what they put before it. */
export function choice(choices: Readonly<Record<string, string>>): Meaning {
  const names = Object.keys(choices).sort((a, b) => b.length - a.length);
  return (value) => {
    const name = names.find((each) => value.toLowerCase().endsWith(each.toLowerCase()));
    return name === undefined ? undefined : wordsIn(choices[name] ?? '');
  };
}

/** A star stands for the number. */
export function numeric(pattern: string): Meaning {
  return (value) => (/^\d+$/.test(value) ? wordsIn(pattern.replace('*', value)) : undefined);
}

/** Several names, or spellings of one, with the same meaning. */
export function each(names: string, meaning: Meaning): PropertyTable {
  return Object.fromEntries(names.split(/\s+/).map((name) => [name, meaning]));
}

/** These choose among Microsoft's libraries and tools, or say where their by-products go. */
export function withoutEffect(names: string): PropertyTable {
  return each(names, () => []);
}

export const includeFolders: Meaning = (value, scene, at) =>
  scene.list(value, at).flatMap((name) => [scene.pathOf(name, at) ?? []].flat().map((path) => `-I${path}`));

export const removedMacros: Meaning = (value, scene, at) => scene.list(value, at).map((name) => `-U${name}`);

export const macros: Meaning = (value, scene, at) =>
  splitList(value)
    .flatMap((entry) => splitList(scene.expand(entry, at) ?? ''))
    .flatMap((entry) =>
      entry.includes('=')
        ? entry.replace(/^"(.*)"$/, '$1').replaceAll('\\"', '"')
        : entry.replaceAll('"', '').split(/[\s,]+/),
    )
    .flatMap((macro) => macroWord(macro, scene, at));

function macroWord(macro: string, { report }: Scene, at: Position): string[] {
  if (!/^(_?WIN(32|64)|_WINDOWS)(=|$)/.test(macro)) return [`-D${macro}`];
  const remedy = 'If the code needs it all the same, put it under `defines` in a fornax.config.yaml.';
  report.warn('ide-windows-only', `the macro ${macro} says that the system is Windows, and is left out`, at, remedy);
  return [];
}

/** The Intel dialect reads Windows spellings itself. Paths, and what is Fornax's to decide, are dealt with here. */
export function additionalOptions(front: 'ifort' | 'icc'): Meaning {
  return (value, scene, at) => {
    const queue = windowsWords(value).flatMap((word) =>
      word.includes('$(') ? windowsWords(scene.expand(word, at) ?? '') : word,
    );
    const words: string[] = [];
    for (let word; (word = queue.shift()) !== undefined;) {
      const [, option = '', given] = /^[-/](include:|define:|I(?!nc)|D(?!ll$|ebug))(.*)$/s.exec(word) ?? [];
      const operand = given === '' ? queue.shift() : given;
      if (operand !== undefined)
        words.push(
          ...(/^i/i.test(option) ? (includeFolders(operand, scene, at) ?? []) : macroWord(operand, scene, at)),
        );
      else if (/^[-/](c$|nologo$|MP\d*$|module:|object:|F[do]|pdbfile|utf-8$|FS$)/.test(word)) continue;
      else if (
        !word.startsWith('/') ? word.startsWith('-') || words.at(-1)?.startsWith('-') : isKnownOption(front, word)
      )
        words.push(word);
      else warnOfUnknown('AdditionalOptions', word, at, scene);
    }
    return words;
  };
}

export function wordsOf(properties: Properties, table: PropertyTable, scene: Scene): Word[] {
  // Additional options come last on the command line, wherever they stand in the file.
  const ordered = [...properties].sort(
    ([a], [b]) => Number(a === 'AdditionalOptions') - Number(b === 'AdditionalOptions'),
  );
  return ordered.flatMap(([name, { value, at }]) => {
    if (value.trim() === '') return [];
    const words = Object.hasOwn(table, name) ? table[name]?.(value.trim(), scene, at) : undefined;
    if (!words) warnOfUnknown(name, value, at, scene);
    return (words ?? []).map((text) => ({ text, at }));
  });
}

export function warnOfUnknown(name: string, value: string, at: Position, { report }: Scene): void {
  const remedy = 'If the build needs it, give its flag under `flags` in a fornax.config.yaml.';
  report.warn('ide-unknown-option', `${name}="${value}" is not understood, and is not used`, at, remedy);
}
