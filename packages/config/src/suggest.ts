/** The candidate that `name` is most likely a slip for, if any is close. Case, `-` and `_` count for nothing. */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  const wanted = fold(name);
  const limit = Math.min(Math.max(1, Math.floor((wanted.length + 1) / 3)), wanted.length - 1, 4);
  let nearest: string | undefined;
  let least = Infinity;
  for (const candidate of candidates) {
    const distance = closeness(wanted, fold(candidate), limit);
    if (distance < least) [nearest, least] = [candidate, distance];
  }
  return nearest;
}

function fold(name: string): string {
  return name.toLowerCase().replace(/[-_]/g, '');
}

/** Misspellings rank first, then shortened or lengthened names such as `opt` for `optimize`. */
function closeness(a: string, b: string, limit: number): number {
  const gap = Math.abs(a.length - b.length);
  const distance = gap <= limit ? editDistance(a, b) : Infinity;
  if (distance <= limit) return distance;
  const shorter = Math.min(a.length, b.length);
  const stem = Math.max(3, Math.min(shorter, 6));
  return shorter >= 3 && a.slice(0, stem) === b.slice(0, stem) ? limit + 1 + gap : Infinity;
}

/** Counts insertions, deletions, replacements and swaps of neighbours. */
function editDistance(a: string, b: string): number {
  let older: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, index) => index);
  const at = (row: number[], index: number) => row[index] ?? Infinity;
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const replace = at(previous, j - 1) + (a[i - 1] === b[j - 1] ? 0 : 1);
      const swap = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? at(older, j - 2) + 1 : Infinity;
      row.push(Math.min(at(previous, j) + 1, at(row, j - 1) + 1, replace, swap));
    }
    [older, previous] = [previous, row];
  }
  return at(previous, b.length);
}
