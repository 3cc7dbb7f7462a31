import type { Diagnostic } from '@fornax/config';
import { type Digest, digestOf } from '../files/digest.ts';
import { errorCode } from '../files/status.ts';
import type { CacheFolder } from './cache-folder.ts';
import type { ResultStore, StoredResult } from './result-store.ts';

/** The local cache, with plugins' stores behind it. Trouble with any of them costs one warning, never the build. */
export class Tiers {
  readonly #stores: Set<ResultStore>;
  readonly #warn: (diagnostic: Diagnostic) => void;
  readonly #unwritable = new Set<ResultStore>();
  readonly #blamed = new Set<ResultStore>();
  readonly #uploads: Promise<void>[] = [];
  #folder: CacheFolder | undefined;

  constructor(folder: CacheFolder, stores: readonly ResultStore[], warn: (diagnostic: Diagnostic) => void) {
    this.#folder = folder;
    this.#stores = new Set(stores);
    this.#warn = warn;
  }

  get hasStores(): boolean {
    return this.#stores.size > 0;
  }

  locally<Value>(use: (folder: CacheFolder) => Value): Value | undefined {
    const folder = this.#folder;
    try {
      return folder && use(folder);
    } catch (error) {
      if (errorCode(error) === undefined) throw error;
      this.#folder = undefined;
      this.#warn({
        severity: 'warning',
        code: 'cache-unusable',
        message: `building without the cache in ${folder?.settings.folder}: ${messageOf(error)}`,
        remedy: 'Name another folder in FORNAX_CACHE_DIR, or pass --no-cache.',
      });
      return undefined;
    }
  }

  /** Asks the stores in turn, and copies the first whole answer into the local cache. */
  async fetch(key: Digest): Promise<boolean> {
    for (const store of this.#stores) {
      const copied = await this.#remotely(store, async () => {
        const result = await store.getResult(key);
        if (!result) return false;
        const arrived = await Promise.all(result.files.map(({ digest }) => this.#fetchBlob(store, digest)));
        if (arrived.includes(false)) return false;
        this.locally((folder) => folder.writeRecord(key, result));
        return true;
      });
      if (copied) return true;
    }
    return false;
  }

  /** The result's blobs must be in the local cache already. */
  put(key: Digest, result: StoredResult): void {
    this.locally((folder) => folder.writeRecord(key, result));
    const readBlob = (digest: Digest) => this.locally((folder) => folder.readBlob(digest));
    for (const store of this.#stores) {
      if (!store.put || this.#unwritable.has(store)) continue;
      const refused = (error: unknown) => {
        this.#unwritable.add(store);
        this.#blame(store, `uploading nothing more to ${store.name}: ${messageOf(error)}`);
      };
      this.#uploads.push((async () => store.put?.(key, result, readBlob))().catch(refused));
    }
  }

  async close(): Promise<void> {
    await Promise.all(this.#uploads.splice(0));
    this.locally((folder) => folder.settle());
  }

  async #fetchBlob(store: ResultStore, digest: Digest): Promise<boolean> {
    if (!/^[\da-f]{64}$/.test(digest)) return false;
    if (this.locally((folder) => folder.readBlob(digest))) return true;
    const bytes = await store.getBlob(digest);
    if (!bytes) return false;
    if (digestOf(bytes) !== digest) {
      this.#blame(store, `${store.name} has damaged files, so those are being built again`);
      return false;
    }
    this.locally((folder) => folder.writeBlob(digest, bytes));
    return true;
  }

  async #remotely<Value>(store: ResultStore, use: () => Promise<Value>): Promise<Value | undefined> {
    try {
      return await use();
    } catch (error) {
      this.#stores.delete(store);
      this.#blame(store, `building without ${store.name}: ${messageOf(error)}`);
      return undefined;
    }
  }

  #blame(store: ResultStore, message: string): void {
    if (!this.#blamed.has(store)) this.#warn({ severity: 'warning', code: 'store-unusable', message });
    this.#blamed.add(store);
  }
}

function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
