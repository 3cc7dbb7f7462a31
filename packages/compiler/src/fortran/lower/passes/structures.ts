/** Both back ends have STRUCTURE and RECORD, and gfortran has UNION. This mends what they lack around them. */
import type { Site } from '../../semantics/program.ts';
import { type Lowering, type Pass, USE_GCC } from '../lowering.ts';

export const lowerStructures: Pass = (lowering) => {
  const { flavor } = lowering.options;
  for (const site of lowering.program.sites) {
    const { node, definition, construct } = site;
    if (node.kind === 'structure' || node.kind === 'records') lowering.note('structure', site);
    if (node.kind === 'union') lowering.note('union', site);
    if (node.kind === 'union' && flavor === 'llvm') lowering.refuse(site, undefined, 'flang has no UNION', USE_GCC);
    if (definition && node.kind === 'declaration' && construct.what === 'map')
      for (const { name } of node.declarators)
        if (name.name === '%fill') lowering.edit(site).replace(name, lowering.freshName('fill'));
    if (definition?.attributes.has('union') && construct.what === 'type' && flavor === 'gcc')
      asStructure(lowering, site);
    if (flavor === 'llvm') matchKeyword(lowering, site);
  }
};

/** gfortran allows a UNION only in a STRUCTURE, which it lets TYPE( ) name. */
function asStructure(lowering: Lowering, site: Site): void {
  const { node, construct, unit } = site;
  const edits = () => lowering.edit(site);
  if (node.kind === 'typeDefinition') {
    edits().replace(node, `structure /${edits().of(node.name)}/`);
    const other = node.attributes.find(({ word }) => word !== 'public' && word !== 'private' && word !== 'bind');
    if (other)
      lowering.refuse(
        site,
        other,
        `A type with a UNION cannot have ${other.word.toUpperCase()}`,
        'Move the UNION into a type of its own.',
      );
    const access = node.attributes.find(({ word }) => word === 'public' || word === 'private');
    if (access) lowering.declare(unit, `${access.word} :: ${node.name.name}`);
  } else if (node === construct.closer) edits().replace(node, 'end structure');
  else if (node.kind === 'sequence') edits().isRemoved = true;
}

/** flang keeps the names of structures and of types apart, where the vendors let either statement name either. */
function matchKeyword(lowering: Lowering, site: Site): void {
  const { node, scope } = site;
  const isStructure = (name = '') => scope.type(name)?.attributes.has('structure');
  if (node.kind === 'declaration' && node.type.derived && isStructure(node.type.derived.name)) {
    lowering.refuse(
      site,
      node.type,
      'flang does not let TYPE name a STRUCTURE',
      'Declare it with RECORD, or use the toolchain gcc.',
    );
  } else if (
    node.kind === 'records' &&
    node.declarations.some(({ type }) => isStructure(type.derived?.name) === false)
  ) {
    const edits = lowering.edit(site);
    edits.isRemoved = true;
    for (const { type, declarators } of node.declarations) {
      const name = type.derived?.name;
      edits.below.push(
        `${isStructure(name) ? `record /${name}/` : `type(${name})`} ${declarators.map((each) => edits.of(each)).join(', ')}`,
      );
    }
  }
}
