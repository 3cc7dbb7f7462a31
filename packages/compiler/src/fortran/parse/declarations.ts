/** Statements that give things a type or an attribute. */
import type { Cursor } from './cursor.ts';
import { argumentAt, type Name, type TypeSpec } from './expression-tree.ts';
import { argumentsUpTo, dottedOperator, expression, parenthesisedArguments, signedOperand } from './expressions.ts';
import { dottedWord } from './literals.ts';
import type { Attribute, DataValue, Declaration, Declarator, GenericName, Shape, Syntax } from './statement-tree.ts';
import { starredSize, typeName } from './types.ts';

/** Those that are statements too. */
export const STATEMENT_ATTRIBUTES = [
  ...['allocatable', 'asynchronous', 'automatic', 'bind', 'codimension', 'contiguous', 'dimension', 'external'],
  ...['intent', 'intrinsic', 'optional', 'pointer', 'private', 'protected', 'public', 'save', 'static', 'target'],
  ...['value', 'virtual', 'volatile'],
];
const ATTRIBUTES = [
  ...STATEMENT_ATTRIBUTES,
  ...['parameter', 'abstract', 'extends', 'deferred', 'non_overridable', 'nopass', 'pass', 'kind', 'len'],
];

export function attribute(cursor: Cursor): Attribute {
  const start = cursor.next();
  const word = cursor.oneOf(ATTRIBUTES) ?? cursor.fail('an attribute');
  let details: Pick<Attribute, 'shape' | 'detail' | 'label'> = {};
  if (word === 'dimension' && cursor.sees('(')) details = { shape: shape(cursor) };
  else if (word === 'codimension' && cursor.take('[')) argumentsUpTo(cursor, ']');
  else if (word === 'intent') details = { detail: cursor.enclosed(intent) };
  else if (word === 'extends' || (word === 'pass' && cursor.sees('(')))
    details = { detail: cursor.enclosed((each) => each.name()).name };
  else if (word === 'bind') {
    cursor.expect('(');
    cursor.expect('c');
    details = { label: cursor.take(',') ? argumentAt(argumentsUpTo(cursor, ')'), 0, 'name') : void cursor.expect(')') };
  }
  return { start, end: cursor.at, word, ...details };
}

const intent = (cursor: Cursor) => cursor.oneOf(['inout', 'in', 'out']) ?? cursor.fail('IN, OUT or INOUT');

export function attributeList(cursor: Cursor): Attribute[] {
  const attributes: Attribute[] = [];
  while (cursor.take(',')) attributes.push(attribute(cursor));
  if (attributes.length > 0) cursor.expect('::');
  else cursor.take('::');
  return attributes;
}

function shape(cursor: Cursor): Shape {
  const start = cursor.next();
  const bounds = parenthesisedArguments(cursor);
  if (bounds.length === 0 || bounds.some(({ kind }) => kind === 'omitted')) {
    cursor.at = start + 1;
    cursor.fail('the bounds of each dimension');
  }
  return { start, end: cursor.at, bounds };
}

export function starred(cursor: Cursor): Declarator['size'] {
  const start = cursor.next();
  if (!cursor.take('*')) return undefined;
  const value = starredSize(cursor);
  return { start, end: cursor.at, value };
}

/** A name with its shape, where a slash ends it. */
export function shapedName(cursor: Cursor): Declarator {
  const name = cursor.name();
  const bounds = cursor.sees('(') ? shape(cursor) : undefined;
  if (cursor.take('[')) argumentsUpTo(cursor, ']');
  return { start: name.start, end: cursor.at, name, shape: bounds };
}

export function declarator(cursor: Cursor): Declarator {
  const start = cursor.next();
  const name: Name = cursor.take('%fill') ? { kind: 'name', start, end: cursor.at, name: '%fill' } : cursor.name();
  let size = starred(cursor);
  const bounds = cursor.sees('(') ? shape(cursor) : undefined;
  if (cursor.take('[')) argumentsUpTo(cursor, ']');
  size ??= starred(cursor);
  const initial = cursor.take('=>') || cursor.take('=') ? expression(cursor) : undefined;
  const values = !initial && cursor.sees('/') ? dataValues(cursor) : undefined;
  return { start, end: cursor.at, name, shape: bounds, size, initial, values };
}

