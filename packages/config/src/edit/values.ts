export type Value = string | number | boolean | null | readonly Value[] | ValueMap;
export interface ValueMap {
  readonly [key: string]: Value | undefined;
}

/** A number stands for an item of a list. */
export type Path = readonly (string | number)[];

/** Gives `text` with the value at `path` as it is in `wanted`, which is the whole file's data, or without it. */
export type FormatEditor = (text: string, path: Path, wanted: Value) => string;

export function isValueMap(value: unknown): value is ValueMap {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function isList(value: unknown): value is readonly Value[] {
  return Array.isArray(value);
}

export function entriesOf(map: ValueMap): [string, Value][] {
  return Object.entries(map).filter((entry): entry is [string, Value] => entry[1] !== undefined);
}

export function valueAt(value: Value | undefined, [key, ...rest]: Path): Value | undefined {
  if (key === undefined) return value;
  if (isList(value)) return typeof key === 'number' ? valueAt(value[key], rest) : undefined;
  return isValueMap(value) && Object.hasOwn(value, key) ? valueAt(value[key], rest) : undefined;
}

/** A copy with `value` at `path`, or nothing there. Missing maps are made. */
export function withValue(whole: Value | undefined, [key, ...rest]: Path, value: Value | undefined): Value | undefined {
  if (key === undefined) return value;
  const child = withValue(valueAt(whole, [key]), rest, value);
  if (isList(whole) && typeof key === 'number') return whole.toSpliced(key, 1, ...(child === undefined ? [] : [child]));
  return Object.fromEntries(entriesOf({ ...(isValueMap(whole) && whole), [key]: child }));
}

export function startsWith(path: Path, prefix: Path): boolean {
  return prefix.length <= path.length && prefix.every((key, index) => key === path[index]);
}

/** How a format writes what fits on one line. */
export interface Spelling {
  key(key: string): string;
  text(text: string): string;
  readonly separator: string;
}

/** The three formats share JSON's escapes, but JSON leaves some characters bare that the others refuse. */
export function quoted(text: string): string {
  return JSON.stringify(text).replace(
    /[\x7f-\xa0\u2028\u2029\ufeff\ufffe\uffff]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function inline(value: Value | undefined, spelling: Spelling): string {
  if (typeof value === 'string') return spelling.text(value);
  if (isList(value)) return `[${value.map((item) => inline(item, spelling)).join(', ')}]`;
  if (!isValueMap(value)) return String(value);
  const members = entriesOf(value).map(([key, each]) => inlineMember(key, each, spelling));
  return members.length === 0 ? '{}' : `{ ${members.join(', ')} }`;
}

export function inlineMember(key: string | number, value: Value | undefined, spelling: Spelling): string {
  return `${spelling.key(String(key))}${spelling.separator}${inline(value, spelling)}`;
}
