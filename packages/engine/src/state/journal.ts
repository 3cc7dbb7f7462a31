/**
 * Build state: tables of JSON values in one append-only file.
 *
 *   file  = "fornax-state " version "\n" frame*
 *   frame = byte-length " " checksum "\n" row*
 *   row   = table "\t" JSON-key "\t" JSON-value "\n"      (no value: the key is deleted)
 *
 * Reading stops at the first frame that is cut short or damaged. Every row carries what is needed to check it against
 * the disk, so a lost row costs a rebuild and an old row misleads nobody. State of another version is dropped.
 */
import { appendFileSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { digestOf } from '../files/digest.ts';
import { sameSignature, type Signature, signatureOf, statIfPresent } from '../files/status.ts';

const HEADER = `fornax-state 1 ${FORNAX_BUILD_ID}\n`;
const ROWS_PER_FRAME = 2000;

/** Text until somebody asks for the value: most rows of a large project are not needed by a small build. */
type Cell = string | { readonly value: unknown };

export interface Table<Value> {
  get(key: string): Value | undefined;
  set(key: string, value: Value): void;
  delete(key: string): void;
  keys(): string[];
  readonly size: number;
}

export class Journal {
  readonly #path: string | undefined;
  readonly #tables = new Map<string, Map<string, Cell>>();
  #pending: string[] = [];
  #rowsOnDisk = 0;
  #canAppend = false;
  #signature: Signature;

  /** Without a path the journal lives in memory only. */
  constructor(path?: string) {
    this.#path = path;
    this.#signature = this.#signatureOnDisk();
    if (path !== undefined && statIfPresent(path)?.isFile()) this.#load(readFileSync(path));
  }

  table<Value>(name: string): Table<Value> {
    const cells = this.#cells(name);
    return {
      get(key) {
        let cell = cells.get(key);
        if (typeof cell === 'string') cells.set(key, (cell = { value: JSON.parse(cell) as unknown }));
        return cell?.value as Value | undefined;
      },
      set: (key, value) => {
        cells.set(key, { value });
        this.#pending.push(row(name, key, JSON.stringify(value)));
      },
      delete: (key) => {
        if (cells.delete(key)) this.#pending.push(row(name, key, ''));
      },
      keys: () => [...cells.keys()],
      get size() {
        return cells.size;
      },
    };
  }

  flush(): void {
    const rows = this.#pending;
    this.#pending = [];
    if (rows.length === 0 || this.#path === undefined) return;
    const live = [...this.#tables.values()].reduce((sum, cells) => sum + cells.size, 0);
    const appendable = this.#canAppend && this.#rowsOnDisk < 2 * live + 1000;
    // If this write fails part-way, later rows must not land behind the damage.
    this.#canAppend = false;
    if (appendable) {
      appendFileSync(this.#path, frames(rows));
      this.#rowsOnDisk += rows.length;
    } else {
      this.#rewrite(this.#path);
      this.#rowsOnDisk = live;
    }
    this.#canAppend = true;
    this.#signature = this.#signatureOnDisk();
  }

  /** False once another process has written or removed the file. */
  get isCurrent(): boolean {
    return this.#canAppend && sameSignature(this.#signature, this.#signatureOnDisk());
  }

  #signatureOnDisk(): Signature {
    return signatureOf(this.#path === undefined ? undefined : statIfPresent(this.#path));
  }

  #rewrite(path: string): void {
    const rows = [...this.#tables].flatMap(([name, cells]) =>
      [...cells].map(([key, cell]) => row(name, key, typeof cell === 'string' ? cell : JSON.stringify(cell.value))),
    );
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(`${path}.new`, Buffer.concat([Buffer.from(HEADER), frames(rows)]));
    renameSync(`${path}.new`, path);
  }

  #cells(name: string): Map<string, Cell> {
    let cells = this.#tables.get(name);
    if (!cells) this.#tables.set(name, (cells = new Map<string, Cell>()));
    return cells;
  }

  #load(bytes: Buffer): void {
    if (bytes.toString('latin1', 0, HEADER.length) !== HEADER) return;
    for (let offset = HEADER.length; offset < bytes.length;) {
      const start = bytes.indexOf('\n', offset) + 1;
      if (start === 0) return;
      const [length, checksum] = bytes.toString('latin1', offset, start - 1).split(' ');
      const payload = bytes.subarray(start, start + Number(length));
      if (payload.length !== Number(length) || checksumOf(payload) !== checksum) return;
      this.#loadRows(payload.toString());
      offset = start + payload.length;
    }
    this.#canAppend = true;
  }

  #loadRows(text: string): void {
    for (let start = 0; start < text.length; this.#rowsOnDisk++) {
      const afterTable = text.indexOf('\t', start);
      const afterKey = text.indexOf('\t', afterTable + 1);
      const end = text.indexOf('\n', afterKey);
      const cells = this.#cells(text.slice(start, afterTable));
      const key = JSON.parse(text.slice(afterTable + 1, afterKey)) as string;
      if (end === afterKey + 1) cells.delete(key);
      else cells.set(key, text.slice(afterKey + 1, end));
      start = end + 1;
    }
  }
}

function row(table: string, key: string, json: string): string {
  return `${table}\t${JSON.stringify(key)}\t${json}\n`;
}

function checksumOf(payload: Buffer): string {
  return digestOf(payload).slice(0, 16);
}

function frames(rows: readonly string[]): Buffer {
  const parts: Buffer[] = [];
  for (let first = 0; first < rows.length; first += ROWS_PER_FRAME) {
    const payload = Buffer.from(rows.slice(first, first + ROWS_PER_FRAME).join(''));
    parts.push(Buffer.from(`${payload.length} ${checksumOf(payload)}\n`), payload);
  }
  return Buffer.concat(parts);
}
