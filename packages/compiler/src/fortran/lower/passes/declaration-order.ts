/** The vendors let a bound name a variable whose type is declared further down, even under IMPLICIT NONE. */
import { nodesWithin } from '../../parse/expression-tree.ts';
import type { Entity } from '../../semantics/model.ts';
import type { Site, Unit } from '../../semantics/program.ts';
import { typeText } from '../fortran-text.ts';
import type { Lowering, Pass } from '../lowering.ts';

export const lowerDeclarationOrder: Pass = (lowering) => {
  for (const unit of lowering.program.units) {
    const declared = new Set<Site['node']>();
    const moved = new Set<Entity>();
    for (const site of unit.sites) {
      const { node, scope } = site;
      if (
        scope !== unit.scope ||
        site.definition ||
        !/^(declaration|attribute|common|namelist|parameter)$/.test(node.kind)
      )
        continue;
      const names =
        node.kind === 'namelist'
          ? node.groups.flatMap(({ members }) => members.map(({ name }) => name))
          : nodesWithin(node.expressions);
      for (const name of node.kind === 'parameter' ? node.definitions.map(({ keyword }) => keyword) : names) {
        const entity = name.kind === 'name' ? scope.entities.get(name.name) : undefined;
        const { declaration } = entity ?? {};
        if (!entity || !declaration || declared.has(declaration.node) || moved.has(entity)) continue;
        if (declaration.node === node && declaration.span.start < name.start) continue;
        if (moveUp(lowering, unit, entity)) {
          lowering.note('late-declaration', site, name);
          moved.add(entity);
        }
      }
      declared.add(node);
    }
  }
};

function moveUp(lowering: Lowering, unit: Unit, { name, type, declaration }: Entity): boolean {
  if (!declaration || declaration.node.kind !== 'declaration' || !type?.kind || type.base === 'character') return false;
  const { node, span } = declaration;
  const implied = unit.scope.implicitType(name);
  const isPlain =
    !span.shape &&
    !span.size &&
    !span.initial &&
    !span.values &&
    node.attributes.every(({ word }) => /^(intent|value|save|target)$/.test(word));
  if (!isPlain || (implied?.base === type.base && implied.kind === type.kind && !lowering.options.implicitNone))
    return false;
  const attributes = node.attributes.map(({ word, detail }) => `, ${word}${detail ? `(${detail})` : ''}`);
  lowering.drop(declaration, node.declarators, span);
  lowering.declare(unit, `${typeText(type)}${attributes.join('')} :: ${name}`);
  return true;
}
