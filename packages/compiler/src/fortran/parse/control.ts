/** Executable statements, other than those of input and output. */
import type { Cursor } from './cursor.ts';
import type { Expression, Name, Span } from './expression-tree.ts';
import { argumentsUpTo, expression, isAssignedAt, loopBounds, operand, parenthesisedArguments } from './expressions.ts';
import type { Association, ConcurrentHeader, Syntax } from './statement-tree.ts';
import { typeBeforeColons, typeName } from './types.ts';

/** Reads the statement that a logical IF, a WHERE or a FORALL governs. */
export type ActionReader = (cursor: Cursor) => Syntax & Span;

const label = (cursor: Cursor) => Number(cursor.digits());
const action = (verb: string, operands: readonly Expression[] = []): Syntax => ({ kind: 'action', verb, operands });

export function assignment(cursor: Cursor): Syntax {
  const target = operand(cursor);
  const kind = cursor.take('=>') ? 'pointerAssignment' : 'assignment';
  if (kind === 'assignment') cursor.expect('=');
  return { kind, target, value: expression(cursor) };
}

export function call(cursor: Cursor): Syntax {
  if (!cursor.isAtName) cursor.fail('the name of a subroutine');
  const whole = operand(cursor);
  if (whole.kind === 'apply') return { kind: 'call', callee: whole.target, args: whole.args };
  return { kind: 'call', callee: whole, args: [] };
}

export function ifStatement(cursor: Cursor, readAction: ActionReader): Syntax {
  const condition = cursor.enclosed(expression);
  if (cursor.isAtDigit) {
    cursor.list(label);
    return { kind: 'arithmeticIf', value: condition };
  }
  const then = cursor.endOf('then');
  if (then < 0 || cursor.peek(then) !== '') return { kind: 'if', condition, action: readAction(cursor) };
  cursor.at = then;
  return { kind: 'if', condition };
}

export function elseStatement(cursor: Cursor, word: 'else' | 'elseif' | 'elsewhere'): Syntax {
  const condition = word === 'elseif' || cursor.sees('(') ? cursor.enclosed(expression) : undefined;
  if (word === 'elseif') cursor.expect('then');
  cursor.optionalName();
  return { kind: 'else', condition };
}

export function where(cursor: Cursor, readAction: ActionReader): Syntax {
  const condition = cursor.enclosed(expression);
  return { kind: 'where', condition, action: cursor.isAtEnd ? undefined : readAction(cursor) };
}

export function forall(cursor: Cursor, readAction: ActionReader): Syntax {
  const header = concurrentHeader(cursor);
  return { kind: 'forall', header, action: cursor.isAtEnd ? undefined : readAction(cursor) };
}

export function doStatement(cursor: Cursor): Syntax {
  const terminal = cursor.isAtDigit ? { start: cursor.next(), label: label(cursor), end: cursor.at } : undefined;
  cursor.take(',');
  if (cursor.isAtEnd) return { kind: 'do', terminal };
  if (!isAssignedAt(cursor, Math.max(0, cursor.endOfName()))) {
    if (cursor.keyword('while')) return { kind: 'do', terminal, condition: cursor.enclosed(expression) };
    if (cursor.keyword('concurrent')) {
      const header = concurrentHeader(cursor);
      while (!cursor.isAtEnd) locality(cursor);
      return { kind: 'do', terminal, header };
    }
  }
  const variable = operand(cursor);
  cursor.expect('=');
  return { kind: 'do', terminal, control: loopBounds(cursor, variable) };
}

function locality(cursor: Cursor): void {
  if (cursor.take('default(none)')) return;
  const word = cursor.oneOf(['local_init', 'local', 'shared', 'reduce']) ?? cursor.fail('LOCAL, SHARED or REDUCE');
  cursor.expect('(');
  if (word === 'reduce') cursor.at = Math.max(cursor.at, cursor.text.indexOf(':', cursor.at) + 1);
  argumentsUpTo(cursor, ')');
}

function concurrentHeader(cursor: Cursor): ConcurrentHeader {
  cursor.expect('(');
  const type = typeBeforeColons(cursor);
  const items = argumentsUpTo(cursor, ')');
  const indices = items.flatMap((item) => (item.kind === 'keyword' ? item.keyword : []));
  return { type, indices, mask: items.find((item) => item.kind !== 'keyword') };
}

function association(cursor: Cursor): Association {
  const isNamed = cursor.endOf('=>', Math.max(0, cursor.endOfName())) >= 0;
  const name: Name | undefined = isNamed ? cursor.name() : undefined;
  if (isNamed) cursor.expect('=>');
  return { name, selector: expression(cursor) };
}

export function associating(cursor: Cursor, kind: 'associate' | 'selectType' | 'selectRank'): Syntax {
  return { kind, associations: cursor.enclosed(() => cursor.list(association)) };
}

export function caseStatement(cursor: Cursor): Syntax {
  const values = cursor.take('default') ? [] : parenthesisedArguments(cursor);
  cursor.optionalName();
  return { kind: 'case', values };
}

export function guard(cursor: Cursor, of: 'type' | 'rank' | 'default'): Syntax {
  const type = of === 'type' ? cursor.enclosed(typeName) : undefined;
  const rank = of === 'rank' ? parenthesisedArguments(cursor)[0] : undefined;
  cursor.optionalName();
  return { kind: 'guard', type, rank };
}

export function changeTeam(cursor: Cursor): Syntax {
  cursor.enclosed(() =>
    cursor.list(() => {
      expression(cursor);
      if (cursor.take('=>') || cursor.take('=')) expression(cursor);
    }),
  );
  return { kind: 'changeTeam' };
}

export function critical(cursor: Cursor): Syntax {
  if (!cursor.isAtEnd) parenthesisedArguments(cursor);
  return { kind: 'critical' };
}

export function goto(cursor: Cursor): Syntax {
  const labels = () => cursor.enclosed(() => cursor.list(label));
  if (cursor.isAtDigit) label(cursor);
  else if (cursor.sees('(')) {
    labels();
    cursor.take(',');
    return { kind: 'computedGoto', value: expression(cursor) };
  } else {
    cursor.expressions.push(cursor.name());
    if (cursor.take(',') || cursor.sees('(')) labels();
  }
  return action('goto');
}

export function assign(cursor: Cursor): Syntax {
  const target = label(cursor);
  cursor.expect('to');
  const variable = cursor.name();
  cursor.expressions.push(variable);
  return { kind: 'assign', target, variable };
}

export function leaving(cursor: Cursor, verb: string): Syntax {
  cursor.optionalName();
  return action(verb);
}

/** STOP, RETURN and their kin. */
export function stopping(cursor: Cursor, verb: string): Syntax {
  const operands = cursor.isAtEnd || cursor.sees(',') ? [] : [expression(cursor)];
  if (cursor.take(',quiet=')) operands.push(expression(cursor));
  return action(verb, operands);
}

/** ALLOCATE, SYNC ALL and the others whose operands are in parentheses. */
export function withOperands(cursor: Cursor, verb: string): Syntax {
  if (verb.startsWith('sync') && cursor.isAtEnd) return action(verb);
  cursor.expect('(');
  if (verb === 'allocate') typeBeforeColons(cursor);
  return action(verb, argumentsUpTo(cursor, ')'));
}
