/** Gives back the item of the highest priority first. */
export class Heap<Item extends { readonly priority: number }> {
  readonly #items: Item[] = [];

  push(item: Item): void {
    const items = this.#items;
    let index = items.length;
    for (; index > 0; index = (index - 1) >> 1) {
      const parent = items[(index - 1) >> 1];
      if (!parent || parent.priority >= item.priority) break;
      items[index] = parent;
    }
    items[index] = item;
  }

  peek(): Item | undefined {
    return this.#items[0];
  }

  pop(): Item | undefined {
    const items = this.#items;
    const top = items[0];
    const last = items.pop();
    if (!last || items.length === 0) return top;
    let index = 0;
    for (;;) {
      const [left, right] = [items[2 * index + 1], items[2 * index + 2]];
      const larger = left && right && right.priority > left.priority ? right : left;
      if (!larger || larger.priority <= last.priority) break;
      items[index] = larger;
      index = 2 * index + (larger === left ? 1 : 2);
    }
    items[index] = last;
    return top;
  }
}
