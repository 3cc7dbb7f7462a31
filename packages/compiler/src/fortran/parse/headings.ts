/** The statements that start and end program units. */
import type { Cursor } from './cursor.ts';
import { attribute, genericName, starred } from './declarations.ts';
import type { Expression, TypeSpec } from './expression-tree.ts';
import { parenthesisedArguments } from './expressions.ts';
import type { Heading, Syntax } from './statement-tree.ts';
import { typeSpec } from './types.ts';

const PREFIXES = ['recursive', 'non_recursive', 'pure', 'impure', 'elemental', 'module', 'simple'];
const ENDED = [
  ...['if', 'do', 'subroutine', 'function', 'select', 'type', 'module', 'interface', 'program', 'associate'],
  ...['blockdata', 'block', 'where', 'forall', 'enum', 'submodule', 'procedure', 'critical', 'team'],
  ...['structure', 'union', 'map'],
];

/** Takes nothing, and gives undefined, unless a SUBROUTINE or FUNCTION statement comes next. */
export function procedureHeading(cursor: Cursor): Heading | undefined {
  const prefixes: string[] = [];
  let type: TypeSpec | undefined;
  for (;;) {
    const prefix = cursor.oneOf(PREFIXES);
    if (prefix) prefixes.push(prefix);
    else if (type || !(type = typeSpec(cursor))) break;
  }
  const word = cursor.oneOf(type ? (['function'] as const) : (['subroutine', 'function'] as const));
  const after = cursor.peek(Math.max(0, cursor.endOfName()));
  // In fixed form, REAL FUNCTIONS and REAL FUNCTIONS(10) declare variables.
  const isFunction = () =>
    after === '*' || (after === '(' && !/^\s*\(\s*\d/.test(cursor.text.slice(cursor.endOfName())));
  if (word && cursor.isAtName && (!type || isFunction())) return { ...namedHeading(cursor, word), prefixes, type };
  cursor.at = cursor.expressions.length = cursor.names.length = 0;
  return undefined;
}

export function namedHeading(cursor: Cursor, word: Heading['word']): Heading {
  const name = cursor.name();
  let size = starred(cursor);
  const open = cursor.next();
  const dummies = cursor.take('(') && !cursor.take(')') ? dummyList(cursor) : [];
  const parentheses = cursor.at > open ? cursor.spanFrom(open) : undefined;
  size ??= starred(cursor);
  let suffixes: Pick<Heading, 'result' | 'binding'> = {};
  while (!cursor.isAtEnd) {
    if (cursor.keyword('result')) suffixes = { ...suffixes, result: cursor.enclosed(() => cursor.name()) };
    else if (cursor.sees('bind')) suffixes = { ...suffixes, binding: attribute(cursor) };
    else cursor.fail('RESULT or BIND');
  }
  return { kind: 'procedure', word, name, prefixes: [], size, dummies, parentheses, ...suffixes };
}

function dummyList(cursor: Cursor): Expression[] {
  const dummies = cursor.list((): Expression => {
    const start = cursor.next();
    return cursor.take('*') || cursor.take('&') ? { kind: 'star', start, end: cursor.at } : cursor.name();
  });
  cursor.expect(')');
  return dummies;
}

export function submodule(cursor: Cursor): Syntax {
  cursor.expect('(');
  const ancestor = cursor.name();
  const parent = cursor.take(':') ? cursor.name() : undefined;
  cursor.expect(')');
  return { kind: 'submodule', ancestor, parent, name: cursor.name() };
}

/** After END. `open` is what the innermost construct is, which settles END BLOCK DATA. */
export function end(cursor: Cursor, open: string | undefined): Syntax {
  if (cursor.isAtEnd) return { kind: 'end', what: '' };
  const what =
    (open === 'block' && cursor.keyword('block') ? 'block' : cursor.oneOf(ENDED)) ?? cursor.fail('what END ends');
  if (what === 'team' && cursor.sees('(')) parenthesisedArguments(cursor);
  if (!cursor.isAtEnd) genericName(cursor);
  return { kind: 'end', what };
}
