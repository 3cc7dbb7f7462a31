import { isQuote, skipBlanks } from './characters.ts';
import type { MappedText, Place } from './mapped-text.ts';
import type { SourceForm } from './options.ts';

/** Takes the physical lines of one source form, after any preprocessing. */
export interface LineReader {
  /** `anyLength` lifts the column limit, for a line that was cut to it before its macros were expanded. */
  readLine(source: MappedText, start: number, end: number, anyLength?: boolean): void;
}

/** Reads the named file in place of an INCLUDE line. */
export type IncludeHandler = (name: string, at: Place) => void;

const KEYWORD = 'include';

/** If the text from its first non-blank character at `start` is an INCLUDE line, the name of its file. */
export function includedName(text: string, start: number, end: number, form: SourceForm): string | undefined {
  let index = start;
  for (let letter = 0; letter < KEYWORD.length; letter++) {
    if (form === 'fixed') index = skipBlanks(text, index, end);
    if (index >= end || (text.charCodeAt(index++) | 0x20) !== KEYWORD.charCodeAt(letter)) return undefined;
  }
  const open = skipBlanks(text, index, end);
  if (open === end || !isQuote(text.charCodeAt(open))) return undefined;
  const close = text.indexOf(text.charAt(open), open + 1);
  if (close < 0 || close >= end) return undefined;
  const rest = skipBlanks(text, close + 1, end);
  return rest === end || text[rest] === '!' ? text.slice(open + 1, close) : undefined;
}
