/** The parts of the library that are Fortran: its modules, its include files, and the pointers that packed records need. */
import { IOSTAT_CONSTANTS } from './errors.ts';
import { interfaceOf, readRoutines, type Routine } from './interfaces.ts';
import { floatingPointConstants, type LibraryModule, MODULES } from './routines.ts';

/** The front end gives a name that starts with a dollar sign this one. */
const accepted = (name: string) => name.replace(/^\$/, 'fornax_d_');

/** From column 7 on, so that both source forms can include it. */
const declarations = (constants: Readonly<Record<string, number>>) =>
  Object.entries(constants).flatMap(([name, value]) => [
    `      INTEGER(4) ${accepted(name)}`,
    `      PARAMETER (${accepted(name)} = ${value})`,
  ]);

const asText = (lines: readonly string[]) => `${lines.join('\n')}\n`;

function moduleText(name: string, { routines = '', constants, uses = [] }: LibraryModule): string[] {
  const all = readRoutines(routines);
  const firstWith = new Map(all.toReversed().map((routine) => [routine.symbol, routine.name]));
  const generics = [...new Set(all.map((routine) => routine.name))].flatMap((generic) => {
    const own = all.filter((routine) => routine.name === generic);
    // A second name for a routine must not declare it again.
    const again = own.filter(({ symbol }) => firstWith.get(symbol) !== generic);
    return again.length > 0
      ? [`interface ${generic}`, ...again.map(({ symbol }) => `procedure fornax_${symbol}`), 'end interface']
      : interfaceOf(generic, own);
  });
  const hidden = [...firstWith.keys()].map((symbol) => `private fornax_${symbol}`);
  return [
    `module ${name}`,
    ...uses.map((each) => `use ${each}`),
    ...hidden,
    ...declarations(constants?.() ?? {}),
    ...generics,
    'end module',
  ];
}

export const modulesSource = (): string =>
  asText(Object.entries(MODULES).flatMap(([name, module]) => moduleText(name, module)));

export function includeFiles(): Record<string, string> {
  const groups = [
    [['for_iosdef.for', 'foriosdef.f', 'foriosdef.for'], IOSTAT_CONSTANTS],
    [['fordef.for', 'fordef.f', 'for_fpe_flags.f'], floatingPointConstants()],
  ] as const;
  return Object.fromEntries(
    groups.flatMap(([names, constants]) => names.map((name) => [name, asText(declarations(constants))])),
  );
}

/** Each under the three names that the options for underscores can give it. */
export function pointersSource(hasQuad: boolean): string {
  const kinds = {
    integer: [1, 2, 4, 8],
    logical: [1, 2, 4, 8],
    real: [4, 8, ...(hasQuad ? [16] : [])],
    complex: [4, 8, ...(hasQuad ? [16] : [])],
  };
  const pointer = (name: string, type: string, isRow: boolean) => [
    `function ${name}(address${isRow ? ', count' : ''}) result(p)`,
    'use iso_c_binding',
    `integer(8), value :: address${isRow ? ', count' : ''}`,
    `${type}, pointer${isRow ? ', contiguous :: p(:)' : ' :: p'}`,
    `call c_f_pointer(transfer(address, c_null_ptr), p${isRow ? ', [count]' : ''})`,
    'end function',
  ];
  const types = Object.entries(kinds).flatMap(([base, each]) =>
    each.map((kind) => [`${base.charAt(0)}${kind}`, `${base}(${kind})`] as const),
  );
  return asText(
    [...types, ['text', 'character(16777216)'] as const].flatMap(([code, type]) =>
      ['', '_', '__'].flatMap((tail) => [
        ...pointer(`fornax_at_${code}${tail}`, type, false),
        ...pointer(`fornax_row_${code}${tail}`, type, true),
      ]),
    ),
  );
}

/** Without an interface, a call cannot leave an argument out. A seed's flag, and a status, are always given then. */
const isCallableBare = ({ name: routine, dummies }: Routine) =>
  dummies.every(({ name, marks }) => !marks.includes('?') || name === 'iflag' || routine === 'exit');

/** The routine that each plain name stands for, when it is called with no USE. */
export function plainNames(): Map<string, string> {
  const all = Object.values(MODULES)
    .flatMap(({ routines = '' }) => readRoutines(routines))
    .filter(isCallableBare);
  return new Map([...all.toReversed().map(({ name, symbol }) => [name, symbol] as const), ['random', 'random']]);
}
