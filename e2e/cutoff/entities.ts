import type { Entity } from './model.ts';

export interface Declaration {
  specification?: string;
  procedures?: string;
  /** Runs before any other file looks at the entity. */
  setUp?: string;
}

interface Recipe {
  base?: 'constant' | 'type';
  needsBase?: boolean;
  /** What an ONLY list needs beside the name. */
  companions?: (name: string) => string[];
  /** It cannot be renamed, by the standard or because gfortran then fails. */
  keepsName?: boolean;
  /** gfortran cannot link it if a BLOCK has the USE. */
  avoidsBlocks?: boolean;
  declare(entity: Entity): Declaration;
  /** The body of a BLOCK that prints all that can be seen of it. */
  probe(name: string): string;
}

const when = (condition: unknown, text: string) => (condition ? text : '');
const amount = ({ value, base }: Entity) => (base ? `${value} + mod(${base}, 7)` : `${value}`);
const print = (name: string) => `print *, ${name}`;
const dotted = (name: string) => `.${name.replace(/\d/g, (digit) => 'abcdefghij'.charAt(Number(digit)))}.`;
const METHODS = ['first', 'second', 'third', 'fourth', 'fifth'];
const printObject = (name: string) =>
  `print *, ${name}%tag, storage_size(${name}), ${name}%pick(1), ${name} * 2\n` +
  `print *, ${METHODS.map((method) => `${name}%${method}(1)`).join(', ')}`;

function declareType({ name, value, variant, base }: Entity): Declaration {
  const extras = Array.from({ length: variant % 3 }, (_, index) => `${name}_extra${index}`);
  const methods = [...(base ? METHODS.slice(variant % 4, 4) : METHODS), ...extras];
  return {
    specification: `type${when(base, `, extends(${base})`)} :: ${name}
      ${when(variant & 1, `integer :: ${name}_pad(3) = 0`)}
      integer :: ${base ? `${name}_tag` : 'tag'} = ${value}
      contains
      ${methods.map((method) => `procedure :: ${method} => ${name}_${method}`).join('\n')}
      ${when(!base, `generic :: pick => ${METHODS[variant % 5]}\ngeneric :: operator(*) => ${METHODS[value % 5]}`)}
      ${when(variant & 4, `final :: ${name}_end`)}
      end type`,
    procedures: [
      ...methods.map(
        (method, index) => `integer function ${name}_${method}(self, k) result(r)
          class(${name}), intent(in) :: self
          integer, intent(in) :: k
          r = self%tag + k + ${100 * index + name.length}
          end function`,
      ),
      when(variant & 4, `subroutine ${name}_end(self)\ntype(${name}) :: self\nprint *, -self%tag\nend subroutine`),
    ].join('\n'),
  };
}

/** The variant picks one of two procedures, so that only the interface block changes. */
function withSpecifics({ name, variant }: Entity, generic: string, body: (name: string, n: number) => string) {
  return {
    specification: `type :: ${name}\ninteger :: v = 1\nend type
      interface ${generic}\nmodule procedure ${name}_${variant & 1}\nend interface`,
    procedures: [0, 1].map((n) => body(`${name}_${n}`, n + 2)).join('\n'),
  };
}

