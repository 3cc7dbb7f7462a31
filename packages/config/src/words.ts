import { userError } from './diagnostic.ts';

const PIECE = /(\s+)|'([^']*)'|"((?:[^"\\]|\\.)*)"|\\(.)|([^\s'"\\]+)/sy;

/** Splits at blanks and honours quotes and backslashes, as a shell does, but expands nothing. */
export function splitWords(text: string): string[] {
  const words: string[] = [];
  let word: string | undefined;
  PIECE.lastIndex = 0;
  while (PIECE.lastIndex < text.length) {
    const piece = PIECE.exec(text);
    if (!piece) {
      throw userError('unbalanced-quote', `a quote or backslash is left open in: ${text}`, {
        remedy: 'Close the quote, or put a backslash before it.',
      });
    }
    const [, blank, single, double, escaped, plain] = piece;
    if (blank === undefined) {
      word = (word ?? '') + (single ?? double?.replace(/\\(["\\$`])/g, '$1') ?? escaped ?? plain ?? '');
    } else if (word !== undefined) {
      words.push(word);
      word = undefined;
    }
  }
  return word === undefined ? words : [...words, word];
}

/** One word for a POSIX shell. */
export function quoteWord(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}

/** In double quotes, as C, gdb and response files read them. */
export function doubleQuoted(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&')}"`;
}

/** What GCC's and LLVM's tools take as `@file`. */
export function responseFileText(args: readonly string[]): string {
  return args.map((arg) => `${doubleQuoted(arg)}\n`).join('');
}
