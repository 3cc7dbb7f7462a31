/** Settles what only executable statements show: implicit variables, which names are procedures, and associate names. */
import { type Expression, type Name, nodesWithin, rootName } from '../parse/expression-tree.ts';
import { actionOf, isExecutable } from '../parse/statement-tree.ts';
import { Attached } from './attached.ts';
import { integerValue } from './constants.ts';
import { isIntrinsicSubroutine } from './intrinsics.ts';
import { type Entity, hasAny, newEntity } from './model.ts';
import type { Program, Site, Unit } from './program.ts';
import type { Scope } from './scope.ts';
import { intrinsicNamed, typeFromSpec, valueOf } from './typing.ts';
import { VENDOR_SUBROUTINES } from './vendor-intrinsics.ts';

const flattened = new Attached<object, Expression[]>();

/** Every expression of a statement, each after those within it. */
export function nodesOf({ node }: Pick<Site, 'node'>): readonly Expression[] {
  let nodes = flattened.get(node);
  if (!nodes) flattened.set(node, (nodes = nodesWithin(node.expressions)));
  return nodes;
}

/** The variables that a DATA statement gives values. */
export function dataVariables(objects: readonly Expression[]): Expression[] {
  return objects.flatMap((object) => (object.kind === 'group' ? dataVariables(object.items) : object));
}

/** The sets of variables that EQUIVALENCE ties together. */
export function equivalenceGroups({ sites }: Unit): Entity[][] {
  const groups = new Map<Entity, Set<Entity>>();
  for (const { node, scope } of sites) {
    for (const set of node.kind === 'equivalence' ? node.sets : []) {
      const named = set.flatMap((item) => scope.entity(rootName(item)?.name ?? '') ?? []);
      const [group = new Set<Entity>(), ...others] = named
        .map((entity) => groups.get(entity) ?? new Set([entity]))
        .sort((a, b) => b.size - a.size);
      for (const other of others)
        if (other !== group) for (const entity of other) groups.set(entity, group.add(entity));
      for (const entity of named) groups.set(entity, group);
    }
  }
  return [...new Set(groups.values())].map((group) => [...group]);
}

export function resolveReferences({ units }: Program): void {
  const selectors = new Map<Scope, Site>();
  for (const { sites } of units) {
    let isExecuting = false;
    for (const [index, site] of sites.entries()) {
      const { node, scope } = site;
      if (node.kind === 'guard') associate(site, selectors.get(scope.host as Scope), scope);
      if (node.kind === 'procedures' || node.kind === 'end') continue;
      if (!isExecuting && isStatementFunction(site)) continue;
      isExecuting ||= isExecutable(node);
      resolveStatement(site);
      if (node.kind === 'selectType' || node.kind === 'selectRank') selectors.set(scope, site);
      const inner = node.kind === 'associate' ? sites[index + 1]?.scope : undefined;
      if (inner && inner !== scope) associate(site, site, inner);
    }
  }
}

function associate({ node: guard }: Site, selecting: Site | undefined, inner: Scope): void {
  if (!selecting || !('associations' in selecting.node)) return;
  for (const { name, selector } of selecting.node.associations) {
    const given = name ?? (selector.kind === 'name' ? selector : undefined);
    if (!given) continue;
    const { type, rank } = valueOf(selector, selecting.scope);
    const entity = { ...newEntity(given.name), type, rank };
    if (guard.kind === 'guard' && guard.type) entity.type = typeFromSpec(guard.type, inner);
    if (guard.kind === 'guard' && guard.rank) entity.rank = integerValue(guard.rank, inner);
    entity.attributes.add('associated');
    inner.entities.set(given.name, entity);
  }
}

/** The entity of a name, which is made if the name is implicitly declared. */
function resolve(name: Name, { node, scope, unit }: Site): Entity | undefined {
  const found = scope.entity(name.name);
  if (found || scope.mayHide(name.name) || scope.type(name.name)) return found;
  const place = { node, span: name };
  return Object.assign(unit.scope.own(name.name), {
    type: unit.scope.implicitType(name.name),
    isImplicit: true,
    place,
  });
}

function isStatementFunction(site: Site): boolean {
  const { node } = site;
  if (node.kind !== 'assignment' || node.target.kind !== 'apply' || node.target.target.kind !== 'name') return false;
  if (!node.target.args.every(({ kind }) => kind === 'name')) return false;
  const entity = resolve(node.target.target, site);
  if (entity?.role !== 'variable' || entity.rank !== 0) return false;
  Object.assign(site.scope.own(entity.name), { role: 'statementFunction', type: entity.type });
  resolveStatement(site);
  return true;
}

function resolveStatement(site: Site): void {
  const { node, scope } = site;
  const action = actionOf(node);
  if (action.kind === 'call' && action.callee.kind === 'name') {
    const { name } = action.callee;
    makeProcedure(action.callee, site, isIntrinsicSubroutine(name) || VENDOR_SUBROUTINES.has(name))?.attributes.add(
      'subroutine',
    );
  }
  const isExecuting = isExecutable(node) || node.kind === 'data';
  const callee = action.kind === 'call' ? action.callee : undefined;
  for (const expression of nodesOf(site)) {
    if (expression.kind === 'name' && isExecuting) resolve(expression, site);
    if (expression.kind !== 'apply' || expression.target.kind !== 'name' || expression.target === callee) continue;
    if (expression.args.some(({ kind }) => kind === 'range')) continue;
    const isIntrinsic = intrinsicNamed(expression.target.name) !== undefined;
    if (isExecuting || isIntrinsic) makeProcedure(expression.target, site, isIntrinsic);
  }
  if (node.kind === 'data') {
    const names = node.sets.flatMap(({ objects }) =>
      dataVariables(objects).flatMap((object) => rootName(object) ?? []),
    );
    for (const { name } of names) scope.entity(name)?.attributes.add('initialized');
  } else if (node.kind === 'namelist') {
    for (const { name } of node.groups.flatMap(({ members }) => members))
      resolve(name, site)?.attributes.add('inNamelist');
  }
}

function makeProcedure(name: Name, site: Site, isIntrinsic: boolean): Entity | undefined {
  const entity = resolve(name, site);
  if (entity?.role === 'procedure' && !entity.signature) return entity;
  if (entity?.role !== 'variable' || entity.rank !== 0 || !entity.place) return undefined;
  if (entity.common || hasAny(entity, 'result', 'associated', 'allocatable', 'pointer', 'codimension'))
    return undefined;
  entity.role = isIntrinsic && !entity.attributes.has('dummy') ? 'intrinsic' : 'procedure';
  if (entity.role === 'procedure') entity.attributes.add('external');
  return entity;
}
