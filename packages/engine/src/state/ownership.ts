import { appendFileSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { PRIVATE_FOLDER } from '@fornax/config';
import { statIfPresent } from '../files/status.ts';

const HEADER = 'fornax-outputs 1';

/**
 * The files outside the private folder that builds have written, one JSON string a line. It is apart from the journal
 * so that `clean` still knows them after an upgrade has dropped the build state.
 */
export class Ownership {
  readonly #file: string;
  readonly #paths = new Set<string>();
  #canAppend = false;

  /** Outputs go as soon as a build has no use for them; reports stay until `clean`. */
  constructor(privateDir: string, kind: 'outputs' | 'reports') {
    this.#file = `${privateDir}/${kind}`;
    if (!statIfPresent(this.#file)?.isFile()) return;
    const [header, ...lines] = readFileSync(this.#file, 'utf8').split('\n');
    if (header !== HEADER) return;
    try {
      for (const line of lines.slice(0, -1)) this.#paths.add(String(JSON.parse(line)));
      this.#canAppend = lines.at(-1) === '';
    } catch {
      // What follows a damaged line is forgotten, which leaves files behind but never removes a wrong one.
    }
  }

  get paths(): string[] {
    return [...this.#paths];
  }

  /** Call before the file is written. */
  claim(path: string): void {
    if (this.#paths.has(path) || path.includes(`/${PRIVATE_FOLDER}/`)) return;
    this.#paths.add(path);
    if (this.#canAppend) appendFileSync(this.#file, `${JSON.stringify(path)}\n`);
    else this.#rewrite();
  }

  release(paths: readonly string[]): void {
    if (paths.filter((path) => this.#paths.delete(path)).length > 0) this.#rewrite();
  }

  #rewrite(): void {
    mkdirSync(dirname(this.#file), { recursive: true });
    writeFileSync(`${this.#file}.new`, [HEADER, ...this.paths.map((path) => JSON.stringify(path)), ''].join('\n'));
    renameSync(`${this.#file}.new`, this.#file);
    this.#canAppend = true;
  }
}
