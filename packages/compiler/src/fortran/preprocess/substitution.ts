import { BACKSLASH, endOfWord, isQuote, isWordStart, skipBlanks, trimmedEnd } from '../source/characters.ts';
import { insertedText, JoinedText, originOf, type MappedText, type Place } from '../source/mapped-text.ts';
import { COMMENT_MARK, type Macro } from './macro-table.ts';

/** A macro's body as seen from one call. */
export function bodyAt(call: Place, macro: Macro, body = macro.body): MappedText {
  return {
    text: body.text,
    originAt(offset) {
      const origin = originOf(call);
      const step = { name: macro.name, ...(macro.kind === 'defined' && { spelledAt: body.originAt(offset) }) };
      return { ...origin, macros: [...(origin.macros ?? []), step] };
    },
  };
}

/** Whether a backslash at `index` hides the next character from traditional cpp's count of quotes. */
export function isEscape(text: string, index: number): boolean {
  if (text.charCodeAt(index) !== BACKSLASH) return false;
  const next = text.charCodeAt(index + 1);
  return next === BACKSLASH || isQuote(next);
}

/** The quote that is open after `code`, given the one that was open before it (0 for none). */
export const nextQuote = (quote: number, code: number): number => (quote === 0 ? code : quote === code ? 0 : quote);

/** Traditional cpp: arguments go in as written, even between quotes, and a comment joins what stands on each side. */
export function substituteTraditional(
  body: MappedText,
  args: ReadonlyMap<string, MappedText>,
  checkLength: (length: number) => void,
): MappedText {
  const { text } = body;
  const result = new JoinedText(body, 0);
  let copied = 0;
  let inString = false;
  for (let index = 0; index < text.length;) {
    const isWord = isWordStart(text.charCodeAt(index));
    const end = isWord ? endOfWord(text, index) : index + 1;
    const argument = isWord ? args.get(text.slice(index, end)) : undefined;
    if (argument || text[index] === COMMENT_MARK) {
      result.append(body, copied, index);
      if (argument) result.append(inString ? escapeQuotes(argument) : argument);
      checkLength(result.text.length);
      copied = end;
    } else if (text[index] === '"') {
      inString = !inString;
    }
    index = end;
  }
  result.append(body, copied);
  return result;
}

function escapeQuotes(argument: MappedText): MappedText {
  if (!argument.text.includes('"')) return argument;
  return insertedText(argument.text.replace(/(?<!\\)"/g, '\\"'), argument, 0);
}

/** As written, and as fpp masks it. */
const DOUBLE_QUOTES = /["\u0122]/g;
const STANDARD_TOKEN = /"[^"]*"|'[^']*'|\s*##\s*|#\s*[a-z_]\w*|\w+|\s+|[^]/gi;

/** Standard C, which flang follows: `#` quotes an argument, `##` pastes, and other arguments are expanded first. */
export function substituteStandard(
  body: MappedText,
  args: ReadonlyMap<string, MappedText>,
  checkLength: (length: number) => void,
  expand: (argument: MappedText) => MappedText,
): MappedText {
  const result = new JoinedText(body, 0);
  const tokens = [...body.text.matchAll(STANDARD_TOKEN)];
  const isPaste = (index: number) => tokens[index]?.[0].trim() === '##';
  for (const [position, { 0: token, index }] of tokens.entries()) {
    const argument = args.get(token);
    const quoted = token.startsWith('#') ? args.get(token.slice(1).trim()) : undefined;
    if (argument) {
      const pasted = isPaste(position - 1) || isPaste(position + 1);
      result.append(pasted ? trimmed(argument) : expand(trimmed(argument)));
    } else if (quoted) {
      result.append(insertedText(`"${quoted.text.trim().replace(DOUBLE_QUOTES, '$&$&')}"`, quoted, 0));
    } else if (!isPaste(position) && token !== COMMENT_MARK) {
      result.append(body, index, index + token.length);
    }
    checkLength(result.text.length);
  }
  return result;
}

function trimmed(source: MappedText): MappedText {
  const start = skipBlanks(source.text, 0, source.text.length);
  return new JoinedText(source, start, trimmedEnd(source.text, start, source.text.length));
}
