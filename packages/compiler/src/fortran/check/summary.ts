/** What a file defines and asks of others, as plain data that can be kept and compared. */
import type { Position } from '@fornax/config';
import { type Expression, rootName, withoutKeyword } from '../parse/expression-tree.ts';
import { actionOf } from '../parse/statement-tree.ts';
import { type Call, callsOf, isLinkedByName } from '../semantics/calls.ts';
import { constantValue } from '../semantics/constants.ts';
import { extentOf } from '../semantics/layout.ts';
import { type Base, type Entity, hasAny, type Place, type Type } from '../semantics/model.ts';
import { isExternal, type Program, type Site } from '../semantics/program.ts';
import { nodesOf } from '../semantics/references.ts';
import { entityOf, isSubscripted, isVariable, valueOf } from '../semantics/typing.ts';

export interface TypeSummary {
  readonly base: Base;
  readonly kind?: number;
  /** Of a derived type, unless others may stand in for it. */
  readonly name?: string;
}

export interface Slot {
  readonly form: 'data' | 'procedure' | 'label' | 'unknown';
  readonly type?: TypeSummary;
  readonly rank?: number;
}

export interface Dummy extends Slot {
  readonly name: string;
  readonly intent?: string;
  readonly isOptional?: boolean;
  /** The procedure assigns to it. */
  readonly isChanged?: boolean;
  /** It is passed in a way that only a caller with the interface knows. */
  readonly needsInterface?: boolean;
  readonly hasDescriptor?: boolean;
}

export interface Actual extends Slot {
  readonly keyword?: string;
  /** `element` may start an array. `input` is a dummy with INTENT(IN). */
  readonly nature: 'variable' | 'element' | 'input' | 'constant' | 'expression';
  readonly at: Position;
}

export interface ProcedureSummary {
  readonly name: string;
  readonly at: Position;
  readonly isFunction: boolean;
  readonly result?: TypeSummary;
  readonly isElemental?: boolean;
  readonly dummies: readonly Dummy[];
}

export interface CallSummary {
  readonly name: string;
  readonly at: Position;
  readonly isFunction: boolean;
  readonly result?: TypeSummary;
  readonly args: readonly Actual[];
  /** The interface that the caller sees, if it sees one. */
  readonly seen?: ProcedureSummary;
}

export interface CommonSummary {
  readonly name: string;
  readonly at: Position;
  readonly members: readonly { readonly name: string; readonly type?: TypeSummary; readonly bytes?: number }[];
}

export interface FileSummary {
  readonly path: string;
  readonly isProgram: boolean;
  readonly modules: readonly string[];
  /** The modules, and the external procedures, that it names. */
  readonly needs: readonly string[];
  readonly definitions: readonly ProcedureSummary[];
  /** Interface bodies of external procedures. */
  readonly interfaces: readonly ProcedureSummary[];
  readonly calls: readonly CallSummary[];
  readonly commons: readonly CommonSummary[];
}

export function summarize(path: string, program: Program): FileSummary {
  const { units, sites } = program;
  const described = (entity: Entity, changed?: ReadonlySet<Entity>) => describeProcedure(entity, changed) ?? [];
  const externals = units.flatMap(({ scope }) => [...scope.entities.values()].filter(isLinkedByName));
  const imported = sites.flatMap((site) =>
    callsOf(site, program).flatMap(({ entity }) => (entity && isLinkedByName(entity) ? entity : [])),
  );
  const used = sites.flatMap(({ node }) =>
    node.kind === 'use' ? node.module.name : node.kind === 'submodule' ? node.ancestor.name : [],
  );
  return {
    path,
    isProgram: units.some(({ what }) => what === 'program'),
    modules: units.flatMap(({ what, name }) => (what === 'module' ? name : [])),
    needs: [...new Set([...used, ...[...externals, ...imported].map(({ name }) => name)])],
    definitions: units
      .filter(isExternal)
      .flatMap((unit) => unit.procedures.flatMap(({ entity }) => described(entity, assignedIn(unit.sites)))),
    interfaces: units.flatMap(({ interfaceBlock, procedures }) =>
      (interfaceBlock ? procedures : []).flatMap(({ entity }) => (isLinkedByName(entity) ? described(entity) : [])),
    ),
    calls: sites.flatMap((site) => callsOf(site, program).flatMap((call) => describeCall(call, site) ?? [])),
    commons: units.flatMap(({ scope }) =>
      [...scope.commons.values()].map(({ name, place, members }) => ({
        name,
        at: positionOf(place),
        members: members.map((member) => ({
          name: member.name,
          type: describeType(member.type),
          bytes: extentOf(member)?.size,
        })),
      })),
    ),
  };
}

