import {
  AMPERSAND,
  CLOSE_PAREN,
  COMMA,
  isBlank,
  isQuote,
  NEWLINE,
  OPEN_PAREN,
  SLASH,
  STAR,
} from '../source/characters.ts';
import { ReadingStopped, unclosedComment } from '../source/faults.ts';
import { insertedText, JoinedText, type MappedText } from '../source/mapped-text.ts';
import { VARIADIC_PARAMETER, type Macro } from './macro-table.ts';
import { isEscape, nextQuote } from './substitution.ts';

/** A text being read: a file at the bottom of the stack, and the expansion of a macro above that. */
export interface Input {
  readonly source: MappedText;
  position: number;
  readonly below?: Input;
  readonly macro?: Macro;
  /** How many calls led to this text. */
  readonly depth: number;
}

export interface CallRules {
  /** A call in a directive cannot run on to the next line. */
  readonly spansLines: boolean;
  /** flang takes `&` continuation within the arguments. */
  readonly joinsContinuations: boolean;
}

/** A comment cannot run out of the expansion in which it starts. */
export function startsComment({ source: { text }, below }: Input, index: number): boolean {
  if (text.charCodeAt(index) !== SLASH || text.charCodeAt(index + 1) !== STAR) return false;
  return !below || text.includes('*/', index + 2);
}

export function endOfComment(source: MappedText, start: number): number {
  const close = source.text.indexOf('*/', start + 2);
  if (close < 0) throw new ReadingStopped(unclosedComment(source.originAt(start)));
  return close + 2;
}

/** Looks for the `(` that turns a macro's name into a call. Returns the input just past it, and moves nothing. */
export function findArguments(from: Input, { spansLines }: CallRules): Input | 'none' | 'none-on-later-line' {
  let crossedLine = false;
  for (let input: Input | undefined = from; input; input = input.below) {
    const { text } = input.source;
    for (let index = input.position; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code === OPEN_PAREN) return { ...input, position: index + 1 };
      if (code === NEWLINE && !spansLines) return 'none';
      if (code === NEWLINE) crossedLine = true;
      else if (startsComment(input, index)) index = endOfComment(input.source, index) - 1;
      else if (!isBlank(code)) return crossedLine ? 'none-on-later-line' : 'none';
    }
  }
  return 'none';
}

const CONTINUATION = /&[ \t]*(?:![^\n]*)?\n(?:[ \t]*(?:![^\n]*)?\n){0,255}[ \t]*&?/y;

/** Reads arguments up to the closing parenthesis. Returns them with the input that follows, unless they never end. */
export function readArguments(from: Input, rules: CallRules): { args: MappedText[]; rest: Input } | undefined {
  let argument = new JoinedText(from.source, from.position);
  const args = [argument];
  let quote = 0;
  let nesting = 0;
  for (let input: Input | undefined = from; input; input = input.below) {
    const { source } = input;
    const { text } = source;
    let copied = input.position;
    for (let index = copied; index < text.length; index++) {
      const code = text.charCodeAt(index);
      let resume = 0;
      if (code === NEWLINE) {
        if (!rules.spansLines) return undefined;
        argument.append(source, copied, index);
        argument.append(insertedText(' ', source, index));
        copied = index + 1;
      } else if (!rules.joinsContinuations && isEscape(text, index)) {
        index++;
      } else if (isQuote(code)) {
        quote = nextQuote(quote, code);
      } else if (code === AMPERSAND && rules.joinsContinuations) {
        CONTINUATION.lastIndex = index;
        if (CONTINUATION.test(text)) resume = CONTINUATION.lastIndex;
      } else if (quote !== 0) {
        continue;
      } else if (startsComment(input, index)) {
        resume = endOfComment(source, index);
      } else if (code === OPEN_PAREN) {
        nesting++;
      } else if (code === CLOSE_PAREN && nesting > 0) {
        nesting--;
      } else if (code === CLOSE_PAREN || (code === COMMA && nesting === 0)) {
        argument.append(source, copied, index);
        copied = index + 1;
        if (code === CLOSE_PAREN) return { args, rest: { ...input, position: copied } };
        args.push((argument = new JoinedText(source, copied)));
      }
      if (resume > 0) {
        argument.append(source, copied, index);
        copied = resume;
        index = resume - 1;
      }
    }
    argument.append(source, copied);
  }
  return undefined;
}

/** Pairs parameters with arguments, or returns undefined if their numbers differ. */
export function bindArguments(
  parameters: readonly string[],
  args: readonly MappedText[],
): Map<string, MappedText> | undefined {
  const bound = new Map<string, MappedText>();
  const [first] = args;
  if (!first) return undefined;
  if (parameters.length === 0) return args.length === 1 && first.text.trim() === '' ? bound : undefined;

  const variadic = parameters.at(-1) === VARIADIC_PARAMETER;
  const named = parameters.length - (variadic ? 1 : 0);
  if (variadic ? args.length < named : args.length !== named) return undefined;
  const rest = new JoinedText(first, 0);
  for (const [index, argument] of args.entries()) {
    if (index > named) rest.append(insertedText(',', argument, 0));
    if (index >= named) rest.append(argument);
    else bound.set(parameters[index] ?? '', argument);
  }
  return variadic ? bound.set(VARIADIC_PARAMETER, rest) : bound;
}
