/** Reads an ELF object, which may hold intermediate code beside machine code, or in its place. */
import { sectionsOf } from '../../profile/elf.ts';
import { readBitcode } from './bitcode.ts';
import { type CodeOptions, isMangled, noFacts, type ObjectFacts } from './object-facts.ts';

export const GCC_SECTION = '.gnu.lto_';
export const INTEL_SECTION = '__ildata';

const SYMBOL_BYTES = 24;
const [VARIABLE, FILE] = [1, 4];
const [UNDEFINED, COMMON, LARGE_COMMON] = [0, 0xfff2, 0xff02];

/** The switches that GCC will not inline across, and whether each is on by default. */
const ARITHMETIC: Readonly<Record<string, boolean>> = {
  'unsafe-math-optimizations': false,
  'associative-math': false,
  'reciprocal-math': false,
  'finite-math-only': false,
  'cx-limited-range': false,
  'rounding-math': false,
  'signaling-nans': false,
  'trapping-math': true,
  'signed-zeros': true,
  'math-errno': true,
};
const UNSAFE = ['-fassociative-math', '-freciprocal-math', '-fno-trapping-math', '-fno-signed-zeros'];
const FAST = ['-funsafe-math-optimizations', ...UNSAFE, '-ffinite-math-only', '-fcx-limited-range', '-fno-math-errno'];
const INSTRUCTION_SET = /^-m(s?sse\d|avx|fma|bmi|f16c|popcnt|lzcnt|aes|pclmul|sha$|amx)/;

export function readElfObject(bytes: Buffer, facts: ObjectFacts): void {
  const sections = sectionsOf(bytes);
  const all = (prefix: string) => sections.filter(({ name }) => name.startsWith(prefix)).map((each) => each.bytes);
  const table = sections.find(({ name }) => name === '.symtab');
  if (table) readSymbols(table.bytes, sections[table.link]?.bytes ?? Buffer.alloc(0), facts);
  if (all(INTEL_SECTION).length > 0) {
    const isSlim = facts.procedures.length + facts.variables.length === 0;
    return void Object.assign(facts, { form: 'intel', maker: "Intel's compiler", isSlim });
  }
  const [embedded] = all('.llvm.lto');
  if (embedded) {
    const inner = noFacts();
    readBitcode(embedded, inner);
    return void Object.assign(facts, inner, { isSlim: false });
  }
  const tables = all(`${GCC_SECTION}.symtab`);
  if (tables.length === 0) return;
  const release = /GCC: \(.*?\) (\d[\d.]*)/.exec(all('.comment').join())?.[1];
  const [header] = all(`${GCC_SECTION}.lto.`);
  facts.form = 'gcc';
  facts.version = header ? `${header.readUInt16LE(0)}.${header.readUInt16LE(2)}` : release;
  facts.maker = `GCC ${release ?? facts.version ?? ''}`.trim();
  facts.options = optionsOf(all(`${GCC_SECTION}.opts`).join());
  const kinds = all(`${GCC_SECTION}.ext_symtab`);
  if (facts.isSlim) tables.forEach((each, index) => readGccSymbols(each, kinds[index], facts));
}

function readSymbols(table: Buffer, names: Buffer, facts: ObjectFacts): void {
  for (let at = 0; at + SYMBOL_BYTES <= table.length; at += SYMBOL_BYTES) {
    const [info, section] = [table.readUInt8(at + 4), table.readUInt16LE(at + 6)];
    const [isLocal, type] = [info >> 4 === 0, info & 15];
    if (isLocal && type !== FILE) continue;
    const start = table.readUInt32LE(at);
    const name = names.toString('utf8', start, names.indexOf(0, start));
    const size = Number(table.readBigUInt64LE(at + 16));
    if (type === FILE) facts.source ??= name;
    else if (name === '__gnu_lto_slim') facts.isSlim = true;
    else if (name.startsWith(INTEL_SECTION)) continue;
    else if (section === UNDEFINED) facts.undefined.push(name);
    else if (section === COMMON || section === LARGE_COMMON) facts.commons.push([name, size]);
    else {
      (type === VARIABLE ? facts.variables : facts.procedures).push(name);
      if (type === VARIABLE && !isMangled(name)) facts.filled.push([name, size]);
    }
  }
}

/** An entry is a name, a group's name, a kind, a visibility, a size that only COMMON has, and a number. */
function readGccSymbols(table: Buffer, types: Buffer | undefined, facts: ObjectFacts): void {
  for (let at = 0, index = 0; at < table.length; index++) {
    const end = table.indexOf(0, at);
    const fields = table.indexOf(0, end + 1) + 1;
    if (end < 0 || fields === 0) return;
    const [name, kind] = [table.toString('utf8', at, end), table.readUInt8(fields)];
    if (kind === 4) facts.commons.push([name, Number(table.readBigUInt64LE(fields + 2))]);
    else if (kind >= 2) facts.undefined.push(name);
    else (types?.[1 + 2 * index] === 2 ? facts.variables : facts.procedures).push(name);
    at = fields + 14;
  }
}

function optionsOf(recorded: string): CodeOptions {
  const given = [...recorded.matchAll(/'([^']*)'/g)].map(([, flag = '']) => flag);
  const last = (prefix: string) => given.findLast((flag) => flag.startsWith(prefix))?.slice(prefix.length);
  const isOn = (name: string) => given.findLast((flag) => flag === `-f${name}` || flag === `-fno-${name}`);
  const isFast = (isOn('fast-math') ?? (last('-O') === 'fast' ? '-ffast-math' : '')) === '-ffast-math';
  const implied = isFast ? FAST : given.includes('-funsafe-math-optimizations') ? UNSAFE : [];
  const arithmetic = Object.entries(ARITHMETIC).flatMap(([name, usual]) => {
    const unusual = usual ? `-fno-${name}` : `-f${name}`;
    return (isOn(name) ?? implied.find((flag) => flag === unusual)) === unusual ? [unusual] : [];
  });
  const cpu = last('-march=');
  return {
    cpu,
    tune: last('-mtune=') ?? (cpu?.startsWith('x86-64') ? 'generic' : cpu),
    features: given.filter((flag) => INSTRUCTION_SET.test(flag)).map((flag) => flag.slice(2)),
    arithmetic: [
      ...(isFast ? ['-ffast-math'] : []),
      ...arithmetic,
      ...(last('-mfpmath=') === '387' ? ['-mfpmath=387'] : []),
    ],
  };
}
