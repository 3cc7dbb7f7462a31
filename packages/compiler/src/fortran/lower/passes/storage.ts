/** Which local variables outlive a call, and what they start as. */
import { attributesOf } from '../../parse/statement-tree.ts';
import { allComponents, type Entity, hasAny, type Type } from '../../semantics/model.ts';
import { firstExecutable, hasPrefix, isPure, type Site, type Unit } from '../../semantics/program.ts';
import { equivalenceGroups } from '../../semantics/references.ts';
import type { Lowering, Pass } from '../lowering.ts';

const DEEPEST_TYPE = 50;

export const lowerStorage: Pass = (lowering) => {
  const { flavor, storage, startsAsZero } = lowering.options;
  for (const unit of lowering.program.units) {
    if (flavor === 'llvm') for (const site of unit.sites) lowerStatements(lowering, site);
    if (unit.interfaceBlock || unit.procedures.length === 0 || unit.scope.savesAll) continue;
    const locals = localsOf(unit);
    const isAutomatic = storage === 'automatic' || unit.scope.isAllAutomatic || isPure(unit) || mayRecur(unit);
    // gfortran has a flag for -save, which AUTOMATIC can overrule.
    const isKept = (local: Entity) => (storage === 'static' ? flavor === 'llvm' : isAggregate(local));
    const saved = isAutomatic ? [] : locals.filter((local) => !local.attributes.has('automatic') && isKept(local));
    if (saved.length > 0) lowering.declare(unit, `save ${saved.map(({ name }) => name).join(', ')}`);
    if (startsAsZero && flavor === 'llvm')
      clear(
        lowering,
        unit,
        locals.filter((local) => !saved.includes(local)),
      );
  }
};

const mayRecur = (unit: Unit | undefined): boolean =>
  unit !== undefined &&
  (hasPrefix(unit, 'recursive') ||
    unit.options.includes('recursive') ||
    unit.procedures.some(({ entity }) => entity.attributes.has('recursive')) ||
    mayRecur(unit.parent));

const isAggregate = ({ rank, type }: Entity) => rank !== 0 || type?.base === 'character' || type?.base === 'derived';

/** Those whose storage the unit is free to choose. */
function localsOf(unit: Unit): Entity[] {
  const isPlaced = (entity: Entity) =>
    entity.common !== undefined || hasAny(entity, 'dummy', 'result', 'save', 'initialized', 'pointee', 'bind');
  const tied = new Set(
    equivalenceGroups(unit)
      .filter((group) => group.some(isPlaced))
      .flat(),
  );
  return [...unit.scope.entities.values()].filter(
    (entity) =>
      entity.role === 'variable' &&
      !isPlaced(entity) &&
      !tied.has(entity) &&
      !entity.isAdjustable &&
      !entity.vendor?.has('extern') &&
      !hasAny(entity, 'allocatable', 'pointer', 'codimension') &&
      (entity.rank === 0 || entity.shape === 'explicit') &&
      isPlainData(entity.type),
  );
}

/** Nothing happens to it as a procedure starts or ends. */
function isPlainData(type: Type | undefined, depth = 0): boolean {
  if (type?.base !== 'derived')
    return type !== undefined && (type.base !== 'character' || typeof type.length === 'number');
  const definition = type.definition?.();
  if (!definition || depth > DEEPEST_TYPE) return false;
  for (let each: typeof definition | undefined = definition; each; each = each.parent)
    if (each.attributes.has('final')) return false;
  // The values in a STRUCTURE are given once, as by DATA.
  const barred = ['allocatable', 'kind', 'len', ...(definition.attributes.has('structure') ? [] : ['initialized'])];
  return allComponents(definition).every(
    (component) =>
      !hasAny(component, ...barred) && (component.attributes.has('pointer') || isPlainData(component.type, depth + 1)),
  );
}

/** flang has neither AUTOMATIC nor STATIC. */
function lowerStatements(lowering: Lowering, site: Site): void {
  const { node } = site;
  for (const attribute of attributesOf(node)) {
    if (attribute.word === 'static') lowering.edit(site).replace(attribute, 'save ');
    else if (attribute.word === 'automatic' && node.kind === 'attribute') lowering.edit(site).isRemoved = true;
    else if (attribute.word === 'automatic')
      lowering
        .edit(site)
        .replace({ start: node.source.text.lastIndexOf(',', attribute.start), end: attribute.end }, '');
  }
}

/** What is saved starts as zero by itself. */
function clear(lowering: Lowering, unit: Unit, locals: readonly Entity[]): void {
  const first = firstExecutable(unit);
  const assignments = locals.flatMap(({ name, type }) =>
    type?.base === 'derived' || type?.base === 'character'
      ? []
      : `${name} = ${type?.base === 'logical' ? '.false.' : 0}`,
  );
  for (const [index, site] of first < 0 ? [] : unit.sites.entries()) {
    if (index === first) lowering.edit(site).above.push(...assignments);
    else if (index > first && site.node.kind === 'procedure')
      lowering.refuse(
        site,
        undefined,
        'flang cannot set variables to zero at an ENTRY',
        'Add -save, or use the toolchain gcc.',
      );
  }
}
