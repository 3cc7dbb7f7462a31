/** Sizes and alignments, in bytes, as the back ends lay data out. Undefined where a descriptor or an unknown is involved. */
import { allComponents, type Entity, hasAny, type Type } from './model.ts';

export interface Extent {
  readonly size: number;
  readonly alignment: number;
}

const DEEPEST_NESTING = 50;

export const alignedTo = (offset: number, alignment: number): number => Math.ceil(offset / alignment) * alignment;

export function elementCount({ rank, shape, bounds = [] }: Entity): number | undefined {
  if (rank === 0) return 1;
  if (shape !== 'explicit') return undefined;
  const count = bounds.reduce((product, { low = NaN, high = NaN }) => product * Math.max(0, high - low + 1), 1);
  return Number.isNaN(count) ? undefined : count;
}

export function extentOfType(type: Type | undefined, depth = 0): Extent | undefined {
  if (type?.base === 'derived') {
    const definition = type.definition?.();
    if (!definition || definition.attributes.has('union') || depth > DEEPEST_NESTING) return undefined;
    return laidOut(allComponents(definition).map((component) => extentOf(component, depth + 1)));
  }
  if (!type?.kind) return undefined;
  const unit = type.kind === 10 ? 16 : type.kind;
  if (type.base !== 'character') return { size: type.base === 'complex' ? 2 * unit : unit, alignment: unit };
  return typeof type.length === 'number' ? { size: type.length * unit, alignment: unit } : undefined;
}

export function extentOf(entity: Entity, depth = 0): Extent | undefined {
  if (hasAny(entity, 'pointer', 'allocatable')) return undefined;
  const [one, count] = [extentOfType(entity.type, depth), elementCount(entity)];
  if (!one || count === undefined) return undefined;
  return { size: one.size * count, alignment: entity.heldAlignment ?? one.alignment };
}

/** Where each part starts if none is aligned to more than `most` bytes. The last number is where they end. */
export function offsetsOf(parts: readonly Extent[], most = Infinity): number[] {
  let end = 0;
  const starts = parts.map(({ size, alignment }) => {
    const start = alignedTo(end, Math.min(alignment, most));
    end = start + size;
    return start;
  });
  return [...starts, end];
}

export function laidOut(parts: readonly (Extent | undefined)[], most = Infinity): Extent | undefined {
  if (!parts.every((part) => part !== undefined)) return undefined;
  const alignment = Math.min(most, Math.max(1, ...parts.map((part) => part.alignment)));
  return { size: alignedTo(offsetsOf(parts, most).at(-1) ?? 0, alignment), alignment };
}
