import type { Declaration } from './entities.ts';

interface Recipe {
  /** Lines of a scope that uses modules without ONLY. They are valid while no module has the bait. */
  use?: string;
  specification?: string;
  action?: string;
  /** The new export that changes their meaning. */
  bait(module: string, variant: number): Declaration & { name: string };
}

const constant = (name: string, value: number) => ({ name, specification: `integer, parameter :: ${name} = ${value}` });
const generic = (name: string, specific: string) => `interface ${name}\nmodule procedure ${specific}\nend interface`;

const recipes = {
  implicit: {
    action: 'tally = 2.5\nprint *, tally',
    bait: () => ({ name: 'tally', specification: 'integer :: tally' }),
  },
  local: { specification: 'integer :: mine', bait: () => constant('mine', 1) },
  host: { action: 'print *, kind(1_wide)', bait: () => constant('wide', 8) },
  builtIn: { use: 'use iso_fortran_env', bait: () => constant('int16', 2) },
  intrinsic: {
    action: 'print *, dim(5, 3), dim(5.0, 3.0)',
    bait: (module, variant) => ({
      name: 'dim',
      specification: generic('dim', `${module}_dim`),
      procedures: `integer function ${module}_dim(a, b) result(r)
        ${variant & 1 ? 'real' : 'integer'}, intent(in) :: a, b\nr = a * b\nend function`,
    }),
  },
  external: {
    action: 'call outside()',
    bait: () => ({ name: 'outside', procedures: 'subroutine outside()\nprint *, 2\nend subroutine' }),
  },
  label: {
    action: 'call outside()',
    bait: (module) => ({
      name: `${module}_labelled`,
      specification: `integer, bind(c, name='outside') :: ${module}_labelled`,
    }),
  },
  // Nothing mentions it, but a function and a subroutine cannot share a generic name.
  merged: {
    bait: (module, variant) => ({
      name: 'unspoken',
      specification: generic('unspoken', `${module}_unspoken`),
      procedures: `${variant & 1 ? 'function' : 'subroutine'} ${module}_unspoken(k)\nend`,
    }),
  },
} satisfies Record<string, Recipe>;

export type Trap = keyof typeof recipes;
export const TRAP_RECIPES: Record<Trap, Recipe> = recipes;
export const TRAPS = Object.keys(recipes) as Trap[];
