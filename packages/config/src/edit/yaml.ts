import { isMap, isScalar, isSeq, type Pair, type ParsedNode, parseDocument } from 'yaml';
import {
  addLinesAfter,
  addMember,
  appendLines,
  lineStart,
  remove,
  removeMember,
  replace,
  type Span,
} from './splice.ts';
import { entriesOf, type FormatEditor, inline, inlineMember, isValueMap, quoted } from './values.ts';
import { type Spelling, type Value, valueAt } from './values.ts';

type Member = Pair<ParsedNode, ParsedNode | null>;

const word = (text: string) =>
  /^[A-Za-z_][\w./+-]*$/.test(text) && !/^(true|false|null)$/i.test(text) ? text : quoted(text);
const YAML_SPELLING: Spelling = { key: word, text: word, separator: ': ' };

/** The library's own printer would lay the whole file out anew, so only its positions are used. */
export const editYaml: FormatEditor = (text, path, wanted) => {
  const step = /^( +)[^\s#-]/m.exec(text)?.[1] ?? '  ';
  const block = (key: string | number, value: Value, indent: string): string[] => {
    const entries = isValueMap(value) ? entriesOf(value) : [];
    if (entries.length === 0) return [indent + inlineMember(key, value, YAML_SPELLING)];
    return [`${indent}${word(String(key))}:`, ...entries.flatMap((entry) => block(...entry, indent + step))];
  };
  const endOf = (node: ParsedNode): number => {
    const last = (isMap(node) || isSeq(node)) && !node.flow ? node.items.at(-1) : undefined;
    if (last) return 'key' in last ? spanOf(last)[1] : endOf(last);
    return text.slice(0, node.range[1]).trimEnd().length;
  };
  const spanOf = ({ key, value }: Member): Span => [key.range[0], endOf(value ?? key)];

  const visit = (node: ParsedNode, depth: number, owner?: Member): string => {
    const key = path[depth];
    const whole = valueAt(wanted, path.slice(0, depth));
    const rewrite = () => {
      const isInPlace = node.range[0] < node.range[1] && !((isMap(node) || isSeq(node)) && !node.flow);
      const written = inline(whole, YAML_SPELLING);
      if (isInPlace || !owner) return replace(text, [node.range[0], endOf(node)], written);
      // A block may start at its key's own column, where nothing else may. A comment after the key stays.
      const colon = text.indexOf(':', owner.key.range[1]) + 1;
      const emptied = node.range[0] < node.range[1] ? remove(text, [node.range[0], endOf(node)]) : text;
      return replace(emptied, [colon, colon], ` ${written}`);
    };
    const item = isSeq(node) && typeof key === 'number' ? node.items[key] : undefined;
    if (item) return visit(item, depth + 1);
    if (key === undefined || !isMap(node)) return rewrite();
    const { items } = node;
    const index = items.findIndex((each) => isScalar(each.key) && each.key.source === key);
    const member = items[index];
    const value = valueAt(whole, [key]);
    if (member && value !== undefined) {
      if (member.value) return visit(member.value, depth + 1, member);
      return replace(text, spanOf(member), inlineMember(key, value, YAML_SPELLING));
    }
    if (node.flow) {
      const braces = { span: [node.range[0], node.range[1]] as const, members: items.map(spanOf) };
      if (value === undefined) return removeMember(text, braces, index);
      return addMember(text, braces, inlineMember(key, value, YAML_SPELLING));
    }
    if (value === undefined)
      return !member ? text : items.length === 1 && depth > 0 ? rewrite() : remove(text, spanOf(member));
    const indent = ' '.repeat(node.range[0] - lineStart(text, node.range[0]));
    return addLinesAfter(text, endOf(node), block(key, value, indent));
  };

  const top = parseDocument(text, { uniqueKeys: false }).contents;
  if (top && top.range[0] < top.range[1]) return visit(top, 0);
  const entries = isValueMap(wanted) ? entriesOf(wanted) : [];
  return appendLines(
    text,
    entries.flatMap((entry) => block(...entry, '')),
  );
};
