// From a procedure's counters to the counts of its lines and branches, by the rules of gcov and llvm-cov.
import type { Arc, NotedProcedure } from './gcov-files.ts';

const [ENTRY, EXIT] = [0, 1];

interface Flow extends Arc {
  count: number;
}

interface Block {
  readonly into: Flow[];
  readonly out: Flow[];
}

export interface LineCounts {
  count: number;
  readonly branches: number[];
}

export interface ProcedureCounts {
  readonly calls: number;
  /** By file as the compiler named it, then by line. */
  readonly files: Map<string, Map<number, LineCounts>>;
}

export function countProcedure(procedure: NotedProcedure, counters: readonly number[] = []): ProcedureCounts {
  const blocks = solve(procedure, counters);
  const files = new Map<string, Map<number, LineCounts>>();
  const owners = new Map<LineCounts, Set<Block>>();
  // Only GCC marks arcs so. It counts a block for its last line; LLVM does for all of them.
  const byGcc = procedure.arcs.some(({ fallsThrough }) => fallsThrough);
  const lastSpans = new Map(procedure.spans.map((span) => [span.block, span]));
  for (const span of procedure.spans) {
    const block = blocks[span.block];
    if (!block) continue;
    const lines = files.get(span.file) ?? new Map<number, LineCounts>();
    files.set(span.file, lines);
    const last = span.lines.reduce((a, b) => Math.max(a, b), 0);
    for (const number of new Set(span.lines)) {
      const line = lines.get(number) ?? { count: 0, branches: [] };
      lines.set(number, line);
      line.count += total(span.block === ENTRY ? block.out : block.into);
      if (!byGcc || (number === last && span.block !== blocks.length - 1))
        owners.set(line, (owners.get(line) ?? new Set<Block>()).add(block));
      if (number === last && lastSpans.get(span.block) === span) line.branches.push(...waysOut(block));
    }
  }
  if (counters.length > 0) for (const [line, own] of owners) line.count = passesThrough(own, blocks);
  // GCC also draws fake arcs from the entry to wherever a computed goto or a longjmp lands.
  return { calls: total(blocks[ENTRY]?.out.filter(({ fake }) => !fake) ?? []), files };
}

function total(arcs: readonly Flow[]): number {
  return arcs.reduce((sum, { count }) => sum + count, 0);
}

/** The arcs without counters form a tree. What enters a block leaves it, which settles them from the leaves inwards. */
function solve(procedure: NotedProcedure, counters: readonly number[]): Block[] {
  const blocks = Array.from({ length: procedure.blocks }, (): Block => ({ into: [], out: [] }));
  const around: Arc = { from: EXIT, to: ENTRY, onTree: true, fake: true, fallsThrough: false };
  const open = blocks.map(() => new Set<Flow>());
  let next = 0;
  const flows = [...procedure.arcs, around].map((arc) => ({ ...arc, count: arc.onTree ? 0 : (counters[next++] ?? 0) }));
  for (const flow of flows) {
    blocks[flow.from]?.out.push(flow);
    blocks[flow.to]?.into.push(flow);
    if (flow.onTree) for (const end of [flow.from, flow.to]) open[end]?.add(flow);
  }
  const pending = counters.length > 0 ? [...blocks.keys()] : [];
  for (const index of pending) {
    const block = blocks[index];
    const [flow] = open[index]?.size === 1 ? open[index] : [];
    if (!block || !flow) continue;
    flow.count = (total(block.into) - total(block.out)) * (flow.from === index ? 1 : -1);
    for (const end of [flow.from, flow.to]) open[end]?.delete(flow);
    pending.push(flow.from === index ? flow.to : flow.from);
  }
  // LLVM takes every call to return, so a program that stops inside one leaves the sums short.
  for (const flow of flows) flow.count = Math.max(flow.count, 0);
  return blocks;
}

/** After a call, any way but the next block is an exception's, which is no choice that the user wrote. */
function waysOut({ out }: Block): number[] {
  const afterCall = out.some(({ fake }) => fake);
  const ways = out.filter(({ fake, fallsThrough }) => !fake && (fallsThrough || !afterCall));
  return ways.length < 2 ? [] : ways.sort((a, b) => a.to - b.to).map(({ count }) => count);
}

/** How often a line's blocks were entered from elsewhere, and how often a loop within the line went round. */
function passesThrough(own: ReadonlySet<Block>, blocks: readonly Block[]): number {
  const left = new Map<Flow, number>();
  let count = 0;
  for (const block of own) {
    for (const flow of block.into) {
      const from = blocks[flow.from];
      if (!from || !own.has(from)) count += flow.count;
      else if (flow.count > 0) left.set(flow, flow.count);
    }
  }
  // Walks along arcs with some count left. Meeting itself, the walk takes that loop's turns off; a dead end is dropped.
  for (const start of left.keys()) {
    const walk = [start];
    for (let tip = walk.at(-1); tip; tip = walk.at(-1)) {
      const { to } = tip;
      const met = walk.findIndex(({ from }) => from === to);
      if (met >= 0) {
        const loop = walk.splice(met);
        const turns = loop.reduce((least, flow) => Math.min(least, left.get(flow) ?? 0), Infinity);
        count += turns;
        for (const flow of loop) left.set(flow, (left.get(flow) ?? 0) - turns);
        if (walk.length === 0 && left.get(start)) walk.push(start);
        continue;
      }
      const onward = blocks[to]?.out.find((flow) => left.get(flow));
      if (onward) walk.push(onward);
      else left.set(walk.pop() ?? tip, 0);
    }
  }
  return count;
}
