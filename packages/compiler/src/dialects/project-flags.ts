import { type Diagnostic, FLAG_LISTS, FornaxError, type Settings, userError } from '@fornax/config';
import type { DriverOptions } from '../driver/driver-options.ts';
import type { Language } from '../languages.ts';
import { expandOptionFiles } from '../options/option-files.ts';
import { parseOptions } from '../options/table/parse.ts';
import type { Front } from '../options/table/row.ts';
import type { HostFiles } from '../toolchains/toolchain.ts';
import type { Dialect } from './defaults.ts';

const FORNAX_DECIDES: readonly (keyof DriverOptions)[] = [
  'stopAfter',
  'output',
  'moduleDir',
  'language',
  'dependencies',
  'dependencyFile',
  'mergesInto',
  'shared',
  'query',
];

/** A project's raw flags, read as the dialect's compiler reads them. `language` is undefined for the link. */
export function readProjectFlags(
  given: Settings,
  dialect: Dialect,
  language: Language | undefined,
  files: HostFiles,
): { settings: Settings; warnings: Diagnostic[] } {
  const fortran: Front = dialect === 'dec' ? 'f90' : 'ifort';
  const [front, other] = language === 'fortran' || !language ? [fortran, 'icc' as const] : ['icc' as const, fortran];
  const exists = (path: string) => files.isFile(path);
  let settings: Settings = { ...given, ...Object.fromEntries(FLAG_LISTS.map((key) => [key, []])) };
  const warnings: Diagnostic[] = [];
  const linkFlags: string[] = [];
  for (const key of ['flags', `${language ?? 'link'}Flags`] as const) {
    const words = expandOptionFiles(given[key], (path) => files.read(path));
    const line = parseOptions(front, words, settings, {
      exists,
      alsoFor: key === 'flags' || !language ? other : undefined,
    });
    const reserved = line.options.find(({ driver }) => FORNAX_DECIDES.some((field) => driver[field] !== undefined));
    if (reserved) {
      const [option] = reserved.words;
      throw userError('reserved-option', `the option ${option} cannot be given: Fornax decides what is written where`, {
        remedy: `Take ${option} out of the flags.`,
      });
    }
    // The link need not repeat what the compiles say of the flags that they share with it.
    const said = !language && key === 'flags' ? [] : line.diagnostics;
    const errors = said.filter(({ severity }) => severity === 'error');
    if (errors.length > 0) throw new FornaxError(errors);
    warnings.push(...said);
    const profiling = line.options.filter(({ driver }) => Object.values(driver.profile ?? {}).some(Boolean));
    if (language ?? key !== 'flags') warnings.push(...profiling.map(({ words }) => leftToPgo(words.join(' '))));
    const reporting = line.options.filter(({ driver }) => asksForReport(driver.report));
    if (language ?? key !== 'flags') warnings.push(...reporting.map(({ words }) => leftToReport(words.join(' '))));
    linkFlags.push(...line.driver.inputs.flatMap((input) => (input.kind === 'file' ? input.path : input.words)));
    if (line.driver.cxxLibrary) linkFlags.push('-lstdc++');
    settings = line.settings;
  }
  // Link options among one language's flags hold for whatever links such an object.
  const own = language
    ? { [`${language}Flags`]: [...settings[`${language}Flags`], ...linkFlags], linkFlags: [] }
    : { linkFlags };
  return { settings: { ...settings, ...own }, warnings };
}

function asksForReport(report: DriverOptions['report']): boolean {
  return report !== undefined && !Object.values(report).includes(0);
}

function leftToReport(option: string): Diagnostic {
  return {
    severity: 'warning',
    code: 'unsupported-option',
    message: `ignoring '${option}': in a project, reports have a command of their own`,
    remedy: 'Take it out of the flags, and run `fornax report`.',
  };
}

function leftToPgo(option: string): Diagnostic {
  return {
    severity: 'warning',
    code: 'unsupported-option',
    message: `ignoring '${option}': in a project, Fornax records and uses profiles itself`,
    remedy: 'Take it out of the flags. `fornax pgo` builds, trains and optimises, and `fornax coverage` counts lines.',
  };
}
