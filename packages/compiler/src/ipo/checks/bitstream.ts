/** LLVM's container format: nested blocks of records, packed in bits. Damaged input ends in a RangeError. */

export interface BitRecord {
  readonly block: number;
  readonly code: number;
  readonly values: readonly number[];
  readonly blob?: Buffer;
}

type Operand = readonly [encoding: number, value: number];

const [LITERAL, FIXED, VARIABLE, ARRAY, CHARACTER, BLOB] = [0, 1, 2, 3, 4, 5];
const [END_BLOCK, ENTER_BLOCK, DEFINE_ABBREVIATION, UNABBREVIATED] = [0, 1, 2, 3];
const CHARACTERS = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789._';
const MAX_DEPTH = 8;

export function isBitcode(bytes: Buffer): boolean {
  return bytes.toString('latin1', 0, 4) === 'BC\xc0\xde';
}

/** Other blocks are passed over unread. The wanted ones must define their own abbreviations, as all do but code's. */
export function readRecords(bytes: Buffer, wanted: ReadonlySet<number>, take: (record: BitRecord) => void): void {
  const bits = new Bits(bytes);
  const enter = (depth: number): void => {
    const [block, width] = [bits.variable(8), bits.variable(4)];
    bits.align();
    const words = bits.fixed(32);
    if (!wanted.has(block)) return bits.skip(words * 32);
    if (depth > MAX_DEPTH) throw new RangeError('The blocks nest too deeply');
    const abbreviations: Operand[][] = [];
    for (let id; (id = bits.fixed(width)) !== END_BLOCK;) {
      if (id === ENTER_BLOCK) enter(depth + 1);
      else if (id === DEFINE_ABBREVIATION) abbreviations.push(bits.list(bits.variable(5), () => operandOf(bits)));
      else if (id === UNABBREVIATED)
        take({ block, code: bits.variable(6), values: bits.list(bits.variable(6), () => bits.variable(6)) });
      else take(abbreviated(bits, block, abbreviations[id - 4]));
    }
    bits.align();
  };
  bits.skip(32);
  while (bits.left > 64 && bits.fixed(2) === ENTER_BLOCK) enter(0);
}

function operandOf(bits: Bits): Operand {
  if (bits.fixed(1)) return [LITERAL, bits.variable(8)];
  const encoding = bits.fixed(3);
  return [encoding, encoding === FIXED || encoding === VARIABLE ? bits.variable(5) : 0];
}

function abbreviated(bits: Bits, block: number, operands: readonly Operand[] | undefined): BitRecord {
  if (!operands) throw new RangeError('No such abbreviation');
  const scalar = ([encoding, value]: Operand): number => {
    if (encoding === FIXED) return bits.fixed(value);
    if (encoding === VARIABLE) return bits.variable(value);
    return encoding === CHARACTER ? CHARACTERS.charCodeAt(bits.fixed(6)) : value;
  };
  let values: number[] = [];
  let blob: Buffer | undefined;
  for (const [index, operand] of operands.entries()) {
    if (operand[0] === ARRAY) {
      const element = operands[index + 1] ?? operand;
      values = values.concat(bits.list(bits.variable(6), () => scalar(element)));
      break;
    }
    if (operand[0] === BLOB) blob = bits.bytes(bits.variable(6));
    else values.push(scalar(operand));
  }
  return { block, code: values.shift() ?? 0, values, blob };
}

class Bits {
  readonly #bytes: Buffer;
  #at = 0;

  constructor(bytes: Buffer) {
    this.#bytes = bytes;
  }

  get left(): number {
    return this.#bytes.length * 8 - this.#at;
  }

  skip(count: number): void {
    if (!(count <= this.left)) throw new RangeError('The bitcode ends too soon');
    this.#at += count;
  }

  align(): void {
    this.skip(-this.#at & 31);
  }

  fixed(width: number): number {
    let at = this.#at;
    this.skip(width);
    let value = 0;
    for (let scale = 1; at < this.#at;) {
      const count = Math.min(8 - (at & 7), this.#at - at);
      value += (((this.#bytes[Math.floor(at / 8)] ?? 0) >> (at & 7)) & ((1 << count) - 1)) * scale;
      scale *= 1 << count;
      at += count;
    }
    return value;
  }

  variable(width: number): number {
    if (width < 2 || width > 32) throw new RangeError('No such width');
    const more = 2 ** (width - 1);
    for (let value = 0, scale = 1; ; scale *= more) {
      const chunk = this.fixed(width);
      if (chunk < more) return value + chunk * scale;
      value += (chunk - more) * scale;
    }
  }

  list<Item>(length: number, read: () => Item): Item[] {
    if (!(length <= this.left)) throw new RangeError('The bitcode ends too soon');
    const items: Item[] = [];
    while (items.length < length) items.push(read());
    return items;
  }

  bytes(length: number): Buffer {
    this.align();
    const start = this.#at / 8;
    this.skip(length * 8);
    this.align();
    return this.#bytes.subarray(start, start + length);
  }
}
