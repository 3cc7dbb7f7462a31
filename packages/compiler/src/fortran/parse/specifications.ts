/** The other statements of a specification part. */
import type { Cursor } from './cursor.ts';
import { attributeList, dataValues, declarator, genericName, shapedName } from './declarations.ts';
import type { Keyword } from './expression-tree.ts';
import { argument, operand, parenthesisedArguments } from './expressions.ts';
import type { ImplicitRule, NamedGroup, Syntax } from './statement-tree.ts';
import { typeSpec } from './types.ts';

const anyName = (cursor: Cursor) => cursor.name();

export function use(cursor: Cursor): Syntax {
  const nature = cursor.take(',') ? (cursor.oneOf(['intrinsic', 'non_intrinsic']) ?? cursor.fail('INTRINSIC')) : '';
  cursor.take('::');
  const module = cursor.name();
  const isOnly = cursor.take(',only:');
  const hasItems = isOnly ? !cursor.isAtEnd : cursor.take(',');
  const item = () => {
    const local = genericName(cursor);
    return { local, remote: cursor.take('=>') ? genericName(cursor) : local };
  };
  return { kind: 'use', module, isIntrinsic: nature === 'intrinsic', isOnly, items: hasItems ? cursor.list(item) : [] };
}

export function importStatement(cursor: Cursor): Syntax {
  if (cursor.take(',only:') || cursor.take('::') || cursor.isAtName) cursor.list(genericName);
  else if (cursor.take(',') && !cursor.oneOf(['none', 'all'])) cursor.fail('ONLY, NONE or ALL');
  return { kind: 'import' };
}

export function implicit(cursor: Cursor): Syntax {
  if (!cursor.keyword('none')) return { kind: 'implicit', rules: cursor.list(implicitRule), isNone: false };
  const words =
    cursor.take('()') || !cursor.sees('(') ? ['type'] : cursor.enclosed(() => cursor.list(() => cursor.word().name));
  return { kind: 'implicit', rules: [], isNone: words.includes('type') };
}

function implicitRule(cursor: Cursor): ImplicitRule {
  const start = cursor.next();
  const hasTwoLists = () => cursor.peek(Math.max(0, cursor.endOfBrackets(cursor.next()))) === '(';
  const type = typeSpec(cursor, hasTwoLists) ?? cursor.fail('a type');
  const letter = () => {
    const character = cursor.isAtName ? cursor.peek() : cursor.fail('a letter');
    cursor.take(character);
    return character;
  };
  const letters = cursor.enclosed(() =>
    cursor.list(() => {
      const first = cursor.next();
      const from = letter();
      const to = cursor.take('-') ? letter() : from;
      return { start: first, end: cursor.at, from, to };
    }),
  );
  return { start, end: cursor.at, type, letters };
}

export function parameter(cursor: Cursor): Syntax {
  const isBare = !cursor.take('(');
  const definitions = cursor.list((): Keyword => {
    const start = cursor.at;
    const definition = argument(cursor);
    if (definition.kind === 'keyword') return definition;
    cursor.at = start;
    return cursor.fail('NAME = value');
  });
  if (!isBare) cursor.expect(')');
  return { kind: 'parameter', definitions, isBare };
}

export function groups(cursor: Cursor, kind: 'common' | 'namelist'): Syntax {
  const all: NamedGroup[] = [];
  do {
    const start = cursor.next();
    const isSlashed = cursor.take('/');
    const name = isSlashed ? cursor.optionalName() : undefined;
    if (isSlashed) cursor.expect('/');
    const members = [shapedName(cursor)];
    while (cursor.take(',') && !cursor.sees('/')) members.push(shapedName(cursor));
    all.push({ start, end: members.at(-1)?.end ?? start, name, members });
  } while (cursor.sees('/'));
  return { kind, groups: all };
}

export function equivalence(cursor: Cursor): Syntax {
  return { kind: 'equivalence', sets: cursor.list(() => cursor.enclosed(() => cursor.list(operand))) };
}

export function data(cursor: Cursor): Syntax {
  const sets = [];
  do sets.push({ objects: cursor.list(operand), values: dataValues(cursor) });
  while (cursor.take(',') || !cursor.isAtEnd);
  return { kind: 'data', sets };
}

export function integerPointer(cursor: Cursor): Syntax {
  const pair = () => {
    const pointer = cursor.name();
    cursor.expect(',');
    return { pointer, pointee: shapedName(cursor) };
  };
  return { kind: 'integerPointer', pairs: cursor.list(() => cursor.enclosed(pair)) };
}

export function typeDefinition(cursor: Cursor): Syntax {
  const attributes = attributeList(cursor);
  const name = cursor.name();
  if (cursor.sees('(')) cursor.enclosed(() => cursor.list(anyName));
  return { kind: 'typeDefinition', name, attributes };
}

export function structure(cursor: Cursor): Syntax {
  const name = cursor.take('/') ? cursor.name() : undefined;
  if (name) cursor.expect('/');
  return { kind: 'structure', name, fields: name && cursor.isAtEnd ? [] : cursor.list(declarator) };
}

export function interfaceBlock(cursor: Cursor, isAbstract: boolean): Syntax {
  return { kind: 'interface', isAbstract, generic: cursor.isAtEnd ? undefined : genericName(cursor) };
}

export function enumeration(cursor: Cursor): Syntax {
  cursor.expect(',bind(c)');
  return { kind: 'enum' };
}

export function enumerator(cursor: Cursor): Syntax {
  cursor.take('::');
  return { kind: 'enumerator', declarators: cursor.list(declarator) };
}

export function final(cursor: Cursor): Syntax {
  cursor.take('::');
  cursor.list(anyName);
  return { kind: 'final' };
}

/** Such as OPTIONS /CHECK=ALL /NOI4. */
export function options(cursor: Cursor): Syntax {
  const words: string[] = [];
  do {
    cursor.expect('/');
    const { name } = cursor.word();
    const valueStart = cursor.take('=') ? cursor.next() : undefined;
    if (valueStart !== undefined) void (cursor.sees('(') ? parenthesisedArguments(cursor) : cursor.word());
    words.push(
      valueStart === undefined ? name : `${name}=${cursor.text.slice(valueStart, cursor.at).replace(/\s/g, '')}`,
    );
  } while (!cursor.isAtEnd);
  cursor.expressions.length = cursor.names.length = 0;
  return { kind: 'options', options: words };
}

/** The edit descriptors are a language of their own, which is read when the program runs. */
export function format(cursor: Cursor): Syntax {
  const start = cursor.next();
  cursor.at = cursor.text.length;
  if (!cursor.text.trimEnd().endsWith(')')) cursor.fail("')'");
  return { kind: 'format', body: cursor.spanFrom(start) };
}
