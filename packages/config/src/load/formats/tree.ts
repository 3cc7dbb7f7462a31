// YAML, JSON and TOML are all parsed into this one tree, so that limits, positions and meaning are the same in each.
import { userError, type FornaxError } from '../../diagnostic.ts';
import type { ConfigSource, KeyPath } from '../config-source.ts';
import type { SourceText } from '../source-text.ts';

export const MAX_DEPTH = 64;
/** More than a file within the size limit can spell out, so only YAML aliases reach it. */
export const MAX_VALUES = 600_000;

/** A value, and where its key (or, in a list, the value itself) is written. */
export interface Entry {
  readonly offset: number;
  readonly value: Tree;
}
export interface MapTree {
  readonly kind: 'map';
  readonly entries: Map<string, Entry>;
}
export interface ListTree {
  readonly kind: 'list';
  readonly items: Entry[];
}
export type Tree = MapTree | ListTree | { readonly kind: 'scalar'; readonly data: unknown; readonly spelling: string };

export function emptyMap(): MapTree {
  return { kind: 'map', entries: new Map() };
}

export function addEntry(source: SourceText, map: MapTree, key: string, entry: Entry): void {
  if (key === '__proto__') throw source.syntaxError(entry.offset, '"__proto__" cannot be used as a key');
  const first = map.entries.get(key);
  if (first) {
    throw userError('config-duplicate-key', `the key ${JSON.stringify(key)} is given twice`, {
      ...source.positionAt(entry.offset),
      notes: [{ ...source.positionAt(first.offset), message: 'it is first given here' }],
      remedy: 'Merge the two, or remove one.',
    });
  }
  map.entries.set(key, entry);
}

export function tooDeep(source: SourceText, offset: number): FornaxError {
  const message = `values are nested deeper than the limit of ${MAX_DEPTH} levels`;
  return userError('config-too-deep', message, source.positionAt(offset));
}

export function tooManyValues(source: SourceText, offset: number): FornaxError {
  const message = `aliases expand to more than the limit of ${MAX_VALUES} values`;
  return userError('config-too-large', message, { ...source.positionAt(offset), remedy: 'Nest fewer aliases.' });
}

/** Runs a recursive parser, which extreme nesting can take past the end of the stack. */
export function withinStack<T>(source: SourceText, parse: () => T): T {
  try {
    return parse();
  } catch (error) {
    throw error instanceof RangeError ? tooDeep(source, 0) : error;
  }
}

export function treeSource(source: SourceText, top: Entry | undefined): ConfigSource {
  return {
    file: source.file,
    data: (top && toData(source, top)) ?? {},
    executable: false,
    locate: (keyPath) => source.positionAt(top ? deepestEntry(top, keyPath).offset : 0),
  };
}

function toData(source: SourceText, top: Entry): unknown {
  let values = 0;
  const convert = ({ offset, value }: Entry, depth: number, key?: string, parentKey?: string): unknown => {
    if (depth > MAX_DEPTH) throw tooDeep(source, offset);
    if (++values > MAX_VALUES) throw tooManyValues(source, offset);
    if (value.kind === 'list') return value.items.map((item) => convert(item, depth + 1));
    if (value.kind === 'map') {
      return Object.fromEntries(
        [...value.entries].map(([name, entry]) => [name, convert(entry, depth + 1, name, key)]),
      );
    }
    // A macro is text: as a number, 1.0 would reach the compiler as the integer 1, and 1.10 as 1.1.
    const respelled = typeof value.data === 'number' && String(value.data) !== value.spelling;
    return parentKey === 'defines' && respelled ? value.spelling : value.data;
  };
  return convert(top, 0);
}

function deepestEntry(top: Entry, keyPath: KeyPath): Entry {
  let entry = top;
  for (const key of keyPath) {
    const { value } = entry;
    if (value.kind === 'scalar') break;
    const next = value.kind === 'map' ? value.entries.get(String(key)) : value.items[Number(String(key))];
    if (!next) break;
    entry = next;
  }
  return entry;
}
