import { endOfLine, isQuote } from '../source/characters.ts';
import { ReadingStopped, unclosedComment } from '../source/faults.ts';
import { insertedText, JoinedText, type MappedText } from '../source/mapped-text.ts';
import type { FppRules } from '../source/options.ts';
import { mask } from './fpp-masking.ts';
import { COMMENT_MARK } from './macro-table.ts';
import { nextQuote } from './substitution.ts';

const SPLICE = /\\[ \t]*\n/y;
/** In these a `!` is an operator or part of a message. */
const KEEPS_BANG = /[ \t]*(?:if|elif|error|warning)(?!\w)/iy;
const ANGLED_INCLUDE = /[ \t]*include[ \t]*<[^>\n]*>/iy;

function endOfMatch(pattern: RegExp, text: string, index: number): number {
  pattern.lastIndex = index;
  return pattern.test(text) ? pattern.lastIndex : index;
}

/** Reads what follows a `#`, joined at backslashes and with C comments marked. Only directives are so joined. */
export function readFppDirective(source: MappedText, start: number, rules: FppRules): [line: MappedText, end: number] {
  const { text } = source;
  const takesBang = rules.fortranComments && endOfMatch(KEEPS_BANG, text, start) === start;
  const line = new JoinedText(source, start);
  let copied = start;
  let quote = 0;
  let index = endOfMatch(ANGLED_INCLUDE, text, start);
  const replace = (end: number, replacement: string) => {
    line.append(source, copied, index);
    line.append(insertedText(replacement, source, index));
    copied = index = end;
  };
  while (index < text.length && text[index] !== '\n') {
    const spliced = text[index] === '\\' ? endOfMatch(SPLICE, text, index) : index;
    if (spliced > index) replace(spliced, '');
    else if (isQuote(text.charCodeAt(index))) quote = nextQuote(quote, text.charCodeAt(index++));
    else if (quote !== 0) index++;
    else if (takesBang && text[index] === '!') replace(endOfSplicedLine(text, index), '');
    else if (!text.startsWith('/*', index)) index++;
    else if (rules.cComments) replace(endOfNestedComment(source, index), COMMENT_MARK);
    else replace(index + 2, mask('/*'));
  }
  line.append(source, copied, index);
  return [line, index];
}

function endOfSplicedLine(text: string, start: number): number {
  let end = endOfLine(text, start);
  while (end < text.length && text[end - 1] === '\\') end = endOfLine(text, end + 1);
  return end;
}

function endOfNestedComment(source: MappedText, start: number): number {
  const marks = /\/\*|\*\//g;
  marks.lastIndex = start;
  for (let depth = 0, mark; (mark = marks.exec(source.text));) {
    depth += mark[0] === '/*' ? 1 : -1;
    if (depth === 0) return marks.lastIndex;
  }
  throw new ReadingStopped(unclosedComment(source.originAt(start)));
}
