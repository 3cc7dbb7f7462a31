/**
 * The local cache: files named by digest, shared by all projects and all running builds, with no lock.
 *
 *   <folder>/fornax-cache-1/blobs/ab/<digest>    content; its name is its checksum
 *   <folder>/fornax-cache-1/records/ab/<key>     a checksum line, then JSON
 *   <folder>/fornax-cache-1/tally                lines of "bytes-added hits misses"
 *
 * Files arrive by renaming and are checked when read; one that is damaged or missing is a miss. A file's write time is
 * its last use, and the least recently used go first.
 */
import { appendFileSync, mkdirSync, readdirSync, readFileSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { type Digest, digestOf } from '../files/digest.ts';
import { moveIntoPlace } from '../files/move.ts';
import { errorCode, statIfPresent } from '../files/status.ts';

export interface CacheSettings {
  /** Absolute. */
  readonly folder: string;
  readonly maxBytes: number;
}

export interface CacheStats extends CacheSettings {
  readonly bytes: number;
  readonly files: number;
  readonly hits: number;
  readonly misses: number;
}

type Tally = [bytes: number, hits: number, misses: number];

const VERSIONED = 'fornax-cache-1';
const BLOCK_BYTES = 4096;
/** Eviction makes some room, so that the next build need not evict again. */
const SHARE_KEPT = 0.85;
/** A killed build leaves at most this much uncounted. */
const UNTALLIED_BYTES = 32 * 1024 * 1024;
const MAX_TALLY_BYTES = 16 * 1024;

export class CacheFolder {
  readonly settings: CacheSettings;
  readonly #top: string;
  readonly #temporary: string;
  #tally: Tally = [0, 0, 0];

  constructor(settings: CacheSettings) {
    this.settings = settings;
    this.#top = `${settings.folder}/${VERSIONED}`;
    // Starting OpenSSL's generator would cost every compile through a shim some milliseconds.
    this.#temporary = `${this.#top}/incoming/all/${process.pid}-${Math.random().toString(36).slice(2)}`;
  }

  readBlob(digest: Digest): Buffer | undefined {
    return this.#read(this.#path('blobs', digest), (bytes) => (digestOf(bytes) === digest ? bytes : undefined));
  }

  /** Also over a blob that is there already, which mends it if it was damaged. */
  writeBlob(digest: Digest, bytes: Uint8Array): void {
    this.#write(this.#path('blobs', digest), bytes);
  }

  readRecord(key: Digest): unknown {
    return this.#read(this.#path('records', key), (bytes) => {
      const json = bytes.toString('utf8', key.length + 1);
      return bytes.toString('latin1', 0, key.length) === digestOf(key + json)
        ? (JSON.parse(json) as unknown)
        : undefined;
    });
  }

  writeRecord(key: Digest, value: unknown): void {
    const json = JSON.stringify(value);
    this.#write(this.#path('records', key), Buffer.from(`${digestOf(key + json)}\n${json}`));
  }

  count(outcome: 'hit' | 'miss'): void {
    this.#tally[outcome === 'hit' ? 1 : 2]++;
  }

  /** Adds this build's share to the tally, and evicts if that passes the limit. */
  settle(): void {
    if (this.#tally.every((count) => count === 0)) return;
    const file = `${this.#top}/tally`;
    mkdirSync(this.#top, { recursive: true });
    appendFileSync(file, `${this.#tally.join(' ')}\n`);
    this.#tally = [0, 0, 0];
    const [bytes, hits, misses] = this.#readTally();
    // Summing a long tally afresh also corrects any drift from builds that raced or were killed.
    if (bytes <= this.settings.maxBytes && (statIfPresent(file)?.size ?? 0) < MAX_TALLY_BYTES) return;
    this.#place(file, Buffer.from(`${this.#evict()} ${hits} ${misses}\n`));
  }

  stats(): CacheStats {
    const [, hits, misses] = this.#readTally();
    const files = this.#inventory();
    return {
      ...this.settings,
      bytes: files.reduce((sum, { bytes }) => sum + bytes, 0),
      files: files.length,
      hits,
      misses,
    };
  }

  /** The folder is the user's choice and may hold other things, so only ours go. */
  clear(): void {
    for (const name of namesIn(this.settings.folder).filter((each) => /^fornax-cache-\d+$/.test(each))) {
      rmSync(`${this.settings.folder}/${name}`, { recursive: true, force: true, maxRetries: 3 });
    }
  }

  #evict(): number {
    const files = this.#inventory().sort((a, b) => a.usedAt - b.usedAt);
    let total = files.reduce((sum, { bytes }) => sum + bytes, 0);
    const goal = total > this.settings.maxBytes ? this.settings.maxBytes * SHARE_KEPT : total;
    for (const { path, bytes } of files) {
      if (total <= goal) break;
      rmSync(path, { force: true });
      total -= bytes;
    }
    return total;
  }

  #inventory(): { path: string; bytes: number; usedAt: number }[] {
    const below = (folder: string) => namesIn(folder).map((name) => `${folder}/${name}`);
    return below(this.#top)
      .flatMap(below)
      .flatMap(below)
      .flatMap((path) => {
        const stats = statIfPresent(path);
        return stats?.isFile() ? [{ path, bytes: onDisk(stats.size), usedAt: stats.mtimeMs }] : [];
      });
  }

  #readTally(): Tally {
    const file = `${this.#top}/tally`;
    const total: Tally = [0, 0, 0];
    for (const line of (unlessAbsent(() => readFileSync(file, 'latin1')) ?? '').split('\n')) {
      const counts = line.split(' ');
      for (const column of [0, 1, 2] as const) total[column] += Number(counts[column]) || 0;
    }
    return total;
  }

  #path(kind: string, digest: Digest): string {
    return `${this.#top}/${kind}/${digest.slice(0, 2)}/${digest}`;
  }

  #read<Value>(path: string, check: (bytes: Buffer) => Value | undefined): Value | undefined {
    const bytes = statIfPresent(path)?.isFile() ? unlessAbsent(() => readFileSync(path)) : undefined;
    const value = bytes && check(bytes);
    try {
      if (value !== undefined) utimesSync(path, Date.now() / 1000, Date.now() / 1000);
    } catch {
      // A cache that can only be read is still of use.
    }
    return value;
  }

  #write(path: string, bytes: Uint8Array): void {
    const isNew = statIfPresent(path) === undefined;
    this.#place(path, bytes);
    if (isNew) this.#tally[0] += onDisk(bytes.length);
    if (this.#tally[0] > UNTALLIED_BYTES) this.settle();
  }

  #place(path: string, bytes: Uint8Array): void {
    try {
      if (!statIfPresent(dirname(this.#temporary))) mkdirSync(dirname(this.#temporary), { recursive: true });
      writeFileSync(this.#temporary, bytes);
      moveIntoPlace(this.#temporary, path);
    } catch (error) {
      if (statIfPresent(this.#temporary)) rmSync(this.#temporary, { force: true });
      // Somebody has just cleared the cache, or evicted from it.
      if (errorCode(error) !== 'ENOENT') throw error;
    }
  }
}

function onDisk(size: number): number {
  return Math.ceil(size / BLOCK_BYTES) * BLOCK_BYTES;
}

function namesIn(folder: string): string[] {
  return unlessAbsent(() => readdirSync(folder)) ?? [];
}

function unlessAbsent<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch (error) {
    if (errorCode(error) === 'ENOENT' || errorCode(error) === 'ENOTDIR') return undefined;
    throw error;
  }
}
