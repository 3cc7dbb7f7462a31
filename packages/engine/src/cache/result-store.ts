import type { Digest } from '../files/digest.ts';

export interface StoredFile {
  readonly name: string;
  readonly digest: Digest;
  readonly size: number;
  readonly executable: boolean;
}

export interface StoredResult {
  readonly files: readonly StoredFile[];
  /** The engine's own record of the run. A store keeps it as it is. */
  readonly note: string;
}

/**
 * Somewhere beyond the local cache to keep results. The engine checks every blob against its digest and writes only an
 * action's declared outputs. If a method throws, the build warns once and goes on without the store, or without
 * uploads if that was `put`.
 */
export interface ResultStore {
  readonly name: string;
  getResult(key: Digest): Promise<StoredResult | undefined>;
  getBlob(digest: Digest): Promise<Uint8Array | undefined>;
  /** Absent from a store that is only read. */
  put?(key: Digest, result: StoredResult, readBlob: (digest: Digest) => Uint8Array | undefined): Promise<void>;
}
