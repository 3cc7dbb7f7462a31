import { spliceLines } from '../fortran/preprocess/line-splices.ts';
import { endOfLine, isBlank, isDigit, isWordPart, NEWLINE } from '../fortran/source/characters.ts';
import { decodeSource } from '../fortran/source/encoding.ts';
import { SourceFile } from '../fortran/source/source-file.ts';

export interface Directive {
  readonly name: string;
  /** Trimmed, with a blank for each comment. */
  readonly operands: string;
  line(): number;
}

/** Receives all of a file but its comments, in order. */
export interface SegmentVisitor {
  code(text: string): void;
  /** A string or character literal with its quotes. */
  literal(text: string): void;
  directive(directive: Directive): void;
}

const NOTABLE = /\/[*/]|["'#]|%:/g;
const NOTABLE_IN_DIRECTIVE =
  /\/[*/]|["'\n]|(?:include(?:_next)?|import|embed)[ \t]{0,99}(?:\([ \t]{0,99})?<[^>\n]{0,4096}>/g;
const RAW_PREFIX = /(?:^|\W)(?:u8|[uUL])?R$/;
const RAW_DELIMITER = /([^\s()\\]{0,16})\(/y;
const LONGEST_NUMBER = 256;

/** Splits C or C++ into code, literals and directives, after joining the lines that end in a backslash. */
export function visitSegments(bytes: Buffer, visitor: SegmentVisitor): { needsNormalizing: boolean } {
  const decoded = decodeSource(bytes);
  const { source } = spliceLines(new SourceFile('', decoded.text));
  const { text } = source;
  let atLineStart = true;

  for (let index = 0; index < text.length;) {
    const start = nextNotable(text, index);
    if (start > index) {
      visitor.code(text.slice(index, start));
      atLineStart = startsLine(text, index, start, atLineStart);
    }
    const character = text[start];
    if (character === undefined) break;
    if (character === '/') {
      index = endOfComment(text, start);
      continue;
    }
    if (character === '"' || character === "'") {
      index = endOfLiteral(text, start);
      visitor.literal(text.slice(start, index));
    } else if (atLineStart) {
      const { body, end } = readDirective(text, start + (character === '#' ? 1 : 2));
      const name = /^\w*/.exec(body)?.[0] ?? '';
      visitor.directive({ name, operands: body.slice(name.length).trim(), line: () => source.originAt(start).line });
      index = end;
    } else {
      index = start + 1;
      visitor.code(character);
    }
    atLineStart = false;
  }
  return { needsNormalizing: decoded.needsNormalizing };
}

function nextNotable(text: string, from: number): number {
  NOTABLE.lastIndex = from;
  for (let match = NOTABLE.exec(text); match; match = NOTABLE.exec(text)) {
    if (!isDigitSeparator(text, match.index)) return match.index;
  }
  return text.length;
}

function startsLine(text: string, from: number, end: number, startedLine: boolean): boolean {
  for (let index = end - 1; index >= from; index--) {
    const code = text.charCodeAt(index);
    if (code === NEWLINE) return true;
    if (!isBlank(code)) return false;
  }
  return startedLine;
}

/** The apostrophe in 1'000, but not that in u8'a'. */
function isDigitSeparator(text: string, index: number): boolean {
  if (text[index] !== "'" || !isWordPart(text.charCodeAt(index + 1))) return false;
  let start = index;
  while (index - start < LONGEST_NUMBER && isWordPart(text.charCodeAt(start - 1))) {
    start--;
    if ((text[start - 1] === "'" || text[start - 1] === '.') && isWordPart(text.charCodeAt(start - 2))) start--;
  }
  return isDigit(text.charCodeAt(start));
}

function endOfComment(text: string, start: number): number {
  if (text[start + 1] === '/') return endOfLine(text, start);
  const close = text.indexOf('*/', start + 2);
  return close < 0 ? text.length : close + 2;
}

/** A quote that is never closed, as in the prose under `#if 0`, ends with its line. */
function endOfLiteral(text: string, start: number): number {
  const quote = text[start];
  if (quote === '"' && text[start - 1] === 'R' && RAW_PREFIX.test(text.slice(Math.max(0, start - 4), start))) {
    RAW_DELIMITER.lastIndex = start + 1;
    const delimiter = RAW_DELIMITER.exec(text)?.[1];
    if (delimiter !== undefined) {
      const close = text.indexOf(`)${delimiter}"`, RAW_DELIMITER.lastIndex);
      return close < 0 ? text.length : close + delimiter.length + 2;
    }
  }
  for (let index = start + 1; index < text.length; index++) {
    const character = text[index];
    if (character === quote) return index + 1;
    if (character === '\n') return index;
    if (character === '\\') index++;
  }
  return text.length;
}

function readDirective(text: string, start: number): { body: string; end: number } {
  let body = '';
  let copied = start;
  for (let index = start; ;) {
    NOTABLE_IN_DIRECTIVE.lastIndex = index;
    const { 0: found, index: at } = NOTABLE_IN_DIRECTIVE.exec(text) ?? { 0: '\n', index: text.length };
    if (found === '\n') return { body: (body + text.slice(copied, at)).trim(), end: at };
    if (found.startsWith('/')) {
      body += `${text.slice(copied, at)} `;
      copied = index = endOfComment(text, at);
    } else {
      index = found.length > 1 || isDigitSeparator(text, at) ? at + found.length : endOfLiteral(text, at);
    }
  }
}
