/** Enters what one specification statement says into a scope. */
import { type Expression, type Name, nodesWithin, rootName } from '../parse/expression-tree.ts';
import type { Attribute, Declaration, Declarator, Shape, StatementNode } from '../parse/statement-tree.ts';
import { addComponent } from './carriers.ts';
import { constantValue, integerValue } from './constants.ts';
import { type DerivedType, type Entity, newEntity, type Type } from './model.ts';
import type { Scope } from './scope.ts';
import { intrinsicNamed, lengthFrom, typeFromSpec, typeOf } from './typing.ts';

/** Where a statement stands. */
export interface Declaring {
  readonly node: StatementNode;
  readonly scope: Scope;
  /** The type whose components it declares. */
  readonly definition?: DerivedType;
  readonly commonPacking?: number;
}

const SYNONYMS: Readonly<Record<string, string>> = { static: 'save', virtual: 'dimension' };

export function declare(at: Declaring): void {
  const { node, scope, definition } = at;
  switch (node.kind) {
    case 'declaration':
      return declareTyped(node, at);
    case 'records':
      return node.declarations.forEach((declaration) => declareTyped(declaration, at));
    case 'attribute':
      return declareAttribute(node, at);
    case 'procedures':
      for (const declarator of node.declarators) {
        const entity = introduce(declarator, at);
        const { like, type } = node;
        entity.role = 'procedure';
        if (like)
          entity.signature = () => (like.name === entity.name ? undefined : scope.entity(like.name)?.signature?.());
        if (type) entity.type = typeFromSpec(type, scope);
        entity.attributes.add('external');
        for (const attribute of node.attributes) applyAttribute(entity, attribute, at);
      }
      return;
    case 'implicit':
      scope.isImplicitNone ||= node.isNone;
      for (const { type, letters } of node.rules) {
        for (const letter of 'abcdefghijklmnopqrstuvwxyz$') {
          // The dollar sign comes after Z.
          const order = (each: string) => (each === '$' ? '{' : each);
          if (letters.some(({ from, to }) => order(from) <= order(letter) && order(letter) <= order(to)))
            scope.implicitTypes.set(letter, typeFromSpec(type, scope));
        }
      }
      return;
    case 'parameter':
      for (const { keyword, value } of node.definitions) {
        const entity = named(keyword, at);
        entity.isImplicit = entity.type === undefined;
        entity.type ??= node.isBare ? bareType(value, scope) : scope.implicitType(entity.name);
        giveValue(entity, value, scope);
      }
      return;
    case 'enumerator': {
      let next: number | undefined = 0;
      for (const { name, initial } of node.declarators) {
        const value: number | undefined = initial ? integerValue(initial, scope) : next;
        Object.assign(named(name, at), { role: 'constant', type: { base: 'integer', kind: 4 }, value });
        next = value === undefined ? undefined : value + 1;
      }
      return;
    }
    case 'common':
      for (const group of node.groups) {
        const name = group.name?.name ?? '';
        const block = scope.commons.get(name) ?? {
          name,
          members: [],
          place: { node, span: group },
          packing: at.commonPacking,
        };
        scope.commons.set(name, block);
        for (const member of group.members) block.members.push(Object.assign(introduce(member, at), { common: block }));
      }
      return;
    case 'namelist':
      for (const { name } of node.groups) if (name) named(name, at).role = 'namelist';
      return;
    case 'equivalence':
      for (const name of node.sets.flat().flatMap((item) => rootName(item) ?? [])) named(name, at);
      return;
    case 'integerPointer':
      for (const { pointer, pointee } of node.pairs) {
        named(pointer, at).type = { base: 'integer', kind: 8 };
        introduce(pointee, at).attributes.add('pointee');
      }
      return;
    case 'sequence':
    case 'final':
      definition?.attributes.add(node.kind);
      return;
    default:
      return;
  }
}

function named(name: Name, { node, scope }: Declaring): Entity {
  const entity = scope.own(name.name);
  entity.place ??= { node, span: name };
  return entity;
}

export function introduce(declarator: Declarator, at: Declaring, type?: Type): Entity {
  const { node, scope, definition } = at;
  const { name, shape } = declarator;
  // Each %FILL is a component of its own.
  const key = name.name === '%fill' ? `%fill${definition?.components.size}` : name.name;
  const entity = definition ? { ...newEntity(key), place: { node, span: name } } : named(name, at);
  if (shape) giveShape(entity, shape, scope);
  if (type) Object.assign(entity, { type, declaration: { node, span: declarator } });
  return definition ? addComponent(definition, entity) : entity;
}

