import fc from 'fast-check';
import { expect, it } from 'vitest';
import { ActionGraph } from '../src/graph/action-graph.ts';
import type { Action } from '../src/graph/action.ts';
import { type Result, Scheduler } from '../src/graph/scheduler.ts';
import { JobSlots } from '../src/run/job-slots.ts';

interface Step {
  ms: number;
  /** Indexes of earlier steps, whose early output or whose end it needs. */
  early?: number[];
  late?: number[];
  fails?: boolean;
}

/** Runs steps on a pretended clock. Each publishes its early output a quarter of the way through. */
async function simulate(steps: Step[], jobs: number, { keepGoing = false, optional = [] as number[] } = {}) {
  const graph = new ActionGraph();
  for (const [index, { early = [], late = [] }] of steps.entries()) {
    const outputs = [{ path: `${index}.o` }, { path: `${index}.mod`, early: true }];
    const [inputs, needs] = [late.map((other) => `${other}.o`), early.map((other) => `${other}.mod`)];
    graph.add({
      id: String(index),
      kind: 'step',
      label: String(index),
      command: { program: '', args: [] },
      inputs,
      needs,
      outputs,
    });
  }
  const timers: { at: number; fire: () => void }[] = [];
  const starts = new Map<number, number>();
  let [now, running, peak] = [0, 0, 0];
  const stepOf = ({ id }: Action) => steps[Number(id)];
  const worker = {
    timing: (action: Action) => ({ totalMs: stepOf(action).ms, earlyMs: stepOf(action).ms / 4 }),
    check: (action: Action) => (publish: (path: string) => void) =>
      new Promise<Result>((resolve) => {
        const { ms, fails } = stepOf(action);
        expect(starts.has(Number(action.id))).toBe(false);
        starts.set(Number(action.id), now);
        peak = Math.max(peak, ++running);
        if (!fails) timers.push({ at: now + ms / 4, fire: () => publish(`${action.id}.mod`) });
        timers.push({ at: now + ms, fire: () => (running--, resolve({ outcome: fails ? 'failed' : 'ran' })) });
      }),
  };
  const { signal } = new AbortController();
  const scheduler = new Scheduler(graph, worker, {
    slots: new JobSlots(jobs),
    keepGoing,
    signal,
    isOutdated: () => false,
    onWanted() {},
    onDone() {},
  });
  const required = [...steps.keys()].filter((index) => !optional.includes(index));
  const finished = scheduler.run(required.map(String), optional.map(String));
  for (let timer; (timer = timers.sort((a, b) => a.at - b.at).shift());) {
    now = timer.at;
    timer.fire();
    await new Promise(setImmediate);
  }
  await finished;
  return { starts, peak, end: now, failed: scheduler.failed };
}

it('starts the longest remaining path first', async () => {
  const { starts, end } = await simulate([{ ms: 40 }, { ms: 40 }, { ms: 8 }, { ms: 80, late: [2] }], 2);
  expect([starts.get(2), end]).toEqual([0, 88]);
});

it("starts a module's user while the module is still compiling", async () => {
  const { starts } = await simulate([{ ms: 100 }, { ms: 100, early: [0] }, { ms: 1, late: [0, 1] }], 2);
  expect([...starts.values()]).toEqual([0, 25, 125]);
});

it('stops after a failure, unless it is optional or told to keep going', async () => {
  const steps = [{ ms: 9, fails: true }, { ms: 4 }];
  expect(await simulate(steps, 1)).toMatchObject({ failed: true, end: 9 });
  expect(await simulate(steps, 1, { keepGoing: true })).toMatchObject({ failed: true, end: 13 });
  expect(await simulate(steps, 1, { optional: [0] })).toMatchObject({ failed: false, end: 13 });
});

it('names a cycle, and orders a chain deeper than the call stack', async () => {
  await expect(
    simulate(
      [
        { ms: 1, late: [1] },
        { ms: 1, early: [0] },
      ],
      1,
    ),
  ).rejects.toThrow('these need each other: 0 → 1 → 0');
  const chain = Array.from({ length: 50_000 }, (_, index) => ({
    ms: 4,
    fails: index === 0,
    late: index > 0 ? [index - 1] : [],
  }));
  expect((await simulate(chain, 2, { keepGoing: true })).starts.size).toBe(1);
});

it('on any graph, runs exactly what can run, after what it needs, within the limit', async () => {
  const picks = fc.array(fc.nat(), { maxLength: 3 });
  const step = fc.record({
    ms: fc.integer({ min: 1, max: 99 }),
    early: picks,
    late: picks,
    fails: fc.nat(9).map((n) => n === 9),
  });
  const graphs = fc.array(step, { minLength: 1, maxLength: 25, size: 'max' }).map((steps) =>
    steps.map((each, index) => {
      const earlier = (list: number[]) => (index === 0 ? [] : list.map((pick) => pick % index));
      return { ...each, early: earlier(each.early), late: earlier(each.late) };
    }),
  );
  await fc.assert(
    fc.asyncProperty(graphs, fc.integer({ min: 1, max: 4 }), async (steps, jobs) => {
      const { starts, peak } = await simulate(steps, jobs, { keepGoing: true });
      expect(peak).toBeLessThanOrEqual(jobs);
      for (const [index, { early, late }] of steps.entries()) {
        const canRun = [...early, ...late].every((other) => starts.has(other) && !steps[other].fails);
        expect(starts.has(index)).toBe(canRun);
        if (!canRun) continue;
        for (const other of early)
          expect(starts.get(index)).toBeGreaterThanOrEqual(starts.get(other)! + steps[other].ms / 4);
        for (const other of late)
          expect(starts.get(index)).toBeGreaterThanOrEqual(starts.get(other)! + steps[other].ms);
      }
    }),
    { seed: 2 },
  );
});
