import type { Cursor } from './cursor.ts';
import type { Expression, Span } from './expression-tree.ts';
import { argument, expression } from './expressions.ts';
import type { InputOutput, Syntax } from './statement-tree.ts';

/** These have only a format, where the others have a list in parentheses. */
const SHORT = ['print', 'type', 'accept'];
const POSITIONING = ['backspace', 'endfile', 'rewind', 'flush', 'unlock'];
const WITH_ITEMS = [...SHORT, 'read', 'write', 'rewrite', 'encode', 'decode', 'inquire'];

export const IO_VERBS = [...WITH_ITEMS, ...POSITIONING, 'open', 'close', 'wait', 'delete', 'find'];

export function inputOutput(cursor: Cursor, verb: string, start: number): Syntax {
  const verbSpan = cursor.spanFrom(start);
  const head = isShort(cursor, verb) ? { specifiers: [formatOrUnit(cursor)] } : controlList(cursor);
  let items: Expression[] = [];
  if (WITH_ITEMS.includes(verb) && !cursor.isAtEnd) {
    // A comma after the parentheses is a common slip, which the vendors allow.
    if (!cursor.take(',') && !('parentheses' in head)) cursor.fail("','");
    items = cursor.isAtEnd ? [] : cursor.list(expression);
  }
  return { kind: 'io', verb, verbSpan, ...head, items };
}

function isShort(cursor: Cursor, verb: string): boolean {
  if (SHORT.includes(verb)) return true;
  if (verb !== 'read' && !POSITIONING.includes(verb)) return false;
  if (!cursor.sees('(')) return true;
  const close = cursor.endOfBrackets(cursor.next());
  return close >= 0 && /^[-+*/]$/.test(cursor.peek(close));
}

function formatOrUnit(cursor: Cursor): Expression {
  const start = cursor.next();
  return cursor.take('*') ? { kind: 'star', start, end: cursor.at } : expression(cursor);
}

function controlList(cursor: Cursor): Pick<InputOutput, 'specifiers' | 'record'> & { parentheses: Span } {
  const start = cursor.next();
  cursor.expect('(');
  const specifiers = [argument(cursor)];
  const record = cursor.take("'") ? expression(cursor) : undefined;
  while (cursor.take(',')) specifiers.push(argument(cursor));
  cursor.expect(')');
  return { specifiers, record, parentheses: cursor.spanFrom(start) };
}

/** DEFINE FILE 3(100, 64, U, NEXT). Each file gives five specifiers, of which the first is the unit. */
export function defineFile(cursor: Cursor, start: number): Syntax {
  const verbSpan = cursor.spanFrom(start);
  const file = (): Expression[] => {
    const first = cursor.next();
    const unit: Expression = cursor.isAtName
      ? cursor.name()
      : { kind: 'literal', form: 'integer', value: cursor.digits(), start: first, end: cursor.at };
    cursor.expressions.push(unit);
    const then = <Item>(read: (cursor: Cursor) => Item, symbol: string) => {
      const item = read(cursor);
      cursor.expect(symbol);
      return item;
    };
    cursor.expect('(');
    return [unit, then(expression, ','), then(expression, ','), then(() => cursor.word(), ','), then(expression, ')')];
  };
  return { kind: 'io', verb: 'definefile', verbSpan, specifiers: cursor.list(file).flat(), items: [] };
}
