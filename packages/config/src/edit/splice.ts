/** Changes to text that leave all around them as it is. Lines end in line feeds. */
export type Span = readonly [start: number, end: number];

/** A map in braces, as all three formats have. */
export interface Braces {
  readonly span: Span;
  readonly members: readonly Span[];
}

const UP_TO_COMMA = /(?:\s|#.*\n|\/\/.*\n|\/\*(?:[^*]|\*(?!\/))*\*\/)*,/y;

export function replace(text: string, [start, end]: Span, by: string): string {
  return text.slice(0, start) + by + text.slice(end);
}

export function lineStart(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;
}

export function lineEnd(text: string, offset: number): number {
  const end = text.indexOf('\n', offset);
  return end < 0 ? text.length : end;
}

/** The blanks before `offset`, or undefined if there is more on its line. */
export function indentAt(text: string, offset: number): string | undefined {
  return /^[ \t]*$/.exec(text.slice(lineStart(text, offset), offset))?.[0];
}

export function addLinesAfter(text: string, offset: number, lines: readonly string[]): string {
  const end = lineEnd(text, offset);
  return replace(text, [end, end], lines.map((line) => `\n${line}`).join(''));
}

export function appendLines(text: string, lines: readonly string[]): string {
  return `${text}${text === '' || text.endsWith('\n') ? '' : '\n'}${lines.join('\n')}\n`;
}

/** The line goes too if nothing is left on it. A comment stays. */
export function remove(text: string, [start, end]: Span): string {
  const rest = text.slice(end, lineEnd(text, end));
  if (indentAt(text, start) !== undefined && rest.trim() === '')
    return replace(text, [lineStart(text, start), end + rest.length + 1], '');
  return replace(text, [start, end + rest.length - rest.trimStart().length], '');
}

export function addMember(text: string, { span, members }: Braces, member: string): string {
  const last = members.at(-1);
  if (!last) {
    const isBare = span[1] - span[0] === 2;
    return replace(text, [span[0] + 1, span[0] + 1], ` ${member}${isBare ? ' ' : ''}`);
  }
  const [start, end] = last;
  const indent = indentAt(text, start);
  const comma = commaAfter(text, end);
  const tail = comma === undefined ? end : comma + 1;
  const isLineFree = /^\s*(#.*|\/\/.*|\/\*.*\*\/\s*)?$/.test(text.slice(tail, lineEnd(text, tail)));
  if (indent === undefined || !isLineFree) return replace(text, [end, end], `, ${member}`);
  if (comma !== undefined) return addLinesAfter(text, tail, [`${indent}${member},`]);
  return replace(addLinesAfter(text, end, [indent + member]), [end, end], ',');
}

export function removeMember(text: string, { members }: Braces, index: number): string {
  const [own, previous] = [members[index], members[index - 1]];
  if (!own) return text;
  const after = commaAfter(text, own[1]);
  if (after !== undefined) return remove(replace(text, [after, after + 1], ''), own);
  const before = previous && commaAfter(text, previous[1]);
  const without = remove(text, own);
  return before === undefined ? without : replace(without, [before, before + 1], '');
}

function commaAfter(text: string, offset: number): number | undefined {
  UP_TO_COMMA.lastIndex = offset;
  return UP_TO_COMMA.test(text) ? UP_TO_COMMA.lastIndex - 1 : undefined;
}
