/** BOLT's text form of counts: each line names a branch or call, and ends with its mispredictions and its count. */
const EDGE = /^(.+) \d+ (\d+)$/gm;
/** Far below what BOLT's sums can hold. */
const MAX_COUNT = 2 ** 50;

export interface WeightedCounts {
  readonly text: string;
  readonly weight: number;
}

/** BOLT's own merge-fdata knows no weights. What was run at all keeps a count of 1, so that it is not taken for cold. */
export function mergeCounts(parts: readonly WeightedCounts[]): string {
  const sums = new Map<string, number>();
  for (const { text, weight } of parts)
    for (const [, edge = '', count] of text.matchAll(EDGE))
      sums.set(edge, (sums.get(edge) ?? 0) + Number(count) * weight);
  const scale = Math.min(1, MAX_COUNT / [...sums.values()].reduce((most, count) => Math.max(most, count), 1));
  return [...sums]
    .flatMap(([edge, count]) => (count > 0 ? `${edge} 0 ${Math.max(1, Math.round(count * scale))}\n` : []))
    .sort()
    .join('');
}