/** A type as `*size` after a name changes it. */
export function resized(type: Type, size: Declarator['size'], scope: Scope): Type {
  if (!size) return type;
  if (type.base === 'character') return { ...type, length: lengthFrom(size.value, scope) };
  const bytes = integerValue(size.value, scope);
  return { ...type, kind: bytes && (type.base === 'complex' ? bytes / 2 : bytes) };
}

function declareTyped({ type: spec, attributes, declarators }: Declaration, at: Declaring): void {
  const { scope } = at;
  const type = typeFromSpec(spec, scope);
  const shared = attributes.find(({ shape }) => shape)?.shape;
  for (const declarator of declarators) {
    const entity = introduce(
      { ...declarator, shape: declarator.shape ?? shared },
      at,
      resized(type, declarator.size, scope),
    );
    entity.declaration = { node: at.node, span: declarator };
    for (const attribute of attributes) applyAttribute(entity, attribute, at);
    if (declarator.initial && entity.attributes.has('parameter')) giveValue(entity, declarator.initial, scope);
    else if (declarator.initial ?? declarator.values) entity.attributes.add('initialized');
  }
}

function declareAttribute(node: StatementNode & { kind: 'attribute' }, at: Declaring): void {
  const { scope, definition } = at;
  const { attribute, declarators, isForAll } = node;
  const { word } = attribute;
  if (definition) return;
  if (word === 'public' || word === 'private') {
    if (isForAll) scope.isPrivate = word === 'private';
    for (const { name } of declarators) scope.access.set(name.name, word === 'public');
    return;
  }
  scope.savesAll ||= isForAll && (word === 'save' || word === 'static');
  scope.isAllAutomatic ||= isForAll && word === 'automatic';
  for (const declarator of declarators) {
    // These two may be given to a name that belongs to a module or to the host.
    const isForeign =
      /^(volatile|asynchronous)$/.test(word) &&
      !scope.entities.has(declarator.name.name) &&
      scope.entity(declarator.name.name);
    if (!isForeign) applyAttribute(introduce(declarator, at), attribute, at);
  }
}

function applyAttribute(entity: Entity, { word, detail }: Attribute, { scope, definition }: Declaring): void {
  entity.attributes.add(SYNONYMS[word] ?? word);
  if (word === 'intent') entity.intent = detail;
  else if (word === 'external') entity.role = 'procedure';
  else if (word === 'intrinsic') entity.role = 'intrinsic';
  else if (!definition && (word === 'public' || word === 'private')) scope.access.set(entity.name, word === 'public');
}

function giveShape(entity: Entity, { bounds }: Shape, scope: Scope): void {
  const last = bounds.at(-1);
  const upper = last?.kind === 'range' ? last.high : last;
  entity.rank = last?.kind === 'anyRank' ? undefined : bounds.length;
  entity.shape =
    upper?.kind === 'star' ? 'assumedSize' : !upper || upper.kind === 'anyRank' ? 'descriptor' : 'explicit';
  entity.isAdjustable = nodesWithin(bounds).some(
    (part) =>
      part.kind === 'name' &&
      scope.entity(part.name)?.role !== 'constant' &&
      (scope.entity(part.name) ?? !intrinsicNamed(part.name)),
  );
  entity.bounds = bounds.map((bound) => {
    const [low, high] = bound.kind === 'range' ? [bound.low, bound.high] : [undefined, bound];
    return { low: low ? integerValue(low, scope) : 1, high: high && integerValue(high, scope) };
  });
}

function giveValue(entity: Entity, expression: Expression, scope: Scope): void {
  const value = entity.rank === 0 ? constantValue(expression, scope) : undefined;
  const { type } = entity;
  entity.role = 'constant';
  if (typeof value === { integer: 'number', logical: 'boolean', character: 'string' }[type?.base as string])
    entity.value = value;
  if (type?.length === '*') entity.type = { ...type, length: typeOf(expression, scope)?.length };
}

/** Without parentheses, PARAMETER gives a name the type of its value. */
function bareType(value: Expression, scope: Scope): Type | undefined {
  const type = typeOf(value, scope);
  if (type?.base !== 'typeless') return type;
  const isText = value.kind === 'literal' && value.form === 'hollerith';
  return isText
    ? { base: 'character', kind: 1, length: value.value.length }
    : { base: 'integer', kind: scope.kinds.integer };
}
