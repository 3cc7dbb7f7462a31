/** Logicals in arithmetic and comparisons, and integers in conditions and under logical operators. */
import type { Binary, Unary } from '../../parse/expression-tree.ts';
import { constantValue } from '../../semantics/constants.ts';
import { isNumeric } from '../../semantics/model.ts';
import type { Site } from '../../semantics/program.ts';
import { nodesOf } from '../../semantics/references.ts';
import { isVariable, LOGICAL_OPERATORS, typeOf } from '../../semantics/typing.ts';
import { conversion, truthAsInteger, truthTest } from '../fortran-text.ts';
import type { Lowering, Pass } from '../lowering.ts';
import { comparesLogicals, operandsOf, unusualOperands, type Use, usesIn } from '../uses.ts';

const BITWISE: Readonly<Record<string, string>> = { '.and.': 'iand', '.or.': 'ior', '.not.': 'not' };

export const lowerLogicalMixing: Pass = (lowering) => {
  for (const site of lowering.program.sites)
    for (const node of nodesOf(site))
      if (node.kind === 'unary' || node.kind === 'binary') lowerOperator(lowering, site, node);
  for (const use of usesIn(lowering.program)) convert(lowering, use);
};

function lowerOperator(lowering: Lowering, site: Site, node: Unary | Binary): void {
  const { operator } = node;
  const types = unusualOperands(node, site);
  if (node.kind === 'binary' && operator === '.xor.' && typeOf(node, site.scope)?.base === 'logical')
    lowering.note('xor-operator', site, node.operatorSpan);
  if (!types || !(comparesLogicals(node, types) || LOGICAL_OPERATORS.has(operator))) return;
  const edits = lowering.edit(site);
  const operands = operandsOf(node);
  if (!LOGICAL_OPERATORS.has(operator)) {
    lowering.note('logical-comparison', site, node);
    return edits.replace(
      node,
      `(${operands.map((each) => edits.of(each)).join(operator === '==' ? '.eqv.' : '.neqv.')})`,
    );
  }
  lowering.note('bitwise-operator', site, node);
  const result = typeOf(node, site.scope);
  const [before, after] = conversion({ base: 'integer', kind: result?.kind ?? 8 });
  const args = operands.map((operand, index) => {
    const type = types[index];
    const isRight =
      !isNumeric(type) || (type?.base === 'integer' && type.kind === result?.kind && type.kind !== undefined);
    return isRight ? edits.of(operand) : before + edits.of(operand) + after;
  });
  const call = `${BITWISE[operator] ?? 'ieor'}(${args.join()})`;
  edits.replace(node, operator === '.eqv.' ? `not(${call})` : call);
}

function convert(lowering: Lowering, { site, node, wanted, role }: Use): void {
  const { options } = lowering;
  const toLogical = wanted.base === 'logical';
  const given = typeOf(node, site.scope);
  if (toLogical ? !isNumeric(given) : !isNumeric(wanted) || given?.base !== 'logical') return;
  // A converted copy would not bring a change back.
  if (role === 'argument' && isVariable(node, site.scope)) return;
  lowering.note(toLogical ? 'number-as-logical' : 'logical-as-number', site, node);
  const edits = lowering.edit(site);
  if (role === 'data') {
    const value = constantValue(node, site.scope);
    if (typeof value === 'number') edits.replace(node, `.${options.trueIsOne ? value !== 0 : value % 2 !== 0}.`);
    else if (typeof value === 'boolean') edits.replace(node, !value ? '0' : options.trueIsOne ? '1' : '-1');
  } else if (toLogical) {
    if (given?.base !== 'integer') edits.wrap(node, 'int(', ',8)');
    edits.wrap(node, ...truthTest(options));
    if (role === 'argument' && wanted.kind) edits.wrap(node, ...conversion(wanted));
  } else {
    edits.wrap(
      node,
      ...truthAsInteger(options, (wanted.base === 'integer' && wanted.kind) || options.backEndKinds.integer),
    );
    if (wanted.base !== 'integer' && role !== 'value' && wanted.kind) edits.wrap(node, ...conversion(wanted));
  }
}
