import { HASH, SPACE, TAB } from '../source/characters.ts';
import type { FortranReadOptions } from '../source/options.ts';

type Dialect = Pick<FortranReadOptions, 'flavor' | 'form' | 'fpp'>;

const DIRECTIVE_NAME =
  /[ \t]*(?:define|undef|if|ifdef|ifndef|elif|else|endif|include|include_next|error|warning|pragma)(?!\w)/iy;
const CONTINUATION_COLUMN = 5;

const isIndent = (code: number) => code === SPACE || code === TAB;

/** The offset of the `#` that makes the line at `start` a directive, or -1. gfortran wants it in column 1. */
export function findHash(text: string, start: number, { flavor, form, fpp }: Dialect): number {
  let index = start;
  if (flavor === 'llvm' || fpp) while (isIndent(text.charCodeAt(index))) index++;
  if (text.charCodeAt(index) !== HASH) return -1;
  DIRECTIVE_NAME.lastIndex = index + 1;
  if (fpp && index > start && !DIRECTIVE_NAME.test(text)) return -1;
  return form === 'fixed' && index - start === CONTINUATION_COLUMN && text.startsWith('     ', start) ? -1 : index;
}

/** Whether a file needs the preprocessor. Line markers do not count: they are what a preprocessor leaves behind. */
export function hasDirectives(text: string, dialect: Dialect): boolean {
  for (let hash = text.indexOf('#'); hash >= 0; hash = text.indexOf('#', hash + 1)) {
    let start = hash;
    while (start > 0 && isIndent(text.charCodeAt(start - 1))) start--;
    if ((start > 0 && text[start - 1] !== '\n') || findHash(text, start, dialect) !== hash) continue;
    DIRECTIVE_NAME.lastIndex = hash + 1;
    if (DIRECTIVE_NAME.test(text)) return true;
  }
  return false;
}
