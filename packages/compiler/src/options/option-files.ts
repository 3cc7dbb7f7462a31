import { decodeText, FornaxError, splitWords, userError } from '@fornax/config';

export type ReadFile = (path: string) => Buffer | undefined;

const MAX_DEPTH = 16;
const MAX_WORDS = 1_000_000;

/** Puts the words of each @file in its place. A # that starts a word starts a comment. */
export function expandOptionFiles(words: readonly string[], readFile: ReadFile): string[] {
  const expanded: string[] = [];
  const expand = (each: readonly string[], depth: number, from?: string): void => {
    for (const word of each) {
      if (!word.startsWith('@') || word === '@') {
        if (expanded.push(word) > MAX_WORDS) throw tooMuch(`hold more than ${MAX_WORDS} words`, from);
        continue;
      }
      const file = word.slice(1);
      const bytes = readFile(file);
      if (!bytes)
        throw userError('response-file', `cannot read the option file ${word}`, {
          file: from,
          remedy: 'Check its path.',
        });
      if (depth === MAX_DEPTH) throw tooMuch(`are nested more than ${MAX_DEPTH} deep`, file);
      expand(wordsOfOptionFile(bytes, file), depth + 1, file);
    }
  };
  expand(words, 0);
  return expanded;
}

export function wordsOfOptionFile(bytes: Buffer, file: string): string[] {
  const lines = decodeText(bytes)
    .replace(/\\\r?\n/g, ' \n')
    .split(/\r\n?|\n/);
  return lines.flatMap((line, index) => {
    try {
      return splitWords(withoutComment(line));
    } catch (error) {
      if (!(error instanceof FornaxError)) throw error;
      throw new FornaxError(error.diagnostics.map((diagnostic) => ({ ...diagnostic, file, line: index + 1 })));
    }
  });
}

function withoutComment(line: string): string {
  const comment = [...line.matchAll(/"(?:[^"\\]|\\.)*"|'[^']*'|\\.|(?<=^|\s)#/g)].find(([piece]) => piece === '#');
  return line.slice(0, comment?.index);
}

function tooMuch(what: string, file: string | undefined): Error {
  return userError('response-file', `option files ${what}`, { file, remedy: 'Make sure that none names itself.' });
}
