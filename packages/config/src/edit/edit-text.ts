import { isDeepStrictEqual } from 'node:util';
import { parseJson } from '../load/formats/json.ts';
import { parseToml } from '../load/formats/toml.ts';
import { treeSource } from '../load/formats/tree.ts';
import { parseYaml } from '../load/formats/yaml.ts';
import { SourceText } from '../load/source-text.ts';
import { editJson } from './json.ts';
import { editToml } from './toml.ts';
import { isValueMap, type Path, type Value, valueAt, withValue } from './values.ts';
import { editYaml } from './yaml.ts';

const YAML = { parse: parseYaml, edit: editYaml };
const JSON_FORMAT = { parse: parseJson, edit: editJson };
const TOML = { parse: parseToml, edit: editToml };

/** Sets the value at `path` in the text of a YAML, JSON or TOML file. Without a value, deletes it. */
export function editText(file: string, text: string, path: Path, value: Value | undefined): string {
  const { edit } = formatOf(file);
  const dataOf = (each: string) => parseData(new SourceText(file, each));
  const data = dataOf(text);
  const old = valueAt(data, path);
  if (isDeepStrictEqual(old, value)) return text;
  if (isValueMap(old) && isValueMap(value)) {
    // Key by key, so that the comments among them stay. New ones come first, so that the map is never empty.
    const keys = new Set([...Object.keys(value), ...Object.keys(old)]);
    return [...keys].reduce((each, key) => editText(file, each, [...path, key], valueAt(value, [key])), text);
  }
  const wanted = withValue(data, path, value) ?? {};
  // What stands where a map is needed is replaced whole.
  const depth = path.findIndex(
    (key, index) => typeof key === 'string' && !isValueMap(valueAt(data, path.slice(0, index)) ?? {}),
  );
  if (depth >= 0) return edit(text, path.slice(0, depth), wanted);
  const parent = path.slice(0, -1);
  // A list that gains or loses an item is written anew.
  const changesLength = typeof path.at(-1) === 'number' && (old === undefined || value === undefined);
  const edited = edit(text, changesLength ? parent : path, wanted);
  // A table that TOML only implies goes with its last key.
  return value === undefined && valueAt(dataOf(edited), parent) === undefined ? edit(edited, parent, wanted) : edited;
}

export function parseData(source: SourceText): Value {
  return treeSource(source, formatOf(source.file).parse(source)).data as Value;
}

function formatOf(file: string) {
  return file.endsWith('.json') ? JSON_FORMAT : file.endsWith('.toml') ? TOML : YAML;
}
