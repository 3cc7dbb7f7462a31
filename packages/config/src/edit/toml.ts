import { type AST, parseTOML } from 'toml-eslint-parser';
import { addLinesAfter, addMember, appendLines, indentAt, remove, removeMember, replace } from './splice.ts';
import { entriesOf, type FormatEditor, inline, inlineMember, isValueMap, type Path, quoted } from './values.ts';
import { type Spelling, startsWith, type Value, valueAt } from './values.ts';

interface Table {
  readonly path: Path;
  readonly header?: AST.TOMLTable;
  readonly pairs: readonly AST.TOMLKeyValue[];
}

const TOML_SPELLING: Spelling = {
  key: (key) => (/^[\w-]+$/.test(key) ? key : quoted(key)),
  text: quoted,
  separator: ' = ',
};

export const editToml: FormatEditor = (text, path, wanted) => {
  const tables = tablesOf(text);
  const value = valueAt(wanted, path);
  const pairs = tables.flatMap((table) => table.pairs.map((pair) => ({ pair, at: [...table.path, ...keysOf(pair)] })));
  const holder = pairs.find(({ at }) => startsWith(path, at));
  if (holder && (value !== undefined || holder.at.length < path.length))
    return editWithin(text, holder.pair.value, holder.at.length, path, wanted);
  // A table may be spread over the file.
  const parts = [
    ...pairs.filter(({ at }) => startsWith(at, path)).map(({ pair }) => pair.range),
    ...tables.flatMap(({ path: at, header }) => (header && startsWith(at, path) ? [headerSpan(text, header)] : [])),
  ];
  const without = parts.sort((a, b) => b[0] - a[0]).reduce(remove, text);
  return value === undefined ? without : add(without, path, value);
};

function editWithin(text: string, node: AST.TOMLContentNode, depth: number, path: Path, wanted: Value): string {
  const rest = path.slice(depth);
  const [key] = rest;
  const item = node.type === 'TOMLArray' && typeof key === 'number' ? node.elements[key] : undefined;
  if (item) return editWithin(text, item, depth + 1, path, wanted);
  const whole = valueAt(wanted, path.slice(0, depth));
  if (key === undefined || node.type !== 'TOMLInlineTable' || node.body.some((pair) => keysOf(pair).length > 1))
    return replace(text, node.range, inline(whole, TOML_SPELLING));
  const braces = { span: node.range, members: node.body.map(({ range }) => range) };
  const index = node.body.findIndex((pair) => keysOf(pair)[0] === key);
  const [member, value] = [node.body[index], valueAt(whole, [key])];
  if (value === undefined) return removeMember(text, braces, index);
  if (member) return editWithin(text, member.value, depth + 1, path, wanted);
  return addMember(text, braces, inlineMember(key, value, TOML_SPELLING));
}

function add(text: string, path: Path, value: Value): string {
  const dotted = (keys: Path) => keys.map((key) => TOML_SPELLING.key(String(key))).join('.');
  const newTable = (at: Path, entries: [string | number, Value][]) =>
    appendLines(text, [
      ...(text.trim() === '' || text.endsWith('\n\n') ? [] : ['']),
      `[${dotted(at)}]`,
      ...entries.map(([key, each]) => inlineMember(key, each, TOML_SPELLING)),
    ]);
  const parent = path.slice(0, -1);
  const [table = { path: [], pairs: [] }] = tablesOf(text)
    .filter((each) => startsWith(parent, each.path))
    .sort((a, b) => b.path.length - a.path.length);
  const mayHaveHeader = path.every((key) => typeof key === 'string');
  if (mayHaveHeader && isValueMap(value)) return newTable(path, entriesOf(value));
  // A table that dotted keys have opened cannot be given a header.
  const isOpen =
    table.path.length === parent.length ||
    table.pairs.some((pair) => startsWith([...table.path, ...keysOf(pair)], parent));
  if (mayHaveHeader && !isOpen) return newTable(parent, [[path.at(-1) ?? '', value]]);
  const line = `${dotted(path.slice(table.path.length))} = ${inline(value, TOML_SPELLING)}`;
  const last = table.pairs.at(-1)?.range ?? table.header?.key.range;
  if (last) return addLinesAfter(text, last[1], [(indentAt(text, last[0]) ?? '') + line]);
  return tablesOf(text).length > 1 ? `${line}\n${text}` : appendLines(text, [line]);
}

function tablesOf(text: string): Table[] {
  const { body } = parseTOML(text, { tomlVersion: '1.1' }).body[0];
  return [
    { path: [], pairs: body.filter((node) => node.type === 'TOMLKeyValue') },
    ...body
      .filter((node) => node.type === 'TOMLTable')
      .map((header) => ({ path: header.resolvedKey, header, pairs: header.body })),
  ];
}

function headerSpan(text: string, { range, key, kind }: AST.TOMLTable): [number, number] {
  return [range[0], text.indexOf(']', key.range[1]) + (kind === 'array' ? 2 : 1)];
}

function keysOf({ key }: AST.TOMLKeyValue): string[] {
  return key.keys.map((part) => (part.type === 'TOMLBare' ? part.name : part.value));
}
