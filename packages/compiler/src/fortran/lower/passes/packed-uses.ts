/** Reads, writes and passes the components that packing holds as characters. */
import { type Apply, type Expression, withoutKeyword } from '../../parse/expression-tree.ts';
import { actionOf, type InputOutput } from '../../parse/statement-tree.ts';
import { callsOf } from '../../semantics/calls.ts';
import { alignerName, typeCode } from '../../semantics/carriers.ts';
import { isOutput, itemsWithin } from '../../semantics/input-output.ts';
import { elementCount } from '../../semantics/layout.ts';
import { allComponents, type Entity, type Type } from '../../semantics/model.ts';
import { isPure, type Site } from '../../semantics/program.ts';
import { dataVariables, nodesOf } from '../../semantics/references.ts';
import { dummyFor, entityOf, intrinsicName, typeOf, valueOf } from '../../semantics/typing.ts';
import { conversion, reinterpret, typeText } from '../fortran-text.ts';
import type { Lowering, Pass } from '../lowering.ts';
import { asNamedConstant } from './constants.ts';
import { ALIGN_INSTEAD, heldValue, holderOf } from './packed-types.ts';

type Held = Entity & { readonly type: Type; readonly heldAs: string };

const DEEPEST_TYPE = 20;
/** These ask about storage, which the characters have too. */
const ASKS_OF_STORAGE = /^(loc|sizeof|c_loc|c_sizeof|size|shape|[lu]bound|storage_size|iaddr|baddress)$/;

export const lowerPackedUses: Pass = (lowering) => {
  for (const site of lowering.program.sites) {
    const action = actionOf(site.node);
    const held = new Map<Expression, Held>();
    const constructors: Apply[] = [];
    for (const node of nodesOf(site)) {
      const entity = node.kind === 'component' ? entityOf(node, site.scope) : undefined;
      if (node.kind === 'component' && isHeld(entity)) {
        lowering.edit(site).replace(node.field, entity.heldAs);
        held.set(node, entity);
      } else if (node.kind === 'apply') {
        const subscripted = held.get(node.target);
        if (subscripted && held.delete(node.target)) held.set(node, subscripted);
        else constructors.push(node);
      }
    }
    if (held.size > 0) lowerComponents(lowering, site, held);
    for (const node of constructors) lowerConstructor(lowering, site, node);
    if (action.kind === 'io') expandItems(lowering, site, action);
    const listed = action.kind === 'namelist' ? action.groups.flatMap(({ members }) => members) : [];
    for (const { name } of listed)
      if (holdsAny(site.scope.entity(name.name)?.type)) refuse(lowering, site, name, 'in a namelist');
  }
};

const isHeld = (entity: Entity | undefined): entity is Held => entity?.heldAs !== undefined;

function holdsAny(type: Type | undefined, depth = 0): boolean {
  const definition = depth < DEEPEST_TYPE ? type?.definition?.() : undefined;
  const isInline = ({ attributes }: Entity) => !attributes.has('pointer') && !attributes.has('allocatable');
  return (
    definition !== undefined &&
    allComponents(definition).some((each) => isHeld(each) || (isInline(each) && holdsAny(each.type, depth + 1)))
  );
}

function refuse(lowering: Lowering, site: Site, node: Expression, where: string): void {
  lowering.refuse(site, node, `Data of a packed type cannot be used ${where}`, ALIGN_INSTEAD);
}

function lowerComponents(lowering: Lowering, site: Site, held: Map<Expression, Held>): void {
  const { scope } = site;
  const edits = lowering.edit(site);
  const action = actionOf(site.node);
  const take = (node: Expression) => {
    const component = held.get(node);
    held.delete(node);
    return component;
  };
  for (const node of nodesOf(site)) {
    if (node.kind === 'builtIn' && node.name === 'loc') take(node.operand);
    if (
      node.kind !== 'apply' ||
      node.target.kind !== 'name' ||
      !node.args[0] ||
      !ASKS_OF_STORAGE.test(node.target.name)
    )
      continue;
    if (intrinsicName(node, scope) ?? node.target.name.startsWith('c_')) take(withoutKeyword(node.args[0]));
  }
  if (action.kind === 'data') return lowerData(lowering, site, take);
  const target = action.kind === 'assignment' ? take(action.target) : undefined;
  lowerPassed(lowering, site, take);
  for (const [node, { type }] of held) reinterpret(edits, node, type, valueOf(node, scope).rank ?? 1);
  lowering.afterPasses.push(() => {
    if (action.kind !== 'assignment' || !target) return;
    edits.wrap(action.value, ...conversion(target.type));
    reinterpret(
      edits,
      action.value,
      holderOf(target.type),
      valueOf(action.value, scope).rank ?? 1,
      edits.of(action.target),
    );
  });
}

