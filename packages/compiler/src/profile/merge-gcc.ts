import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { userError } from '@fornax/config';
import { variablesOf } from './elf.ts';
import { sumGcda } from './gcda-sum.ts';
import { arcsOf, type Gcda, readGcda, writeGcda } from './gcda.ts';
import { countFilesIn, type Merged, readIfPresent, type Recording, type ScaledRun } from './recording.ts';

export function mergeGcc(runs: readonly ScaledRun[], recording: Recording): Merged {
  const parts = new Map(recording.sources.map(({ key }) => [key, [] as [Gcda, bigint][]]));
  for (const { folder, factor } of runs) {
    const files = countFilesIn(folder, 'gcc')
      .map((path) => ({ path, key: basename(path, '.gcda') }))
      .filter(({ key }) => parts.has(key))
      .map(({ path, key }) => ({ key, counts: readGcda(readFileSync(path), path) }));
    const largest = largestCount(files.map(({ counts }) => counts));
    for (const { key, counts } of files) {
      // The summary has 32 bits, so that of a long run has wrapped round.
      parts.get(key)?.push([largest >> 32n ? { ...counts, sumMax: largest } : counts, BigInt(factor)]);
    }
  }
  const names = procedureSymbols(recording);
  const merged: Merged = { data: new Map(), procedures: [] };
  for (const source of recording.sources) {
    const own = parts.get(source.key) ?? [];
    if (own.length === 0 || merged.data.has(source.key)) continue;
    const sum = sumGcda(own);
    if (!sum) {
      throw userError('counts-mismatched', 'the runs were made with different versions of this file', {
        file: source.path,
        remedy: 'Remove the counts of the older runs.',
      });
    }
    merged.data.set(source.key, writeGcda(sum));
    for (const procedure of sum.procedures) {
      const weight = Number(arcsOf(procedure).reduce((total, count) => total + count, 0n));
      merged.procedures.push({ symbol: names.get(procedure.identity.join()) ?? '', source, weight });
    }
  }
  return merged;
}

function largestCount(files: readonly Gcda[]): bigint {
  return files
    .flatMap(({ procedures }) => procedures.flatMap(arcsOf))
    .reduce((most, count) => (count > most ? count : most), 0n);
}

/**
 * Counts know a procedure only by numbers, which the instrumented code keeps under its name. Coverage notes would tell
 * too, but asking for them keeps GCC from counting inline functions that are defined elsewhere.
 */
function procedureSymbols({ products = [], sources, symbols = new Map() }: Recording): Map<string, string> {
  const paths = [...products, ...sources.map(({ object }) => object)];
  return new Map([...symbols, ...paths.flatMap((path) => [...countedSymbolsOf(readIfPresent(path))])]);
}

/** Those of one instrumented object or program. */
export function countedSymbolsOf(file: Buffer): Map<string, string> {
  const symbols = new Map<string, string>();
  for (const [name, bytes] of variablesOf(file, '__gcov_.')) {
    if (bytes.length < 20) continue;
    symbols.set([8, 12, 16].map((at) => bytes.readUInt32LE(at)).join(), name.replace(/\.lto_priv\.\d+$/, ''));
  }
  return symbols;
}
