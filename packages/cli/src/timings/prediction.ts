/** Replays a whole build from its recorded times on more cores, by the scheduler's own rule: the longest path goes first. */
import { type BuildContext, Heap } from '@fornax/engine';

export interface Prediction {
  /** How many actions have a recorded time. */
  readonly actions: number;
  readonly builds: readonly { readonly cores: number; readonly ms: number }[];
}

export interface Step {
  readonly totalMs: number;
  /** Those that wait for it, and for how long after its start. */
  readonly waiters: { readonly step: Step; readonly afterMs: number }[];
}

const CORES = [8, 64, 512];

export function predictionOf(
  context: Pick<BuildContext, 'actions' | 'resultOf' | 'timingOf' | 'dependenciesOf'>,
): Prediction {
  const steps = new Map<string, Step>();
  for (const { id } of context.actions) {
    const timing = context.resultOf(id) && context.timingOf(id);
    if (timing) steps.set(id, { totalMs: timing.totalMs, waiters: [] });
  }
  for (const [id, step] of steps) {
    for (const { on, earlyPath } of context.dependenciesOf(id)) {
      const { totalMs = 0, earlyMs = totalMs } = context.timingOf(on.id) ?? {};
      steps.get(on.id)?.waiters.push({ step, afterMs: earlyPath === undefined ? totalMs : Math.min(earlyMs, totalMs) });
    }
  }
  return { actions: steps.size, builds: CORES.map((cores) => ({ cores, ms: simulate([...steps.values()], cores) })) };
}

export function simulate(steps: readonly Step[], cores: number): number {
  const blockers = new Map(steps.map((step) => [step, 0]));
  const unblock = (step: Step, by: number) => blockers.set(step, (blockers.get(step) ?? 0) - by).get(step) === 0;
  const block = () => steps.forEach(({ waiters }) => waiters.forEach(({ step }) => unblock(step, -1)));
  block();
  const first = steps.filter((step) => blockers.get(step) === 0);
  const ordered = [...first];
  for (const { waiters } of ordered) for (const { step } of waiters) if (unblock(step, 1)) ordered.push(step);
  const priorities = new Map<Step, number>();
  for (const step of ordered.toReversed())
    priorities.set(
      step,
      step.waiters.reduce(
        (most, waiter) => Math.max(most, waiter.afterMs + (priorities.get(waiter.step) ?? 0)),
        step.totalMs,
      ),
    );

  block();
  const ready = new Heap<{ priority: number; step: Step }>();
  const makeReady = (step: Step) => ready.push({ priority: priorities.get(step) ?? 0, step });
  /** The earliest first. One with no step frees a core. */
  const events = new Heap<{ priority: number; step?: Step }>();
  first.forEach(makeReady);
  for (let [now, free] = [0, cores]; ;) {
    for (let next; free > 0 && (next = ready.pop()); free--) {
      events.push({ priority: -(now + next.step.totalMs) });
      for (const { step, afterMs } of next.step.waiters) events.push({ priority: -(now + afterMs), step });
    }
    const coming = events.peek();
    if (!coming) return now;
    now = Math.abs(coming.priority);
    while (events.peek()?.priority === coming.priority) {
      const { step } = events.pop() ?? {};
      if (!step) free++;
      else if (unblock(step, 1)) makeReady(step);
    }
  }
}
