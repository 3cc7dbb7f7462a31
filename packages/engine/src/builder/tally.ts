import type { Summary } from '../events.ts';
import type { Action } from '../graph/action.ts';
import type { Result } from '../graph/scheduler.ts';

type Counts = Omit<Summary, 'ok'>;

/** From the least work to the most. */
const COLUMNS = ['upToDate', 'restored', 'compiled'] as const;
const COLUMN_OF: Partial<Record<Result['outcome'], number>> = { 'up-to-date': 0, restored: 1, ran: 2 };

/** A source can have several actions, and a build several passes. It counts once, by the most that was done for it. */
export class SourceTally {
  readonly #columns = new Map<string, number>();

  add({ source }: Action, { outcome }: Result): void {
    const column = COLUMN_OF[outcome];
    if (source !== undefined && column !== undefined)
      this.#columns.set(source, Math.max(column, this.#columns.get(source) ?? 0));
  }

  get total(): number {
    return this.#columns.size;
  }

  get counts(): Counts {
    const counts = { compiled: 0, restored: 0, upToDate: 0 };
    for (const column of this.#columns.values()) counts[COLUMNS[column] ?? 'upToDate']++;
    return counts;
  }
}
