import { randomUUID } from 'node:crypto';
import { mkdir, readFile, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { errorCode } from '@fornax/engine';
import { type Transport, watchPace } from './transport.ts';

/** A shared folder, laid out as a server's would be. It is made if its parent is there: a missing parent is a missing mount. */
export class FolderTransport implements Transport {
  readonly #folder: string;
  readonly #timeoutMs: number;

  constructor(folder: string, timeoutMs: number) {
    this.#folder = folder;
    this.#timeoutMs = timeoutMs;
  }

  async get(path: string, mostBytes: number): Promise<Uint8Array | undefined> {
    const file = `${this.#folder}/${path}`;
    try {
      const stats = await this.#inTime(0, stat(file));
      return stats.isFile() && stats.size <= mostBytes ? await this.#inTime(stats.size, readFile(file)) : undefined;
    } catch (error) {
      if (errorCode(error) !== 'ENOENT') throw error;
      await this.#inTime(0, stat(dirname(this.#folder)));
      return undefined;
    }
  }

  put(path: string, bytes: Uint8Array): Promise<void> {
    const file = `${this.#folder}/${path}`;
    const temporary = `${file}.${randomUUID()}`;
    const write = async () => {
      await stat(dirname(this.#folder));
      await mkdir(dirname(file), { recursive: true });
      try {
        await writeFile(temporary, bytes);
        await rename(temporary, file);
      } finally {
        await rm(temporary, { force: true });
      }
    };
    return this.#inTime(bytes.length, write());
  }

  #inTime<Result>(bytes: number, work: Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      const giveUp = () => (pace.stop(), reject(new Error('it is too slow')));
      const pace = watchPace(this.#timeoutMs, () => bytes, giveUp);
      work.finally(() => pace.stop()).then(resolve, reject);
    });
  }
}
