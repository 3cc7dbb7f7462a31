/** Bit and Hollerith constants, and character constants among numbers, take the type that their place needs. */
import { type Expression, type Literal, parenthesised, withoutKeyword } from '../../parse/expression-tree.ts';
import { extentOfType } from '../../semantics/layout.ts';
import { isNumeric, type Type } from '../../semantics/model.ts';
import type { Site } from '../../semantics/program.ts';
import { nodesOf } from '../../semantics/references.ts';
import { intrinsicName } from '../../semantics/typing.ts';
import { characterText, integerText, mold, typeText } from '../fortran-text.ts';
import type { Lowering, Pass } from '../lowering.ts';
import { type Use, usesIn } from '../uses.ts';
import { asNamedConstant, digitsValue } from './constants.ts';

const PREFIXES: Readonly<Record<number, string>> = { 2: 'b', 8: 'o', 16: 'z' };
const TAKES_BITS = /^(int|real|dble|cmplx|dcmplx|b[gl][et]|dshift[lr]|merge_bits)$/;

export const lowerTypeless: Pass = (lowering) => {
  const { program } = lowering;
  const wishes = new Map<Expression, Use>();
  for (const use of usesIn(program)) {
    let { node } = use;
    for (let inner; (inner = parenthesised(node));) node = inner;
    if (node.kind === 'literal') wishes.set(node, use);
  }
  for (const site of program.sites) {
    for (const node of nodesOf(site)) {
      if (node.kind !== 'literal') continue;
      const use = wishes.get(node);
      if (node.form === 'bits') lowerBits(lowering, site, node, use);
      else if (node.form === 'hollerith') lowerText(lowering, site, node, use);
      else if (node.form === 'character' && isNumeric(use?.wanted) && use?.role !== 'argument')
        lowerText(lowering, site, node, use);
    }
  }
};

function lowerBits(lowering: Lowering, site: Site, node: Literal, use: Use | undefined): void {
  const { scope } = site;
  const value = digitsValue(node);
  const prefix = PREFIXES[node.radix ?? 16] ?? 'z';
  const isSpelledWell = site.node.source.text.charAt(node.start).toLowerCase() === prefix;
  const isConverted = nodesOf(site).some(
    (outer) =>
      outer.kind === 'apply' &&
      outer.args.map(withoutKeyword).includes(node) &&
      TAKES_BITS.test(intrinsicName(outer, scope) ?? ''),
  );
  const isInData = use?.role === 'data';
  const natural: Type = { base: 'integer', kind: value < 1n << 32n ? Math.max(4, scope.kinds.integer) : 8 };
  const wanted = use && extentOfType(use.wanted) && use.wanted.base !== 'derived' ? use.wanted : natural;
  const size = extentOfType(wanted)?.size ?? 4;
  const isStandard = isSpelledWell && (isConverted || (isInData && wanted.base === 'integer'));
  if (isStandard && (isConverted || value < 1n << BigInt(8 * size - 1))) return;
  if (!isStandard) lowering.note('typeless-constant', site, node);
  const edits = lowering.edit(site);
  if (isConverted) return edits.replace(node, `${prefix}'${node.value}'`);
  if (wanted.base === 'integer') return edits.replace(node, integerText(value, size, isInData));
  if (wanted.base === 'logical') {
    const isTrue = lowering.options.trueIsOne ? value !== 0n : value % 2n === 1n;
    return edits.replace(node, `.${isTrue}._${wanted.kind}`);
  }
  const bytes = Array.from({ length: size }, (_, index) =>
    String.fromCharCode(Number((value >> BigInt(8 * index)) & 0xffn)),
  );
  const words =
    size <= 8
      ? integerText(value, size)
      : `[${Array.from({ length: size / 8 }, (_, index) => integerText(value >> BigInt(64 * index), 8)).join()}]`;
  const text =
    wanted.base === 'character' ? characterText(bytes.reverse().join('')) : `transfer(${words},${mold(wanted)})`;
  edits.replace(node, isInData ? asNamedConstant(lowering, site, typeText(wanted), text) : text);
}

/** As an argument, in DATA and in I/O lists, the back ends do as the vendors do. */
function lowerText(lowering: Lowering, site: Site, node: Literal, use: Use | undefined): void {
  lowering.note(node.form === 'hollerith' ? 'hollerith' : 'character-as-number', site, node);
  if (!use || use.role === 'argument') return;
  const { wanted, role } = use;
  const size = isNumeric(wanted) ? extentOfType(wanted)?.size : undefined;
  if (wanted.base === 'character' && role !== 'data')
    return lowering.edit(site).replace(node, characterText(node.value));
  if (size === undefined || (role === 'data' && (wanted.base !== 'integer' || node.value.length > size))) return;
  const bytes = node.value.padEnd(size).slice(0, size);
  const value = [...bytes].reduceRight((sum, byte) => (sum << 8n) + BigInt(byte.charCodeAt(0)), 0n);
  const text =
    wanted.base === 'integer'
      ? integerText(value, size, role === 'data')
      : `transfer(${characterText(bytes)},${mold(wanted)})`;
  lowering.edit(site).replace(node, text);
}
