/** A source file with its names resolved. */
import {
  type Construct,
  type DirectiveNode,
  isExecutable,
  type StatementNode,
  type StatementOf,
} from '../parse/statement-tree.ts';
import type { VendorDirective } from '../parse/vendor-directives.ts';
import type { DerivedType, Entity } from './model.ts';
import type { Scope } from './scope.ts';

/** A program unit, a contained procedure or an interface body. */
export interface Unit {
  readonly construct: Construct;
  /** As END names it. */
  readonly what: string;
  readonly name: string;
  readonly scope: Scope;
  readonly parent?: Unit;
  /** The interface block that it is a body of. */
  readonly interfaceBlock?: StatementNode & { kind: 'interface' };
  /** The procedure, and then its entries. */
  readonly procedures: Procedure[];
  /** Its own statements, in order. */
  readonly sites: Site[];
  /** The words of the OPTIONS statement above it, or above its host. */
  readonly options: readonly string[];
}

export interface Procedure {
  readonly entity: Entity;
  readonly site: Site;
}

/** A statement in its surroundings. */
export interface Site {
  readonly node: StatementNode;
  readonly scope: Scope;
  readonly unit: Unit;
  /** The innermost that holds it, or that it opens or closes. */
  readonly construct: Construct;
  readonly definition?: DerivedType;
}

export interface DirectiveSite {
  readonly node: DirectiveNode;
  readonly unit?: Unit;
  readonly vendor?: VendorDirective;
  /** The statement below it. */
  next?: StatementNode;
}

export interface Program {
  readonly units: readonly Unit[];
  readonly sites: readonly Site[];
  readonly directives: readonly DirectiveSite[];
  readonly options: readonly StatementOf<'options'>[];
}

export const isExternal = ({ parent, procedures }: Unit): boolean => !parent && procedures.length > 0;

export function hasPrefix({ construct: { opener } }: Unit, word: string): boolean {
  return opener?.kind === 'procedure' && opener.prefixes.includes(word);
}

export function isPure(unit: Unit): boolean {
  const isDeclared =
    hasPrefix(unit, 'pure') ||
    hasPrefix(unit, 'simple') ||
    (hasPrefix(unit, 'elemental') && !hasPrefix(unit, 'impure'));
  return (
    isDeclared || (unit.what === 'procedure' && unit.procedures.some(({ entity }) => entity.attributes.has('pure')))
  );
}

/** Its place among the unit's statements, or -1. */
export function firstExecutable({ sites }: Unit): number {
  const isStatementFunction = ({ node, scope }: Site) =>
    node.kind === 'assignment' &&
    node.target.kind === 'apply' &&
    node.target.target.kind === 'name' &&
    scope.entity(node.target.target.name)?.role === 'statementFunction';
  return sites.findIndex((site) => isExecutable(site.node) && !isStatementFunction(site));
}
