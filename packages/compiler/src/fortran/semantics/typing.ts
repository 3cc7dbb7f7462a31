/** The type and rank of an expression, with the vendors' rules for mixing logicals, integers and typeless constants. */
import {
  type Apply,
  argumentAt,
  type Binary,
  type Expression,
  type Literal,
  type TypeSpec,
  withoutKeyword,
} from '../parse/expression-tree.ts';
import { Attached } from './attached.ts';
import { integerValue } from './constants.ts';
import { type Intrinsic, INTRINSIC_FUNCTIONS } from './intrinsics.ts';
import { bindingOf, componentOf, type Entity, isNumeric, type Type, type Value } from './model.ts';
import type { Scope } from './scope.ts';
import { VENDOR_FUNCTIONS } from './vendor-intrinsics.ts';

export const LOGICAL_OPERATORS: ReadonlySet<string> = new Set(['.and.', '.or.', '.eqv.', '.neqv.', '.xor.', '.not.']);
export const RELATIONS: ReadonlySet<string> = new Set(['==', '/=', '<', '<=', '>', '>=']);
export const ARITHMETIC: ReadonlySet<string> = new Set(['+', '-', '*', '/', '**']);

const UNKNOWN: Value = {};
const STRENGTH: Partial<Record<Type['base'], number>> = { logical: 1, integer: 1, real: 2, complex: 3 };
const known = new Attached<Expression, Value>();

export const typeOf = (node: Expression, scope: Scope): Type | undefined => valueOf(node, scope).type;

export function valueOf(node: Expression, scope: Scope): Value {
  const found = known.get(node);
  if (found) return found;
  // A sum of thousands of terms leans to the left, and would overflow the stack.
  const spine = [node];
  for (let inner = node; inner.kind === 'binary' && !known.has(inner.left);) spine.push((inner = inner.left));
  let value = UNKNOWN;
  for (const each of spine.reverse()) known.set(each, (value = compute(each, scope)));
  return value;
}

export function typeFromSpec({ word, kindSelector, bytes, length, derived }: TypeSpec, scope: Scope): Type {
  const { kinds } = scope;
  const chosen = (usual: number) => (kindSelector ? integerValue(kindSelector, scope) : (bytes ?? usual));
  switch (word) {
    case 'integer':
    case 'logical':
      return { base: word, kind: chosen(kinds.integer) };
    case 'real':
      return { base: word, kind: chosen(kinds.real) };
    case 'complex':
      return { base: word, kind: bytes ? bytes / 2 : chosen(kinds.real) };
    case 'byte':
      return { base: 'integer', kind: 1 };
    case 'doubleprecision':
    case 'doublecomplex':
      return { base: word === 'doublecomplex' ? 'complex' : 'real', kind: kinds.double };
    case 'character':
      return { base: word, kind: chosen(1), length: length ? lengthFrom(length, scope) : 1 };
    default:
      if (!derived) return { base: 'any' };
      return { base: 'derived', definition: () => scope.type(derived.name), isPolymorphic: word === 'class' };
  }
}

export const lengthFrom = (length: Expression, scope: Scope): Type['length'] =>
  length.kind === 'star' ? '*' : integerValue(length, scope);

/** What a name, or the last part of `a%b`, stands for. */
export function entityOf(node: Expression, scope: Scope): Entity | undefined {
  if (node.kind === 'name') return scope.entity(node.name);
  if (node.kind === 'coindex') return entityOf(node.target, scope);
  return node.kind === 'component'
    ? componentOf(typeOf(node.target, scope)?.definition?.(), node.field.name)
    : undefined;
}

const isData = (entity: Entity | undefined) => entity?.role === 'variable' || entity?.role === 'constant';

/** Whether the parentheses hold subscripts or a substring. */
export function isSubscripted({ target, args }: Apply, scope: Scope): boolean {
  return target.kind === 'apply' || args.some(({ kind }) => kind === 'range') || isData(entityOf(target, scope));
}

/** Whether a procedure that is given it could change it. */
export function isVariable(node: Expression, scope: Scope): boolean {
  if (node.kind === 'apply') return isSubscripted(node, scope) && isVariable(node.target, scope);
  if (node.kind === 'component' || node.kind === 'coindex') return isVariable(node.target, scope);
  return node.kind === 'name' && scope.entity(node.name)?.role !== 'constant';
}

/** The name of the intrinsic function that it calls. */
export function intrinsicName({ target }: Apply, scope: Scope): string | undefined {
  if (target.kind !== 'name') return undefined;
  const entity = scope.entity(target.name);
  // In a specification part, a name has not been given its role yet.
  const isOpen = entity ? entity.role === 'variable' && entity.rank === 0 && entity.type?.base !== 'character' : true;
  const isIntrinsic = entity?.role === 'intrinsic' || (isOpen && !entity?.attributes.has('dummy'));
  return isIntrinsic && intrinsicNamed(target.name) ? (entity?.name ?? target.name) : undefined;
}

