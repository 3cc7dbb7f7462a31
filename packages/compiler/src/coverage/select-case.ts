// gfortran gives the jump of a SELECT CASE the line of the construct's last statement, which then seems to run whenever
// any case does. Each case's block starts with the line of the statement before it: for the first, the SELECT itself.
import { sourceKindOf } from '../languages.ts';
import type { Arc, NotedProcedure, Span } from './gcov-files.ts';

/** Moves each such jump, with its count and branches, to its SELECT statement. */
export function withSelectsInPlace(procedure: NotedProcedure): NotedProcedure {
  const { arcs, file } = procedure;
  const isByGcc = arcs.some(({ fallsThrough }) => fallsThrough);
  if (!isByGcc || sourceKindOf(file)?.language !== 'fortran') return procedure;
  const ways = new Map<number, Arc[]>();
  for (const arc of arcs) if (!arc.fake) ways.set(arc.from, [...(ways.get(arc.from) ?? []), arc]);
  const spans = procedure.spans.map((span) => ({ ...span, lines: [...span.lines] }));
  const firstSpans = new Map(spans.toReversed().map((span) => [span.block, span]));
  for (const jump of new Map(spans.map((span) => [span.block, span])).values()) {
    const out = ways.get(jump.block) ?? [];
    const cases = out.flatMap(({ to }) => firstSpans.get(to) ?? []).filter((span) => span.file === jump.file);
    const last = jump.lines.at(-1) ?? 0;
    const select = cases.reduce((least, { lines }) => Math.min(least, lines[0] ?? last), last);
    if (out.length < 2 || select === last || select <= procedure.line || !isSelect(jump, out, cases, select)) continue;
    // The statement has code of its own further on.
    if (!spans.some(({ block, lines }) => block > jump.block && lines.includes(last))) continue;
    for (const { lines } of cases) if ((lines[0] ?? last) <= last) lines.shift();
    for (const later of spans)
      if (later.block > jump.block && later.file === jump.file && later.lines.includes(select))
        later.lines = later.lines.filter((line) => line !== select);
    jump.lines = [...jump.lines.filter((line) => line < select), select];
  }
  return { ...procedure, spans };
}

/** A switch has no way that falls through. With one case it looks like an IF, but for the line that it repeats. */
function isSelect(jump: Span, out: readonly Arc[], cases: readonly Span[], select: number): boolean {
  const next = out.find(({ fallsThrough }) => fallsThrough)?.to;
  if (next === undefined) return true;
  const repeats = cases.some(
    ({ block, lines }) => block === next && lines[0] === select && lines.some((line) => line > select),
  );
  return repeats && jump.lines.at(-2) === select && out.every(({ to }) => to > jump.block);
}
