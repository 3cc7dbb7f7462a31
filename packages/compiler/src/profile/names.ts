import type { RunTool } from './recording.ts';

const SYMBOLS_AT_ONCE = 200;

/**
 * The Fortran name of a gfortran, flang or Intel-style symbol, as in `module::host::name`. Any other stays as it is.
 * What the compiler adds to the names of parts and copies of a procedure is dropped.
 */
export function procedureName(symbol: string): string {
  const [, stem = '', suffix = ''] = /^((?:__\w+?\.\w+?_MOD_)?[^.]*)(.*)$/s.exec(symbol) ?? [];
  if (stem === '' || stem.startsWith('_Z')) return symbol;
  return fortranName(stem) + (/omp/.test(suffix) ? ' (parallel region)' : '');
}

function fortranName(symbol: string): string {
  if (symbol === 'MAIN__' || symbol === '_QQmain') return 'main program';
  const [, module, name] = /^__([a-z][\w$.]*?)_MOD_(.+)$/.exec(symbol) ?? [];
  if (module !== undefined) return [...module.split('.'), name].join('::');
  if (/^_Q([MSFP][a-z\d_$]*)+$/.test(symbol))
    return symbol
      .slice(2)
      .split(/[MSFP]/)
      .filter(Boolean)
      .join('::');
  return /^[a-z][\w$]*_$/.test(symbol)
    ? symbol
        .slice(0, -1)
        .split(/_mp_|_IP_/)
        .join('::')
    : symbol;
}

/** Like `procedureName`, with C++ names too where there is a c++filt. */
export async function procedureNames(symbols: Iterable<string>, run: RunTool): Promise<Map<string, string>> {
  const names = new Map(Array.from(symbols, (symbol) => [symbol, procedureName(symbol)]));
  const mangled = [...names.keys()].filter((symbol) => symbol.startsWith('_Z'));
  while (mangled.length > 0) {
    const batch = mangled.splice(0, SYMBOLS_AT_ONCE);
    const { ok, stdout } = await run('c++filt', batch);
    if (!ok) break;
    const lines = stdout.split('\n');
    for (const [index, symbol] of batch.entries()) names.set(symbol, lines.at(index) ?? symbol);
  }
  return names;
}
