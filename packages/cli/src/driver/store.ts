/**
 * What the driver keeps in the cache folder, as its records and blobs. Nothing here takes a lock: a record is replaced
 * whole, and carries what is needed to check it, so a race between compiles costs at most a miss.
 */
import { type CacheFolder, type Digest, digestOf, errorCode, type Table } from '@fornax/engine';

/** A successful compile. */
export interface Result {
  readonly product: Buffer | undefined;
  readonly modules: ReadonlyMap<string, Buffer>;
  readonly messages: Buffer;
}

interface StoredResult {
  readonly product?: Digest;
  readonly modules: readonly (readonly [name: string, blob: Digest])[];
  /** One character for each byte. */
  readonly messages: string;
}

/** Records of another build of Fornax are never found, and in time are evicted. */
const VERSION = `driver 1 ${FORNAX_BUILD_ID}`;

export class Store {
  #folder: CacheFolder | undefined;
  readonly #sheets = new Map<string, Table<unknown>>();
  readonly #pending = new Map<string, () => unknown>();

  constructor(folder: CacheFolder) {
    this.#folder = folder;
  }

  read(name: string): unknown {
    return this.#use((folder) => folder.readRecord(digestOf(`${VERSION}\n${name}`)));
  }

  write(name: string, value: unknown): void {
    this.#use((folder) => folder.writeRecord(digestOf(`${VERSION}\n${name}`), value));
  }

  /** A table with a record for each row. */
  rows<Value>(table: string): Table<Value> {
    return {
      get: (key) => this.read(`${table} ${key}`) as Value | undefined,
      set: (key, value) => this.write(`${table} ${key}`, value),
      delete: () => undefined,
      keys: () => [],
      size: 0,
    };
  }

  /** A table in one record, for rows that are needed together. It keeps the newest of those that pass `keeps`. */
  sheet<Value>(table: string, maxRows: number, keeps?: (key: string, value: Value) => boolean): Table<Value> {
    const known = this.#sheets.get(table);
    if (known) return known as Table<Value>;
    const rows = new Map(this.read(table) as [string, Value][] | undefined);
    const sheet: Table<Value> = {
      get: (key) => rows.get(key),
      set: (key, value) => {
        rows.delete(key);
        if (keeps?.(key, value) === false) return;
        rows.set(key, value);
        this.#pending.set(table, () => [...rows].slice(-maxRows));
      },
      delete: (key) => void rows.delete(key),
      keys: () => [...rows.keys()],
      get size() {
        return rows.size;
      },
    };
    this.#sheets.set(table, sheet);
    return sheet;
  }

  findResult(key: string): Result | undefined {
    const stored = this.read(`result ${key}`) as StoredResult | undefined;
    if (!stored) return undefined;
    const blob = (digest: Digest) => this.#use((folder) => folder.readBlob(digest));
    const modules = new Map<string, Buffer>();
    for (const [name, digest] of stored.modules) {
      const bytes = blob(digest);
      if (!bytes) return undefined;
      modules.set(name, bytes);
    }
    const product = stored.product && blob(stored.product);
    return stored.product && !product
      ? undefined
      : { product, modules, messages: Buffer.from(stored.messages, 'latin1') };
  }

  saveResult(key: string, { product, modules, messages }: Result): void {
    const blob = (bytes: Buffer) => {
      const digest = digestOf(bytes);
      this.#use((folder) => folder.writeBlob(digest, bytes));
      return digest;
    };
    this.write(`result ${key}`, {
      product: product && blob(product),
      modules: [...modules].map(([name, bytes]) => [name, blob(bytes)]),
      messages: messages.toString('latin1'),
    } satisfies StoredResult);
  }

  count(outcome: 'hit' | 'miss'): void {
    this.#folder?.count(outcome);
  }

  close(): void {
    for (const [name, value] of this.#pending) this.write(name, value());
    this.#use((folder) => folder.settle());
  }

  /** Trouble with the cache goes unsaid, since configure scripts take any message for a fault of what they try. */
  #use<Value>(use: (folder: CacheFolder) => Value): Value | undefined {
    try {
      return this.#folder && use(this.#folder);
    } catch (error) {
      if (errorCode(error) === undefined) throw error;
      return (this.#folder = undefined);
    }
  }
}
