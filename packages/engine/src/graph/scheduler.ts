/**
 * Each wanted action moves one way through these states:
 *
 *   waiting → ready → checking → queued → running → done
 *
 * It is done sooner when it is up to date, or when something that it needs has failed. The heaps only index the states.
 */
import type { Diagnostic } from '@fornax/config';
import type { JobSlots } from '../run/job-slots.ts';
import type { Timing } from '../state/records.ts';
import type { ActionGraph, Dependency } from './action-graph.ts';
import type { Action } from './action.ts';
import { Heap } from './heap.ts';
import type { Reason } from './reasons.ts';

export interface Result {
  /** The last three come only from a dry run. */
  readonly outcome:
    'up-to-date' | 'restored' | 'ran' | 'failed' | 'skipped' | 'would-run' | 'would-restore' | 'may-run';
  readonly reasons?: readonly Reason[];
  /** What the command printed, both streams together. */
  readonly output?: string;
  /** Read from the output. */
  readonly diagnostics?: readonly Diagnostic[];
  /** Why it failed, where the output does not say. */
  readonly faults?: readonly Diagnostic[];
  /** Milliseconds since 1970. */
  readonly startedAt?: number;
  readonly durationMs?: number;
  /** When its last early output appeared, from its start. */
  readonly earlyMs?: number;
}

/** Runs a stale action, calling `publish` as each early output lands. */
export type Work = (publish: (path: string) => void) => Promise<Result>;

export interface Worker {
  timing(action: Action): Timing;
  /** Called once the action's dependencies are there. Gives the result if no command is needed. */
  check(action: Action): Result | Work | Promise<Result | Work>;
}

export interface SchedulerOptions {
  readonly slots: Pick<JobSlots, 'take' | 'release'>;
  readonly keepGoing: boolean;
  readonly signal: AbortSignal;
  /** The plan rests on files that have changed since, so starting more would be wasted. */
  readonly isOutdated: () => boolean;
  readonly onWanted: (count: number) => void;
  /** A failure that was tolerated is told again if the action is required later. */
  readonly onDone: (action: Action, result: Result, required: boolean) => void;
}

interface Node {
  readonly action: Action;
  readonly dependencies: readonly Dependency[];
  state: 'waiting' | 'ready' | 'checking' | 'queued' | 'running' | 'done';
  required: boolean;
  /** Milliseconds from this action's start to the end of the longest chain that waits for it. */
  priority: number;
  blockers: number;
  waiters: { readonly node: Node; readonly earlyPath?: string }[];
  published?: Set<string>;
  work?: Work;
  result?: Result;
}

const SKIPPED: Result = { outcome: 'skipped' };

export function succeeded(result: Result | undefined): boolean {
  return result !== undefined && result.outcome !== 'failed' && result.outcome !== 'skipped';
}

/** The action was not up to date, and a dry run left it so. */
export function isForecast(result: Result | undefined): boolean {
  return result?.outcome === 'would-run' || result?.outcome === 'would-restore' || result?.outcome === 'may-run';
}

export class Scheduler {
  readonly #graph: ActionGraph;
  readonly #worker: Worker;
  readonly #options: SchedulerOptions;
  readonly #nodes = new Map<Action, Node>();
  readonly #ready = new Heap<Node>();
  readonly #queued = new Heap<Node>();
  #running = 0;
  #checking = 0;
  #failed = false;
  #crash: { readonly error: unknown } | undefined;
  #whenIdle: (() => void)[] = [];

  constructor(graph: ActionGraph, worker: Worker, options: SchedulerOptions) {
    this.#graph = graph;
    this.#worker = worker;
    this.#options = options;
  }

  /** Whether a required action has failed. */
  get failed(): boolean {
    return this.#failed;
  }

  get stopped(): boolean {
    const { signal, isOutdated, keepGoing } = this.#options;
    return this.#crash !== undefined || signal.aborted || isOutdated() || (this.#failed && !keepGoing);
  }

  resultOf(action: Action): Result | undefined {
    return this.#nodes.get(action)?.result;
  }

