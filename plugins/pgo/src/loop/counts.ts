/** Format 1: `training/runs.json` in the instrumented build's private folder lists the runs whose counts lie beside it. */
import { mkdirSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { countFilesIn, type RecordedRun } from '@fornax/compiler/profile';
import type { Project } from '@fornax/config';
import { statIfPresent } from '@fornax/engine';
import { programsDigest } from './fingerprint.ts';
import { readRecord, writeRecord } from './records.ts';

export interface KeptRun {
  readonly name: string;
  readonly weight: number;
  readonly fingerprint: string;
  /** The targets that it ran, their files, and a digest of those. */
  readonly needs: readonly string[];
  readonly products: readonly string[];
  readonly programs: string;
  /** The name of its folder of counts. */
  readonly id: string;
  /** It waits for `fornax pgo merge`. Others are kept only to save running them again. */
  readonly isPending: boolean;
}

const FORMAT = 1;
const LIST = 'runs.json';

/** The counts of the training runs that succeeded. */
export class Counts {
  readonly #root: string;
  readonly #folder: string;

  constructor({ root, privateDir }: Project) {
    this.#root = root;
    this.#folder = join(root, privateDir, 'training');
  }

  get all(): KeptRun[] {
    return readRecord<KeptRun[]>(join(this.#folder, LIST), FORMAT) ?? [];
  }

  /** Those that came from the instrumented programs as they are now. */
  get valid(): KeptRun[] {
    return this.all.filter(
      (run) => statIfPresent(this.folderOf(run.id)) && run.programs === programsDigest(this.#root, run.products),
    );
  }

  folderOf(id: string): string {
    return join(this.#folder, id);
  }

  toMerge(runs: readonly KeptRun[]): RecordedRun[] {
    return runs.map(({ name, weight, fingerprint, id }) => ({ name, weight, fingerprint, folder: this.folderOf(id) }));
  }

  newId(): string {
    mkdirSync(this.#folder, { recursive: true });
    return basename(mkdtempSync(join(this.#folder, 'run-')));
  }

  /** The counts of all other runs are removed. */
  keep(runs: readonly KeptRun[]): void {
    writeRecord(join(this.#folder, LIST), FORMAT, runs);
    const kept = new Set([LIST, ...runs.map(({ id }) => id)]);
    for (const name of readdirSync(this.#folder))
      if (!kept.has(name)) rmSync(this.folderOf(name), { recursive: true, force: true });
  }
}

export function hasCounts(folder: string): boolean {
  return countFilesIn(folder, 'gcc').length + countFilesIn(folder, 'llvm').length > 0;
}
