/** Writes XML as Eclipse lays it out, and puts it into a file without touching the rest. */
import type { XmlElement } from '@fornax/config/xml';

export interface Node {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly content: readonly Node[] | string;
}

export interface Splice {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export function element(name: string, attributes: Node['attributes'] = {}, content: Node['content'] = []): Node {
  return { name, attributes, content };
}

/** The first line has no indentation of its own. */
export function xmlText({ name, attributes, content }: Node, indent = ''): string {
  const given = Object.entries(attributes).flatMap(([key, value]) =>
    value === undefined ? [] : ` ${key}="${escaped(value)}"`,
  );
  const head = `<${name}${given.join('')}`;
  if (typeof content === 'string') return `${head}>${escaped(content)}</${name}>`;
  if (content.length === 0) return `${head}/>`;
  return `${head}>${linesOf(content, `${indent}\t`)}\n${indent}</${name}>`;
}

export function replacing(text: string, old: XmlElement, node: Node | undefined): Splice {
  if (node) return { start: old.start, end: old.end, text: xmlText(node, indentOf(text, old)) };
  return { start: text.slice(0, old.start).trimEnd().length, end: old.end, text: '' };
}

export function appending(text: string, parent: XmlElement, nodes: readonly Node[]): Splice[] {
  if (nodes.length === 0) return [];
  const indent = indentOf(text, parent);
  const lines = linesOf(nodes, `${indent}\t`);
  if (text.startsWith('/>', parent.end - 2))
    return [{ start: parent.end - 2, end: parent.end, text: `>${lines}\n${indent}</${parent.name}>` }];
  const end = text.slice(0, text.lastIndexOf('</', parent.end - 1)).trimEnd().length;
  return [{ start: end, end, text: lines }];
}

export function spliced(text: string, splices: readonly Splice[]): string {
  return splices
    .toReversed()
    .sort((a, b) => b.start - a.start)
    .reduce((whole, { start, end, text: added }) => whole.slice(0, start) + added + whole.slice(end), text);
}

function linesOf(nodes: readonly Node[], indent: string): string {
  return nodes.map((node) => `\n${indent}${xmlText(node, indent)}`).join('');
}

function indentOf(text: string, { start }: XmlElement): string {
  return /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', start) + 1, start))?.[0] ?? '';
}

const ENTITIES: Readonly<Record<string, string | undefined>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
};

/** Only ASCII is written, which suits a file of any encoding. */
function escaped(text: string): string {
  return text.replace(/[&<>"]|[^ -~]/gu, (character) => {
    const isAllowed = /[\t\n\r]|[^\p{Cc}\p{Cs}\ufffe\uffff]/u.test(character);
    return ENTITIES[character] ?? (isAllowed ? `&#${character.codePointAt(0)};` : '?');
  });
}
