/** As much of a 64-bit little-endian ELF file as tells whose counters it holds. Any other file has no sections. */

interface Section {
  readonly name: string;
  readonly address: number;
  readonly link: number;
  readonly bytes: Buffer;
}

const SYMBOL_BYTES = 24;

export function sectionsOf(file: Buffer): Section[] {
  if (file.length < 64 || file.toString('latin1', 0, 6) !== '\x7fELF\x02\x01') return [];
  const long = (at: number) => Number(file.readBigUInt64LE(at));
  const [table, size] = [long(0x28), file.readUInt16LE(0x3a)];
  if (table === 0 || size < 64 || table + size > file.length) return [];
  // Numbers that are too large for the header are in the first section's.
  const count = file.readUInt16LE(0x3c) || long(table + 32);
  const namesAt = file.readUInt16LE(0x3e) === 0xffff ? file.readUInt32LE(table + 40) : file.readUInt16LE(0x3e);
  if (table + count * size > file.length || namesAt >= count) return [];
  const bytesAt = (at: number) => file.subarray(long(at + 24), long(at + 24) + long(at + 32));
  const names = bytesAt(table + namesAt * size);
  return Array.from({ length: count }, (_, index) => {
    const at = table + index * size;
    return {
      name: textAt(names, file.readUInt32LE(at)),
      address: long(at + 16),
      link: file.readUInt32LE(at + 40),
      bytes: bytesAt(at),
    };
  });
}

/** The symbols that start with `prefix`, without it, each with its bytes. */
export function* variablesOf(file: Buffer, prefix: string): Generator<[name: string, bytes: Buffer]> {
  const sections = sectionsOf(file);
  const table = sections.find(({ name }) => name === '.symtab');
  const names = table && sections.at(table.link)?.bytes;
  if (!table || !names) return;
  for (let at = 0; at + SYMBOL_BYTES <= table.bytes.length; at += SYMBOL_BYTES) {
    const name = textAt(names, table.bytes.readUInt32LE(at));
    const section = sections.at(table.bytes.readUInt16LE(at + 6));
    if (!section || !name.startsWith(prefix)) continue;
    const start = Number(table.bytes.readBigUInt64LE(at + 8)) - section.address;
    yield [
      name.slice(prefix.length),
      section.bytes.subarray(start, start + Number(table.bytes.readBigUInt64LE(at + 16))),
    ];
  }
}

function textAt(table: Buffer, at: number): string {
  return table.toString('utf8', at, table.indexOf(0, at));
}
