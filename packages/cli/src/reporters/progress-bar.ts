const REDRAW_MS = 80;
const BAR_WIDTH = 20;

/** One line at the bottom of a terminal. Other text is written above it. */
export class ProgressBar {
  readonly #stream: NodeJS.WriteStream;
  readonly #describe: () => { done: number; total: number; running: readonly string[] };
  #timer: NodeJS.Timeout | undefined;
  #shown = false;

  constructor(stream: NodeJS.WriteStream, describe: () => { done: number; total: number; running: readonly string[] }) {
    this.#stream = stream;
    this.#describe = describe;
  }

  update(): void {
    this.#timer ??= setTimeout(() => this.#draw(), this.#shown ? REDRAW_MS : 0).unref();
  }

  clear(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    if (this.#shown) this.#stream.write('\r\x1b[K');
    this.#shown = false;
  }

  #draw(): void {
    const { done, total, running } = this.#describe();
    const filled = Math.floor((BAR_WIDTH * done) / Math.max(total, 1));
    const names = running.join(', ').replace(/\p{Cc}/gu, '?');
    const line = `[${'='.repeat(filled).padEnd(BAR_WIDTH)}] ${done}/${total} ${names}`;
    // With wrapping off, wide characters cannot push the line onto a second row that would never be erased.
    this.#stream.write(`\r\x1b[?7l${line.slice(0, (this.#stream.columns || 80) - 1)}\x1b[K\x1b[?7h`);
    this.#shown = true;
    this.#timer = undefined;
  }
}