export const intrinsicNamed = (name: string): Intrinsic | undefined =>
  INTRINSIC_FUNCTIONS.get(name) ?? VENDOR_FUNCTIONS.get(name);

/** The specific among these whose arguments agree in type and kind. */
export function specificFor(
  specifics: readonly Entity[],
  args: readonly Expression[],
  scope: Scope,
): Entity | undefined {
  const agrees = (dummy: Entity | undefined, actual: Expression) => {
    const [wanted, given] = [dummy?.type, valueOf(actual, scope)];
    if (!dummy || !wanted || !given.type || wanted.base === 'any') return dummy !== undefined;
    return wanted.base === given.type.base && (wanted.kind ?? given.type.kind) === (given.type.kind ?? wanted.kind);
  };
  return specifics.find((specific) => {
    const dummies = specific.signature?.()?.dummies ?? [];
    const isEnough = args.length >= dummies.filter(({ attributes }) => !attributes.has('optional')).length;
    return isEnough && args.every((actual, place) => agrees(dummyFor(dummies, actual, place), actual));
  });
}

export function dummyFor(dummies: readonly Entity[], actual: Expression, place: number): Entity | undefined {
  return actual.kind === 'keyword' ? dummies.find(({ name }) => name === actual.keyword.name) : dummies[place];
}

/** The program's own meaning of an operator, or of `=`, for these operands. */
export function definedOperation(symbol: string, operands: readonly Expression[], scope: Scope): Entity | undefined {
  const specifics = scope.operator(symbol);
  return specifics.length > 0 ? specificFor(specifics, operands, scope) : undefined;
}

/** The type in which arithmetic on both is done. */
export function widest(left: Type | undefined, right: Type | undefined): Type | undefined {
  if (left?.base === 'typeless' || right?.base === 'typeless') return left?.base === 'typeless' ? right : left;
  const [a, b] = [left && STRENGTH[left.base], right && STRENGTH[right.base]];
  if (!left || !right || !a || !b) return undefined;
  const base = Math.max(a, b) === 1 ? 'integer' : (a > b ? left : right).base;
  const counted = [left, right].filter((type) => base === 'integer' || STRENGTH[type.base] !== 1);
  return {
    base,
    kind: counted.some(({ kind }) => !kind) ? undefined : Math.max(...counted.map(({ kind = 0 }) => kind)),
  };
}

function compute(node: Expression, scope: Scope): Value {
  switch (node.kind) {
    case 'literal':
      return { type: literalType(node, scope), rank: 0 };
    case 'name': {
      const entity = scope.entity(node.name);
      return isData(entity) ? { type: entity?.type, rank: entity?.rank } : UNKNOWN;
    }
    case 'component': {
      const outer = valueOf(node.target, scope);
      if (outer.type?.base === 'complex' && /^(re|im)$/.test(node.field.name))
        return { type: { base: 'real', kind: outer.type.kind }, rank: outer.rank };
      const field = entityOf(node, scope);
      return isData(field) ? { type: field?.type, rank: field?.rank === 0 ? outer.rank : field?.rank } : UNKNOWN;
    }
    case 'apply':
      return applied(node, scope);
    case 'coindex':
      return valueOf(node.target, scope);
    case 'keyword':
      return valueOf(node.value, scope);
    case 'builtIn':
      return node.name === 'loc' ? { type: { base: 'integer', kind: 8 }, rank: 0 } : UNKNOWN;
    case 'unary':
      return operation(node.operator, [node.operand], scope);
    case 'binary':
      return operation(node.operator, [node.left, node.right], scope, node);
    case 'group': {
      const [first, second] = node.items.map((item) => valueOf(item, scope));
      if (node.control) return { type: first?.type, rank: 1 };
      if (!second) return first ?? UNKNOWN;
      const part = widest(first?.type, second.type);
      if (node.items.length > 2 || !part) return UNKNOWN;
      return { type: { base: 'complex', kind: part.base === 'integer' ? scope.kinds.real : part.kind }, rank: 0 };
    }
    case 'array': {
      const [first] = node.items;
      const item = first?.kind === 'range' ? first.low : first;
      return { type: node.type ? typeFromSpec(node.type, scope) : item && typeOf(item, scope), rank: 1 };
    }
    default:
      return UNKNOWN;
  }
}