function lowerData(lowering: Lowering, site: Site, take: (node: Expression) => Held | undefined): void {
  const edits = lowering.edit(site);
  for (const { objects, values } of site.node.kind === 'data' ? site.node.sets : []) {
    const variables = dataVariables(objects);
    const components = variables.map(take);
    const isOneToOne =
      variables.length === values.length && objects.every((each) => valueOf(each, site.scope).rank === 0);
    const isUniform = components.every(
      (each) => each && typeCode(each.type) === typeCode(components[0]?.type ?? each.type),
    );
    const odd = variables.find((_, index) => components[index]);
    if (odd && !isOneToOne && !isUniform) refuse(lowering, site, odd, 'among other arrays in DATA');
    for (const [index, { value }] of values.entries()) {
      const component = components[isOneToOne ? index : 0];
      const written = site.node.source.text.slice(value.start, value.end);
      if (component && value.kind === 'name') refuse(lowering, site, value, 'in DATA with a named constant');
      else if (component)
        edits.rewrite(value, asNamedConstant(lowering, site, 'character(len=*)', heldValue(component, written, false)));
    }
  }
}

/** What may be changed through it is reached by a pointer of the right type. */
function lowerPassed(lowering: Lowering, site: Site, take: (node: Expression) => Held | undefined): void {
  const action = actionOf(site.node);
  const changeable: Expression[] = [];
  for (const { args, dummies = [], isFunction, entity } of callsOf(site, lowering.program)) {
    for (const [place, actual] of args.entries()) {
      const dummy = dummyFor(dummies, actual, place);
      const isOnlyRead =
        dummy?.intent === 'in' || dummy?.attributes.has('value') || (isFunction && entity?.attributes.has('pure'));
      const mayStartArray =
        withoutKeyword(actual).kind === 'apply' && dummy?.rank !== 0 && valueOf(actual, site.scope).rank === 0;
      if (!isOnlyRead || mayStartArray) changeable.push(withoutKeyword(actual));
    }
  }
  if (action.kind === 'call')
    changeable.push(
      ...(entityOf(action.callee, site.scope)?.role === 'intrinsic' ? action.args.map(withoutKeyword) : []),
    );
  else if (action.kind === 'io')
    changeable.push(...(isOutput(action) ? [] : itemsWithin(action.items)), ...action.specifiers.map(withoutKeyword));
  else if (action.kind === 'action') changeable.push(...action.operands.map(withoutKeyword));
  else if (action.kind === 'pointerAssignment') changeable.push(action.value);
  else if (action.kind === 'associate') changeable.push(...action.associations.map(({ selector }) => selector));
  const edits = lowering.edit(site);
  for (const node of changeable) {
    const component = take(node);
    if (!component) continue;
    const { rank } = valueOf(node, site.scope);
    const isContiguous =
      node.kind === 'component'
        ? valueOf(node.target, site.scope).rank === 0
        : node.kind === 'apply' && isLeadingSection(node, site);
    if (rank !== 0 && !isContiguous) refuse(lowering, site, node, 'as a scattered array that may be changed');
    else
      edits.wrap(
        node,
        `${pointerTo(lowering, site, component.type, rank !== 0)}(loc(`,
        rank === 0 ? '))' : `),size(${edits.asIs(node)},kind=8))`,
      );
    // The optimiser takes the characters and the numbers for different objects, unless a call stands between them.
    if (action.kind === 'call' && !isPure(site.unit) && edits.after.length === 0)
      edits.after.push('call fornax_barrier');
  }
}

function isLeadingSection({ target, args }: Apply, { scope }: Site): boolean {
  const [first, ...others] = args;
  const isScalar = (node: Expression) => node.kind !== 'range' && valueOf(node, scope).rank === 0;
  return (
    target.kind === 'component' &&
    isScalar(target.target) &&
    first?.kind === 'range' &&
    !first.stride &&
    others.every(isScalar)
  );
}

