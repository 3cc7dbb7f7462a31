/**
 * The back ends keep .TRUE. as 1 and assume that a logical holds nothing but 0 or 1. Where its bits can be seen, or
 * may have come from elsewhere, it is written and tested as the vendors do.
 */
import { type Apply, type Expression, rootName, withoutKeyword } from '../../parse/expression-tree.ts';
import { actionOf } from '../../parse/statement-tree.ts';
import { callsOf } from '../../semantics/calls.ts';
import { type Entity, isNumeric, type Type } from '../../semantics/model.ts';
import { isExternal, type Program, type Site } from '../../semantics/program.ts';
import { equivalenceGroups, nodesOf } from '../../semantics/references.ts';
import { entityOf, intrinsicName, isSubscripted, LOGICAL_OPERATORS, typeOf, valueOf } from '../../semantics/typing.ts';
import { reinterpret, truthAsInteger, truthTest } from '../fortran-text.ts';
import { isOutput, isUnformatted } from '../../semantics/input-output.ts';
import type { Lowering, Pass } from '../lowering.ts';
import { operandsOf, usesIn } from '../uses.ts';

export const lowerLogicalBits: Pass = (lowering) => {
  const { program, options } = lowering;
  const shared = sharedLogicals(program);
  for (const entity of shared) lowering.overlaidLogicals.add(entity);
  const passed = new Set(
    program.sites.flatMap((site) =>
      callsOf(site, program).flatMap(({ args }) => args.map((each) => variableOf(withoutKeyword(each), site))),
    ),
  );
  const tested = new Set<Expression>();
  const test = (site: Site, node: Expression, isDecisive: boolean) => {
    const { type, rank } = valueOf(node, site.scope);
    if (type?.base !== 'logical' || !type.kind || rank === undefined || tested.has(node)) return;
    const variable = variableOf(node, site);
    if (!(variable && shared.has(variable)) && !(isDecisive && rank === 0 && mayBeForeign(node, variable, site)))
      return;
    tested.add(node);
    reinterpret(lowering.edit(site), node, asInteger(type), rank);
    lowering.edit(site).wrap(node, ...truthTest(options));
  };
  for (const { site, node, role } of usesIn(program))
    if (role !== 'argument' && role !== 'data') test(site, node, role === 'condition');
  for (const site of program.sites) {
    const action = actionOf(site.node);
    const target = action.kind === 'assignment' ? variableOf(action.target, site) : undefined;
    for (const node of nodesOf(site)) {
      if (node.kind === 'apply' && intrinsicName(node, site.scope) === 'transfer') lowerTransfer(lowering, site, node);
      if (
        (node.kind !== 'unary' && node.kind !== 'binary') ||
        !(LOGICAL_OPERATORS.has(node.operator) || /^[=/]=$/.test(node.operator))
      )
        continue;
      // OpenMP's ATOMIC needs `x = x .or. y` as it stands.
      for (const operand of operandsOf(node))
        test(site, operand, node.kind === 'unary' || !target || variableOf(operand, site) !== target);
    }
    if (action.kind === 'io' && isOutput(action) && !isUnformatted(action))
      for (const item of action.items) test(site, item, false);
    if (action.kind !== 'assignment' || !target || !shared.has(target)) continue;
    lowering.note('logical-bits', site, action.target);
    // A procedure that is handed it may be standard code, which would misread -1.
    if (!options.trueIsOne && !passed.has(target)) setAllBits(lowering, site, action.target, target);
  }
};

const asInteger = ({ kind }: Type): Type => ({ base: 'integer', kind });

/** The variable or component that it is, or is a part of. */
function variableOf(node: Expression, { scope }: Site): Entity | undefined {
  const entity = entityOf(node.kind === 'apply' && isSubscripted(node, scope) ? node.target : node, scope);
  return entity?.role === 'variable' && entity.type?.base === 'logical' ? entity : undefined;
}

/** C, or a caller that passes an integer, may have given it any value. */
function mayBeForeign(node: Expression, variable: Entity | undefined, site: Site): boolean {
  if (node.kind === 'apply' && !variable) {
    const callee = entityOf(node.target, site.scope);
    return (
      callee?.role === 'procedure' &&
      !callee.signature &&
      nodesOf(site).some((outer) => outer.kind === 'unary' && outer.operand === node)
    );
  }
  if (!variable || node.kind === 'component' || variable !== site.scope.entity(rootName(node)?.name ?? ''))
    return false;
  return (
    variable.common !== undefined ||
    variable.attributes.has('inCommon') ||
    (variable.attributes.has('dummy') && isExternal(site.unit))
  );
}

/** Those that lie on top of something of another type. */
function sharedLogicals({ units, sites }: Program): Set<Entity> {
  const groups = units.flatMap(equivalenceGroups);
  const blocks = units.flatMap(({ scope }) => [...scope.commons.values()]);
  const logicalsOf = (members: readonly Entity[]) => members.map(({ type }) => type?.base === 'logical').join();
  const layouts = new Map<string, Set<string>>();
  for (const { name, members } of blocks)
    layouts.set(name, (layouts.get(name) ?? new Set<string>()).add(logicalsOf(members)));
  const unions = new Set(sites.flatMap(({ definition }) => (definition?.attributes.has('union') ? definition : [])));
  const overlaid = [
    ...groups.filter((group) => group.some(({ type }) => type?.base !== 'logical')),
    ...blocks.filter(({ name }) => (layouts.get(name)?.size ?? 0) > 1).map(({ members }) => members),
    ...[...unions].map(({ components }) => [...components.values()]),
  ];
  return new Set(overlaid.flat().filter(({ type }) => type?.base === 'logical'));
}

function setAllBits(lowering: Lowering, site: Site, node: Expression, { type, heldAs }: Entity): void {
  const isMasked = [site.node.kind, site.construct.what].some((what) => what === 'where' || what === 'forall');
  if (isMasked || heldAs || !type?.kind) return;
  const routine = `fornax_set_bits_l${type.kind}`;
  const heading = `elemental subroutine ${routine}(x)`;
  lowering.declare(
    site.unit,
    'interface',
    heading,
    `logical(${type.kind}), intent(inout) :: x`,
    'end subroutine',
    'end interface',
  );
  const edits = lowering.edit(site);
  edits.after.push(`call ${routine}(${edits.of(node)})`);
}

function lowerTransfer(lowering: Lowering, site: Site, node: Apply): void {
  const [source, like] = node.args;
  if (!source || !like || source.kind === 'keyword' || like.kind === 'keyword') return;
  const [from, to] = [typeOf(source, site.scope), typeOf(like, site.scope)];
  const isPlain = (type: Type | undefined) => isNumeric(type) || type?.base === 'character';
  const edits = () => (lowering.note('logical-bits', site, node), lowering.edit(site));
  if (from?.base === 'logical' && from.kind && isPlain(to)) {
    if (!lowering.options.trueIsOne) edits().wrap(source, ...truthAsInteger(lowering.options, from.kind));
  } else if (to?.base === 'logical' && to.kind && isPlain(from)) {
    const changes = edits();
    changes.replace(like, valueOf(like, site.scope).rank === 0 ? `0_${to.kind}` : `[0_${to.kind}]`);
    changes.wrap(node, ...truthTest(lowering.options));
    changes.wrap(node, 'logical(', `,${to.kind})`);
  }
}
