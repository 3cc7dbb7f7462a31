/** Constants that a procedure may change, and the sign of zero on flang. */
import { withoutKeyword } from '../../parse/expression-tree.ts';
import { callsOf } from '../../semantics/calls.ts';
import { isPure } from '../../semantics/program.ts';
import { nodesOf } from '../../semantics/references.ts';
import { dummyFor, intrinsicName, isVariable, typeOf, valueOf } from '../../semantics/typing.ts';
import { typeText } from '../fortran-text.ts';
import type { Pass } from '../lowering.ts';
import { isExecutable } from '../../parse/statement-tree.ts';

/** -assume noprotect_constants: each call gets a fresh copy. */
export const lowerWritableConstants: Pass = (lowering) => {
  const { program, options } = lowering;
  for (const site of options.writableConstants ? program.sites : []) {
    if (
      !isExecutable(site.node) ||
      isPure(site.unit) ||
      /^(else|case|guard)$/.test(site.node.kind) ||
      /^(where|forall)$/.test(site.construct.what)
    )
      continue;
    for (const { args, dummies = [] } of callsOf(site, program)) {
      for (const [place, argument] of args.entries()) {
        const actual = withoutKeyword(argument);
        const { type, rank } = valueOf(actual, site.scope);
        const isSized = type?.base === 'character' ? typeof type.length === 'number' : type?.kind !== undefined;
        if (
          !type ||
          !isSized ||
          rank !== 0 ||
          isVariable(actual, site.scope) ||
          dummyFor(dummies, argument, place)?.intent === 'in'
        )
          continue;
        if (
          nodesOf({ node: site.node }).some(
            (inner) =>
              inner.start >= actual.start &&
              inner.end <= actual.end &&
              inner.kind === 'name' &&
              isVariable(inner, site.scope),
          )
        )
          continue;
        const edits = lowering.edit(site);
        const copy = lowering.freshName('copy');
        lowering.declare(site.unit, `${typeText(type)} :: ${copy}`);
        edits.first.push(`${copy} = ${edits.asIs(actual)}`);
        edits.rewrite(actual, copy);
      }
    }
  }
};

/** FORTRAN 77's SIGN takes -0 for 0. gfortran has a flag for that. */
export const lowerSignOfZero: Pass = (lowering) => {
  const { program, options } = lowering;
  for (const site of options.flavor === 'llvm' && !options.signedZero ? program.sites : []) {
    for (const node of nodesOf(site)) {
      const second =
        node.kind === 'apply' && /^[dq]?sign$/.test(intrinsicName(node, site.scope) ?? '') ? node.args[1] : undefined;
      const type = second && typeOf(node, site.scope);
      if (second && type?.base === 'real' && type.kind)
        lowering.edit(site).wrap(withoutKeyword(second), `merge(-1.0_${type.kind},1.0_${type.kind},(`, ')<0)');
    }
  }
};
