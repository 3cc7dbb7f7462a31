/** Notes the extensions that the back ends take as they are. */
import { attributesOf, typeSpecsOf } from '../../parse/statement-tree.ts';
import { nodesOf } from '../../semantics/references.ts';
import type { Pass } from '../lowering.ts';

export const noteAcceptedExtensions: Pass = (lowering) => {
  for (const site of lowering.program.sites) {
    const { node } = site;
    for (const type of typeSpecsOf(node)) {
      if (type.bytes) lowering.note('sized-type', site, type);
      if (type.word === 'byte' || type.word === 'doublecomplex') lowering.note('vendor-type', site, type);
    }
    if (node.kind === 'integerPointer') lowering.note('integer-pointer', site);
    if (node.kind === 'declaration')
      for (const each of node.declarators) if (each.values) lowering.note('slashed-value', site, each);
    for (const attribute of attributesOf(node))
      if (/^(automatic|static|virtual)$/.test(attribute.word)) lowering.note('storage-statement', site, attribute);
    for (const each of nodesOf(site))
      if (each.kind === 'literal' && each.form === 'real' && each.value.includes('q'))
        lowering.note('quad-constant', site, each);
  }
};