  /** Brings actions up to date. A failure among `optional` ones, and what only they need, does not fail the build. */
  async run(required: readonly string[], optional: readonly string[] = []): Promise<void> {
    const ordered = this.#graph.inOrder([...required, ...optional], (action) => this.#nodes.has(action));
    const nodes = [...ordered].map(([action, dependencies]) => {
      const node: Node = {
        action,
        dependencies,
        state: 'waiting',
        required: false,
        priority: 0,
        blockers: 0,
        waiters: [],
      };
      this.#nodes.set(action, node);
      return node;
    });
    if (nodes.length > 0) this.#options.onWanted(nodes.length);
    this.#require(required);
    for (const node of nodes) this.#link(node);
    for (const node of nodes.toReversed()) this.#prioritise(node);
    for (const node of nodes) if (node.state === 'waiting' && node.blockers === 0) this.#becomeReady(node);
    await new Promise<void>((resolve) => {
      this.#whenIdle.push(resolve);
      this.#advance();
    });
    if (this.#crash) throw this.#crash.error;
  }

  #require(ids: readonly string[]): void {
    const pending = ids.map((id) => this.#graph.get(id));
    for (let action; (action = pending.pop());) {
      const node = this.#nodes.get(action);
      if (!node || node.required) continue;
      node.required = true;
      if (node.result?.outcome === 'failed') this.#tell(node, node.result);
      for (const { on } of node.dependencies) pending.push(on);
    }
  }

  #link(node: Node): void {
    for (const { on, earlyPath } of node.dependencies) {
      const upstream = this.#nodes.get(on);
      if (!upstream) continue;
      if (upstream.state === 'done') {
        if (!succeeded(upstream.result)) return this.#finish(node, SKIPPED);
      } else if (earlyPath === undefined || !upstream.published?.has(earlyPath)) {
        upstream.waiters.push({ node, earlyPath });
        node.blockers++;
      }
    }
  }

  #prioritise(node: Node): void {
    const { totalMs, earlyMs = totalMs } = this.#worker.timing(node.action);
    node.priority = totalMs;
    for (const waiter of node.waiters) {
      const delay = waiter.earlyPath === undefined ? totalMs : earlyMs;
      node.priority = Math.max(node.priority, delay + waiter.node.priority);
    }
  }

  #advance(): void {
    try {
      while (!this.stopped && this.#step());
    } catch (error) {
      this.#crash ??= { error };
    }
    if (this.#running + this.#checking > 0) return;
    for (const resolve of this.#whenIdle.splice(0)) resolve();
  }

  /** Starts the most urgent stale action as soon as no unchecked one could be more urgent. */
  #step(): boolean {
    const [queued, ready] = [this.#queued.peek(), this.#ready.peek()];
    if (queued && (!ready || queued.priority >= ready.priority) && this.#options.slots.take(() => this.#advance())) {
      this.#queued.pop();
      this.#start(queued);
    } else if (ready) {
      this.#ready.pop();
      this.#check(ready);
    }
    return ready !== undefined || queued?.state === 'running';
  }

  #check(node: Node): void {
    node.state = 'checking';
    const decide = (verdict: Result | Work): void => {
      if (typeof verdict !== 'function') return this.#finish(node, verdict);
      node.work = verdict;
      node.state = 'queued';
      this.#queued.push(node);
    };
    const verdict = this.#worker.check(node.action);
    if (!(verdict instanceof Promise)) return decide(verdict);
    this.#checking++;
    this.#afterwards(verdict.then(decide), () => this.#checking--);
  }

  #start(node: Node): void {
    if (!node.work) return;
    node.state = 'running';
    const running = node.work((path) => {
      (node.published ??= new Set()).add(path);
      const released = node.waiters.filter(({ earlyPath }) => earlyPath === path);
      node.waiters = node.waiters.filter(({ earlyPath }) => earlyPath !== path);
      for (const waiter of released) this.#unblock(waiter.node);
      this.#advance();
    });
    node.work = undefined;
    this.#running++;
    this.#afterwards(
      running.then((result) => this.#finish(node, result)),
      () => {
        this.#running--;
        this.#options.slots.release();
      },
    );
  }

  #afterwards(pending: Promise<void>, release: () => void): void {
    void pending
      .catch((error: unknown) => (this.#crash ??= { error }))
      .then(() => {
        release();
        this.#advance();
      });
  }

  #finish(first: Node, firstResult: Result): void {
    const pending: [Node, Result][] = [[first, firstResult]];
    for (let entry; (entry = pending.pop());) {
      const [node, result] = entry;
      if (node.state === 'done') continue;
      node.state = 'done';
      node.result = result;
      this.#tell(node, result);
      for (const waiter of node.waiters.splice(0)) {
        if (succeeded(result)) this.#unblock(waiter.node);
        else pending.push([waiter.node, SKIPPED]);
      }
    }
  }

  #tell(node: Node, result: Result): void {
    if (node.required && result.outcome === 'failed') this.#failed = true;
    this.#options.onDone(node.action, result, node.required);
  }

  #unblock(node: Node): void {
    if (--node.blockers === 0 && node.state === 'waiting') this.#becomeReady(node);
  }

  #becomeReady(node: Node): void {
    node.state = 'ready';
    this.#ready.push(node);
  }
}
