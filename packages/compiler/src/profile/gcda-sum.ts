/**
 * Counts are summed here because `gcov-tool` takes two folders at a time, ignores fractional weights, and does not scale
 * the summary by which GCC tells hot from cold.
 */
import { type CountedProcedure, type Gcda, kindOf, majorOf } from './gcda.ts';

/** How many different values GCC keeps for one place. */
const MAX_VALUES = 32;
/** A larger count would be written as a negative one, and the hottest code would look dead. */
const MAX_COUNT = 2n ** 63n - 1n;

type Weighted<Item> = readonly (readonly [item: Item, factor: bigint])[];

/**
 * The counts as if each run had been made `factor` times. The number of runs stays, since GCC takes what runs less than
 * once in twenty of them for dead. Undefined if the counts are not of one compile.
 */
export function sumGcda(parts: Weighted<Gcda>): Gcda | undefined {
  const first = parts[0]?.[0];
  if (!first) return undefined;
  if (parts.some(([each]) => each.version !== first.version || each.procedures.length !== first.procedures.length))
    return undefined;
  const procedures: CountedProcedure[] = [];
  for (const [index, own] of first.procedures.entries()) {
    const present = parts.flatMap(([counts, factor]) => {
      const procedure = counts.procedures[index];
      return procedure?.identity.length ? [[procedure, factor] as const] : [];
    });
    const model = present[0]?.[0] ?? own;
    const shape = shapeOf(model);
    if (present.some(([each]) => shapeOf(each) !== shape)) return undefined;
    const sum = (tag: number) =>
      sumCounters(
        tag,
        majorOf(first.version),
        present.map(([{ counters }, factor]) => [counters.get(tag) ?? [], factor]),
      );
    const counters = new Map([...model.counters.keys()].map((tag) => [tag, sum(tag)]));
    procedures.push({ identity: model.identity, counters });
  }
  return {
    ...first,
    runs: parts.reduce((sum, [{ runs }]) => sum + runs, 0),
    sumMax: parts.reduce((sum, [{ sumMax }, factor]) => sum + sumMax * factor, 0n),
    procedures,
  };
}

/** Their length depends on what the run met. */
function holdsCommonValues(tag: number): boolean {
  return kindOf(tag) === 'values' || kindOf(tag) === 'callees';
}

/** What all runs of one compile agree on. */
function shapeOf({ identity, counters }: CountedProcedure): string {
  return [identity, ...Array.from(counters, ([tag, { length }]) => [tag, holdsCommonValues(tag) ? 0 : length])].join();
}

function capped(count: bigint): bigint {
  return count < MAX_COUNT ? count : MAX_COUNT;
}

function sumCounters(tag: number, major: number, parts: Weighted<readonly bigint[]>): readonly bigint[] {
  const first = parts[0]?.[0] ?? [];
  // Before GCC 11 these had other forms, so one run speaks for all.
  if (holdsCommonValues(tag)) return major >= 11 ? sumCommonValues(parts) : first;
  const kind = kindOf(tag);
  const add = (sum: bigint, value: bigint, factor: bigint): bigint => {
    if (kind === 'bits') return sum | value;
    // The order in which procedures were first called, or 0 for never.
    if (kind === 'time') return sum === 0n || (value !== 0n && value < sum) ? value : sum;
    return capped(sum + value * factor);
  };
  return first.map((_, index) => parts.reduce((sum, [values, factor]) => add(sum, values[index] ?? 0n, factor), 0n));
}

/** Each place has a total, which is negative if values were dropped; then a number of pairs of value and count. */
function sumCommonValues(parts: Weighted<readonly bigint[]>): bigint[] {
  const places: { total: bigint; isPartial: boolean; counts: Map<bigint, bigint> }[] = [];
  for (const [values, factor] of parts) {
    let at = 0;
    const next = () => values[at++] ?? 0n;
    for (let index = 0; at + 1 < values.length; index++) {
      const place = (places[index] ??= { total: 0n, isPartial: false, counts: new Map<bigint, bigint>() });
      const total = next();
      place.total = capped(place.total + (total < 0n ? -total : total) * factor);
      place.isPartial ||= total < 0n;
      for (let left = next(); left > 0n && at + 1 < values.length; left--) {
        const value = next();
        place.counts.set(value, capped((place.counts.get(value) ?? 0n) + next() * factor));
      }
    }
  }
  return places.flatMap(({ total, isPartial, counts }) => {
    const kept = [...counts].sort(([a, m], [b, n]) => Number(n - m) || Number(a - b)).slice(0, MAX_VALUES);
    return [isPartial || kept.length < counts.size ? -total : total, BigInt(kept.length), ...kept.flat()];
  });
}
