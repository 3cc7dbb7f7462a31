/**
 * The back ends cannot pack one type and align another. So in a type that packing changes, each component that needs
 * more alignment than it may have is held as characters, which need none.
 */
import { NATURAL_ALIGNMENT } from '../../parse/vendor-directives.ts';
import type { Declaration } from '../../parse/statement-tree.ts';
import { alignerName, heldName } from '../../semantics/carriers.ts';
import { extentOf, extentOfType, laidOut, offsetsOf } from '../../semantics/layout.ts';
import { type DerivedType, type Entity, hasAny, type Type } from '../../semantics/model.ts';
import type { Site } from '../../semantics/program.ts';
import { conversion, mold } from '../fortran-text.ts';
import { type Lowering, type Pass, USE_GCC } from '../lowering.ts';
import { declaredBy } from '../uses.ts';

export const ALIGN_INSTEAD = 'Put the components in order of falling size, or compile every file with -align sequence.';

export const holderOf = (type: Type): Type => ({ base: 'character', kind: 1, length: extentOfType(type)?.size });

/** A value of the component's type, as its characters. */
export function heldValue({ type = { base: 'any' }, bounds = [] }: Entity, value: string, isArray: boolean): string {
  const [before, after] = conversion(type);
  const characters = mold(holderOf(type));
  if (!isArray) return `transfer(${before}${value}${after},${characters})`;
  const row = `transfer(${before}${value}${after},[${characters}])`;
  return bounds.length > 1 ? `reshape(${row},[${bounds.map(({ low = 1, high = 0 }) => high - low + 1).join()}])` : row;
}

export const lowerPackedTypes: Pass = (lowering) => {
  // An inner structure ends first, and its layout is part of the outer one's.
  for (const site of lowering.program.sites) {
    const { node, construct, definition } = site;
    if (definition && node === construct.closer && /^(type|structure)$/.test(construct.what))
      pack(lowering, site, definition);
  }
};

function pack(lowering: Lowering, closing: Site, definition: DerivedType): void {
  const { flavor, recordAlignment, packsSequences } = lowering.options;
  const opening = { node: closing.construct.opener ?? closing.node };
  const asked = definition.packing ?? recordAlignment;
  const most = definition.attributes.has('bind')
    ? NATURAL_ALIGNMENT
    : packsSequences && definition.attributes.has('sequence')
      ? 1
      : asked;
  const components = [...definition.components.values()];
  const wide = components.filter((each) => (extentOfType(each.type)?.alignment ?? 0) > most);
  const extents = components.map((each) => extentOf(each));
  const layout = (limit: number) =>
    extents.every((each) => each !== undefined) && [...offsetsOf(extents, limit), laidOut(extents, limit)?.size].join();
  // gfortran has a flag that packs every type.
  if (flavor === 'gcc' && recordAlignment === 1) {
    if (layout(most) !== layout(1) && definition.packing)
      lowering.refuse(
        opening,
        undefined,
        'One type cannot be aligned while an option packs them all',
        'Take out the option, and put !DEC$ PACK:1 before the types that need it.',
      );
    return;
  }
  // Descriptors are laid out as each compiler likes, so nothing can rely on such a type's layout.
  if (wide.length === 0 || components.some((each) => hasAny(each, 'pointer', 'allocatable'))) return;
  if (!definition.attributes.has('union') && layout(most) && layout(most) === layout(NATURAL_ALIGNMENT)) return;
  lowering.note('packed-data', opening);
  const obstacle =
    wide.find(({ type }) => type?.base === 'derived' || type?.base === 'character') ??
    components.find(({ type }, index) => type?.base !== 'derived' && !extents[index]);
  if (obstacle ?? definition.parent) {
    const message = `${definition.name.toUpperCase()} cannot be packed, because of ${obstacle ? `its component ${obstacle.name.toUpperCase()}` : 'its parent'}`;
    return lowering.report(
      most === asked ? 'error' : 'warning',
      'unpacked-type',
      opening,
      undefined,
      message,
      ALIGN_INSTEAD,
    );
  }
  // flang does not let an empty array align what follows it.
  if (flavor === 'llvm' && most > 1)
    return lowering.refuse(opening, undefined, `flang cannot pack a type to ${most} bytes`, USE_GCC);
  for (const component of wide) {
    const name = component.name.startsWith('%') ? lowering.freshName('fill') : component.name;
    Object.assign(component, { heldAs: heldName(name, component.type ?? { base: 'any' }, most), heldAlignment: most });
  }
  for (const site of closing.unit.sites)
    if (site.definition === definition && site.node.kind === 'declaration') redeclare(lowering, site, site.node);
}

function redeclare(lowering: Lowering, site: Site, { type, attributes, declarators }: Declaration): void {
  if (!declarators.some((declarator) => declaredBy(site, declarator)?.heldAs)) return;
  const edits = lowering.edit(site);
  const listed = attributes.map((each) => `, ${edits.of(each)}`).join('');
  edits.isRemoved = true;
  edits.below.length = 0;
  for (const declarator of declarators) {
    const component = declaredBy(site, declarator);
    const { shape, initial, values } = declarator;
    if (!component?.heldAs || !component.type) {
      edits.below.push(`${edits.of(type)}${listed}${values ? ' ' : ' :: '}${edits.of(declarator)}`);
      continue;
    }
    if (values && values.length > 1)
      lowering.refuse(
        site,
        declarator,
        'A packed array cannot have a list of values between slashes',
        'Write them as = [ … ].',
      );
    const value = initial ?? values?.[0]?.value;
    const isArray = value?.kind === 'array' || value?.kind === 'apply' ? component.rank !== 0 : false;
    if (component.heldAlignment !== 1)
      edits.below.push(
        `integer(${component.heldAlignment}) :: ${alignerName(component.heldAs.replace(/^\w+?a\d_/, ''))}(0)`,
      );
    const named = `character(len=${holderOf(component.type).length})${listed} :: ${component.heldAs}${shape ? edits.of(shape) : ''}`;
    edits.below.push(value ? `${named} = ${heldValue(component, edits.of(value), isArray)}` : named);
  }
}
