import { DEFAULT_SETTINGS, quoteWord, type Settings } from '@fornax/config';
import { parseOptions, type ParsedOption } from './parse.ts';
import { caveatOf } from './help.ts';
import type { Front } from './row.ts';
import { matchWindowsOption, windowsAliases } from './windows.ts';

/** What `-map-opts` prints: for each option its spelling on Linux and on Windows, and the settings that it stands for. */
export function mapOptions(front: Front, options: readonly ParsedOption[]): string {
  const lines = options
    .filter(({ driver }) => driver.query?.kind !== 'map-options')
    .flatMap((option) => [
      option.words.map(quoteWord).join(' '),
      ...describe(front, option).map((line) => `    ${line}`),
    ]);
  return lines.map((line) => `${line}\n`).join('');
}

function describe(front: Front, { words, hits }: ParsedOption): string[] {
  if (hits.length === 0) return ['Unknown.'];
  const linux = hits.filter(({ name }) => name.startsWith('-')).map(({ written }) => written);
  const windows = hits.map(({ name, written }) => (name.startsWith('/') ? written : windowsSpelling(front, written)));
  const { settings } = parseOptions(
    front,
    words,
    { ...DEFAULT_SETTINGS, optimize: undefined },
    { exists: () => false },
  );
  const changed = Object.entries(settings).filter(([key, value]) =>
    key === 'optimize'
      ? value !== undefined
      : JSON.stringify(value) !== JSON.stringify(DEFAULT_SETTINGS[key as keyof Settings]),
  );
  return [
    `Linux:    ${linux.join(' ') || 'none'}`,
    `Windows:  ${windows.filter(Boolean).join(' ') || 'none'}`,
    ...changed.map(([key, value]) => `Setting:  ${key}: ${JSON.stringify(value)}`),
    ...new Set(hits.map(({ row }) => caveatOf(row)).filter(Boolean)),
  ];
}

/** Options that Windows has no spelling for, although the rules would read one. */
const ONLY_LINUX =
  /^-([lLB]|W[alp],|f|m(?!odule|ap-opts)|i(system|quote|dirafter)|static|shared-|pthread|rdynamic|Xlinker|-)/;
/** The options that Windows spells without a Q. */
const PLAIN =
  /^-([cCDEIOPSUwX]|EP|Zp|(no)?(align|allow|altparam|arch|assume|auto|ccdefault|check|convert|d.lines|debug|double.size|error.limit|extend.source|f66|f77rtl|fast$|fixed|fltconsistency|fpconstant|fpe|fpp|fpscomp|free|gen-interfaces|heap-arrays|help|intconstant|integer.size|logo|module|names|real.size|recursive|reentrancy|stand|syntax.only|threads|traceback|tune|vms|warn|watch|what))/;

/** The likeliest spelling by the rules of windows.ts that reads back as the same option. */
export function windowsSpelling(front: Front, linux: string): string | undefined {
  const aliases = Object.entries(windowsAliases(front)).flatMap(([windows, meaning]) => {
    if (!meaning.endsWith('*')) return meaning === linux ? windows : [];
    const start = meaning.slice(0, -1).replace('=', ' ');
    const value = linux.slice(start.length);
    // After a single letter only a number is a value, or -ipo would be -i with one.
    const fits = linux.replace('=', ' ').startsWith(start) && (start.length > 2 || /^\d+$/.test(value));
    return fits ? windows.replace('*', () => value) : [];
  });
  const name = linux
    .slice(1)
    .replace(/^(a?x) /, '$1')
    .replace(/^(?![DIU])([^ =]*)[ =]/, '$1:');
  const negated = /^q?no-(.*)/.exec(name)?.[1];
  const derived = PLAIN.test(linux)
    ? `/${name}`
    : negated
      ? `/Q${negated}-`
      : `/Q${name.replace(/^q(?=[a-z]{2})/, '')}`;
  const candidates = PLAIN.test(linux)
    ? [derived, ...aliases]
    : [...aliases, ...(ONLY_LINUX.test(linux) && !/^-f(tz|ma|p-)/.test(linux) ? [] : [derived])];
  return candidates.find((word) => matchWindowsOption(front, word, undefined)?.kind === 'known');
}
