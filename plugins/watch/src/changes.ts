import { setTimeout as sleep } from 'node:timers/promises';
import type { Builder, CommandContext } from '@fornax/engine';
import { FileEvents } from './file-events.ts';
import { Relevance } from './relevance.ts';

/** A save is a few system calls. */
const SAVE_QUIET_MS = 6;
/** A branch switch writes many files, with pauses. */
const BURST_QUIET_MS = 150;
const POLL_MS = 400;

/** Notices the changes that matter to a builder, announces them to it, and says when they have stopped coming. */
export class Changes {
  readonly #context: CommandContext;
  readonly #builder: Builder;
  readonly #relevance: Relevance;
  readonly #burst = new Set<string>();
  #events: FileEvents | undefined;
  #poller: NodeJS.Timeout | undefined;
  #lastChange = 0;
  #wake: (() => void) | undefined;

  constructor(context: CommandContext, builder: Builder, poll: boolean) {
    this.#context = context;
    this.#builder = builder;
    this.#relevance = new Relevance(context.root, builder);
    context.signal.addEventListener('abort', () => this.#wake?.());
    if (poll) this.#startPolling();
    else {
      this.#events = new FileEvents(context.root, {
        onPath: (path) => this.#consider(path),
        onGap: () => this.#sweep(),
        onFailure: (reason) => this.#fallBack(reason),
      });
    }
  }

  /** True when there is something to build; false on Ctrl-C. */
  async next(): Promise<boolean> {
    this.#events?.cover(this.#builder.files?.lookedAt ?? []);
    for (;;) {
      await this.settled();
      if (this.#context.signal.aborted) return false;
      if (this.#builder.isOutdated) return true;
      await new Promise<void>((resolve) => (this.#wake = resolve));
    }
  }

  async settled(): Promise<void> {
    for (;;) {
      const quietMs = this.#burst.size > 1 ? BURST_QUIET_MS : SAVE_QUIET_MS;
      const remaining = this.#lastChange + quietMs - performance.now();
      if (remaining <= 0 || this.#context.signal.aborted) break;
      await sleep(remaining);
    }
    this.#burst.clear();
  }

  async close(): Promise<void> {
    clearInterval(this.#poller);
    await this.#events?.close();
  }

  #consider(path: string): void {
    if (!this.#relevance.matters(path)) return;
    this.#burst.add(path);
    this.#lastChange = performance.now();
    this.#builder.outdate([path]);
    this.#wake?.();
  }

  #sweep(): void {
    for (const path of this.#builder.files?.differences() ?? []) this.#consider(path);
  }

  #fallBack(reason: string): void {
    if (this.#poller) return;
    void this.#events?.close();
    this.#events = undefined;
    this.#startPolling();
    const message = `${reason}, so Fornax polls for changes, which is slower`;
    const remedy = 'To allow more watches on Linux: sudo sysctl fs.inotify.max_user_watches=524288';
    const event = { type: 'diagnostic', severity: 'warning', code: 'watch-polling', message, remedy };
    this.#context.inform(`fornax: warning: ${message}\n  ${remedy}`, event);
  }

  #startPolling(): void {
    this.#poller = setInterval(() => this.#sweep(), POLL_MS);
  }
}
