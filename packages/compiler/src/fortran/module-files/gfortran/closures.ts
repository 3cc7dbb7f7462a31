import { createHash } from 'node:crypto';
import { UnreadableModule } from './atoms.ts';
import type { ModuleGraph, Piece } from './parse.ts';

export interface Closure {
  readonly digest: string;
  readonly hasLabel: boolean;
}

/** Closures may overlap, so their total size is bounded: by this many times the file, and at least the minimum. */
const WORK_FACTOR = 20;
const MINIMUM_WORK = 16 * 1024 * 1024;

/**
 * Digests pieces of a module file with all the symbols that they lead to. Symbols are numbered in the order in which
 * the walk meets them, so a digest depends neither on the file's numbers nor on its other symbols.
 */
export class Closures {
  readonly #graph: ModuleGraph;
  /** By symbol: the last walk that met it, and its number in that walk. */
  readonly #walks: Int32Array;
  readonly #numbers: Int32Array;
  readonly #settled: Uint8Array;
  readonly #shallowDigests = new Map<Piece, Buffer>();
  #walk = 0;
  #workLeft: number;

  constructor(graph: ModuleGraph) {
    this.#graph = graph;
    this.#walks = new Int32Array(graph.symbols.length);
    this.#numbers = new Int32Array(graph.symbols.length);
    this.#settled = new Uint8Array(graph.symbols.length);
    this.#workLeft = Math.max(MINIMUM_WORK, WORK_FACTOR * (graph.symbols.at(-1)?.end ?? 0));
  }

  /** For what every user of the module takes. Later walks stop at its symbols, which are most of a large file. */
  settle(roots: readonly Piece[]): Closure {
    const closure = this.of(roots);
    this.#walks.forEach((walk, symbol) => {
      if (walk === this.#walk) this.#settled[symbol] = 1;
    });
    return closure;
  }

  of(roots: readonly Piece[]): Closure {
    const { references, symbols, owners, places } = this.#graph;
    const walk = ++this.#walk;
    const pieces = [...roots];
    const boundary: Buffer[] = [];
    const links = [roots.length];
    let hasLabel = false;
    for (const piece of pieces) {
      hasLabel ||= piece.hasLabel;
      for (let index = piece.firstReference; index < piece.endReference; index++) {
        const number = references[index] ?? 0;
        const owner = owners[number] ?? -1;
        const symbol = symbols[owner];
        if (!symbol) throw new UnreadableModule();
        if (this.#walks[owner] !== walk) {
          this.#walks[owner] = walk;
          this.#numbers[owner] = this.#settled[owner]
            ? -boundary.push(this.#shallowDigest(symbol))
            : pieces.push(symbol);
        }
        links.push(this.#numbers[owner] ?? 0, places[number] ?? 0);
      }
    }
    const hash = createHash('sha256').update(Int32Array.from(links));
    for (const digest of boundary) hash.update(digest);
    return { digest: hash.update(this.#textOf(pieces)).digest('hex').slice(0, 16), hasLabel };
  }

  #textOf(pieces: readonly Piece[]): Buffer {
    const size = pieces.reduce((sum, { start, end }) => sum + end - start, 0);
    if ((this.#workLeft -= size) < 0) throw new UnreadableModule();
    const joined = Buffer.allocUnsafe(size);
    let at = 0;
    for (const { start, end } of pieces) at += this.#graph.text.copy(joined, at, start, end);
    return joined;
  }

  #shallowDigest(symbol: Piece): Buffer {
    let digest = this.#shallowDigests.get(symbol);
    if (!digest) {
      digest = createHash('sha256').update(this.#graph.text.subarray(symbol.start, symbol.end)).digest();
      this.#shallowDigests.set(symbol, digest);
    }
    return digest;
  }
}
