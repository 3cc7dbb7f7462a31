/** A WeakMap that keeps each value on its key. Real ones, with an entry for every node, slow the garbage collector. */
export class Attached<Key extends object, Value> {
  readonly #slot = Symbol();

  get(key: Key): Value | undefined {
    return (key as Record<symbol, Value | undefined>)[this.#slot];
  }

  has(key: Key): boolean {
    return this.get(key) !== undefined;
  }

  set(key: Key, value: Value): void {
    (key as Record<symbol, Value>)[this.#slot] = value;
  }
}