function pointerTo(lowering: Lowering, { unit }: Site, type: Type, isArray: boolean): string {
  const name = `fornax_${isArray ? 'row' : 'at'}_${typeCode(type)}`;
  const dummies = isArray ? 'address, count' : 'address';
  const result = `${typeText(type)}, pointer${isArray ? ', contiguous :: p(:)' : ' :: p'}`;
  lowering.declare(
    unit,
    'interface',
    `${isPure(unit) ? 'pure ' : ''}function ${name}(${dummies}) result(p)`,
    `integer(8), value :: ${dummies}`,
    result,
    'end function',
    'end interface',
  );
  return name;
}

function lowerConstructor(lowering: Lowering, site: Site, node: Apply): void {
  const { scope } = site;
  const definition = node.target.kind === 'name' ? scope.type(node.target.name) : undefined;
  const components = definition ? allComponents(definition) : [];
  if (!components.some(isHeld) || callsOf(site, lowering.program).some(({ span, entity }) => span === node && entity))
    return;
  const edits = lowering.edit(site);
  for (const [place, argument] of node.args.entries()) {
    const component = dummyFor(components, argument, place);
    if (!isHeld(component)) continue;
    const value = withoutKeyword(argument);
    const [before = '', after = ''] = heldValue(component, '\n', valueOf(value, scope).rank !== 0).split('\n');
    lowering.afterPasses.push(() => edits.wrap(value, before, after));
    if (argument.kind === 'keyword') edits.replace(argument.keyword, component.heldAs);
    const keyword = argument.kind === 'keyword' ? `${alignerName(component.name)}=` : '';
    if (component.heldAlignment !== 1)
      lowering.afterPasses.push(() => edits.wrap(argument, `${keyword}[integer(${component.heldAlignment})::],`));
  }
}

/** A whole record in an I/O list stands for its components, which must have their own types. */
function expandItems(lowering: Lowering, site: Site, statement: InputOutput): void {
  const { scope, unit } = site;
  const edits = () => lowering.edit(site);
  const index = () => {
    const name = lowering.freshName('index');
    lowering.declare(unit, `integer(8) :: ${name}`);
    return name;
  };
  /** `bounds` has a loop's bounds for each dimension that is run through, and a subscript for the others. */
  const looped = (array: string, bounds: readonly (string | string[])[], type: Type | undefined): string => {
    const subscripts = bounds.map((bound) => (Array.isArray(bound) ? index() : bound));
    const inner = fields(bounds.length > 0 ? `${array}(${subscripts.join()})` : array, type);
    return bounds.reduce<string>(
      (list, bound, at) => (Array.isArray(bound) ? `(${list},${subscripts[at]}=${bound.join()})` : list),
      inner,
    );
  };
  const allOf = (array: string, rank = 0) =>
    Array.from({ length: rank }, (_, at) => [`lbound(${array},${at + 1})`, `ubound(${array},${at + 1})`]);
  const fields = (record: string, type: Type | undefined): string => {
    const definition = type?.definition?.();
    const each = (component: Entity) => {
      const part = `${record}%${component.heldAs ?? component.name}`;
      if (!isHeld(component))
        return holdsAny(component.type) ? looped(part, allOf(part, component.rank), component.type) : part;
      const count = component.rank === 0 ? '' : `,${elementCount(component)}_8`;
      return `${pointerTo(lowering, site, component.type, count !== '')}(loc(${part})${count})`;
    };
    return definition ? allComponents(definition).map(each).join() : record;
  };
  for (const item of itemsWithin(statement.items)) {
    const type = typeOf(item, scope);
    if (type?.base !== 'derived' || !holdsAny(type)) continue;
    const { rank } = valueOf(item, scope);
    const array = item.kind === 'apply' && rank !== 0 ? item.target : item;
    const isOwnRank = rank === 0 || (entityOf(array, scope)?.rank ?? 0) > 0;
    const hasUnnamed = [...(type.definition?.()?.components.keys() ?? [])].some((name) => name.startsWith('%'));
    if (!isOwnRank || hasUnnamed || type.definition?.()?.attributes.has('union')) continue;
    const whole = edits().asIs(array);
    const bounds = allOf(whole, rank === 0 ? 0 : entityOf(array, scope)?.rank).map((all, at) => {
      const given = item.kind === 'apply' ? item.args[at] : undefined;
      if (given?.kind !== 'range') return given ? edits().of(given) : all;
      return [given.low, given.high, given.stride].flatMap((part, place) =>
        part ? edits().of(part) : (all[place] ?? []),
      );
    });
    edits().rewrite(item, looped(whole, bounds, type));
  }
}
