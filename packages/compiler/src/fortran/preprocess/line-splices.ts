import { JoinedText, lastAtMost, type MappedText } from '../source/mapped-text.ts';
import type { SourceFile } from '../source/source-file.ts';

const LINE_SPLICE = /\\[ \t]*\n/g;

/** Joins each line that ends in a backslash to the next. */
export function spliceLines(file: SourceFile): { source: MappedText; offsetInFile: (offset: number) => number } {
  const splices = file.text.includes('\\') ? [...file.text.matchAll(LINE_SPLICE)] : [];
  if (splices.length === 0) return { source: file, offsetInFile: (offset) => offset };
  const source = new JoinedText(file, 0);
  const shifts: [offset: number, removed: number][] = [];
  let copied = 0;
  for (const { 0: splice, index } of splices) {
    source.append(file, copied, index);
    copied = index + splice.length;
    shifts.push([source.text.length, copied - source.text.length]);
  }
  source.append(file, copied);
  const removedBefore = (offset: number) =>
    shifts[lastAtMost(shifts.length, (at) => shifts[at]?.[0], offset)]?.[1] ?? 0;
  return { source, offsetInFile: (offset) => offset + removedBefore(offset) };
}