function literalType({ form, value, radix, kindParameter }: Literal, scope: Scope): Type {
  const { kinds } = scope;
  const stated = (usual: number) =>
    typeof kindParameter === 'object' ? integerValue(kindParameter, scope) : (kindParameter ?? usual);
  switch (form) {
    case 'integer':
    case 'radix': {
      // A constant takes the first kind that holds it. One in another base may fill the sign bit.
      const fits = (kind: number) => parseInt(value, radix) < 2 ** (8 * kind - (form === 'radix' ? 0 : 1));
      return {
        base: 'integer',
        kind: stated([kinds.integer, 4].find((kind) => kind >= kinds.integer && fits(kind)) ?? 8),
      };
    }
    case 'real':
      return { base: 'real', kind: value.includes('q') ? 16 : value.includes('d') ? kinds.double : stated(kinds.real) };
    case 'logical':
      return { base: 'logical', kind: stated(kinds.integer) };
    case 'character':
      return { base: 'character', kind: stated(1), length: value.length };
    case 'cString':
      return { base: 'character', kind: 1 };
    default:
      return { base: 'typeless' };
  }
}

function rankAmong(values: readonly Value[]): number | undefined {
  return values.find(({ rank }) => rank)?.rank ?? (values.every(({ rank }) => rank === 0) ? 0 : undefined);
}

function operation(symbol: string, operands: readonly Expression[], scope: Scope, binary?: Binary): Value {
  const values = operands.map((operand) => valueOf(operand, scope));
  const rank = rankAmong(values);
  const [left, right = left] = values.map(({ type }) => type);
  if (!left || !right || (binary && !values[1]?.type)) return { rank: undefined };
  const both = (test: (type: Type) => boolean) => test(left) && test(right);
  const logical: Type = { base: 'logical', kind: scope.kinds.integer };
  const isText = both(({ base }) => base === 'character');
  if (ARITHMETIC.has(symbol) && both(isNumeric)) return { type: widest(left, right), rank };
  if (RELATIONS.has(symbol) && (isText || both(isNumeric))) return { type: logical, rank };
  if (LOGICAL_OPERATORS.has(symbol) && both(({ base }) => base === 'logical'))
    return { type: { ...logical, kind: widest(left, right)?.kind }, rank };
  if (symbol === '//' && isText) {
    const length =
      typeof left.length === 'number' && typeof right.length === 'number' ? left.length + right.length : undefined;
    return { type: { ...left, length }, rank };
  }
  if (!both(({ base }) => base !== 'derived' && base !== 'any')) return UNKNOWN;
  const defined = definedOperation(symbol, operands, scope);
  if (defined) return { type: resultOf(defined).type };
  if (RELATIONS.has(symbol)) return { type: logical, rank };
  if (!ARITHMETIC.has(symbol) && !LOGICAL_OPERATORS.has(symbol)) return UNKNOWN;
  // A character constant counts as typeless among numbers.
  const [a, b] = [left, right].map((type): Type => (type.base === 'character' ? { base: 'typeless' } : type));
  const mixed = widest(a, b);
  if (mixed?.base === 'logical' && LOGICAL_OPERATORS.has(symbol)) return { type: { ...mixed, base: 'integer' }, rank };
  const isPlain = isNumeric(mixed) && !(LOGICAL_OPERATORS.has(symbol) && mixed?.base !== 'integer');
  return { type: isPlain ? mixed : { base: 'integer', kind: scope.kinds.integer }, rank };
}

function resultOf(procedure: Entity): Value {
  const result = procedure.signature?.()?.result;
  return result ? { type: result.type, rank: result.rank } : { type: procedure.type, rank: 0 };
}

function applied(node: Apply, scope: Scope): Value {
  const { target, args } = node;
  const name = intrinsicName(node, scope);
  if (name !== undefined) return intrinsicResult(name, args, scope);
  const entity = entityOf(target, scope);
  if (isSubscripted(node, scope)) return subscripted(node, entity, scope);
  const definition = target.kind === 'name' ? scope.type(target.name) : undefined;
  const specifics = entity?.specifics?.() ?? [];
  if (definition && !specificFor(specifics, args, scope))
    return { type: { base: 'derived', definition: () => definition }, rank: 0 };
  const bound =
    target.kind === 'component' ? bindingOf(typeOf(target.target, scope)?.definition?.(), target.field.name) : [];
  const candidates = entity?.role === 'generic' ? specifics : entity ? [entity] : (bound ?? []);
  const results = candidates.map(resultOf);
  const chosen = entity?.role === 'generic' ? specificFor(specifics, args, scope) : undefined;
  // A generic may extend an intrinsic of the same name.
  if (entity?.role === 'generic' && !chosen)
    return intrinsicNamed(entity.name) ? intrinsicResult(entity.name, args, scope) : UNKNOWN;
  const first = chosen ? resultOf(chosen) : results[0];
  if (
    !first?.type ||
    results.some(({ type }) => type?.base !== first.type?.base && (!chosen || !areTypesKnown(args, scope)))
  )
    return UNKNOWN;
  const isElemental = candidates.some(({ attributes }) => attributes.has('elemental'));
  const isOneKind =
    results.every(({ type }) => type?.kind === first.type?.kind) || (chosen && areTypesKnown(args, scope));
  const rank = results.every((each) => each.rank === first.rank) ? first.rank : undefined;
  return {
    type:
      isOneKind && (first.type.base !== 'derived' || candidates.length === 1) ? first.type : { base: first.type.base },
    rank: isElemental && rankAmong(args.map((each) => valueOf(each, scope))) !== 0 ? undefined : rank,
  };
}

