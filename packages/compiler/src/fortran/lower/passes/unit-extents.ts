/** A dummy array whose last extent is 1 stands for one of any size, so a check of bounds must not hold it to that. */
import { type Expression, withoutKeyword } from '../../parse/expression-tree.ts';
import { isExecutable } from '../../parse/statement-tree.ts';
import { callsOf } from '../../semantics/calls.ts';
import type { Entity } from '../../semantics/model.ts';
import type { Program, Site } from '../../semantics/program.ts';
import { nodesOf } from '../../semantics/references.ts';
import { dummyFor } from '../../semantics/typing.ts';
import type { Pass } from '../lowering.ts';

export const lowerUnitExtents: Pass = (lowering) => {
  const { program, options } = lowering;
  for (const site of options.checksBounds ? program.sites : []) {
    const { node, scope, definition } = site;
    if (definition || (node.kind !== 'declaration' && node.kind !== 'attribute')) continue;
    const shared = node.kind === 'declaration' ? node.attributes.find(({ shape }) => shape)?.shape : undefined;
    for (const { name, shape } of node.declarators) {
      const { bounds = [] } = shape ?? shared ?? {};
      const last = bounds.at(-1);
      const high = last?.kind === 'range' ? last.high : last;
      const entity = scope.entity(name.name);
      if (
        high?.kind !== 'literal' ||
        high.value !== '1' ||
        !entity?.attributes.has('dummy') ||
        entity.attributes.has('value')
      )
        continue;
      if (site.unit.interfaceBlock || program.sites.some((user) => needsExtent(user, entity, program))) continue;
      const edits = lowering.edit(site);
      if (shape) edits.rewrite(high, '*');
      else
        edits.wrap(
          name,
          '',
          `(${[...bounds.slice(0, -1).map((each) => edits.of(each)), last?.kind === 'range' && last.low ? `${edits.of(last.low)}:*` : '*'].join()})`,
        );
    }
  }
};

/** Whether the statement takes the array as a whole, or to its end. */
function needsExtent(site: Site, entity: Entity, program: Program): boolean {
  if (!site.node.names.some(({ name }) => name === entity.name) || site.scope.entity(entity.name) !== entity)
    return false;
  if (site.node.kind === 'namelist') return true;
  const excused = new Set<Expression>();
  for (const node of nodesOf(site)) {
    const last = node.kind === 'apply' ? node.args.at(-1) : undefined;
    if (node.kind === 'apply' && (last?.kind !== 'range' || last.high)) excused.add(node.target);
  }
  for (const { args, dummies = [], entity: callee } of callsOf(site, program))
    for (const [place, actual] of args.entries()) {
      const dummy = dummyFor(dummies, actual, place);
      if (callee && (!dummy || (dummy.rank !== 0 && dummy.shape !== 'descriptor'))) excused.add(withoutKeyword(actual));
    }
  const isUse = isExecutable(site.node) || site.node.kind === 'declaration';
  return isUse && nodesOf(site).some((node) => node.kind === 'name' && node.name === entity.name && !excused.has(node));
}
