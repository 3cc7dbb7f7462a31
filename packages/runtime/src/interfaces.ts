/** Fortran's interface blocks, from the short form in which routines.ts lists them. */

export interface Routine {
  /** What a program calls. Several routines may share it. */
  readonly name: string;
  /** The C function, after `fornax_`. */
  readonly symbol: string;
  readonly prefix: string;
  readonly dummies: readonly { readonly name: string; readonly type: string; readonly marks: string }[];
  readonly result?: string;
}

const BASES: Readonly<Record<string, string>> = { i: 'integer', r: 'real', l: 'logical', c: 'character' };
const LINE = /^((?:\w+ )*)(\w+)(?:\/(\w+))?\((.*)\)(?: (\w+))?$/gm;
/** Each mark after a dummy's type. */
const ATTRIBUTES = { '[]': 'dimension(*)', '?': 'optional', '!': 'value', '>': 'intent(inout)' };

/** A line is `[prefix] name[/symbol](dummy:type, …) [result]`. A line with `#` is given once for each kind after `for`. */
export function readRoutines(text: string): Routine[] {
  const lines = text.replace(/^(.*) for ([\d ]+)$/gm, (_, line: string, kinds: string) =>
    kinds
      .split(' ')
      .map((kind) => line.replaceAll('#', kind))
      .join('\n'),
  );
  return [...lines.matchAll(LINE)].map(([, prefix = '', name = '', symbol = name, list = '', result]) => ({
    ...{ name, symbol, prefix, result },
    dummies: [...list.matchAll(/(\w+)(?::(\w+))?([^,]*)/g)].map(([, name = '', type = 'i4', marks = '']) => ({
      name,
      type,
      marks,
    })),
  }));
}

function typeText(type: string): string {
  return type === 's' ? 'character(*)' : `${BASES[type.charAt(0)]}(${type.slice(1)})`;
}

function declarationOf({ name, type, marks }: Routine['dummies'][number], { prefix }: Routine): string[] {
  if (type === 'procedure') return [`external ${name}`];
  if (type === 'comparison') return [`integer(2), external :: ${name}`];
  if (type === 'any')
    return [`!GCC$ ATTRIBUTES NO_ARG_CHECK :: ${name}`, `!DIR$ IGNORE_TKR ${name}`, `integer :: ${name}(*)`];
  const attributes = Object.entries(ATTRIBUTES).flatMap(([mark, attribute]) => (marks.includes(mark) ? attribute : []));
  const intent = prefix && !/[!>]/.test(marks) ? ['intent(in)'] : [];
  return [`${[typeText(type), ...attributes, ...intent].join(', ')} :: ${name}`];
}

function bodyOf(routine: Routine): string[] {
  const { symbol, prefix, dummies, result } = routine;
  const word = result ? 'function' : 'subroutine';
  return [
    `${prefix}${word} fornax_${symbol}(${dummies.map(({ name }) => name).join(', ')})`,
    ...dummies.flatMap((dummy) => declarationOf(dummy, routine)),
    ...(result ? [`${typeText(result)} :: fornax_${symbol}`] : []),
    `end ${word}`,
  ];
}

/** One statement a line. It has a generic name only if that differs from the routine's own. */
export function interfaceOf(name: string, routines: readonly Routine[]): string[] {
  const isPlain = routines.length === 1 && name === `fornax_${routines[0]?.symbol}`;
  return [isPlain ? 'interface' : `interface ${name}`, ...routines.flatMap(bodyOf), 'end interface'];
}
