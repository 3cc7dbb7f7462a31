/** What an object file offers the linker and wants from it. */
export interface SymbolTable {
  readonly strong: string[];
  /** Definitions that give way to a strong one: inline functions, templates, weak symbols. */
  readonly weak: string[];
  /** COMMON blocks, which a BLOCK DATA elsewhere may fill. */
  readonly common: string[];
  readonly undefined: string[];
}

function groupOf(type: string): 'strong' | 'weak' | 'common' | 'undefined' | undefined {
  if (type === 'U') return 'undefined';
  if (type === 'C') return 'common';
  if ('WVu'.includes(type)) return 'weak';
  return /[A-Zi]/.test(type) ? 'strong' : undefined;
}

/** Reads the output of `nm -P -A`. */
export function parseSymbols(text: string, objects: readonly string[]): Map<string, SymbolTable> {
  const tables = new Map<string, SymbolTable>(
    objects.map((object) => [object, { strong: [], weak: [], common: [], undefined: [] }]),
  );
  for (const [, object = '', name = '', type = ''] of text.matchAll(/^(.*): (\S+) (\S)(?: +[\da-f-]*)*$/gm)) {
    const group = groupOf(type);
    const table = tables.get(object);
    if (table && group) table[group].push(name);
  }
  return tables;
}

/** The C++ library's templates and the run-time support, which every file shares with every other. */
export function isRuntimeSymbol(symbol: string): boolean {
  return /^_Z(N?K?S[tasiod]|N?K?9__gnu_cxx|T[VIS]N?S[tasiod]|TVN10__cxx|[nd][wal])|^(_Unwind|_Fortran|__|DW\.ref|_GLOBAL_)/.test(
    symbol,
  );
}

/** The sections that list constructors and destructors. Objects for link-time optimisation have none yet, so they count. */
const STARTUP_MARKS = ['init_array', '.fini_array', '.ctors', '__mod_init_func', '.gnu.lto_', 'BC\xc0\xde'];

/** False if the object surely runs no code before or after main. Its symbols do not tell. */
export function mayHoldStartupCode(object: Buffer): boolean {
  return STARTUP_MARKS.some((mark) => object.includes(mark, 0, 'latin1'));
}

/** The names in source that may lie behind a linker symbol, in lower case and without trailing underscores. */
export function sourceNamesOf(symbol: string): string[] {
  if (symbol === '__BLNK__') return [''];
  if (!symbol.startsWith('_Z')) return [plainName(symbol)];
  const names: string[] = [];
  const length = /\d+/g;
  for (let match; (match = length.exec(symbol));) {
    const start = length.lastIndex;
    length.lastIndex += Number(match[0]);
    names.push(plainName(symbol.slice(start, length.lastIndex)));
  }
  return names;
}

export function plainName(name: string): string {
  return name.toLowerCase().replace(/_+$/, '');
}

/** The Fortran module that a symbol belongs to, if it has either back end's shape, or Intel's, for that. */
export function moduleOfSymbol(symbol: string): string | undefined {
  return (/^__(\w+?)_MOD_/.exec(symbol) ??
    /^_QM([a-z\d_]+)[A-Z]/.exec(symbol) ??
    /^([a-z]\w*?)_mp_/i.exec(symbol))?.[1]?.toLowerCase();
}

/** Whether an object, or a linker's complaint, names an entry point of either family's OpenMP library. */
export function namesOpenmpRuntime(bytes: Buffer): boolean {
  return ['GOMP_', '__kmpc_', 'omp_get_', 'omp_set_'].some((prefix) => bytes.includes(prefix));
}

/** Whether a linker's complaint names a part of the C++ library. */
export function namesCxxRuntime(complaint: Buffer): boolean {
  return /undefined .*(operator (new|delete)|std::|__cxa_|__cxxabi|__gxx_personality)/.test(complaint.toString());
}
