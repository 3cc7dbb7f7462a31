/** What the vendors call things in an object file, and what the back ends do. */
import type { Entity } from '../semantics/model.ts';
import type { Unit } from '../semantics/program.ts';
import type { Lowering } from './lowering.ts';
import type { LoweringOptions } from './options.ts';

type Naming = Pick<LoweringOptions, 'externalNames' | 'underscore' | 'secondUnderscore'>;
type Named = Pick<Entity, 'name' | 'vendor' | 'alias'>;

const USUAL: Naming = { externalNames: 'lowercase', underscore: true, secondUnderscore: false };

export function decorated({ underscore, secondUnderscore }: Naming, name: string): string {
  return name + (!underscore ? '' : secondUnderscore && name.includes('_') ? '__' : '_');
}

/** For names in another case it keeps its underscore, which tells Fortran's symbols from C's. */
export const backEndSymbol = (naming: Naming, name: string): string =>
  decorated(naming.externalNames === 'lowercase' ? naming : USUAL, name);

export const hasOwnName = ({ vendor }: Named): boolean =>
  ['alias', 'c', 'stdcall', 'cvf', 'default'].some((word) => vendor?.has(word));

export function symbolOf(given: Naming, { name, vendor, alias }: Named, spelling: string): string {
  const naming = vendor?.has('default') ? USUAL : given;
  const isC = vendor?.has('c') === true || vendor?.has('stdcall') === true;
  if (alias !== undefined) return vendor?.has('decorate') && !isC ? decorated(naming, alias) : alias;
  if (vendor?.has('cvf')) return decorated(naming, name.toUpperCase());
  const written = { lowercase: name, uppercase: name.toUpperCase(), 'as-is': spelling.replace(/\s/g, '') }[
    naming.externalNames
  ];
  return isC ? (naming.externalNames === 'as-is' ? written : name) : decorated(naming, written);
}

/** An interface that other files will use, and whose external name is not the back end's. */
export function isBoundInModule({ options }: Lowering, { interfaceBlock, parent }: Unit, entity: Entity): boolean {
  const isShared =
    interfaceBlock !== undefined &&
    parent?.what === 'module' &&
    entity.attributes.has('external') &&
    !entity.attributes.has('bind');
  return (
    isShared && hasOwnName(entity) && symbolOf(options, entity, entity.name) !== backEndSymbol(options, entity.name)
  );
}
