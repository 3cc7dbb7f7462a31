/** Reads the head of a module of LLVM bitcode: its symbols and their types. The code itself is passed over. */
import { type BitRecord, readRecords } from './bitstream.ts';
import { type CodeOptions, isMangled, type ObjectFacts, type Signature } from './object-facts.ts';

const BLOCK = { module: 8, attributeLists: 9, attributeGroups: 10, identification: 13, types: 17, strings: 23 };
const MODULE = { variable: 7, procedure: 8, alias: 14, source: 16 };
const TYPE = { count: 1, integer: 7, array: 11, struct: 18, name: 19, namedStruct: 20, procedure: 21 };
const LINKAGE = { external: 0, common: 8, local: [3, 9] };
const WANTED = new Set(Object.values(BLOCK));
const OF_THE_PROCEDURE = 0xffffffff;
const STRICT_FLOATING_POINT = 54;

interface Type {
  readonly name: string;
  readonly size?: number;
  readonly alignment?: number;
  readonly signature?: Signature;
}

const scalar = (name: string, size: number): Type => ({ name, size, alignment: size });
const OTHER: Type = { name: '?' };
const SIMPLE_TYPES: Readonly<Record<number, Type>> = {
  2: { name: 'void' },
  3: scalar('float', 4),
  4: scalar('double', 8),
  8: scalar('ptr', 8),
  13: scalar('x86_fp80', 16),
  14: scalar('fp128', 16),
  25: scalar('ptr', 8),
};

const textOf = (values: readonly number[]) => Buffer.from(values).toString();

export function readBitcode(bytes: Buffer, facts: ObjectFacts): void {
  Object.assign(facts, { form: 'llvm', isSlim: true, maker: 'LLVM' });
  const types: Type[] = [];
  const lists: (readonly number[])[] = [];
  const groups = new Map<number, readonly number[]>();
  const symbols: BitRecord[] = [];
  let strings: Buffer = Buffer.alloc(0);
  readRecords(bytes, WANTED, (record) => {
    const { block, code, values } = record;
    if (block === BLOCK.identification && code === 1) {
      facts.maker = textOf(values).replace(/^LLVM(?=\d)/, 'LLVM ');
      facts.version = /^LLVM ([\d.]+)/.exec(facts.maker)?.[1];
    } else if (block === BLOCK.strings) strings = record.blob ?? strings;
    else if (block === BLOCK.attributeLists) lists.push(values);
    else if (block === BLOCK.attributeGroups && values[1] === OF_THE_PROCEDURE) groups.set(values[0] ?? 0, values);
    else if (block === BLOCK.types && code !== TYPE.count && code !== TYPE.name) types.push(typeOf(record, types));
    else if (block === BLOCK.module && code === MODULE.source) facts.source = textOf(values);
    else if (block === BLOCK.module && Object.values(MODULE).includes(code)) symbols.push(record);
  });

  const optionsOfGroup = new Map([...groups].map(([id, values]) => [id, optionsOf(values)]));
  for (const { code, values } of symbols) {
    const [start = 0, length = 0, typeId = 0, , state, linkage = 0, list = 0] = values;
    const name = strings.toString('utf8', start, start + length);
    if (LINKAGE.local.includes(linkage) || name.startsWith('llvm.')) continue;
    const { signature, size } = types[typeId] ?? OTHER;
    const isVariable = code === MODULE.variable;
    const isDefined = code === MODULE.alias || (isVariable ? state !== 0 : state === 0);
    if (isVariable && linkage === LINKAGE.common) facts.commons.push([name, size ?? 0]);
    else (isDefined ? (isVariable ? facts.variables : facts.procedures) : facts.undefined).push(name);
    if (isVariable && isDefined && linkage === LINKAGE.external && size && !isMangled(name))
      facts.filled.push([name, size]);
    if (code !== MODULE.procedure) continue;
    if (signature && !isMangled(name)) facts.signatures.push([name, signature]);
    const options = isDefined && lists[list - 1]?.map((id) => optionsOfGroup.get(id)).find(Boolean);
    // Single procedures may ask for more than their file does.
    if (options && options.features.length < (facts.options?.features.length ?? Infinity)) facts.options = options;
  }
}

function typeOf({ code, values }: BitRecord, types: readonly Type[]): Type {
  const [first = 0] = values;
  const parts = values.slice(1).map((id) => types[id] ?? OTHER);
  switch (code) {
    case TYPE.integer:
      // C's bool is one bit, and Fortran's a byte.
      return scalar(`i${Math.max(first, 8)}`, Math.ceil(first / 8));
    case TYPE.array:
      return { ...parts[0], name: '?', size: parts[0]?.size === undefined ? undefined : parts[0].size * first };
    case TYPE.struct:
    case TYPE.namedStruct:
      return structOf(parts, first !== 0);
    case TYPE.procedure:
      return { name: '?', signature: [...parts.map(({ name }) => name), ...(first ? ['...'] : [])] };
    default:
      return SIMPLE_TYPES[code] ?? OTHER;
  }
}

function structOf(parts: readonly Type[], isPacked: boolean): Type {
  let [end, widest] = [0, 1];
  for (const { size, alignment = 1 } of parts) {
    if (size === undefined) return OTHER;
    const step = isPacked ? 1 : alignment;
    end = Math.ceil(end / step) * step + size;
    widest = Math.max(widest, step);
  }
  return { name: '?', size: Math.ceil(end / widest) * widest, alignment: widest };
}

/** A group is a run of attributes: a kind, and then a number, two numbers, or one or two strings that end in 0. */
function optionsOf(group: readonly number[]): CodeOptions {
  const named = new Map<string, string>();
  const arithmetic: string[] = [];
  let at = 2;
  const text = (): string => {
    const end = group.indexOf(0, at);
    return textOf(group.slice(at, (at = end < 0 ? group.length : end + 1) - 1));
  };
  while (at < group.length) {
    const kind = group[at++];
    if (kind === 3 || kind === 4) named.set(text(), kind === 4 ? text() : '');
    else if (kind === 1 || kind === 6) at += 2;
    else if (group[at++] === STRICT_FLOATING_POINT) arithmetic.push('strict floating point');
  }
  const subnormals = named.get('denormal-fp-math')?.split(',')[0];
  if (subnormals) arithmetic.push(`-fdenormal-fp-math=${subnormals}`);
  const features = (named.get('target-features') ?? '').split(',').filter((each) => each.startsWith('+'));
  return { cpu: named.get('target-cpu'), features: features.map((each) => each.slice(1)), arithmetic };
}
