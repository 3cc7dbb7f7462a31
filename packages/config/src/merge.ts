import type { Config } from './schema.ts';
import { FLAG_LISTS } from './setting-keys.ts';
import { splitWords } from './words.ts';

/** Entries of these are replaced whole: half of one source for a dependency and half of another would mean nothing. */
const WHOLE_ENTRIES = new Set(['dependencies', 'libraries', 'overrides']);
/** Lists that are one value, such as a command's words. */
const WHOLE_LISTS = new Set(['run', 'args']);

/** Lays a config over the one made from another tool's project file. Maps merge, lists append, and other values win. */
export function mergeConfigs(base: Config, own: Config): Config {
  return merge(base, own, '') as Config;
}

function merge(base: unknown, own: unknown, key: string): unknown {
  if (base === undefined || own === undefined) return own === undefined ? base : own;
  if (isMap(base) && isMap(own)) {
    if (WHOLE_ENTRIES.has(key)) return { ...base, ...own };
    return Object.fromEntries(
      Object.keys({ ...base, ...own }).map((name) => [name, merge(base[name], own[name], name)]),
    );
  }
  const isFlags = FLAG_LISTS.some((name) => name === key);
  const asList = (value: unknown): unknown[] =>
    isFlags && typeof value === 'string' ? splitWords(value) : [value].flat();
  const appends =
    isFlags || ((Array.isArray(base) || Array.isArray(own)) && typeof own !== 'boolean' && typeof base !== 'boolean');
  return appends && !WHOLE_LISTS.has(key) ? [...asList(base), ...asList(own)] : own;
}

export function isMap(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
