/** -fpconstant: a single-precision constant keeps its digits where it meets more precision. */
import type { Expression } from '../../parse/expression-tree.ts';
import type { Type } from '../../semantics/model.ts';
import type { Site } from '../../semantics/program.ts';
import { nodesOf } from '../../semantics/references.ts';
import { ARITHMETIC, RELATIONS, typeOf } from '../../semantics/typing.ts';
import type { Lowering, Pass } from '../lowering.ts';
import { operandsOf, usesIn } from '../uses.ts';

export const lowerDoubleConstants: Pass = (lowering) => {
  const { program, options } = lowering;
  if (!options.doubleConstants) return;
  for (const site of program.sites) {
    for (const node of nodesOf(site)) {
      if (node.kind !== 'binary' || !(ARITHMETIC.has(node.operator) || RELATIONS.has(node.operator))) continue;
      widen(lowering, site, node.left, typeOf(node.right, site.scope));
      widen(lowering, site, node.right, typeOf(node.left, site.scope));
    }
  }
  for (const { site, node, wanted, role } of usesIn(program))
    if (role === 'value' || role === 'data') widen(lowering, site, node, wanted);
};

function widen(lowering: Lowering, site: Site, node: Expression, { base, kind = 0 }: Partial<Type> = {}): void {
  if ((base !== 'real' && base !== 'complex') || kind <= site.scope.kinds.real) return;
  const leaves = leavesOf(node);
  const isSingle = (leaf: Expression) =>
    leaf.kind === 'literal' && leaf.form === 'real' && !/[dq]/.test(leaf.value) && !leaf.kindParameter;
  const isExact = (leaf: Expression) =>
    typeOf(leaf, site.scope)?.base === 'integer' || (typeOf(leaf, site.scope)?.kind ?? 0) >= kind;
  // Beside a single-precision variable, a constant belongs to single-precision arithmetic.
  if (!leaves.every((leaf) => isSingle(leaf) || isExact(leaf))) return;
  for (const leaf of leaves)
    if (leaf.kind === 'literal' && isSingle(leaf)) lowering.edit(site).replace(leaf, `${leaf.value}_${kind}`);
}

function leavesOf(root: Expression): Expression[] {
  const leaves: Expression[] = [];
  for (let waiting = [root], node; (node = waiting.pop());) {
    if ((node.kind === 'unary' || node.kind === 'binary') && ARITHMETIC.has(node.operator))
      waiting.push(...operandsOf(node));
    else if (node.kind === 'group' || node.kind === 'array') for (const item of node.items) waiting.push(item);
    else leaves.push(node);
  }
  return leaves;
}
