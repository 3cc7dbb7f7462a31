import { isDigit } from '../source/characters.ts';
import type { Cursor } from './cursor.ts';
import type { Expression, LoopControl, TypeSpec } from './expression-tree.ts';
import { afterKindPrefix, dottedWord, literal } from './literals.ts';
import { typeBeforeColons } from './types.ts';

const LEVEL = { defined: 1, eqv: 2, or: 3, and: 4, not: 5, relation: 6, concat: 7, sum: 8, product: 9, power: 10 };

const DOTTED: Readonly<Record<string, readonly [operator: string, level: number]>> = {
  ...Object.fromEntries(['eqv', 'neqv', 'xor'].map((word) => [word, [`.${word}.`, LEVEL.eqv]])),
  or: ['.or.', LEVEL.or],
  and: ['.and.', LEVEL.and],
  ...Object.fromEntries(
    Object.entries({ eq: '==', ne: '/=', lt: '<', le: '<=', gt: '>', ge: '>=' }).map(([word, symbol]) => [
      word,
      [symbol, LEVEL.relation],
    ]),
  ),
};
const BUILT_INS = ['val', 'ref', 'loc', 'descr'];

interface Operator {
  readonly operator: string;
  readonly level: number;
  readonly end: number;
}

/** How expressions spell the operator `.word.`. */
export const dottedOperator = (word: string): string =>
  (Object.hasOwn(DOTTED, word) ? DOTTED[word]?.[0] : undefined) ?? `.${word}.`;

/** Notes what `read` gives among the statement's outermost expressions, if it is one. */
export function outermost(cursor: Cursor, read: (cursor: Cursor) => Expression): Expression {
  cursor.descend();
  const node = read(cursor);
  if (--cursor.depth === 0) cursor.expressions.push(node);
  return node;
}

const anyOperators = (cursor: Cursor) => operators(cursor, LEVEL.defined);

export const expression = (cursor: Cursor): Expression => outermost(cursor, anyOperators);

/** A variable, a call or a constant, with no operator. */
export const operand = (cursor: Cursor): Expression => outermost(cursor, primary);

/** An item in the parentheses of a call, a subscript, a shape or an I/O statement. */
export const argument = (cursor: Cursor): Expression => outermost(cursor, readArgument);

/** A constant with its sign, where a slash or a star is no operator. */
export const signedOperand = (cursor: Cursor): Expression =>
  outermost(cursor, () => {
    const start = cursor.next();
    const operator = cursor.peek();
    if (operator !== '-' && operator !== '+') return primary(cursor);
    cursor.take(operator);
    const signed = primary(cursor);
    return { kind: 'unary', start, end: signed.end, operator, operand: signed };
  });

export function argumentsUpTo(cursor: Cursor, close: string): Expression[] {
  if (cursor.take(close)) return [];
  const args = cursor.list(argument);
  cursor.expect(close);
  return args;
}

export function parenthesisedArguments(cursor: Cursor): Expression[] {
  cursor.expect('(');
  return argumentsUpTo(cursor, ')');
}

/** What follows the `=` of a DO loop. */
export function loopBounds(cursor: Cursor, variable: Expression): LoopControl {
  const first = expression(cursor);
  cursor.expect(',');
  const last = expression(cursor);
  return { variable, first, last, step: cursor.take(',') ? expression(cursor) : undefined };
}

/** Whether a lone `=` follows `offset`. */
export function isAssignedAt(cursor: Cursor, offset: number): boolean {
  const equals = cursor.endOf('=', offset);
  return equals >= 0 && cursor.peek(equals) !== '=' && cursor.peek(equals) !== '>';
}

function readArgument(cursor: Cursor): Expression {
  const start = cursor.next();
  const nameEnd = cursor.endOfName(start);
  if (nameEnd < 0 || !isAssignedAt(cursor, nameEnd)) return unnamedArgument(cursor);
  const keyword = cursor.name();
  cursor.expect('=');
  const value = unnamedArgument(cursor);
  return { kind: 'keyword', start, end: value.end, keyword, value };
}

function unnamedArgument(cursor: Cursor): Expression {
  const start = cursor.next();
  const first = cursor.peek();
  if (first === ',' || first === ')') return { kind: 'omitted', start, end: start };
  if ((first === '*' || first === '&') && isDigit(cursor.text.charCodeAt(cursor.next(start + 1)))) {
    cursor.take(first);
    cursor.digits();
    return { kind: 'returnLabel', start, end: cursor.at };
  }
  if (cursor.take('..')) return { kind: 'anyRank', start, end: cursor.at };
  const low = bound(cursor);
  if (!cursor.take(':')) return low ?? cursor.fail('an expression');
  const high = bound(cursor);
  const stride = cursor.take(':') ? bound(cursor) : undefined;
  return { kind: 'range', start, end: cursor.at, low, high, stride };
}

function bound(cursor: Cursor): Expression | undefined {
  const start = cursor.next();
  if (':,)]'.includes(cursor.peek())) return undefined;
  return cursor.take('*') ? { kind: 'star', start, end: cursor.at } : anyOperators(cursor);
}

function operators(cursor: Cursor, lowest: number): Expression {
  let left = unary(cursor, lowest);
  for (let next; (next = binaryOperator(cursor)) && next.level >= lowest;) {
    const operatorSpan = { start: cursor.next(), end: next.end };
    cursor.at = next.end;
    const right = nested(cursor, next.level === LEVEL.power ? next.level : next.level + 1);
    left = { kind: 'binary', start: left.start, end: right.end, operator: next.operator, operatorSpan, left, right };
  }
  return left;
}

