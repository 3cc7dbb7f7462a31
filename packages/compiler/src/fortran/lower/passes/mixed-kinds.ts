/** Where the standard wants one kind or length, the vendors convert. */
import { type Apply, type ArrayConstructor, withoutKeyword } from '../../parse/expression-tree.ts';
import { isNumeric, type Type } from '../../semantics/model.ts';
import type { Site } from '../../semantics/program.ts';
import { nodesOf } from '../../semantics/references.ts';
import { intrinsicName, intrinsicNamed, isVariable, typeOf, widest } from '../../semantics/typing.ts';
import { VENDOR_FUNCTIONS } from '../../semantics/vendor-intrinsics.ts';
import { constantValue } from '../../semantics/constants.ts';
import { conversion, typeText } from '../fortran-text.ts';
import type { Lowering, Pass } from '../lowering.ts';
import { type Use, usesIn } from '../uses.ts';
import { renameCall } from './intrinsics.ts';

/** Specific names, which the vendors let take other kinds, as generic ones. */
const GENERICS: Readonly<Record<string, string>> = {
  ...Object.fromEntries(
    'iabs isign idim amod alog alog10 cabs ccos cexp clog csin csqrt'.split(' ').map((name) => [name, name.slice(1)]),
  ),
  ...Object.fromEntries(
    'dabs dacos dasin datan datan2 dcos dcosh ddim dexp dlog dlog10 dmod dsign dsin dsinh dsqrt dtan dtanh'
      .split(' ')
      .map((name) => [name, name.slice(1)]),
  ),
  ...{ max0: 'max', min0: 'min', amax1: 'max', amin1: 'min', dmax1: 'max', dmin1: 'min', dint: 'aint', dnint: 'anint' },
  ...{ float: 'real', sngl: 'real', ifix: 'int', idint: 'int', idnint: 'nint' },
};

export const lowerMixedKinds: Pass = (lowering) => {
  for (const site of lowering.program.sites) {
    for (const node of nodesOf(site)) {
      if (node.kind === 'apply') lowerArguments(lowering, site, node);
      else if (node.kind === 'array' && !node.type) lowerElements(lowering, site, node);
    }
  }
  for (const use of usesIn(lowering.program)) lowerUse(lowering, use);
};

const differ = (a: Type, b: Type) => a.base !== b.base || a.kind !== b.kind;

function lowerArguments(lowering: Lowering, site: Site, node: Apply): void {
  const name = intrinsicName(node, site.scope) ?? '';
  const { result } = intrinsicNamed(name) ?? {};
  const generic = Object.hasOwn(GENERICS, name) ? GENERICS[name] : undefined;
  if ((result !== 'widest' || /^(matmul|dot_product)$/.test(name)) && !generic) return;
  const args = node.args.map(withoutKeyword);
  const types = args.map((each) => typeOf(each, site.scope));
  const numbers = types.filter((type): type is Type => isNumeric(type) || type?.base === 'logical');
  if (types.some((type) => !type || (type.base !== 'typeless' && !type.kind)) || numbers.length === 0) return;
  const { backEndKinds } = lowering.options;
  const wanted = (result === 'double' ? [...numbers, typeOf(node, site.scope)] : numbers).reduce(widest, numbers[0]);
  if (!wanted || typeOf(node, site.scope)?.base === 'logical') return;
  const odd = args.filter(
    (_, index) => types[index]?.base !== 'typeless' && differ(widest(types[index], types[index]) ?? wanted, wanted),
  );
  const usual = /^(d|idi?n|sngl)/.test(name)
    ? backEndKinds.double
    : wanted.base === 'integer'
      ? backEndKinds.integer
      : backEndKinds.real;
  const isOtherKind = generic !== undefined && wanted.kind !== usual && !VENDOR_FUNCTIONS.has(name);
  if (odd.length > 0 || isOtherKind) lowering.note('mixed-kinds', site, node);
  for (const each of odd) lowering.edit(site).wrap(each, ...conversion(wanted));
  if (isOtherKind) renameCall(lowering, site, node, generic);
}

function lowerElements(lowering: Lowering, site: Site, node: ArrayConstructor): void {
  const types = node.items.map((item) => typeOf(item, site.scope));
  const [first] = types;
  if (!first || types.some((type) => !type?.kind)) return;
  const lengths = types.map((type) => type?.length);
  let common: Type | undefined;
  if (lengths.every((length) => typeof length === 'number')) {
    const isUnsure = lowering.options.backslashEscapes && site.node.source.text.includes('\\');
    const longest = lengths.reduce((a, b) => Math.max(a, b));
    if (first.kind === 1 && !isUnsure && lengths.some((length) => length !== longest))
      common = { ...first, length: longest };
  } else if (types.every(isNumeric) && types.some((type) => type && differ(type, first))) common = types.reduce(widest);
  if (!common) return;
  lowering.note('mixed-kinds', site, node);
  const open = site.node.source.text.indexOf(site.node.source.text[node.start] === '[' ? '[' : '/', node.start);
  lowering.edit(site).wrap({ start: open, end: open + 1 }, '', `${typeText(common)} :: `);
}

function lowerUse(lowering: Lowering, { site, node, wanted, role }: Use): void {
  const given = typeOf(node, site.scope);
  if (role === 'index' && (given?.base === 'real' || given?.base === 'complex')) {
    lowering.note('real-index', site, node);
    lowering.edit(site).wrap(node, 'int(', ')');
  } else if (role === 'argument' && given?.base === wanted.base && /^(integer|logical)$/.test(wanted.base)) {
    // A constant takes the kind of its dummy, and so does what a narrowed default kind has left wide.
    const isNarrowed =
      site.scope.kinds.integer !== lowering.options.backEndKinds.integer && !isVariable(node, site.scope);
    const isOdd =
      given.kind && wanted.kind && given.kind !== wanted.kind && constantValue(node, site.scope) !== undefined;
    if (isOdd) lowering.note('mixed-kinds', site, node);
    if (isOdd || (isNarrowed && wanted.kind)) lowering.edit(site).wrap(node, ...conversion(wanted));
  }
}