function positionOf({ node, span }: Place): Position {
  const { file, line, column } = node.source.originAt(span.start);
  return { file, line, column };
}

function describeType(type: Type | undefined): TypeSummary | undefined {
  return type && { base: type.base, kind: type.kind, name: type.isPolymorphic ? undefined : type.definition?.()?.name };
}

function assignedIn(sites: readonly Site[]): Set<Entity> {
  return new Set(
    sites.flatMap(({ node, scope }) => {
      const action = actionOf(node);
      return (action.kind === 'assignment' ? scope.entity(rootName(action.target)?.name ?? '') : undefined) ?? [];
    }),
  );
}

/** Nothing is said of one whose attributes change how it is called. */
function describeProcedure(entity: Entity, changed?: ReadonlySet<Entity>): ProcedureSummary | undefined {
  const signature = entity.signature?.();
  const isSpecial = ({ vendor }: Entity) => [...(vendor ?? [])].some((word) => !/^(dll|.*inline)/.test(word));
  if (!signature || !entity.place || [entity, ...signature.dummies].some(isSpecial)) return undefined;
  return {
    name: entity.name,
    at: positionOf(entity.place),
    isFunction: signature.isFunction,
    result: describeType(signature.result?.type),
    isElemental: entity.attributes.has('elemental'),
    dummies: signature.dummies.map((dummy) => {
      const hasDescriptor = dummy.shape === 'descriptor';
      return {
        name: dummy.name,
        form: dummy.name === '*' ? 'label' : dummy.role === 'procedure' ? 'procedure' : 'data',
        type: describeType(dummy.type),
        rank: dummy.rank,
        intent: dummy.intent,
        isOptional: dummy.attributes.has('optional'),
        isChanged: changed?.has(dummy) === true && !dummy.attributes.has('value'),
        hasDescriptor,
        needsInterface:
          hasDescriptor || dummy.type?.isPolymorphic === true || hasAny(dummy, 'pointer', 'allocatable', 'value'),
      };
    }),
  };
}

function describeCall({ entity, callee, args, isFunction }: Call, site: Site): CallSummary | undefined {
  if (!entity || entity.vendor || entity !== entityOf(callee, site.scope)) return undefined;
  const seen = entity.signature && describeProcedure(entity);
  if (entity.signature ? !seen : !isLinkedByName(entity)) return undefined;
  return {
    name: entity.name,
    at: positionOf({ node: site.node, span: callee }),
    isFunction,
    result: isFunction && !seen ? describeType(entity.type) : undefined,
    args: args.map((argument) => ({
      ...describeActual(withoutKeyword(argument), site),
      keyword: argument.kind === 'keyword' ? argument.keyword.name : undefined,
      at: positionOf({ node: site.node, span: argument }),
    })),
    seen,
  };
}

function describeActual(node: Expression, site: Site): Omit<Actual, 'at'> {
  const { scope } = site;
  const entity = entityOf(node, scope);
  if (node.kind === 'returnLabel') return { form: 'label', nature: 'constant' };
  if (entity && /^(procedure|intrinsic|generic)$/.test(entity.role)) return { form: 'procedure', nature: 'variable' };
  const { type, rank } = valueOf(node, scope);
  if (!type) return { form: 'unknown', nature: 'variable' };
  const root = scope.entity(rootName(node)?.name ?? '');
  const isElement = nodesOf(site).some(
    (part) => part.kind === 'apply' && part.start === node.start && part.end <= node.end && isSubscripted(part, scope),
  );
  const isInput = root?.intent === 'in' && node.kind === 'name' && !root.attributes.has('pointer');
  const isConstant = node.kind === 'literal' || entity?.role === 'constant' || constantValue(node, scope) !== undefined;
  const nature =
    isElement && rank === 0 && root?.role !== 'procedure'
      ? 'element'
      : isVariable(node, scope)
        ? isInput
          ? 'input'
          : 'variable'
        : isConstant
          ? 'constant'
          : 'expression';
  return { form: 'data', type: describeType(type), rank, nature };
}
