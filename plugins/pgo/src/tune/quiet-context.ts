import type { Diagnostic } from '@fornax/config';
import type { BuildEvent, CommandBuild, CommandContext } from '@fornax/engine';
import { Dropped } from './lab.ts';

const MAX_TIMER_MS = 2 ** 31 - 1;
const LINES_SHOWN = 5;

/** A command's context in which work can be given a deadline, and candidates are built and trained without a word. */
export class QuietContext {
  readonly context: CommandContext;
  /** Laid over every build. */
  overrides: CommandBuild['overrides'];
  /** What went wrong in the builds and training runs of the present work. */
  readonly faults: Pick<Diagnostic, 'code' | 'message'>[] = [];
  readonly #outer: CommandContext;
  #signal: AbortSignal;

  constructor(outer: CommandContext) {
    this.#outer = outer;
    this.#signal = outer.signal;
    const signal = () => this.#signal;
    this.context = {
      ...outer,
      get signal() {
        return signal();
      },
      build: (request) =>
        outer.build({
          ...request,
          signal: signal(),
          overrides: { ...this.overrides, ...request?.overrides },
          onEvent: this.overrides && ((event) => this.#hear(event)),
        }),
      inform: (text, event) => {
        if (event?.type === 'diagnostic' || event?.type === 'pgo-layout') outer.inform(text, event);
        if (event?.type === 'pgo-run' && ['failed', 'timed-out', 'no-counts'].includes(String(event.outcome)))
          this.faults.push({ code: String(event.outcome), message: `in training: ${text.replace(/^\w+ +/, '')}` });
      },
    };
  }

  /** `deadline` is by `performance.now`. Commands that are running then are stopped. */
  async until<Result>(deadline: number, work: () => Promise<Result>): Promise<Result> {
    const outOfTime = new Dropped('out-of-time', 'the budget had no more time for it');
    this.#outer.signal.throwIfAborted();
    if (performance.now() >= deadline) throw outOfTime;
    const limit = new AbortController();
    const timer = setTimeout(() => limit.abort(), Math.min(deadline - performance.now(), MAX_TIMER_MS));
    this.#signal = AbortSignal.any([this.#outer.signal, limit.signal]);
    this.faults.length = 0;
    try {
      return await work();
    } catch (error) {
      this.#outer.signal.throwIfAborted();
      throw limit.signal.aborted ? outOfTime : error;
    } finally {
      clearTimeout(timer);
      this.#signal = this.#outer.signal;
    }
  }

  #hear(event: BuildEvent): void {
    if (event.type === 'diagnostic' && event.severity === 'error') {
      const place = event.file === undefined ? '' : `${[event.file, event.line].filter(Boolean).join(':')}: `;
      this.faults.push({ code: event.code, message: place + event.message });
    } else if (event.type === 'finish' && event.outcome === 'failed' && !event.tolerated) {
      const lines = (event.output ?? '').split('\n').filter((line) => line.trim() !== '');
      const shown = lines.slice(0, LINES_SHOWN).map((line) => `\n  | ${line}`);
      this.faults.push({ code: 'failed', message: `${event.kind} ${event.label}${shown.join('')}` });
    }
  }
}
