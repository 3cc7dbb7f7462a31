/** @param {string[]} heading @param {string[][]} rows */
export function markdownTable(heading, rows) {
  return [heading, heading.map(() => '-'), ...rows]
    .map((cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`)
    .join('\n');
}
