import { userError } from '@fornax/config';
import type { Profile, ProfiledRun } from './profile.ts';
import type { RecordedSource, Recording, RunTool } from './recording.ts';

export interface RecordedRun extends Partial<ProfiledRun> {
  /** Holds its counts at any depth: what `recordingEnvironment` sent there, or an unpacked profile. */
  readonly folder: string;
  readonly weight: number;
}

/** Beyond this ratio of weights, the counts of a long run could overflow. */
const MAX_FACTOR = 1e6;
const WEIGHT_PRECISION = 0.005;

/** Sums the counts of runs. Only the ratios of their weights matter. */
export async function mergeRuns(runs: readonly RecordedRun[], recording: Recording, run: RunTool): Promise<Profile> {
  const factors = wholeFactors(runs.map(({ weight }) => weight));
  const scaled = runs.map(({ folder }, index) => ({ folder, factor: factors[index] ?? 1 }));
  const { family, version } = recording;
  const sources = recording.sources.toSorted((a, b) => compare(a.path, b.path) || compare(a.key, b.key));
  const { data, procedures } =
    family === 'gcc'
      ? (await import('./merge-gcc.ts')).mergeGcc(scaled, { ...recording, sources })
      : await (await import('./merge-llvm.ts')).mergeLlvm(scaled, { ...recording, sources }, run);
  const weights = new Map<RecordedSource | undefined, number>();
  for (const { source, weight } of procedures) weights.set(source, (weights.get(source) ?? 0) + weight);
  const total = [...weights.values()].reduce((sum, weight) => sum + weight, 0);
  if (total === 0) {
    throw userError('no-counts', 'the runs left no counts', {
      remedy: 'Run the instrumented program to its end: it writes its counts as it exits, and none if it is killed.',
    });
  }
  return {
    family,
    version,
    runs: runs.map(({ name, weight, fingerprint = '' }, index) => ({
      name: name ?? `${index + 1}`,
      weight,
      fingerprint,
    })),
    sources: sources.map((source) => {
      const { path, key, digest, includes, options } = source;
      return {
        path,
        key,
        digest,
        includes,
        options,
        share: Number(((weights.get(source) ?? 0) / total).toPrecision(6)),
      };
    }),
    procedures: procedures
      .filter(({ symbol, weight }) => symbol !== '' && weight > 0)
      .map(({ symbol, source, weight }) => ({ symbol, source: source?.path, weight }))
      .sort((a, b) => b.weight - a.weight || compare(a.symbol, b.symbol)),
    data,
  };
}

/**
 * Small whole numbers in the weights' ratios. Rounding the counts instead would make rare code look dead, and the flows
 * into and out of a block would no longer agree.
 */
export function wholeFactors(weights: readonly number[]): number[] {
  const invalid = weights.find((weight) => !(weight > 0 && weight < Infinity));
  if (invalid !== undefined) throw userError('bad-weight', `a run's weight must be above zero, not ${invalid}`);
  const least = Math.max(Math.min(...weights), Math.max(...weights) / MAX_FACTOR);
  const ratios = weights.map((weight) => Math.max(weight / least, 1));
  const limit = MAX_FACTOR / Math.max(...ratios);
  const isWhole = (value: number) => Math.abs(Math.round(value) - value) <= value * WEIGHT_PRECISION;
  let scale = 1;
  while (scale + 1 <= limit && !ratios.every((ratio) => isWhole(ratio * scale))) scale++;
  return ratios.map((ratio) => Math.round(ratio * scale));
}

function compare(a: string, b: string): number {
  return Number(a > b) - Number(a < b);
}
