/** Renames and adds global symbols in a little-endian ELF object. Both tables are written anew at the end of the file. */

export interface SymbolChange {
  readonly name?: string;
  /** A second name. It is weak, so that a program which copies a library's variable keeps both names together. */
  readonly alias?: string;
  readonly isStrong?: boolean;
}

/** Offsets of fields, for 32 and for 64 bits. */
const FORMATS = {
  1: { word: 4, table: 32, count: 48, header: 40, offset: 16, link: 24, symbol: 16, info: 12, section: 14 },
  2: { word: 8, table: 40, count: 60, header: 64, offset: 24, link: 40, symbol: 24, info: 4, section: 6 },
} as const;
const MAGIC = 0x7f454c46;
const [SYMBOL_TABLE, EXTENDED_INDEXES] = [2, 18];
const [LOCAL, GLOBAL, WEAK] = [0, 1, 2];
const FIRST_SPECIAL_SECTION = 0xff00;

export function changeElfSymbols(
  object: Buffer,
  changeOf: (symbol: string, isDefined: boolean) => SymbolChange | undefined,
): Buffer {
  const format =
    object.length > 64 && object.readUInt32BE(0) === MAGIC && object[5] === 1 ? FORMATS[object[4] as 1 | 2] : undefined;
  if (!format) return object;
  const width = Math.min(format.word, 6);
  const word = (at: number) => object.readUIntLE(at, width);
  const table = word(format.table);
  const count = object.readUInt16LE(format.count) || word(table + format.offset + format.word);
  const headers = Array.from({ length: count }, (_, index) => table + index * format.header);
  const typed = (type: number) => headers.find((header) => object.readUInt32LE(header + 4) === type);
  const symbolsHeader = typed(SYMBOL_TABLE);
  const namesHeader =
    symbolsHeader === undefined ? undefined : headers[object.readUInt32LE(symbolsHeader + format.link)];
  if (symbolsHeader === undefined || namesHeader === undefined) return object;
  const contentOf = (header: number) =>
    Buffer.from(object.subarray(word(header + format.offset)).subarray(0, word(header + format.offset + format.word)));
  const [symbols, names] = [contentOf(symbolsHeader), contentOf(namesHeader)];

  let newNames = '';
  const aliases: Buffer[] = [];
  const rename = (symbol: Buffer, name: string) => {
    symbol.writeUInt32LE(names.length + newNames.length, 0);
    newNames += `${name}\0`;
  };
  for (let at = 0; at < symbols.length; at += format.symbol) {
    const symbol = symbols.subarray(at, at + format.symbol);
    const info = symbol.readUInt8(format.info);
    if (info >> 4 === LOCAL) continue;
    const section = symbol.readUInt16LE(format.section);
    const start = symbol.readUInt32LE(0);
    const old = names.toString('latin1', start, names.indexOf(0, start));
    const { name = old, alias, isStrong } = changeOf(old, section !== 0) ?? {};
    if (name !== old) rename(symbol, name);
    if (alias === undefined || section >= FIRST_SPECIAL_SECTION || typed(EXTENDED_INDEXES) !== undefined) continue;
    const twin = Buffer.from(symbol);
    twin.writeUInt8(((isStrong ? GLOBAL : WEAK) << 4) | (info & 0xf), format.info);
    rename(twin, alias);
    aliases.push(twin);
  }
  if (newNames === '') return object;

  const parts = [
    object,
    Buffer.alloc(-object.length & 7),
    Buffer.concat([symbols, ...aliases]),
    Buffer.concat([names, Buffer.from(newNames, 'latin1')]),
  ];
  const result = Buffer.concat(parts);
  let end = result.length;
  for (const [header, part] of [
    [namesHeader, parts[3]],
    [symbolsHeader, parts[2]],
  ] as const) {
    end -= part?.length ?? 0;
    result.writeUIntLE(end, header + format.offset, width);
    result.writeUIntLE(part?.length ?? 0, header + format.offset + format.word, width);
  }
  return result;
}
