/** The vendors' intrinsic procedures become the standard's. */
import { type Apply, withoutKeyword } from '../../parse/expression-tree.ts';
import { actionOf } from '../../parse/statement-tree.ts';
import { callsOf } from '../../semantics/calls.ts';
import type { Site } from '../../semantics/program.ts';
import { nodesOf } from '../../semantics/references.ts';
import { intrinsicName, typeOf } from '../../semantics/typing.ts';
import { VENDOR_FUNCTIONS, VENDOR_SUBROUTINES } from '../../semantics/vendor-intrinsics.ts';
import type { Lowering, Pass } from '../lowering.ts';

const LOGICAL_FORMS: Readonly<Record<string, string>> = {
  and: '(($1).and.($2))',
  or: '(($1).or.($2))',
  xor: '(($1).neqv.($2))',
};

export const lowerIntrinsics: Pass = (lowering) => {
  for (const site of lowering.program.sites) {
    const { node, scope } = site;
    const standardOf = (name: string) =>
      scope.entity(name)?.role === 'intrinsic'
        ? (VENDOR_FUNCTIONS.get(name)?.standard ?? VENDOR_SUBROUTINES.get(name))
        : undefined;
    for (const each of nodesOf(site)) if (each.kind === 'apply') lowerFunction(lowering, site, each);
    const action = actionOf(node);
    const subroutine =
      action.kind === 'call' && action.callee.kind === 'name' ? standardOf(action.callee.name) : undefined;
    if (action.kind === 'call' && subroutine) {
      lowering.note('vendor-intrinsic', site, action.callee);
      lowering.edit(site).replace(action.callee, subroutine);
    }
    const isLibrarys = (name: string) =>
      scope.entity(name)?.role === 'intrinsic' && /^(eof|fp_class|ran|secnds|randu|errsns|i?date|time)$/.test(name);
    const isListing = node.kind === 'declaration' || (node.kind === 'attribute' && node.attribute.word === 'intrinsic');
    if (isListing && !site.definition)
      for (const each of node.declarators)
        if (standardOf(each.name.name) ?? isLibrarys(each.name.name)) lowering.drop(site, node.declarators, each);
    for (const actual of callsOf(site, lowering.program).flatMap(({ args }) => args.map(withoutKeyword))) {
      if (actual.kind === 'name' && standardOf(actual.name))
        lowering.refuse(
          site,
          actual,
          `The intrinsic ${actual.name.toUpperCase()} cannot be an argument`,
          'Pass a function of your own that calls it.',
        );
    }
  }
};

/** Replaces the name of the function that is called. */
export function renameCall(lowering: Lowering, site: Site, { target, start }: Apply, name: string): void {
  lowering.edit(site).replace({ start, end: site.node.source.text.indexOf('(', target.end) + 1 }, `${name}(`);
}

function lowerFunction(lowering: Lowering, site: Site, node: Apply): void {
  const name = intrinsicName(node, site.scope) ?? '';
  const vendor = VENDOR_FUNCTIONS.get(name);
  if (!vendor) return;
  lowering.note('vendor-intrinsic', site, node);
  const type = typeOf(node, site.scope);
  const standard = (type?.base === 'logical' && LOGICAL_FORMS[name]) || vendor.standard;
  if (standard === undefined) return;
  if (/^\w+$/.test(standard)) return renameCall(lowering, site, node, standard);
  const edits = lowering.edit(site);
  const args = node.args.map((each) => edits.of(withoutKeyword(each)));
  const needed = standard.includes('$2') ? 2 : /\$[1*]/.test(standard) ? 1 : 0;
  if (args.length < needed)
    return lowering.report(
      'error',
      'intrinsic-arguments',
      site,
      node,
      `${name.toUpperCase()} takes ${needed === 1 ? 'an argument' : 'two arguments'}`,
      'Give it those.',
    );
  const fill = (_: string, which: string) =>
    which === '*' ? args.join() : which === 'k' ? String(type?.kind) : (args[Number(which) - 1] ?? '');
  edits.replace(node, standard.replace(/\$([12*k])/g, fill));
}
