import type { Digest } from '../files/digest.ts';
import type { FileTracker } from '../files/file-tracker.ts';
import type { Journal, Table } from './journal.ts';

/** What a remembered computation may look at. */
export interface FileReader {
  read(path: string): Buffer | undefined;
  digest(path: string): Digest | undefined;
  isFile(path: string): boolean;
  isFolder(path: string): boolean;
}

/** A digest where the content counted, and otherwise only whether it was there. Folders end in a slash. */
type Dependency = [path: string, state: Digest | boolean];
type Entry = [salt: string, dependencies: Dependency[], value: unknown];

/** Results that are kept from build to build, for as long as the files that they read, or did not find, stay the same. */
export class Memo {
  readonly #files: FileTracker;
  readonly #entries: Table<Entry>;
  readonly #used = new Set<string>();

  constructor(files: FileTracker, journal: Pick<Journal, 'table'>) {
    this.#files = files;
    this.#entries = journal.table('memo');
  }

  /** `salt` names everything else that the result depends on. */
  recall(key: string, salt: string): unknown {
    this.#used.add(key);
    const entry = this.#entries.get(key);
    if (entry?.[0] !== salt) return undefined;
    const holds = ([path, state]: Dependency): boolean => {
      if (typeof state === 'string') return state === this.#files.digest(path);
      return state === (path.endsWith('/') ? this.#files.isFolder(path.slice(0, -1)) : this.#files.isFile(path));
    };
    return entry[1].every(holds) ? entry[2] : undefined;
  }

  /** Gives a reader to compute with, and `keep` to store the result, which must be plain JSON data. */
  record(key: string, salt: string): FileReader & { keep<Value>(value: Value): Value } {
    const files = this.#files;
    const seen = new Map<string, Digest | boolean>();
    const noteContent = <Result>(path: string, result: Result): Result => {
      seen.set(path, files.digest(path) ?? false);
      return result;
    };
    return {
      read: (path) => noteContent(path, files.read(path)),
      digest: (path) => noteContent(path, files.digest(path)),
      isFile(path) {
        if (!seen.has(path)) seen.set(path, files.isFile(path));
        return files.isFile(path);
      },
      isFolder(path) {
        seen.set(`${path}/`, files.isFolder(path));
        return files.isFolder(path);
      },
      keep: (value) => {
        this.#used.add(key);
        if (!files.inconsistent) this.#entries.set(key, [salt, [...seen], value]);
        return value;
      },
    };
  }

  remember<Value>(key: string, salt: string, compute: (reader: FileReader) => Value): Value {
    const known = this.recall(key, salt);
    if (known !== undefined) return known as Value;
    const recorder = this.record(key, salt);
    return recorder.keep(compute(recorder));
  }

  async rememberAsync<Value>(
    key: string,
    salt: string,
    compute: (reader: FileReader) => Promise<Value>,
  ): Promise<Value> {
    const known = this.recall(key, salt);
    if (known !== undefined) return known as Value;
    const recorder = this.record(key, salt);
    return recorder.keep(await compute(recorder));
  }

  forgetUnused(): void {
    for (const key of this.#entries.keys()) if (!this.#used.has(key)) this.#entries.delete(key);
  }
}
