/** One-trip DO loops, FORTRAN 66's EXTERNAL, and the OPTIONS that choose such rules for one unit. */
import type { LoopControl } from '../../parse/expression-tree.ts';
import { callsOf } from '../../semantics/calls.ts';
import { integerValue } from '../../semantics/constants.ts';
import { INTRINSIC_FUNCTIONS } from '../../semantics/intrinsics.ts';
import type { Site } from '../../semantics/program.ts';
import { typeOf } from '../../semantics/typing.ts';
import { conversion, typeText } from '../fortran-text.ts';
import type { Lowering, Pass } from '../lowering.ts';

export const lowerFortran66: Pass = (lowering) => {
  for (const site of lowering.program.sites) {
    const { node, unit } = site;
    const stated = unit.options.findLast((word) => word.endsWith('f77'));
    const { oneTripLoops, fortran66 } = stated
      ? { oneTripLoops: stated !== 'f77', fortran66: stated !== 'f77' }
      : lowering.options;
    if (
      node.kind === 'procedure' &&
      node.word !== 'entry' &&
      unit.options.includes('recursive') &&
      !node.prefixes.includes('recursive')
    )
      lowering.edit(site).wrap(node, 'recursive ');
    if (node.kind === 'do' && node.control && oneTripLoops) runOnce(lowering, site, node.control);
    if (node.kind !== 'attribute' || node.attribute.word !== 'external') continue;
    for (const declarator of node.declarators) {
      const { name } = declarator.name;
      if (declarator.start < declarator.name.start)
        lowering.edit(site).replace({ start: declarator.start, end: declarator.start + 1 }, ' ');
      else if (fortran66 && INTRINSIC_FUNCTIONS.has(name) && !site.scope.own(name).attributes.has('dummy')) {
        lowering.drop(site, node.declarators, declarator);
        lowering.edit(site).below.push(`intrinsic ${name}`);
      }
    }
  }
};

/** The last value is moved to the first if the loop would not reach it. */
function runOnce(lowering: Lowering, site: Site, { variable, first, last, step }: LoopControl): void {
  const { scope, unit } = site;
  const type = typeOf(variable, scope);
  if (!type?.kind)
    return lowering.refuse(
      site,
      variable,
      'The type of this variable is not known, so the loop cannot be made to run once',
      'Declare it.',
    );
  const [from, to, by] = [first, last, step].map((bound) => (bound ? integerValue(bound, scope) : 1));
  if (from !== undefined && to !== undefined && by !== undefined && (to - from) * by >= 0) return;
  const edits = lowering.edit(site);
  const [before, after] = conversion(type);
  const hasCalls = callsOf(site, lowering.program).length > 0;
  const [start, end, stride] = [first, last, step].map((bound) => {
    const value = bound && before + edits.asIs(bound) + after;
    if (!bound || !hasCalls) return value;
    // A function must be called only once.
    const held = lowering.freshName('bound');
    lowering.declare(unit, `${typeText(type)} :: ${held}`);
    edits.before.push(`${held} = ${value}`);
    edits.rewrite(bound, held);
    return held;
  });
  const [up, down] = [`max(${start},${end})`, `min(${start},${end})`];
  edits.rewrite(last, by === undefined ? `merge(${up},${down},${stride}>0)` : by > 0 ? up : down);
}
