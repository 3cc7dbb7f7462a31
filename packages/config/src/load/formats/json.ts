// The package's main entry is a UMD file whose imports no bundler can follow.
import { parseTree, printParseErrorCode, type Node, type ParseError } from 'jsonc-parser/lib/esm/main.js';
import type { SourceText } from '../source-text.ts';
import { addEntry, emptyMap, withinStack, type Entry } from './tree.ts';

/** Parses JSON with comments and trailing commas. Given a `key`, returns only that member of the top object. */
export function parseJson(source: SourceText, key?: string): Entry | undefined {
  return withinStack(source, () => {
    const errors: ParseError[] = [];
    const top = parseTree(source.text, errors, { allowTrailingComma: true, allowEmptyContent: true });
    if (errors[0]) throw source.syntaxError(errors[0].offset, `invalid JSON: ${wording(errors[0])}`);
    if (!top || key === undefined) return top && toEntry(source, top);
    const members = top.children?.filter((member) => member.children?.[0]?.value === key);
    const { value } = toEntry(source, { ...top, children: members });
    return value.kind === 'map' ? value.entries.get(key) : undefined;
  });
}

/** Turns a code such as CommaExpected into words. */
function wording({ error }: ParseError): string {
  return printParseErrorCode(error)
    .replace(/\B[A-Z]/g, ' $&')
    .toLowerCase();
}

function toEntry(source: SourceText, node: Node): Entry {
  const { offset, children = [] } = node;
  if (node.type === 'array') {
    return { offset, value: { kind: 'list', items: children.map((child) => toEntry(source, child)) } };
  }
  if (node.type !== 'object') {
    const spelling = source.text.slice(offset, offset + node.length);
    return { offset, value: { kind: 'scalar', data: node.value, spelling } };
  }
  const map = emptyMap();
  for (const [key, value] of children.map((member) => member.children ?? [])) {
    if (key && value) addEntry(source, map, String(key.value), { ...toEntry(source, value), offset: key.offset });
  }
  return { offset, value: map };
}
