/** The options that xiar and xild have beyond those of ar and ld. */
import { type Diagnostic, type Settings } from '@fornax/config';

export interface ToolOptions {
  /** For ar or ld. */
  readonly words: readonly string[];
  readonly settings: Pick<Settings, 'ipo' | 'ipoPartitions' | 'ipoJobs'>;
  readonly query?: 'help' | 'version';
  readonly archives?: boolean;
  /** A file, a folder that ends in a slash, or nothing for the usual name. */
  readonly assembly?: string;
  readonly object?: string;
  readonly withBytes?: boolean;
  readonly withSource?: boolean;
  readonly diagnostics: readonly Diagnostic[];
}

export const TOOL_HELP = `Usage: xild [options] LD'S COMMAND LINE
       xiar [options] AR'S COMMAND LINE

Fornax's stand-ins for Intel's linker and archiver, which can read objects compiled with -ipo.

  -lib                    xild acts as xiar.
  -qnoipo                 Link the ordinary code that -ipo-obj puts into objects.
  -ipo[N], -ipo-separate  Optimise in N parts, or in one for each file.
  -ipo-jobsN              Compile at most N parts at once.
  -qipo_fa[FILE|DIR/]     Keep the optimised assembly, as ipo_out.s. Further parts are numbered.
  -qipo_fo[FILE|DIR/]     Keep the optimised object, as ipo_out.o.
  -qipo_fac, -qipo_fas, -qipo_facs
                          The assembly is a listing with the code's bytes, its source lines, or both.
  -quseenv                Accepted. The environment is always used.
  -qv, -qhelp             Print the version, or this.
`;

/** Options of ld whose value may look like one of ours. */
const TAKES_VALUE = /^(-o|--output|-Map|-T|-soname|-h|-rpath)$/;

export function readToolOptions(name: 'xiar' | 'xild', given: readonly string[]): ToolOptions {
  const words: string[] = [];
  const diagnostics: Diagnostic[] = [];
  const archives = name === 'xiar' || given.includes('-lib');
  let options: Omit<ToolOptions, 'words' | 'diagnostics'> = { settings: {}, archives };
  for (const [index, word] of given.entries()) {
    // To ar, -qv means to append and say so.
    const isForTool = TAKES_VALUE.test(given[index - 1] ?? '') || (archives && word === '-qv' && given.length > 1);
    const change = isForTool ? undefined : meaningOf(word);
    if (change) options = { ...options, ...change, settings: { ...options.settings, ...change.settings } };
    else if (!/^-q(ipo|diag)/i.test(word)) words.push(word);
    else
      diagnostics.push({ severity: 'warning', code: 'unknown-option', message: `ignoring unknown option '${word}'` });
  }
  return { ...options, words, diagnostics, ...(given.length === 0 && { query: 'help' }) };
}

function meaningOf(word: string): Partial<ToolOptions> | undefined {
  const [, kind, path] = /^-qipo[-_]f([ao])(.*)$/is.exec(word) ?? [];
  const option = word.toLowerCase().replaceAll('_', '-');
  const listing = /^-qipo-fa(cs?|sc?)$/.exec(option)?.[1];
  if (listing)
    return { ...(listing.includes('c') && { withBytes: true }), ...(listing.includes('s') && { withSource: true }) };
  if (kind) return kind.toLowerCase() === 'a' ? { assembly: path } : { object: path };
  if (word === '-lib' || option === '-quseenv') return {};
  if (option === '-qhelp' || option === '-qv') return { query: option === '-qv' ? 'version' : 'help' };
  if (option === '-qnoipo' || option === '-no-ipo') return { settings: { ipo: false } };
  if (/^-q?ipo-separate$/.test(option)) return { settings: { ipoPartitions: 'per-file' } };
  const [isIpo, jobs, count] = /^-q?ipo(-jobs)?[=:]?(\d*)$/.exec(option) ?? [];
  if (!isIpo) return undefined;
  return { settings: Number(count) ? { [jobs ? 'ipoJobs' : 'ipoPartitions']: Number(count) } : {} };
}
