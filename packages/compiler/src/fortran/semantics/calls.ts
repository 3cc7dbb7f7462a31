import type { Expression, Span } from '../parse/expression-tree.ts';
import { actionOf } from '../parse/statement-tree.ts';
import { Attached } from './attached.ts';
import { type Entity, hasAny } from './model.ts';
import { isExternal, type Procedure, type Program, type Site } from './program.ts';
import { nodesOf } from './references.ts';
import { entityOf, isSubscripted, specificFor } from './typing.ts';

/** A call of something other than an intrinsic. */
export interface Call {
  readonly callee: Expression;
  readonly args: readonly Expression[];
  readonly span: Span;
  readonly isFunction: boolean;
  /** The specific procedure. Unknown for a binding, or for a generic that cannot be resolved. */
  readonly entity?: Entity;
  /** From its interface, or else from its definition in the same file. */
  readonly dummies?: readonly Entity[];
}

const definitions = new Attached<Program, Map<string, Procedure>>();
const found = new Attached<Site, Call[]>();

/** The external procedures that the file defines. */
export function definitionsIn(program: Program): ReadonlyMap<string, Procedure> {
  let byName = definitions.get(program);
  if (!byName) {
    const procedures = program.units.filter(isExternal).flatMap((unit) => unit.procedures);
    definitions.set(program, (byName = new Map(procedures.map((procedure) => [procedure.entity.name, procedure]))));
  }
  return byName;
}

/** The linker finds it by its name. */
export const isLinkedByName = (entity: Entity): boolean =>
  entity.role === 'procedure' &&
  entity.attributes.has('external') &&
  !hasAny(entity, 'dummy', 'pointer', 'bind', 'abstract', 'contained');

export function callsOf(site: Site, program: Program): readonly Call[] {
  const known = found.get(site);
  if (known) return known;
  const { scope } = site;
  const calls: Call[] = [];
  const add = (callee: Expression, args: readonly Expression[], span: Span, isFunction: boolean) => {
    const named = entityOf(callee, scope);
    if (
      named ? named.role !== 'procedure' && named.role !== 'generic' : callee.kind === 'name' && scope.type(callee.name)
    )
      return;
    const isBound = callee.kind !== 'name';
    const entity = isBound ? undefined : named?.role === 'generic' ? onlyFitting(named, args, site) : named;
    const defined =
      entity && !entity.signature && isLinkedByName(entity) ? definitionsIn(program).get(entity.name)?.entity : entity;
    calls.push({ callee, args, span, isFunction, entity, dummies: defined?.signature?.()?.dummies });
  };
  const action = actionOf(site.node);
  if (action.kind === 'call') add(action.callee, action.args, action, false);
  for (const node of nodesOf(site)) {
    const isCallee = action.kind === 'call' && node.kind === 'apply' && node.target === action.callee;
    if (node.kind === 'apply' && !isCallee && !isSubscripted(node, scope)) add(node.target, node.args, node, true);
  }
  found.set(site, calls);
  return calls;
}

function onlyFitting(generic: Entity, args: readonly Expression[], { scope }: Site): Entity | undefined {
  const fitting = (generic.specifics?.() ?? []).filter((specific) => specificFor([specific], args, scope));
  return fitting.length === 1 ? fitting[0] : undefined;
}
