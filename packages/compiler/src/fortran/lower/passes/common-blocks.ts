/** COMMON blocks have no padding unless that is asked for. */
import { extentOf, offsetsOf } from '../../semantics/layout.ts';
import type { CommonBlock } from '../../semantics/model.ts';
import type { Site, Unit } from '../../semantics/program.ts';
import { NATURAL_ALIGNMENT } from '../../parse/vendor-directives.ts';
import type { Lowering, Pass } from '../lowering.ts';

export const lowerCommonBlocks: Pass = (lowering) => {
  const { flavor, commonAlignment } = lowering.options;
  // gfortran has a flag for no padding.
  const given = flavor === 'gcc' && commonAlignment < NATURAL_ALIGNMENT ? 1 : NATURAL_ALIGNMENT;
  for (const unit of lowering.program.units) {
    for (const block of unit.scope.commons.values()) {
      const extents = block.members.map((member) => extentOf(member));
      if (!extents.every((extent) => extent !== undefined)) continue;
      const wanted = offsetsOf(extents, block.packing ?? commonAlignment);
      if (wanted.join() !== offsetsOf(extents).join()) lowering.note('packed-data', block.place, block.place.span);
      if (wanted.join() === offsetsOf(extents, given).join()) continue;
      if (given === 1)
        pad(
          lowering,
          unit,
          block,
          wanted.map((offset, index) => offset - (wanted[index - 1] ?? 0) - (extents[index - 1]?.size ?? 0)),
        );
      else overlay(lowering, unit, block, wanted);
    }
  }
};

function groupsOf(unit: Unit, { name }: CommonBlock) {
  return unit.sites.flatMap((site: Site) =>
    site.node.kind === 'common'
      ? site.node.groups
          .filter((group) => (group.name?.name ?? '') === name)
          .map((group) => ({ site, group, all: site.node.kind === 'common' ? site.node.groups : [] }))
      : [],
  );
}

function pad(lowering: Lowering, unit: Unit, block: CommonBlock, gaps: readonly number[]): void {
  const members = groupsOf(unit, block).flatMap(({ site, group }) => group.members.map((member) => ({ site, member })));
  for (const [index, { site, member }] of members.entries()) {
    if (!gaps[index]) continue;
    const filler = lowering.freshName('fill');
    lowering.declareHidden(unit, filler, `integer(1) :: ${filler}(${gaps[index]})`);
    lowering.edit(site).wrap(member, `${filler}, `);
  }
}

/** The block becomes an array of bytes, and EQUIVALENCE puts each member in its place. */
function overlay(lowering: Lowering, unit: Unit, block: CommonBlock, offsets: readonly number[]): void {
  const bytes = lowering.freshName('bytes');
  const groups = groupsOf(unit, block);
  lowering.declareHidden(
    unit,
    bytes,
    `integer(1) :: ${bytes}(0:${(offsets.at(-1) ?? 1) - 1})`,
    `common /${block.name}/ ${bytes}`,
  );
  for (const { site, group, all } of groups) {
    const edits = lowering.edit(site);
    lowering.drop(site, all, group);
    for (const member of group.members) if (member.shape) edits.below.push(`dimension ${edits.of(member)}`);
  }
  const last = groups.at(-1);
  if (last)
    lowering
      .edit(last.site)
      .below.push(...block.members.map(({ name }, index) => `equivalence (${bytes}(${offsets[index]}), ${name})`));
}
