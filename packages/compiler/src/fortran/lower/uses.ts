/** Where a statement wants a value of some type. The passes that convert between types work from this. */
import {
  type Apply,
  type Binary,
  type Expression,
  type LoopControl,
  type Unary,
  withoutKeyword,
} from '../parse/expression-tree.ts';
import { actionOf, type DataValue, type Declaration, type Syntax } from '../parse/statement-tree.ts';
import { integerValue } from '../semantics/constants.ts';
import { elementCount } from '../semantics/layout.ts';
import { allComponents, type Entity, isNumeric, type Type } from '../semantics/model.ts';
import type { Program, Site } from '../semantics/program.ts';
import { dataVariables, nodesOf } from '../semantics/references.ts';
import { callsOf } from '../semantics/calls.ts';
import {
  ARITHMETIC,
  definedOperation,
  dummyFor,
  entityOf,
  intrinsicName,
  isSubscripted,
  LOGICAL_OPERATORS,
  RELATIONS,
  typeFromSpec,
  typeOf,
  valueOf,
} from '../semantics/typing.ts';
import { VENDOR_FUNCTIONS } from '../semantics/vendor-intrinsics.ts';

export interface Use {
  readonly site: Site;
  readonly node: Expression;
  readonly wanted: Type;
  /** A `value` is converted as by assignment. `data` must stay a constant with no operator. */
  readonly role: 'value' | 'data' | 'condition' | 'index' | 'argument' | 'operand';
}

const TAKES_INTEGERS =
  /^(iand|ior|ieor|not|ishftc?|shift[alr]|btest|ibits|ibset|ibclr|ibchng|ish[ac]|popcnt|poppar|leadz|trailz|a?char|[ijk]?zext)$/;
const TAKES_NUMBERS = /^(int[1248]?|real|dble|float|abs|iabs|mod|max0?|min0?|i?sign|i?dim|sum)$/;
const found = new WeakMap<Program, Use[]>();

export function usesIn(program: Program): readonly Use[] {
  let uses = found.get(program);
  if (!uses) {
    const all: Use[] = (uses = []);
    for (const site of program.sites) {
      const want: Want = (node, wanted, role) => void (node && wanted && all.push({ site, node, wanted, role }));
      ofStatement(site.node, site, want);
      for (const node of nodesOf(site)) ofExpression(node, site, want);
      for (const { args, dummies = [] } of callsOf(site, program))
        for (const [place, actual] of args.entries())
          want(withoutKeyword(actual), dummyFor(dummies, actual, place)?.type, 'argument');
    }
    found.set(program, uses);
  }
  return uses;
}

type Want = (node: Expression | undefined, wanted: Type | undefined, role: Use['role']) => void;

const integerIn = ({ scope }: Site): Type => ({ base: 'integer', kind: scope.kinds.integer });
const logicalIn = (site: Site): Type => ({ ...integerIn(site), base: 'logical' });

function ofStatement(node: Syntax, site: Site, want: Want): void {
  const { scope } = site;
  if ('condition' in node) want(node.condition, logicalIn(site), 'condition');
  if ('header' in node) want(node.header?.mask, logicalIn(site), 'condition');
  if ('action' in node && node.action) return ofStatement(node.action, site, want);
  switch (node.kind) {
    case 'assignment': {
      const [wanted, given] = [typeOf(node.target, scope), typeOf(node.value, scope)];
      const isDefined = wanted?.base !== given?.base && definedOperation('=', [node.target, node.value], scope);
      return want(node.value, isDefined ? undefined : wanted, 'value');
    }
    case 'do':
      return node.control && ofLoop(node.control, site, want);
    case 'computedGoto':
      return want(node.value, integerIn(site), 'index');
    case 'arithmeticIf':
      return want(node.value, integerIn(site), 'operand');
    case 'case': {
      const { opener } = site.construct;
      const selector = opener?.kind === 'selectCase' ? typeOf(opener.value, scope) : undefined;
      return node.values.flatMap(rangeParts).forEach((value) => want(value, selector, 'operand'));
    }
    case 'parameter':
      return node.definitions.forEach(({ keyword, value }) => want(value, scope.entity(keyword.name)?.type, 'value'));
    case 'declaration':
      return ofDeclaration(node, site, want);
    case 'data':
      return node.sets.forEach(({ objects, values }) => ofData(objects, values, site, want));
    default:
      return;
  }
}

export function declaredBy(
  { scope, definition }: Site,
  declarator: Declaration['declarators'][number],
): Entity | undefined {
  if (!definition) return scope.entity(declarator.name.name);
  return [...definition.components.values()].find(({ place }) => place?.span === declarator.name);
}

function ofDeclaration({ declarators }: Declaration, site: Site, want: Want): void {
  for (const declarator of declarators) {
    const { initial, values = [], shape } = declarator;
    const type = initial || values.length > 0 ? declaredBy(site, declarator)?.type : undefined;
    want(initial, type, 'value');
    for (const { value } of values) want(value, type, 'data');
    for (const bound of shape?.bounds.flatMap(rangeParts) ?? []) want(bound, integerIn(site), 'index');
  }
}

