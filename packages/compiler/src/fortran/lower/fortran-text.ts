/** Pieces of Fortran that several passes write. */
import type { Expression } from '../parse/expression-tree.ts';
import type { Type } from '../semantics/model.ts';
import type { Edits } from './edits.ts';
import type { LoweringOptions } from './options.ts';

export function typeText({ base, kind, length }: Type): string {
  return base === 'character' ? `character(len=${length ?? '*'})` : `${base}(${kind})`;
}

/** Some constant of that type, as TRANSFER takes it. */
export function mold({ base, kind, length }: Type): string {
  if (base === 'character') return `'${' '.repeat(typeof length === 'number' ? length : 1)}'`;
  const zero = `0.0_${kind}`;
  return base === 'real'
    ? zero
    : base === 'complex'
      ? `(${zero},${zero})`
      : `${base === 'logical' ? '.false.' : 0}_${kind}`;
}

/** The lowest bits of `value`, as a constant with its sign. */
export function integerText(value: bigint, kind: number, isInData = false): string {
  const signed = BigInt.asIntN(8 * kind, value);
  if (isInData || signed >= 0n) return `${signed}_${kind}`;
  // The most negative integer has no positive twin.
  return signed === -(1n << BigInt(8 * kind - 1)) ? `(${signed + 1n}_${kind}-1_${kind})` : `(${signed}_${kind})`;
}

/** Control characters are spelled out, and so is the backslash, which an option may have made an escape. */
export function characterText(bytes: string): string {
  const parts = bytes
    .split(/([^ -[\]-~\x80-\xff])/)
    .map((part, index) =>
      index % 2 === 1 ? `achar(${part.charCodeAt(0)})` : part && `'${part.replaceAll("'", "''")}'`,
    );
  const [first = "''", ...rest] = parts.filter(Boolean);
  return rest.length > 0 ? `(${[first, ...rest].join('//')})` : first;
}

/** What goes around a number to give it that type. */
export function conversion({ base, kind }: Type): [before: string, after: string] {
  if (base === 'complex') return ['cmplx(', `,kind=${kind})`];
  return [`${base === 'integer' ? 'int' : base}(`, `,${kind})`];
}

/** Makes a value the same bits in another type of the same size. `shape` gives the shape if the rank is above 1. */
export function reinterpret(edits: Edits, node: Expression, type: Type, rank: number, shape = edits.asIs(node)): void {
  edits.wrap(node, 'transfer(', rank === 0 ? `,${mold(type)})` : `,[${mold(type)}])`);
  if (rank > 1) edits.wrap(node, 'reshape(', `,shape(${shape}))`);
}

export function truthTest({ trueIsOne }: LoweringOptions): [before: string, after: string] {
  return trueIsOne ? ['((', ')/=0)'] : ['btest(', ',0)'];
}

export function truthAsInteger({ trueIsOne }: LoweringOptions, kind: number): [before: string, after: string] {
  return [`merge(${trueIsOne ? '' : '-'}1_${kind},0_${kind},`, ')'];
}
