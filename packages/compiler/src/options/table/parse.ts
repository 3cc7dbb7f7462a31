import { type Diagnostic, FLAG_LISTS, FornaxError, isMap, type Settings, WORD_LISTS } from '@fornax/config';
import type { ReportOptions, DriverOptions, Input, Stage } from '../../driver/driver-options.ts';
import { spellingHint } from './hints.ts';
import { type Hit, type Match, matchOption } from './match.ts';
import type { Change, Front } from './row.ts';
import { withDashes } from './spelling.ts';
import { matchWindowsOption } from './windows.ts';

export interface ParsedOption {
  /** As the user wrote it. */
  readonly words: readonly string[];
  /** Empty if it is unknown. */
  readonly hits: readonly Hit[];
  readonly driver: Partial<DriverOptions>;
}

export interface CommandLine {
  /** Their lists of flags hold only what the back end spells alike. */
  readonly settings: Settings;
  readonly driver: DriverOptions & { readonly inputs: readonly Input[] };
  readonly options: readonly ParsedOption[];
  /** Unknown and unsupported options. Nothing may be compiled if one is an error. */
  readonly diagnostics: readonly Diagnostic[];
}

export interface ParseContext {
  /** Tells a path from a Windows option. */
  readonly exists: (path: string) => boolean;
  /** Options that only this front knows are passed over in silence. */
  readonly alsoFor?: Front;
}

const STAGES: readonly Stage[] = ['dependencies', 'preprocess', 'syntax', 'assembly', 'object'];

/** Lays options over `base`, in order, so that the last one wins. Response files must have been expanded. */
export function parseOptions(
  front: Front,
  words: readonly string[],
  base: Settings,
  context: ParseContext,
): CommandLine {
  let settings = base;
  let driver: CommandLine['driver'] = { inputs: [] };
  const options: ParsedOption[] = [];
  const complaints = new Map<string, Diagnostic>();
  for (let index = 0; index < words.length; index++) {
    const [word = '', next] = words.slice(index, index + 2);
    const match = matchWord(front, word, next, context);
    if (!match) {
      const language = driver.language === 'none' ? undefined : driver.language;
      driver = mergeDriver(driver, { inputs: [{ kind: 'file', path: word, language }] });
      continue;
    }
    const other = match.kind !== 'known' && context.alsoFor && matchWord(context.alsoFor, word, next, context);
    if (other && other.kind === 'known') {
      index += Number(other.takesNext);
      continue;
    }
    if (match.kind === 'needs-value') {
      complaints.set(word, missingValue(word));
      continue;
    }
    const written = words.slice(index, (index += Number(match.takesNext)) + 1);
    const text = written.join(' ');
    const hits = match.kind === 'known' ? match.hits : [];
    if (match.kind === 'unknown') complaints.set(text, unknownOption(front, text));
    let said: Partial<DriverOptions> = {};
    for (const hit of hits) {
      const { row, name, value } = hit;
      complaints.delete(topicOf(hit));
      if (row.status === 'unsupported')
        complaints.set(topicOf(hit), unsupportedOption(hits.length > 1 ? name : text, row));
      if (row.status !== 'implemented') continue;
      try {
        const { driver: own = {}, ...change } =
          typeof row.change === 'function' ? row.change({ name, value, front, settings }) : row.change;
        settings = mergeSettings(settings, change);
        const link: Input[] = change.linkFlags ? [{ kind: 'link', words: change.linkFlags }] : [];
        driver = mergeDriver(mergeDriver(driver, own), { inputs: link });
        said = { ...said, ...own };
      } catch (error) {
        if (!(error instanceof FornaxError)) throw error;
        for (const fault of error.diagnostics) complaints.set(text, { ...fault, message: `${text}: ${fault.message}` });
      }
    }
    options.push({ words: written, hits, driver: said });
  }
  return { settings, driver, options, diagnostics: [...complaints.values()] };
}

/** Undefined for a file. */
function matchWord(front: Front, word: string, next: string | undefined, { exists }: ParseContext): Match | undefined {
  if (word.startsWith('-') && word !== '-') return matchOption(front, word, next);
  return word.startsWith('/') && !exists(word) ? matchWindowsOption(front, word, next) : undefined;
}

/** -ipo, -no-ipo and -ipo2 have one topic, and so have -assume bscc and -assume nobscc. */
function topicOf({ row, name }: Hit): string {
  return (
    row.topic ??
    withDashes(name)
      .replace(/(?<=^-[fqm]?|[ =])no-?/, '')
      .replace(/[ =]?\d*$/, '')
  );
}

function mergeSettings(settings: Settings, change: Change): Settings {
  const merged: Record<string, unknown> = { ...settings };
  const appended: readonly string[] = [...FLAG_LISTS, ...WORD_LISTS, 'includeDirs'];
  for (const [key, value] of Object.entries<unknown>(change)) {
    const before = merged[key];
    if (Array.isArray(value)) merged[key] = appended.includes(key) ? [before ?? [], value].flat() : value;
    else merged[key] = isMap(value) && isMap(before) ? { ...before, ...value } : value;
  }
  return merged as Settings;
}

/** Phases add up. */
function mergeReport(before: ReportOptions | undefined, change: ReportOptions): ReportOptions {
  return { ...before, ...change, ...(change.phases && { phases: [...(before?.phases ?? []), ...change.phases] }) };
}

function mergeDriver(before: CommandLine['driver'], change: Partial<DriverOptions>): CommandLine['driver'] {
  return {
    ...before,
    ...change,
    ...(change.profile && { profile: { ...before.profile, ...change.profile } }),
    ...(change.report && { report: mergeReport(before.report, change.report) }),
    stopAfter: STAGES.find((stage) => stage === before.stopAfter || stage === change.stopAfter),
    inputs: [...before.inputs, ...(change.inputs ?? [])],
    dependencyTargets: [...(before.dependencyTargets ?? []), ...(change.dependencyTargets ?? [])],
  };
}

function missingValue(word: string): Diagnostic {
  return {
    severity: 'error',
    code: 'option-without-value',
    message: `the option ${word} needs a value`,
    remedy: 'Add it. `-help` shows the forms.',
  };
}

function unknownOption(front: Front, text: string): Diagnostic {
  const hint = spellingHint(front, text);
  return {
    severity: 'warning',
    code: 'unknown-option',
    message: `ignoring unknown option '${text}'`,
    remedy: hint && `Did you mean '${hint}'?`,
  };
}

function unsupportedOption(
  text: string,
  { reason, changesResults }: { reason: string; changesResults: boolean },
): Diagnostic {
  const message = `${changesResults ? 'unsupported' : 'ignoring unsupported'} option '${text}': ${reason}`;
  return changesResults
    ? {
        severity: 'error',
        code: 'unsupported-option',
        message,
        remedy: 'Results would differ without it. Take it out only if the program does not rely on it.',
      }
    : { severity: 'warning', code: 'unsupported-option', message };
}