function ofData(objects: readonly Expression[], values: readonly DataValue[], { scope }: Site, want: Want): void {
  const types = dataVariables(objects).map((variable) => typeOf(variable, scope));
  const isUniform = types.every((type) => type?.base === types[0]?.base && type?.kind === types[0]?.kind);
  const countOf = (object: Expression): number => {
    if (object.kind !== 'group') {
      const entity = entityOf(object, scope);
      return valueOf(object, scope).rank === 0 ? 1 : ((entity && elementCount(entity)) ?? Infinity);
    }
    const [first, last, step] = [object.control?.first, object.control?.last, object.control?.step].map((bound) =>
      bound ? integerValue(bound, scope) : 1,
    );
    const trips = Math.floor(((last ?? Infinity) - (first ?? -Infinity)) / (step ?? 1)) + 1;
    return trips * object.items.reduce((sum, item) => sum + countOf(item), 0);
  };
  let [index, left] = [-1, 0];
  for (const { repeat, value } of values) {
    for (let object; !isUniform && left <= 0 && (object = objects[++index]);) left += countOf(object);
    const object = isUniform ? objects[0] : objects[index];
    const [variable] = object ? dataVariables([object]) : [];
    want(value, variable && typeOf(variable, scope), 'data');
    left -= repeat ? (integerValue(repeat, scope) ?? 1) : 1;
  }
}

function ofLoop({ variable, first, last, step }: LoopControl, { scope }: Site, want: Want): void {
  for (const bound of [first, last, step]) want(bound, typeOf(variable, scope), 'operand');
}

const rangeParts = (node: Expression) => (node.kind === 'range' ? [node.low, node.high, node.stride] : [node]);

function ofExpression(node: Expression, site: Site, want: Want): void {
  const { scope } = site;
  if (node.kind === 'unary' || node.kind === 'binary') ofOperation(node, site, want);
  else if (node.kind === 'apply') ofApplication(node, site, want);
  else if (node.kind === 'group' && node.control) ofLoop(node.control, site, want);
  else if (node.kind === 'array') {
    const typed = node.type
      ? typeFromSpec(node.type, scope)
      : node.items.map((item) => typeOf(item, scope)).find(isNumeric);
    for (const item of node.items) want(item, typed, 'operand');
  }
}

export const operandsOf = (node: Unary | Binary): Expression[] =>
  node.kind === 'unary' ? [node.operand] : [node.left, node.right];

/** The types of the operands, if they are not those that the standard or the program gives the operator. */
export function unusualOperands(node: Unary | Binary, { scope }: Site): Type[] | undefined {
  const { operator } = node;
  const operands = operandsOf(node);
  const types = operands.map((operand) => typeOf(operand, scope));
  if (!types.every((type): type is Type => type !== undefined && type.base !== 'derived' && type.base !== 'any'))
    return undefined;
  const areAll = (base: Type['base']) => types.every((type) => type.base === base);
  const isUsual = LOGICAL_OPERATORS.has(operator)
    ? areAll('logical')
    : ARITHMETIC.has(operator)
      ? types.every(isNumeric)
      : RELATIONS.has(operator)
        ? types.every(isNumeric) || areAll('character')
        : operator !== '//' || areAll('character');
  return isUsual || definedOperation(operator, operands, scope) ? undefined : types;
}

export const comparesLogicals = ({ operator }: Unary | Binary, types: readonly Type[]): boolean =>
  (operator === '==' || operator === '/=') && types.every(({ base }) => base === 'logical');

function ofOperation(node: Unary | Binary, site: Site, want: Want): void {
  const types = unusualOperands(node, site);
  if (!types || comparesLogicals(node, types)) return;
  const isText =
    node.operator === '//' ||
    (RELATIONS.has(node.operator) && types.every(({ base }) => base === 'character' || base === 'typeless'));
  const text =
    isText && (node.operator === '//' || types.some(({ base }) => base === 'character'))
      ? ({ base: 'character', kind: 1 } as const)
      : undefined;
  const number = RELATIONS.has(node.operator)
    ? (types.find(isNumeric) ?? { ...integerIn(site), ...types.find(({ kind }) => kind), base: 'integer' })
    : typeOf(node, site.scope);
  for (const [index, operand] of operandsOf(node).entries()) {
    const own = types[index];
    const keepsKind = own?.base === 'logical' && !LOGICAL_OPERATORS.has(node.operator);
    want(operand, text ?? (keepsKind ? { base: 'integer', kind: own.kind } : number), 'operand');
  }
}

function ofApplication(node: Apply, site: Site, want: Want): void {
  const { scope } = site;
  const written = intrinsicName(node, scope);
  const args = node.args.map(withoutKeyword);
  if (written !== undefined) {
    const standard = VENDOR_FUNCTIONS.get(written)?.standard ?? '';
    const name = /^\w+$/.test(standard) ? standard : written;
    if (name === 'merge') want(args[2], logicalIn(site), 'condition');
    if (!TAKES_INTEGERS.test(name) && !TAKES_NUMBERS.test(name)) return;
    if (typeOf(node, scope)?.base === 'logical' && name !== 'btest') return;
    const shared = /^(iand|ior|ieor|mod|max0?|min0?|i?sign|i?dim)$/.test(name) ? typeOf(node, scope) : undefined;
    for (const each of args) {
      const own = typeOf(each, scope);
      // INT and REAL of a bit constant are the standard's own.
      if (own?.base === 'logical') want(each, { base: 'integer', kind: own.kind }, 'operand');
      else if (!/^(int|real|dble)$/.test(name) && own?.base === 'typeless')
        want(each, shared ?? integerIn(site), 'operand');
    }
  } else if (isSubscripted(node, scope)) {
    const action = actionOf(site.node);
    const isRemapping = action.kind === 'pointerAssignment' && action.target === node;
    for (const index of isRemapping ? [] : node.args.flatMap(rangeParts)) want(index, integerIn(site), 'index');
  } else {
    const definition =
      node.target.kind === 'name' && !scope.entity(node.target.name) ? scope.type(node.target.name) : undefined;
    const components = definition ? allComponents(definition) : [];
    for (const [place, each] of node.args.entries())
      want(withoutKeyword(each), dummyFor(components, each, place)?.type, 'value');
  }
}
