/** Default kinds that the back end has not been given: -i2, -double-size, OPTIONS /NOI4, !DEC$ INTEGER and REAL. */
import { type Expression, nodesWithin, type TypeSpec } from '../../parse/expression-tree.ts';
import { typeSpecsOf } from '../../parse/statement-tree.ts';
import { integerValue } from '../../semantics/constants.ts';
import type { DefaultKinds } from '../../semantics/model.ts';
import type { Site, Unit } from '../../semantics/program.ts';
import { nodesOf } from '../../semantics/references.ts';
import { intrinsicName, intrinsicNamed, typeFromSpec, typeOf } from '../../semantics/typing.ts';
import { argumentAt } from '../../parse/expression-tree.ts';
import { conversion, typeText } from '../fortran-text.ts';
import type { Lowering, Pass } from '../lowering.ts';

const FOLLOWS: Readonly<Record<string, keyof DefaultKinds>> = {
  integer: 'integer',
  logical: 'integer',
  real: 'real',
  complex: 'real',
  doubleprecision: 'double',
  doublecomplex: 'double',
  double: 'double',
};

export const lowerDefaultKinds: Pass = (lowering) => {
  const { backEndKinds } = lowering.options;
  for (const unit of lowering.program.units) {
    const { kinds } = unit.scope;
    const differs = (word: string) =>
      FOLLOWS[word] !== undefined && kinds[FOLLOWS[word]] !== backEndKinds[FOLLOWS[word]];
    if (!['integer', 'real', 'double'].some(differs)) continue;
    declareImplicit(lowering, unit, differs);
    for (const site of unit.sites) {
      for (const spec of typesWrittenIn(site)) {
        if (differs(spec.word) && !spec.kindSelector && !spec.bytes)
          lowering.edit(site).replace(spec, `${typeText(typeFromSpec(spec, site.scope))} `);
      }
      lowerValues(lowering, site, differs);
    }
  }
};

function typesWrittenIn(site: Site): TypeSpec[] {
  return [
    ...typeSpecsOf(site.node),
    ...nodesOf(site).flatMap((each) => (each.kind === 'array' && each.type ? each.type : [])),
  ];
}

/** The letters that no IMPLICIT statement covers. A contained procedure inherits them. */
function declareImplicit(lowering: Lowering, unit: Unit, differs: (word: string) => boolean): void {
  const { scope, parent, interfaceBlock } = unit;
  if (lowering.options.implicitNone || (parent && !interfaceBlock && parent.scope.kinds === scope.kinds)) return;
  for (const base of ['integer', 'real'] as const) {
    const letters = [...'abcdefghijklmnopqrstuvwxyz'].filter(
      (letter) => scope.statedType(letter) === undefined && scope.implicitType(letter)?.base === base,
    );
    if (differs(base) && letters.length > 0)
      lowering.declare(unit, `implicit ${base}(${scope.kinds[base]}) (${letters.join()})`);
  }
}

function lowerValues(lowering: Lowering, site: Site, differs: (word: string) => boolean): void {
  const { node: statement, scope } = site;
  const nodes = nodesOf(site);
  const outgrown = nodes.filter(
    (node) => node.kind === 'binary' && Math.abs(integerValue(node, scope) ?? 0) >= 2 ** (8 * scope.kinds.integer - 1),
  );
  // Sizes after a star and repeat counts take no suffix, and arithmetic among constants must not overflow.
  const exempt = new Set<Expression>(nodesWithin(outgrown));
  const takesSuffix = (node: Expression) =>
    !exempt.has(node) &&
    !/\*\s*$/.test(
      statement.kind === 'declaration' || statement.kind === 'procedure' || statement.kind === 'implicit'
        ? statement.source.text.slice(Math.max(0, node.start - 4), node.start)
        : '',
    );
  // Labels and units are not values of the program's.
  if (statement.kind === 'io' || 'action' in statement) {
    const action = statement.kind === 'io' ? statement : statement.action;
    if (action?.kind === 'io') for (const node of nodesWithin(action.specifiers)) exempt.add(node);
  }
  for (const node of nodes) {
    const type = node.kind === 'literal' || node.kind === 'apply' ? typeOf(node, scope) : undefined;
    if (!type?.kind) continue;
    if (node.kind === 'literal' && node.kindParameter === undefined && takesSuffix(node)) {
      const isDouble = node.form === 'real' && node.value.includes('d');
      if (
        !differs(isDouble ? 'double' : node.form) ||
        node.value.includes('q') ||
        (node.form === 'integer' && node.value.length > 9)
      )
        continue;
      lowering
        .edit(site)
        .replace(
          node,
          `${node.form === 'logical' ? `.${node.value}.` : isDouble ? node.value.replace('d', 'e') : node.value}_${type.kind}`,
        );
    } else if (node.kind === 'apply') {
      const name = intrinsicName(node, scope) ?? '';
      const { result = '', kindAt, kind } = intrinsicNamed(name) ?? {};
      if (
        !differs(result) ||
        kind ||
        (kindAt !== undefined && argumentAt(node.args, kindAt, 'kind')) ||
        exempt.has(node)
      )
        continue;
      // Converting afterwards would be too late to keep the digits.
      if (
        name === 'dble' ||
        name === 'float' ||
        (kindAt !== undefined && result !== 'integer') ||
        /^n?int$/.test(name)
      ) {
        const edits = lowering.edit(site);
        edits.replace(
          node,
          `${result === 'real' || result === 'double' ? 'real' : name}(${node.args.map((each) => edits.of(each)).join()},kind=${type.kind})`,
        );
      } else if (!/^(kind|selected_\w+|size|len|[lu]bound|shape)$/.test(name) || type.kind > 2)
        lowering.edit(site).wrap(node, ...conversion(type));
    }
  }
}