export function dataValues(cursor: Cursor): DataValue[] {
  cursor.expect('/');
  const values = cursor.list((): DataValue => {
    const first = signedOperand(cursor);
    return cursor.take('*') ? { repeat: first, value: signedOperand(cursor) } : { value: first };
  });
  cursor.expect('/');
  return values;
}

export function declaration(cursor: Cursor, type: TypeSpec): Declaration {
  // FORTRAN 77 allows a comma after CHARACTER*8.
  const isBareComma = cursor.sees(',') && !cursor.text.includes('::') && cursor.take(',');
  const attributes = isBareComma ? [] : attributeList(cursor);
  return { kind: 'declaration', type, attributes, declarators: cursor.list(declarator) };
}

export function records(cursor: Cursor): Syntax {
  const declarations: Declaration[] = [];
  do {
    const start = cursor.next();
    cursor.expect('/');
    const derived = cursor.name();
    cursor.expect('/');
    const type: TypeSpec = { start, end: cursor.at, word: 'record', derived };
    const attributes = attributeList(cursor);
    const declarators = [declarator(cursor)];
    while (cursor.take(',') && !cursor.sees('/')) declarators.push(declarator(cursor));
    declarations.push({ kind: 'declaration', type, attributes, declarators });
  } while (cursor.sees('/'));
  return { kind: 'records', declarations };
}

export function attributeStatement(cursor: Cursor): Syntax {
  const given = attribute(cursor);
  const declarators: Declarator[] = [];
  const blocks: Name[] = [];
  const isForAll = cursor.isAtEnd;
  if (!isForAll) {
    cursor.take('::');
    cursor.list(() => {
      if (cursor.take('/')) {
        blocks.push(cursor.name());
        return cursor.expect('/');
      }
      if (given.word === 'public' || given.word === 'private') {
        if (parenthesisedGeneric(cursor)) return;
      }
      // FORTRAN 66 marks with a star the user's procedure that has an intrinsic's name.
      const start = cursor.next();
      if (given.word === 'external') cursor.take('*');
      declarators.push({ ...shapedName(cursor), start });
    });
  }
  return { kind: 'attribute', attribute: given, declarators, blocks, isForAll };
}

/** After PROCEDURE, in a specification part, a type or an interface block. */
export function procedureDeclaration(cursor: Cursor): Syntax {
  let type: TypeSpec | undefined;
  if (cursor.take('(') && !cursor.take(')')) {
    const isWrapped = cursor.take('type(') || cursor.take('class(');
    type = { ...typeName(cursor), ...(isWrapped && { word: 'class' }) };
    if (isWrapped) cursor.expect(')');
    cursor.expect(')');
  }
  const like = type?.word === 'type' ? type.derived : undefined;
  const attributes = attributeList(cursor);
  return { kind: 'procedures', like, type: like ? undefined : type, attributes, declarators: cursor.list(declarator) };
}

export function genericBinding(cursor: Cursor): Syntax {
  attributeList(cursor);
  const generic = genericName(cursor);
  cursor.expect('=>');
  return { kind: 'generic', generic, specifics: cursor.list((each) => each.name()) };
}

export function genericName(cursor: Cursor): GenericName {
  return parenthesisedGeneric(cursor) ?? { name: cursor.name().name, isOperator: false };
}

const SYMBOLS = ['**', '//', '==', '/=', '<=', '>=', '+', '-', '*', '/', '<', '>', '='];

function parenthesisedGeneric(cursor: Cursor): GenericName | undefined {
  const word = ['operator', 'assignment', 'read', 'write'].find((each) => cursor.take(`${each}(`));
  if (word === undefined) return undefined;
  const dotted = cursor.sees('.') ? dottedWord(cursor, cursor.next()) : undefined;
  if (dotted) cursor.at = dotted.end;
  const name =
    word === 'read' || word === 'write'
      ? `${word}(${cursor.word().name})`
      : dotted
        ? dottedOperator(dotted.word)
        : (SYMBOLS.find((symbol) => cursor.take(symbol)) ?? cursor.fail('an operator'));
  cursor.expect(')');
  return { name, isOperator: true };
}
