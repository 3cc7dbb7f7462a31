import { isDigit } from '../source/characters.ts';
import type { Cursor } from './cursor.ts';
import { argumentAt, type Expression, type TypeSpec } from './expression-tree.ts';
import { argument, outermost, parenthesisedArguments } from './expressions.ts';

export const INTRINSIC_TYPES = [
  ...(['integer', 'real', 'character', 'logical', 'complex'] as const),
  ...(['doubleprecision', 'doublecomplex', 'byte'] as const),
];

/** In IMPLICIT the last parentheses hold letters, so `takesSelector` has the say. */
export function typeSpec(cursor: Cursor, takesSelector = () => true): TypeSpec | undefined {
  const start = cursor.next();
  const derivedWord = cursor.take('type(') ? 'type' : cursor.take('class(') ? 'class' : undefined;
  if (derivedWord) {
    const inner = cursor.take('*') ? undefined : typeName(cursor);
    cursor.expect(')');
    return { ...inner, start, end: cursor.at, word: !inner || inner.derived ? derivedWord : inner.word };
  }
  const word = cursor.oneOf(INTRINSIC_TYPES);
  if (!word) return undefined;
  if (cursor.take('*')) {
    const size = starredSize(cursor);
    const bytes = size.kind === 'literal' ? Number(size.value) : undefined;
    if (word === 'character') return { start, end: cursor.at, word, length: size };
    return { start, end: cursor.at, word, bytes: bytes ?? cursor.fail('a size in digits') };
  }
  if (!cursor.sees('(') || !takesSelector()) return { start, end: cursor.at, word };
  const args = parenthesisedArguments(cursor);
  const isText = word === 'character';
  const kindSelector = argumentAt(args, isText ? 1 : 0, 'kind');
  return { start, end: cursor.at, word, kindSelector, length: isText ? argumentAt(args, 0, 'len') : undefined };
}

/** What follows the star. Only digits are taken, since a name such as D1 may come straight after them. */
export function starredSize(cursor: Cursor): Expression {
  if (cursor.sees('(')) return cursor.enclosed(argument);
  return outermost(cursor, () => {
    const start = cursor.next();
    const value = cursor.digits();
    return { kind: 'literal', start, end: cursor.at, form: 'integer', value };
  });
}

/** A type where a derived one needs no TYPE( ) around it. */
export function typeName(cursor: Cursor): TypeSpec {
  const start = cursor.next();
  const nameEnd = cursor.endOfName();
  const isIntrinsic = INTRINSIC_TYPES.some((word) => cursor.endOf(word) >= Math.max(0, nameEnd));
  const intrinsic = isIntrinsic ? typeSpec(cursor) : undefined;
  if (intrinsic) return intrinsic;
  const derived = cursor.name();
  if (cursor.sees('(')) parenthesisedArguments(cursor);
  return { start, end: cursor.at, word: 'type', derived };
}

/** Takes `type ::` if it comes next, as it may in ALLOCATE, an array constructor or a loop's header. */
export function typeBeforeColons(cursor: Cursor): TypeSpec | undefined {
  let end = Math.max(cursor.endOfName(), cursor.endOf('doubleprecision'), cursor.endOf('doublecomplex'));
  if (end < 0 || !cursor.text.includes(':', end)) return undefined;
  if (cursor.peek(end) === '*') end = cursor.endOfRun(cursor.next(cursor.next(end) + 1), isDigit);
  if (cursor.peek(end) === '(') end = cursor.endOfBrackets(cursor.next(end));
  if (end < 0 || cursor.endOf('::', end) < 0) return undefined;
  const type = typeName(cursor);
  cursor.expect('::');
  return type;
}