const recipes = {
  constant: {
    base: 'constant',
    declare: (entity) => ({
      specification:
        entity.variant === 7
          ? `enum, bind(c)\nenumerator :: ${entity.name} = ${amount(entity)}\nend enum`
          : `integer, parameter :: ${entity.name} = ${amount(entity)}`,
    }),
    probe: print,
  },
  text: {
    declare: ({ name, value, variant }) => ({
      specification: `character(*), parameter :: ${name} = 'it''s (${' '.repeat(variant)}${value}'`,
    }),
    probe: print,
  },
  variable: {
    base: 'constant',
    declare: (entity) => ({
      specification: `integer(${entity.variant & 1 ? 8 : 4}) :: ${entity.name}(${amount(entity)}) = 3`,
    }),
    probe: (name) => print(`sum(${name}), kind(${name})`),
  },
  // Whether two equal calls become one depends on whether the body happens to be pure.
  function: {
    declare: ({ name, value, variant }) => ({
      specification: `integer :: ${name}_calls = 0`,
      procedures: `integer function ${name}(k${when(variant & 2, ', more')}) result(r)
        integer, ${variant & 4 ? 'value' : 'intent(in)'} :: k
        ${when(variant & 2, 'integer, optional, intent(in) :: more')}
        ${when(variant & 1, `${name}_calls = ${name}_calls + 1`)}
        r = k + ${value} + ${name}_calls
        end function`,
    }),
    probe: (name) => `integer :: k\nk = ${name}(1) + ${name}(1)\nprint *, k`,
  },
  // Its caller needs a temporary only if the body reads the array.
  elemental: {
    keepsName: true,
    companions: (name) => [`${name}_data`],
    declare: ({ name, variant }) => ({
      specification: `integer :: ${name}_data(3)`,
      procedures: `elemental integer function ${name}(k) result(r)
        integer, intent(in) :: k
        r = ${variant & 1 ? `${name}_data(4 - k)` : 'k'}
        end function`,
    }),
    probe: (name) =>
      `integer :: k(3)\nk = [1, 2, 3]\n${name}_data = k\n${name}_data = ${name}(k)\nprint *, ${name}_data`,
  },
  // The caller works out the result's length, with a function that it never names.
  sized: {
    base: 'constant',
    declare: (entity) => ({
      procedures: `pure integer function ${entity.name}_length(k) result(r)
        integer, ${entity.variant & 1 ? 'value' : 'intent(in)'} :: k
        r = k + 1
        end function
        function ${entity.name}(k) result(r)
        integer, intent(in) :: k
        character(${entity.name}_length(k) + ${amount(entity)}) :: r
        r = 'x'
        end function`,
    }),
    probe: (name) => print(`${name}(2), 0`),
  },
  type: {
    base: 'type',
    declare: declareType,
    probe: (name) => `class(${name}), allocatable :: o\nallocate(o)\n${printObject('o')}`,
  },
  object: {
    base: 'type',
    needsBase: true,
    declare: ({ name, base, variant }) =>
      variant & 1
        ? { specification: `class(${base}), allocatable :: ${name}`, setUp: `allocate(${name})` }
        : { specification: `type(${base}), save :: ${name}` },
    probe: printObject,
  },
  record: {
    base: 'type',
    needsBase: true,
    declare: ({ name, base, value, variant }) => ({
      specification: `type :: ${name}\n${when(variant & 1, 'real(8) :: pad = 0')}
        type(${base}) :: part\ninteger :: v = ${value}\nend type`,
    }),
    probe: (name) => `type(${name}) :: o\nprint *, o%v, o%part%tag, o%part%third(1)`,
  },
  generic: {
    declare: ({ name, variant }) => ({
      specification: `interface ${name}\nmodule procedure ${name}_each${when(variant & 1, `, ${name}_all`)}\nend interface`,
      procedures: `elemental integer function ${name}_each(k) result(r)\ninteger, intent(in) :: k\nr = k\nend function
        integer function ${name}_all(k) result(r)\ninteger, intent(in) :: k(:)\nr = sum(k)\nend function`,
    }),
    probe: (name) => print(`${name}([1, 2])`),
  },
  plus: {
    companions: () => ['operator(+)'],
    declare: (entity) =>
      withSpecifics(
        entity,
        'operator(+)',
        (name, n) => `integer function ${name}(a, b) result(r)
          type(${entity.name}), intent(in) :: a, b\nr = a%v + ${n} * b%v\nend function`,
      ),
    probe: (name) => `type(${name}) :: o\nprint *, o + o`,
  },
  dotted: {
    companions: () => ['operator(.twist.)'],
    declare: (entity) =>
      withSpecifics(
        entity,
        'operator(.twist.)',
        (name, n) =>
          `integer function ${name}(a) result(r)\ntype(${entity.name}), intent(in) :: a\nr = ${n} * a%v\nend function`,
      ),
    probe: (name) => `type(${name}) :: o\nprint *, .twist. o`,
  },
  assigned: {
    companions: () => ['assignment(=)'],
    declare: (entity) =>
      withSpecifics(
        entity,
        'assignment(=)',
        (name, n) => `subroutine ${name}(a, b)
          type(${entity.name}), intent(out) :: a\ntype(${entity.name}), intent(in) :: b\na%v = ${n} * b%v\nend subroutine`,
      ),
    probe: (name) => `type(${name}) :: o, p\no = p\nprint *, o%v`,
  },
  written: {
    companions: () => ['write(formatted)'],
    declare: (entity) =>
      withSpecifics(
        entity,
        'write(formatted)',
        (name, n) => `subroutine ${name}(a, unit, form, list, status, message)
          class(${entity.name}), intent(in) :: a\ninteger, intent(in) :: unit, list(:)\ncharacter(*), intent(in) :: form
          integer, intent(out) :: status\ncharacter(*), intent(inout) :: message
          write(unit, '(i3)', iostat=status) ${n} * a%v\nend subroutine`,
      ),
    probe: (name) => `type(${name}) :: o\nprint *, o`,
  },
  reduced: {
    keepsName: true,
    companions: (name) => [`operator(${dotted(name)})`],
    declare: ({ name, value, variant }) => ({
      specification: `interface operator(${dotted(name)})\nmodule procedure ${name}\nend interface
        !$omp declare reduction(${dotted(name)} : integer : omp_out = omp_out + ${variant + 1} * omp_in) &
        !$omp initializer(omp_priv = ${value})`,
      procedures: `integer function ${name}(a, b) result(r)\ninteger, intent(in) :: a, b\nr = a + b\nend function`,
    }),
    probe: (name) => `integer :: k\nk = 1
      !$omp parallel num_threads(1) reduction(${dotted(name)}:k)\nk = k + ${name}(1, 2)\n!$omp end parallel\nprint *, k`,
  },
  common: {
    avoidsBlocks: true,
    keepsName: true,
    declare: ({ name, value, variant }) => ({
      specification: `integer :: ${name}, ${name}_pad(${variant + 1})\ncommon /${name}_block/ ${name}_pad, ${name}`,
      setUp: `${name}_pad = 0\n${name} = ${value}`,
    }),
    probe: print,
  },
  equivalence: {
    avoidsBlocks: true,
    keepsName: true,
    declare: ({ name, variant }) => ({
      specification: `integer :: ${name}, ${name}_all(8)\nequivalence (${name}, ${name}_all(${variant + 1}))`,
      setUp: `${name}_all = [1, 2, 3, 4, 5, 6, 7, 8]`,
    }),
    probe: print,
  },
  namelist: {
    keepsName: true,
    companions: (name) => [`${name}_a`, `${name}_b`],
    declare: ({ name, variant }) => ({
      specification: `integer :: ${name}_a = 1, ${name}_b(${1 + (variant >> 1)}) = 2
        namelist /${name}/ ${name}_a${when(variant & 1, `, ${name}_b`)}`,
    }),
    probe: (name) => `write(*, nml=${name})`,
  },
  bound: {
    declare: ({ name, value, variant }) => ({
      procedures: `real function ${name}() bind(c, name='${name}_${variant & 1}')\n${name} = ${value}\nend function`,
    }),
    probe: (name) => print(`${name}()`),
  },
  pointer: {
    declare: ({ name, variant }) => ({
      specification: `procedure(${name}_target), pointer :: ${name}`,
      procedures: `function ${name}_target() result(r)\n${variant & 1 ? 'real' : 'integer'} :: r\nr = 5\nend function`,
      setUp: `${name} => ${name}_target`,
    }),
    probe: (name) => print(`${name}()`),
  },
} satisfies Record<string, Omit<Recipe, 'base'> & { base?: string }>;

export type Kind = keyof typeof recipes;
export const RECIPES = recipes as Record<Kind, Recipe>;
export const KINDS = Object.keys(recipes) as Kind[];
