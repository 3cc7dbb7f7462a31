import { type ActionCache, bareFingerprint } from '../cache/action-cache.ts';
import type { FileTracker } from '../files/file-tracker.ts';
import { type Action, NO_FINDINGS } from '../graph/action.ts';
import { type Fingerprint, fingerprintOf } from '../graph/fingerprint.ts';
import { type Reason, reasonsBetween } from '../graph/reasons.ts';
import type { Result, Worker } from '../graph/scheduler.ts';
import type { Records, Timing } from '../state/records.ts';

export interface Staleness {
  readonly reasons: readonly Reason[];
  /** The fingerprint with no findings, by which the cache is asked. */
  readonly bare: Fingerprint;
}

export const UP_TO_DATE: Result = { outcome: 'up-to-date' };

/** The one decision on whether an action must run. Undefined if it need not. */
export function stalenessOf(action: Action, records: Records, files: FileTracker): Staleness | undefined {
  const record = records.get(action.id);
  const fingerprint = fingerprintOf(action, record ?? NO_FINDINGS, files);
  let reasons: Reason[];
  if (action.always) {
    files.markUnrepeatable();
    reasons = [{ kind: 'always', name: '', message: 'it runs whenever it is wanted' }];
  } else if (!record) reasons = [{ kind: 'record', name: '', message: 'there is no record of an earlier run' }];
  else if (record.fingerprint !== fingerprint) reasons = reasonsBetween(record.fingerprint, fingerprint);
  else {
    const recorded = new Map(record.outputs);
    const spoilt = action.outputs.filter(({ path }) => recorded.get(path) !== (files.digest(path) ?? null));
    if (spoilt.length === 0 && recorded.size === action.outputs.length) return undefined;
    reasons = spoilt.map(({ path }) => {
      return {
        kind: 'output',
        name: path,
        message: `its output ${path} ${files.isFile(path) ? 'was altered' : 'is missing'}`,
      };
    });
  }
  return { reasons, bare: bareFingerprint(action, record ?? NO_FINDINGS, fingerprint, files) };
}

const DEFAULT_ESTIMATE_MS = 100;
/** About how far into a compile its module file appears. */
const EARLY_SHARE = 0.25;

export function expectedTiming(action: Action, records: Records): Timing {
  const totalMs = action.estimatedMs ?? DEFAULT_ESTIMATE_MS;
  return records.timing(action.id) ?? { totalMs, earlyMs: totalMs * EARLY_SHARE };
}

export interface ForecasterOptions {
  readonly records: Records;
  readonly files: FileTracker;
  readonly cache: ActionCache | undefined;
  /** The actions that this one needs, and that would have run first. */
  readonly pendingBefore: (action: Action) => Action[];
}

/** Stands in for the executor in a dry run: it takes the same decisions, and acts on none. */
export class Forecaster implements Worker {
  readonly #options: ForecasterOptions;

  constructor(options: ForecasterOptions) {
    this.#options = options;
  }

  timing(action: Action): Timing {
    return expectedTiming(action, this.#options.records);
  }

  check(action: Action): Result {
    const { records, files, cache, pendingBefore } = this.#options;
    const stale = stalenessOf(action, records, files);
    const pending = pendingBefore(action);
    if (stale) {
      const isCached = action.cacheable && pending.length === 0 && cache?.findLocally(action, stale.bare);
      return { outcome: isCached ? 'would-restore' : 'would-run', reasons: stale.reasons };
    }
    const [first] = pending;
    if (!first) return UP_TO_DATE;
    const others = pending.length > 1 ? ` or ${pending.length - 1} more` : '';
    const message = `what it takes from ${first.label}${others} may change`;
    return { outcome: 'may-run', reasons: [{ kind: 'dependency', name: first.id, message }] };
  }
}
