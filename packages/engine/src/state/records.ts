import type { Digest } from '../files/digest.ts';
import type { Findings } from '../graph/action.ts';
import type { Fingerprint } from '../graph/fingerprint.ts';
import type { Reason } from '../graph/reasons.ts';
import type { Journal, Table } from './journal.ts';

export interface Timing {
  readonly totalMs: number;
  /** When the last early output appeared. */
  readonly earlyMs?: number;
}

/** The last successful run of an action. */
export interface ActionRecord extends Findings {
  readonly fingerprint: Fingerprint;
  /** Null for an optional output that was not written. */
  readonly outputs: readonly (readonly [path: string, digest: Digest | null])[];
}

/** Why something was last done about an action. */
export interface LastRun {
  readonly outcome: 'ran' | 'restored' | 'failed';
  readonly reasons: readonly Reason[];
  /** When that build began, in milliseconds since 1970. */
  readonly buildTime: number;
}

type StoredRecord = Omit<ActionRecord, 'found'> & { readonly found: readonly number[] };

export class Records {
  readonly #actions: Table<StoredRecord>;
  readonly #timings: Table<Timing>;
  /** Every C++ file finds the same few hundred headers, so their paths are stored once and numbered. */
  readonly #paths: Table<string>;
  readonly #lastRuns: Table<LastRun>;
  #buildTime = 0;
  #numbers: Map<string, number> | undefined;

  constructor(journal: Journal) {
    this.#actions = journal.table('actions');
    this.#timings = journal.table('timings');
    this.#paths = journal.table('paths');
    this.#lastRuns = journal.table('runs');
  }

  beginBuild(): void {
    this.#buildTime = Date.now();
  }

  noteRun(id: string, outcome: LastRun['outcome'], reasons: readonly Reason[]): void {
    this.#lastRuns.set(id, { outcome, reasons, buildTime: this.#buildTime });
  }

  lastRun(id: string): LastRun | undefined {
    return this.#lastRuns.get(id);
  }

  get(id: string): ActionRecord | undefined {
    const stored = this.#actions.get(id);
    return stored && { ...stored, found: stored.found.map((number) => this.#paths.get(String(number)) ?? '') };
  }

  set(id: string, record: ActionRecord, timing?: Timing): void {
    this.#actions.set(id, { ...record, found: record.found.map((path) => this.#number(path)) });
    if (timing) this.#timings.set(id, timing);
  }

  timing(id: string): Timing | undefined {
    return this.#timings.get(id);
  }

  ids(): string[] {
    return this.#actions.keys();
  }

  delete(id: string): void {
    this.#actions.delete(id);
    this.#timings.delete(id);
    this.#lastRuns.delete(id);
  }

  #number(path: string): number {
    this.#numbers ??= new Map(this.#paths.keys().map((key) => [this.#paths.get(key) ?? '', Number(key)]));
    let number = this.#numbers.get(path);
    if (number === undefined) {
      this.#numbers.set(path, (number = this.#paths.size));
      this.#paths.set(String(number), path);
    }
    return number;
  }
}
