/** Constants in other bases, C strings, and integers too large for the default kind. */
import { type Expression, type Literal, nodesWithin } from '../../parse/expression-tree.ts';
import { integerValue } from '../../semantics/constants.ts';
import type { Site } from '../../semantics/program.ts';
import { nodesOf } from '../../semantics/references.ts';
import { typeOf } from '../../semantics/typing.ts';
import { characterText, integerText } from '../fortran-text.ts';
import type { Lowering, Pass } from '../lowering.ts';
import { usesIn } from '../uses.ts';

const ESCAPES: Readonly<Record<string, string>> = { a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };

export function digitsValue({ value, radix = 10 }: Literal): bigint {
  return [...value].reduce((sum, digit) => sum * BigInt(radix) + BigInt(parseInt(digit, 36)), 0n);
}

/** DATA takes a named constant where it takes no expression. */
export function asNamedConstant(lowering: Lowering, { unit }: Site, type: string, value: string): string {
  const name = lowering.freshName('constant');
  lowering.declareHidden(unit, name, `${type}, parameter :: ${name} = ${value}`);
  return name;
}

export const lowerConstants: Pass = (lowering) => {
  const { program } = lowering;
  const inData = new Set(usesIn(program).flatMap(({ role, node }) => (role === 'data' ? nodesWithin([node]) : [])));
  for (const site of program.sites) {
    const nodes = nodesOf(site);
    for (const [index, node] of nodes.entries()) {
      if (node.kind === 'binary' && lowering.options.wideIntegerConstants) widenOverflow(lowering, site, node);
      if (node.kind !== 'literal') continue;
      if (node.form === 'cString') {
        const text = characterText(`${unescaped(node.value)}\0`);
        lowering.note('c-string', site, node);
        lowering
          .edit(site)
          .replace(node, inData.has(node) ? asNamedConstant(lowering, site, 'character(len=*)', text) : text);
      } else if (node.form === 'radix') {
        lowering.note('radix-constant', site, node);
        lowering
          .edit(site)
          .replace(node, integerText(digitsValue(node), typeOf(node, site.scope)?.kind ?? 8, inData.has(node)));
      } else if (node.form === 'integer' && node.value.length > 9 && node.kindParameter === undefined) {
        lowerLargeInteger(lowering, site, node, nodes[index + 1], inData.has(node));
      }
    }
  }
};

function lowerLargeInteger(
  lowering: Lowering,
  site: Site,
  node: Literal,
  parent: Expression | undefined,
  isInData: boolean,
): void {
  const value = digitsValue(node);
  const lowest = 1n << BigInt(8 * lowering.options.backEndKinds.integer - 1);
  if (value < lowest) return;
  lowering.note('constant-overflow', site, node);
  if (value === lowest && parent?.kind === 'unary' && parent.operator === '-')
    lowering.edit(site).replace(parent, integerText(-value, lowering.options.backEndKinds.integer, isInData));
  else if (value < 1n << 64n) lowering.edit(site).replace(node, integerText(value, 8, isInData));
  else lowering.refuse(site, node, 'This integer has more than 64 bits', 'Write it as a real constant.');
}

/** FORTRAN 77 kept constants in the widest kind, so that arithmetic among them could not overflow. */
function widenOverflow(lowering: Lowering, site: Site, node: Expression & { kind: 'binary' }): void {
  const value = integerValue(node, site.scope);
  if (value !== undefined && Math.abs(value) >= 2 ** 31 && typeOf(node, site.scope)?.kind !== 8)
    lowering.edit(site).wrap(node.left, 'int(', ',8)');
}

function unescaped(text: string): string {
  return text.replace(
    /\\(?:([0-7]{1,3})|x([\da-f]{1,2})|(.))/gis,
    (_, octal?: string, hex?: string, letter?: string) =>
      letter === undefined
        ? String.fromCharCode(parseInt(octal ?? hex ?? '', octal ? 8 : 16) & 0xff)
        : (ESCAPES[letter] ?? letter),
  );
}
