/** How long one program takes, as a multiple of another's time. */
export interface Ratio {
  readonly ratio: number;
  /** The 95% confidence interval. */
  readonly low: number;
  readonly high: number;
  readonly verdict: 'faster' | 'slower' | 'no-gain';
}

/** Two copies of one program can differ by this much for where they lie in memory, however often they are run. */
const LEAST_EFFECT = 0.01;
const TRIMMED_SHARE = 0.2;
/** The 97.5th percentile of Student's t, from one degree of freedom up. */
const T_PERCENTILES = [12.706, 4.303, 3.182, 2.776, 2.571, 2.447, 2.365, 2.306, 2.262];

/**
 * Compares times that were taken in pairs, of which there must be two or more. Pairing cancels a drift in the machine's
 * speed, and trimming drops the pairs that something else disturbed. The interval is Tukey and McLaughlin's.
 */
export function pairedRatio(base: readonly number[], other: readonly number[]): Ratio {
  const logs = base.map((time, round) => Math.log((other[round] ?? NaN) / time)).sort((a, b) => a - b);
  const cut = Math.floor(logs.length * TRIMMED_SHARE);
  const kept = logs.slice(cut, logs.length - cut);
  const winsorised = logs.map((value) => Math.min(Math.max(value, kept[0] ?? NaN), kept.at(-1) ?? NaN));
  const centre = mean(winsorised);
  const squares = sum(winsorised.map((value) => (value - centre) ** 2));
  const margin = studentsT(kept.length - 1) * Math.sqrt(squares / (kept.length * (kept.length - 1)));
  const ratio = Math.exp(mean(kept));
  const [low, high] = [ratio / Math.exp(margin), ratio * Math.exp(margin)];
  return {
    ratio,
    low,
    high,
    verdict: high < 1 - LEAST_EFFECT ? 'faster' : low > 1 + LEAST_EFFECT ? 'slower' : 'no-gain',
  };
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return mean(sorted.slice(Math.floor((sorted.length - 1) / 2), Math.floor(sorted.length / 2) + 1));
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

function mean(values: readonly number[]): number {
  return sum(values) / values.length;
}

/** Past the table, the Cornish-Fisher series is within 0.003. */
function studentsT(freedom: number): number {
  return T_PERCENTILES[freedom - 1] ?? 1.96 + 2.372 / freedom + 2.823 / freedom ** 2;
}
