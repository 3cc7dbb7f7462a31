/**
 * A module file says only what the back end knows. What lowering did to a module's types and interfaces is therefore
 * spelled in the names that it gave, and read back here.
 */
import type { Base, DerivedType, Entity, Type } from './model.ts';

export const GENERATED = 'fornax_';

const BASES: Readonly<Record<string, Base>> = { i: 'integer', r: 'real', c: 'complex', l: 'logical' };
const HELD = new RegExp(`^${GENERATED}([ircl])(\\d+)a(\\d)_(.+)$`);

export const typeCode = ({ base, kind }: Type): string => `${base.charAt(0)}${kind}`;
export const heldName = (name: string, type: Type, alignment: number): string =>
  `${GENERATED}${typeCode(type)}a${alignment}_${name}`;
/** An empty array that aligns what follows it. */
export const alignerName = (component: string): string => `${GENERATED}align_${component}`;
export const lengthName = (dummy: string): string => `${GENERATED}length_${dummy}`;

export function addComponent({ components }: DerivedType, component: Entity): Entity {
  const [, letter = '', kind, alignment, name] = HELD.exec(component.name) ?? [];
  const base = BASES[letter];
  const meant =
    name && base
      ? {
          ...component,
          name,
          type: { base, kind: Number(kind) },
          heldAs: component.name,
          heldAlignment: Number(alignment),
        }
      : component;
  if (!meant.name.startsWith(alignerName(''))) components.set(meant.name, meant);
  return meant;
}

export function writtenDummies(dummies: readonly Entity[]): readonly Entity[] {
  if (!dummies.some(({ name }) => name.startsWith(GENERATED))) return dummies;
  const isLength = (name: string) => dummies.some((dummy) => lengthName(dummy.name) === name);
  return dummies.flatMap((dummy, index) => {
    if (isLength(dummy.name)) return [];
    const place = dummies.findIndex(({ name }) => name === lengthName(dummy.name));
    if (place < 0) return dummy;
    const vendor = new Set(place === index + 1 ? ['mixed_str_len_arg'] : []);
    return { ...dummy, lengthArgument: lengthName(dummy.name), vendor };
  });
}
