/** What two intrinsics meant before Fortran 2003, for the options that ask for it. */
import { withoutKeyword } from '../../parse/expression-tree.ts';
import { nodesOf } from '../../semantics/references.ts';
import { intrinsicName } from '../../semantics/typing.ts';
import type { Pass } from '../lowering.ts';

export const lowerOldMeanings: Pass = (lowering) => {
  const { oldBitConstants, oldEmptyLocations } = lowering.options;
  for (const site of oldBitConstants || oldEmptyLocations ? lowering.program.sites : []) {
    for (const node of nodesOf(site)) {
      if (node.kind !== 'apply') continue;
      const name = intrinsicName(node, site.scope) ?? '';
      if (oldEmptyLocations && /^m(ax|in)loc$/.test(name)) lowering.edit(site).wrap(node, 'max(', ',1)');
      for (const value of oldBitConstants && /^(real|dble|cmplx)$/.test(name) ? node.args.map(withoutKeyword) : [])
        if (value.kind === 'literal' && value.form === 'bits') lowering.edit(site).wrap(value, 'int(', ',8)');
    }
  }
};