function nested(cursor: Cursor, lowest: number): Expression {
  cursor.descend();
  const node = operators(cursor, lowest);
  cursor.depth--;
  return node;
}

function unary(cursor: Cursor, lowest: number): Expression {
  const start = cursor.next();
  let operator = cursor.text.charAt(start);
  let level: number;
  if (operator === '-' || operator === '+') {
    // After another operator too, a sign covers all that binds more tightly than it: A**-B*C is A**(-(B*C)).
    [cursor.at, level] = [start + 1, LEVEL.product];
  } else {
    const dotted = operator === '.' ? dottedWord(cursor, start) : undefined;
    if (!dotted || dotted.word === 'true' || dotted.word === 'false') return primary(cursor);
    if (Object.hasOwn(DOTTED, dotted.word)) cursor.fail('an expression');
    [cursor.at, operator] = [dotted.end, `.${dotted.word}.`];
    level = dotted.word === 'not' ? Math.max(lowest, LEVEL.not) : LEVEL.power + 1;
  }
  const inner = nested(cursor, level);
  return { kind: 'unary', start, end: inner.end, operator, operand: inner };
}

function binaryOperator(cursor: Cursor): Operator | undefined {
  const start = cursor.next();
  const first = cursor.text.charAt(start);
  if (first === ')' || first === ',' || first === '') return undefined;
  const second = cursor.peek(start + 1);
  const one = (level: number) => ({ operator: first, level, end: start + 1 });
  const two = (level: number, operator = first + second) => ({ operator, level, end: cursor.next(start + 1) + 1 });
  switch (first) {
    case '+':
    case '-':
      return one(LEVEL.sum);
    case '*':
      return second === '*' ? two(LEVEL.power) : one(LEVEL.product);
    case '/':
      if (second === ')') return undefined;
      if (second === '/') return two(LEVEL.concat);
      return second === '=' ? two(LEVEL.relation) : one(LEVEL.product);
    case '=':
      return second === '=' ? two(LEVEL.relation) : undefined;
    case '<':
    case '>':
      if (first === '<' && second === '>') return two(LEVEL.relation, '/=');
      return second === '=' ? two(LEVEL.relation) : one(LEVEL.relation);
    case '.': {
      const dotted = dottedWord(cursor, start);
      if (!dotted) return undefined;
      const level = Object.hasOwn(DOTTED, dotted.word) ? DOTTED[dotted.word]?.[1] : undefined;
      return { operator: dottedOperator(dotted.word), level: level ?? LEVEL.defined, end: dotted.end };
    }
    default:
      return undefined;
  }
}

function primary(cursor: Cursor): Expression {
  const start = cursor.next();
  const constant = literal(cursor);
  if (constant) return constant.form === 'character' ? selectors(cursor, constant) : constant;
  if (cursor.isAtName) {
    const name = cursor.name();
    return afterKindPrefix(cursor, name) ?? selectors(cursor, name);
  }
  if (cursor.take('(/')) return arrayConstructor(cursor, start, '/)');
  if (cursor.take('[')) return arrayConstructor(cursor, start, ']');
  if (cursor.take('(')) return group(cursor, start);
  const name = cursor.take('%') ? cursor.oneOf(BUILT_INS) : undefined;
  if (name === undefined) return cursor.fail('an expression');
  const inner = cursor.enclosed(expression);
  return { kind: 'builtIn', start, end: cursor.at, name, operand: inner };
}

function selectors(cursor: Cursor, target: Expression): Expression {
  const { start } = target;
  for (;;) {
    const offset = cursor.next();
    const next = cursor.text.charAt(offset);
    if (next === '(' || next === '[') {
      cursor.at = offset + 1;
      const args = argumentsUpTo(cursor, next === '(' ? ')' : ']');
      target = { kind: next === '(' ? 'apply' : 'coindex', start, end: cursor.at, target, args };
    } else if (next === '%' || (next === '.' && target.kind !== 'literal' && separatesComponents(cursor, offset))) {
      cursor.at = offset + 1;
      const field = cursor.name();
      const period = next === '.' ? { start: offset, end: offset + 1 } : undefined;
      target = { kind: 'component', start, end: field.end, target, field, period };
    } else return target;
  }
}

/** An operator wins over a component of the same name. */
export function separatesComponents(cursor: Cursor, period: number): boolean {
  if (cursor.endOfName(period + 1) < 0) return false;
  const dotted = dottedWord(cursor, period);
  if (!dotted) return true;
  if (Object.hasOwn(DOTTED, dotted.word) || cursor.endOfName(dotted.end) < 0) return false;
  return !cursor.lexicon.isOperator(dotted.word);
}

function group(cursor: Cursor, start: number): Expression {
  const items: Expression[] = [];
  let control: LoopControl | undefined;
  do {
    if (items.length > 0) typeBeforeColons(cursor);
    const item = expression(cursor);
    if (items.length > 0 && cursor.take('=')) control = loopBounds(cursor, item);
    else items.push(item);
  } while (!control && cursor.take(','));
  cursor.expect(')');
  return { kind: 'group', start, end: cursor.at, items, control };
}

function arrayConstructor(cursor: Cursor, start: number, close: string): Expression {
  const type: TypeSpec | undefined = typeBeforeColons(cursor);
  // Intel's [1:5] is a range of values.
  const items = cursor.sees(close) ? [] : cursor.list((each) => outermost(each, unnamedArgument));
  cursor.expect(close);
  return { kind: 'array', start, end: cursor.at, type, items };
}
