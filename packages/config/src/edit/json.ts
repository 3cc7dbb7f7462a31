import { findNodeAtLocation, type Node, parseTree } from 'jsonc-parser/lib/esm/main.js';
import { addMember, appendLines, removeMember, replace, type Span } from './splice.ts';
import { type FormatEditor, inline, inlineMember, quoted, type Spelling, valueAt } from './values.ts';

const JSON_SPELLING: Spelling = { key: quoted, text: quoted, separator: ': ' };

export const editJson: FormatEditor = (text, path, wanted) => {
  const visit = (node: Node, depth: number): string => {
    const key = path[depth];
    const children = node.children ?? [];
    const item = node.type === 'array' && typeof key === 'number' ? children[key] : undefined;
    if (item) return visit(item, depth + 1);
    if (key === undefined || node.type !== 'object')
      return replace(text, spanOf(node), inline(valueAt(wanted, path.slice(0, depth)), JSON_SPELLING));
    const braces = { span: spanOf(node), members: children.map(spanOf) };
    const index = children.findIndex((member) => member.children?.[0]?.value === key);
    const value = valueAt(wanted, path.slice(0, depth + 1));
    if (value === undefined) return removeMember(text, braces, index);
    const found = children[index]?.children?.[1];
    return found ? visit(found, depth + 1) : addMember(text, braces, inlineMember(key, value, JSON_SPELLING));
  };
  const top = parseTree(text, [], { allowTrailingComma: true, allowEmptyContent: true });
  return top ? visit(top, 0) : appendLines(text, [JSON.stringify(wanted, undefined, 2)]);
};

/** Takes an item out of a list, and leaves the comments around it. */
export function withoutJsonItem(text: string, list: string, index: number): string {
  const top = parseTree(text, [], { allowTrailingComma: true });
  const node = top && findNodeAtLocation(top, [list]);
  return node ? removeMember(text, { span: spanOf(node), members: (node.children ?? []).map(spanOf) }, index) : text;
}

function spanOf({ offset, length }: Node): Span {
  return [offset, offset + length];
}
