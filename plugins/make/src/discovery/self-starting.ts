/** Which programs a file that runs code before main is meant for. No symbol asks for it, so its place has to tell. */
import type { Diagnostic } from '@fornax/config';
import { isInSideFolder } from '../sources/nearness.ts';
import type { Pool } from '../sources/pool.ts';
import type { Source } from '../sources/source.ts';
import type { Blocked, Unit } from '../units/unit.ts';

interface Candidate {
  readonly pool: Pool;
  readonly program: Source;
  readonly linked: ReadonlySet<Unit>;
  /** The file uses something that the program has. */
  readonly sharesSymbol: boolean;
}

/** A C++ name outside the standard library, whose own are spelled with St or start with an underscore. */
const USER_CXX_SYMBOL = /^_ZN?K?\d+[A-Za-z]/;

/** A file nearer to another program is that one's own, unless this program draws on that one's files anyway. */
export function joinsProgram(source: Source, { pool, program, linked, sharesSymbol }: Candidate): boolean {
  if (isInSideFolder(source.path) && !isInSideFolder(program.path)) return false;
  const owners = pool.nearestPrograms(source);
  const hasSameOwners = (unit: Unit) => pool.nearestPrograms(unit.source).every((owner) => owners.includes(owner));
  return owners.includes(program) || (sharesSymbol && [...linked].some(hasSameOwners));
}

/** Such a file must not break the link by needing what neither the tree nor any named library can have. */
export function missingLibrarySymbol(source: Source, foreignSymbols: readonly string[]): Blocked | undefined {
  const { link, settings } = source.compiler;
  const symbol = foreignSymbols.find((each) => USER_CXX_SYMBOL.test(each));
  if (symbol === undefined || link.length + settings.linkFlags.length > 0) return undefined;
  const message = `it needs ${symbol}, which no file defines`;
  const problem = (): Diagnostic => ({ severity: 'error', code: 'undefined-symbol', message, file: source.path });
  return { source, problems: new Set([problem]) };
}
