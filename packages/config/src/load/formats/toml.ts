import { ParseError, parseTOML, type AST } from 'toml-eslint-parser';
import type { SourceText } from '../source-text.ts';
import { addEntry, emptyMap, withinStack, type Entry, type MapTree, type Tree } from './tree.ts';

export function parseToml(source: SourceText): Entry {
  return withinStack(source, () => {
    const top = emptyMap();
    for (const node of parse(source).body[0].body) {
      if (node.type === 'TOMLKeyValue') assign(source, top, node);
      else {
        const table =
          node.kind === 'array' ? appendTable(source, top, node.key) : openTable(source, top, node.key.keys);
        for (const pair of node.body) assign(source, table, pair);
      }
    }
    return { offset: 0, value: top };
  });
}

function parse(source: SourceText): AST.TOMLProgram {
  try {
    return parseTOML(source.text, { tomlVersion: '1.1' });
  } catch (error) {
    throw error instanceof ParseError ? source.syntaxError(error.index, `invalid TOML: ${error.message}`) : error;
  }
}

type KeyPart = AST.TOMLBare | AST.TOMLQuoted;

function child(source: SourceText, map: MapTree, part: KeyPart, fresh: Tree): Tree {
  const name = part.type === 'TOMLBare' ? part.name : part.value;
  const existing = map.entries.get(name);
  if (!existing) addEntry(source, map, name, { offset: part.range[0], value: fresh });
  return existing?.value ?? fresh;
}

/** Follows a dotted key, in which the name of a list of tables stands for its last table. */
function openTable(source: SourceText, top: MapTree, parts: readonly KeyPart[]): MapTree {
  return parts.reduce((map, part) => {
    const found = child(source, map, part, emptyMap());
    const table = found.kind === 'list' ? found.items.at(-1)?.value : found;
    if (table?.kind !== 'map') throw source.syntaxError(part.range[0], 'invalid TOML: this key is not a table');
    return table;
  }, top);
}

/** The parser has already refused a key that is defined twice. */
function define(source: SourceText, map: MapTree, { keys }: AST.TOMLKey, fresh: Tree): Tree {
  const last = keys.at(-1);
  return last ? child(source, openTable(source, map, keys.slice(0, -1)), last, fresh) : map;
}

function appendTable(source: SourceText, top: MapTree, key: AST.TOMLKey): MapTree {
  const list = define(source, top, key, { kind: 'list', items: [] });
  if (list.kind !== 'list') throw source.syntaxError(key.range[0], 'invalid TOML: this key is not a list of tables');
  const table = emptyMap();
  list.items.push({ offset: key.range[0], value: table });
  return table;
}

function assign(source: SourceText, map: MapTree, pair: AST.TOMLKeyValue): void {
  define(source, map, pair.key, toTree(source, pair.value));
}

function toTree(source: SourceText, node: AST.TOMLContentNode): Tree {
  if (node.type === 'TOMLArray') {
    return {
      kind: 'list',
      items: node.elements.map((item) => ({ offset: item.range[0], value: toTree(source, item) })),
    };
  }
  if (node.type === 'TOMLInlineTable') {
    const map = emptyMap();
    for (const pair of node.body) assign(source, map, pair);
    return map;
  }
  const spelling = source.text.slice(...node.range).replaceAll('_', '');
  // No setting is a date, and YAML too reads one as text.
  return { kind: 'scalar', data: node.value instanceof Date ? spelling : node.value, spelling };
}
