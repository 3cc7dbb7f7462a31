/**
 * Results by fingerprint, in two steps. An action's full fingerprint depends on what a run finds, such as its headers;
 * so the part that is known beforehand selects the findings of earlier runs, and each of those gives a key to try.
 */
import { readFileSync } from 'node:fs';
import type { Diagnostic } from '@fornax/config';
import { type Digest, digestOf } from '../files/digest.ts';
import type { FileTracker } from '../files/file-tracker.ts';
import { statIfPresent } from '../files/status.ts';
import { type Action, type Findings, NO_FINDINGS, type Output } from '../graph/action.ts';
import { type Fingerprint, fingerprintOf } from '../graph/fingerprint.ts';
import type { Timing } from '../state/records.ts';
import type { StoredFile, StoredResult } from './result-store.ts';
import type { Tiers } from './tiers.ts';

/** A successful run, apart from its files. */
export interface Run {
  readonly findings: Findings;
  readonly output: string;
  readonly diagnostics: readonly Diagnostic[];
  readonly timing: Timing;
}

export interface Hit extends Run {
  readonly fingerprint: Fingerprint;
  /** By output path. */
  readonly files: ReadonlyMap<string, StoredFile & { readonly bytes: Buffer }>;
}

/** Raise it when the same fingerprint comes to mean another result. */
const KEY_VERSION = 1;
const MAX_FINDINGS_KEPT = 8;
/** Outputs pass through memory. */
const MAX_FILE_BYTES = 512 * 1024 * 1024;

export class ActionCache {
  readonly #tiers: Tiers;
  readonly #files: FileTracker;

  constructor(tiers: Tiers, files: FileTracker) {
    this.#tiers = tiers;
    this.#files = files;
  }

  /** `bare` is the fingerprint with no findings. Synchronous unless a store has to be asked. */
  find(action: Action, bare: Fingerprint): Hit | undefined | Promise<Hit | undefined> {
    const counted = (hit: Hit | undefined) => {
      this.#tiers.locally((folder) => folder.count(hit ? 'hit' : 'miss'));
      return hit;
    };
    const hit = this.findLocally(action, bare);
    return hit || !this.#tiers.hasStores ? counted(hit) : this.#findRemotely(action, bare).then(counted);
  }

  findLocally(action: Action, bare: Fingerprint): Hit | undefined {
    for (const fingerprint of this.#candidates(action, bare)) {
      const hit = this.#load(action, fingerprint);
      if (hit) return hit;
    }
    return undefined;
  }

  /** Call once the outputs are in place. */
  save(action: Action, fingerprint: Fingerprint, bare: Fingerprint, run: Run): void {
    const files: StoredFile[] = [];
    for (const output of action.outputs) {
      const digest = this.#files.digest(output.path);
      if (!digest) continue;
      const path = this.#files.absolute(output.path);
      const stats = statIfPresent(path);
      const bytes = stats && stats.size <= MAX_FILE_BYTES ? readFileSync(path) : undefined;
      if (!stats || !bytes || digestOf(bytes) !== digest) return;
      this.#tiers.locally((folder) => folder.writeBlob(digest, bytes));
      files.push({ name: nameOf(output), digest, size: bytes.length, executable: (stats.mode & 0o100) !== 0 });
    }
    this.#tiers.put(keyOf('result', action, fingerprint), { files, note: JSON.stringify(run) });
    if (fingerprint === bare) return;
    const texts = [run.findings, ...this.#earlierFindings(action, bare)].map((findings) => JSON.stringify(findings));
    const note = `[${[...new Set(texts)].slice(0, MAX_FINDINGS_KEPT).join()}]`;
    this.#tiers.put(keyOf('findings', action, bare), { files: [], note });
  }

  derive<Value>(name: string, compute: () => Value): Value {
    // Unlike a compiler's output, such a value depends on our own code.
    const key = digestOf(`derived\n${FORNAX_BUILD_ID}\n${name}`);
    const known = this.#tiers.locally((folder) => folder.readRecord(key));
    if (known !== undefined) return known as Value;
    const value = compute();
    if (value !== undefined && !this.#files.inconsistent)
      this.#tiers.locally((folder) => folder.writeRecord(key, value));
    return value;
  }

  async #findRemotely(action: Action, bare: Fingerprint): Promise<Hit | undefined> {
    const fetched = async (fingerprint: Fingerprint) =>
      (await this.#tiers.fetch(keyOf('result', action, fingerprint))) ? this.#load(action, fingerprint) : undefined;
    const direct = await fetched(bare);
    if (direct || !(await this.#tiers.fetch(keyOf('findings', action, bare)))) return direct;
    for (const fingerprint of this.#candidates(action, bare)) {
      const hit = fingerprint === bare ? undefined : await fetched(fingerprint);
      if (hit) return hit;
    }
    return undefined;
  }

  *#candidates(action: Action, bare: Fingerprint): Generator<Fingerprint> {
    yield bare;
    for (const findings of this.#earlierFindings(action, bare)) yield fingerprintOf(action, findings, this.#files);
  }

  #earlierFindings(action: Action, bare: Fingerprint): Findings[] {
    const list = noteOf(this.#record(keyOf('findings', action, bare)));
    return Array.isArray(list) ? list.filter(isFindings) : [];
  }

  #load(action: Action, fingerprint: Fingerprint): Hit | undefined {
    const stored = this.#record(keyOf('result', action, fingerprint));
    const run = noteOf(stored);
    if (!stored || !isRun(run)) return undefined;
    const files = new Map<string, StoredFile & { bytes: Buffer }>();
    for (const output of action.outputs) {
      const file = stored.files.find(({ name }) => name === nameOf(output));
      const bytes = file && this.#tiers.locally((folder) => folder.readBlob(file.digest));
      if (file && bytes) files.set(output.path, { ...file, bytes });
      else if (file || !output.optional) return undefined;
    }
    return { ...run, fingerprint, files };
  }

  #record(key: Digest): StoredResult | undefined {
    return this.#tiers.locally((folder) => folder.readRecord(key)) as StoredResult | undefined;
  }
}

export function bareFingerprint(
  action: Action,
  findings: Findings,
  known: Fingerprint,
  files: FileTracker,
): Fingerprint {
  return findings.found.length === 0 && findings.learned === undefined
    ? known
    : fingerprintOf(action, NO_FINDINGS, files);
}

/** A staged output's place is no part of the result, which lets configurations and targets share it. */
function nameOf({ path, staged }: Output): string {
  return staged ?? path;
}

function keyOf(kind: string, action: Action, fingerprint: Fingerprint): Digest {
  return digestOf(`${kind} ${KEY_VERSION}\n${JSON.stringify(action.outputs.map(nameOf))}\n${fingerprint}`);
}

/** A note may have come from another machine, so its shape is not taken on trust. */
function noteOf(stored: StoredResult | undefined): unknown {
  try {
    return stored && (JSON.parse(stored.note) as unknown);
  } catch {
    return undefined;
  }
}

function isFindings(value: unknown): value is Findings {
  const { found, learned = '' } = (value ?? {}) as Partial<Findings>;
  return Array.isArray(found) && found.every((path) => typeof path === 'string') && typeof learned === 'string';
}

function isRun(value: unknown): value is Run {
  const { findings, output, diagnostics, timing } = (value ?? {}) as Partial<Run>;
  return (
    isFindings(findings) &&
    typeof output === 'string' &&
    Array.isArray(diagnostics) &&
    typeof timing?.totalMs === 'number'
  );
}
