export const TAB = 0x09;
export const NEWLINE = 0x0a;
export const SPACE = 0x20;
export const BANG = 0x21;
export const DOUBLE_QUOTE = 0x22;
export const HASH = 0x23;
export const DOLLAR = 0x24;
export const PERCENT = 0x25;
export const AMPERSAND = 0x26;
export const APOSTROPHE = 0x27;
export const OPEN_PAREN = 0x28;
export const CLOSE_PAREN = 0x29;
export const STAR = 0x2a;
export const COMMA = 0x2c;
export const DOT = 0x2e;
export const SLASH = 0x2f;
export const ZERO = 0x30;
export const COLON = 0x3a;
export const SEMICOLON = 0x3b;
export const LESS = 0x3c;
export const EQUALS = 0x3d;
export const GREATER = 0x3e;
export const OPEN_BRACKET = 0x5b;
export const BACKSLASH = 0x5c;
export const CLOSE_BRACKET = 0x5d;
export const UNDERSCORE = 0x5f;

/** Control characters count, since compilers skip form feeds and NULs. */
export const isBlank = (code: number): boolean => code <= SPACE;
export const isDigit = (code: number): boolean => code >= ZERO && code <= 0x39;
export const isLetter = (code: number): boolean => (code | 0x20) >= 0x61 && (code | 0x20) <= 0x7a;
export const isQuote = (code: number): boolean => code === APOSTROPHE || code === DOUBLE_QUOTE;
export const isWordStart = (code: number): boolean => isLetter(code) || code === UNDERSCORE;
export const isWordPart = (code: number): boolean => isWordStart(code) || isDigit(code);

export function skipBlanks(text: string, start: number, end: number): number {
  while (start < end && text.charCodeAt(start) <= SPACE) start++;
  return start;
}

/** The end of `text[start, end)` once its trailing blanks are gone. */
export function trimmedEnd(text: string, start: number, end: number): number {
  while (end > start && text.charCodeAt(end - 1) <= SPACE) end--;
  return end;
}

export function endOfLine(text: string, start: number): number {
  const end = text.indexOf('\n', start);
  return end < 0 ? text.length : end;
}

export function endOfWord(text: string, start: number): number {
  while (start < text.length && isWordPart(text.charCodeAt(start))) start++;
  return start;
}