const areTypesKnown = (args: readonly Expression[], scope: Scope) =>
  args.every((each) => typeOf(each, scope)?.kind !== undefined);

function subscripted({ target, args }: Apply, entity: Entity | undefined, scope: Scope): Value {
  const whole = valueOf(target, scope);
  if (whole.type?.base === 'character' && (!entity || entity.rank === 0)) {
    const [range] = args;
    const bound = (node: Expression | undefined, usual: unknown) => (node ? integerValue(node, scope) : usual);
    const [low, high] = range?.kind === 'range' ? [bound(range.low, 1), bound(range.high, whole.type.length)] : [];
    const length = typeof low === 'number' && typeof high === 'number' ? Math.max(0, high - low + 1) : undefined;
    return { type: { ...whole.type, length }, rank: whole.rank };
  }
  const ranks = args.map((each) =>
    each.kind === 'range'
      ? 1
      : each.kind === 'name' ||
          each.kind === 'apply' ||
          each.kind === 'array' ||
          each.kind === 'component' ||
          each.kind === 'binary'
        ? valueOf(each, scope).rank
        : 0,
  );
  if (ranks.includes(undefined)) return { type: whole.type };
  const own = ranks.reduce((sum: number, rank = 0) => sum + rank, 0);
  return { type: whole.type, rank: own > 0 || target.kind !== 'component' ? own : valueOf(target.target, scope).rank };
}

function intrinsicResult(name: string, args: readonly Expression[], scope: Scope): Value {
  const { result = 'unknown', rank: rankRule, kindAt, kind: fixed } = intrinsicNamed(name) ?? {};
  const { kinds } = scope;
  const selector = kindAt === undefined ? undefined : argumentAt(args, kindAt, 'kind');
  const values = args.filter((each) => withoutKeyword(each) !== selector).map((each) => valueOf(each, scope));
  const kind = (usual: number | undefined) => (selector ? integerValue(selector, scope) : (fixed ?? usual));
  if (name === 'transfer') return { type: values[1]?.type, rank: args.length === 2 && values[1]?.rank === 0 ? 0 : 1 };
  // Keywords may have put another argument first.
  const first = args[0]?.kind === 'keyword' && args.length > 1 ? undefined : values[0]?.type;
  const rank =
    rankRule === 'elemental'
      ? rankAmong(values)
      : rankRule === 'scalar' || (rankRule === 'reduced' && args.length === 1)
        ? 0
        : undefined;
  const numeric = (type: Type | undefined): Type | undefined =>
    type?.base === 'typeless' ? { base: 'integer', kind: kinds.integer } : type;
  switch (result) {
    case 'same':
      return { type: numeric(first && { ...first, kind: kind(first.kind), length: undefined }), rank };
    case 'widest': {
      const types = values.map(({ type }) => type);
      const isLogical =
        /^(and|or|xor|matmul|dot_product)$/.test(name) && types.every((type) => type?.base === 'logical');
      if (isLogical || first?.base === 'character') return { type: first && { ...first, length: undefined }, rank };
      return { type: numeric(types.reduce(widest, types[0])), rank };
    }
    case 'part':
      return { type: first?.base === 'complex' ? { base: 'real', kind: first.kind } : numeric(first), rank };
    case 'integer':
    case 'logical':
      return { type: { base: result, kind: kind(kinds.integer) }, rank };
    case 'real':
      return {
        type: {
          base: result,
          kind: kind(name !== 'real' ? kinds.real : first?.base === 'complex' ? first.kind : first && kinds.real),
        },
        rank,
      };
    case 'complex':
      return { type: { base: result, kind: kind(kinds.real) }, rank };
    case 'double':
      return { type: { base: 'real', kind: kind(kinds.double) }, rank };
    case 'character':
      return { type: { base: result, length: name.endsWith('char') ? 1 : undefined }, rank };
    default:
      return UNKNOWN;
  }
}
