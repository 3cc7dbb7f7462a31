import type { Check, FileRule, SettingsLayer } from './schema.ts';
import { FLAG_LISTS, MAPS, type PlainKey, SINGLE_VALUES, WORD_LISTS } from './setting-keys.ts';
import { splitWords } from './words.ts';

/** Every layer merged: what a toolchain turns into a command. */
export type Settings = Readonly<
  Pick<SettingsLayer, PlainKey> &
    Record<(typeof FLAG_LISTS)[number] | 'includeDirs', readonly string[]> & {
      checks: readonly Check[];
      /** Replacement text by macro name; `false` undefines. */
      defines: Readonly<Record<string, string | false>>;
      /** Set once the raw flags have been read in this dialect. Those that are left are then the back end's. */
      dialect?: 'intel' | 'dec';
    }
>;

export const DEFAULT_SETTINGS: Settings = {
  optimize: 2,
  checks: [],
  defines: {},
  includeDirs: [],
  flags: [],
  fortranFlags: [],
  cFlags: [],
  cxxFlags: [],
  asmFlags: [],
  linkFlags: [],
};

const USUAL_CHECKS: readonly Check[] = ['bounds', 'pointers', 'loops'];

/** A layer's single values win; its lists append. */
export function applyLayer(wider: Settings, layer: SettingsLayer & Pick<FileRule, 'replaces'>): Settings {
  const afresh = layer.replaces?.map((key) => [key, DEFAULT_SETTINGS[key]] as const);
  const base: Settings = afresh ? { ...wider, ...Object.fromEntries(afresh) } : wider;
  const merged = { ...base };
  for (const key of SINGLE_VALUES) {
    if (layer[key] !== undefined) Object.assign(merged, { [key]: layer[key] });
  }
  for (const key of WORD_LISTS) {
    if (layer[key]) merged[key] = [...(base[key] ?? []), ...layer[key]];
  }
  for (const key of MAPS) {
    if (layer[key]) Object.assign(merged, { [key]: Object.assign({}, base[key], layer[key]) });
  }
  for (const key of FLAG_LISTS) {
    const added = layer[key];
    // Raw options follow portable ones on the command line, so a wider -O would beat this layer's `optimize`.
    if (layer.optimize !== undefined) merged[key] = base[key].filter((flag) => !/^-O\w*$/.test(flag));
    if (added) merged[key] = [...merged[key], ...(typeof added === 'string' ? splitWords(added) : added)];
  }
  if (layer.includeDirs) merged.includeDirs = [...new Set([...base.includeDirs, ...layer.includeDirs])];
  if (layer.checks === false) merged.checks = [];
  else if (layer.checks) {
    merged.checks = [...new Set([...base.checks, ...(layer.checks === true ? USUAL_CHECKS : layer.checks)])];
  }
  if (layer.defines) {
    const added = Object.entries(layer.defines).map(([name, value]) => [name, macroText(value)] as const);
    merged.defines = { ...base.defines, ...Object.fromEntries(added) };
  }
  return merged;
}

function macroText(value: string | number | boolean | null): string | false {
  if (value === false) return false;
  return value === true || value === null ? '1' : String(value);
}
