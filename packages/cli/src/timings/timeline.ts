import type { BuildContext } from '@fornax/engine';

/** A command that ran. Times are milliseconds from the first command's start. */
export interface Span {
  readonly id: string;
  readonly kind: string;
  readonly label: string;
  readonly start: number;
  readonly duration: number;
  /** When its module files appeared, from its own start. */
  readonly early?: number;
  readonly failed: boolean;
  readonly reason?: string;
  readonly lane: number;
}

export interface Timeline {
  readonly title: string;
  readonly spans: readonly Span[];
  readonly length: number;
  readonly lanes: number;
  readonly restored: number;
  readonly upToDate: number;
  /** The chain that would take longest with unlimited cores, and the share of it that each link holds. */
  readonly criticalPath: readonly { readonly span: Span; readonly share: number }[];
}

export function timelineOf(context: BuildContext): Timeline {
  const results = context.actions.flatMap((action) => {
    const result = context.resultOf(action.id);
    return result ? [{ action, startedAt: 0, ...result }] : [];
  });
  const ran = results
    .filter(({ outcome }) => outcome === 'ran' || outcome === 'failed')
    .sort((a, b) => a.startedAt - b.startedAt);
  const origin = ran[0]?.startedAt ?? 0;
  const laneEnds: number[] = [];
  const spans = ran.map(
    ({ action: { id, kind, label }, outcome, startedAt, durationMs = 0, earlyMs, reasons }): Span => {
      const start = startedAt - origin;
      const free = laneEnds.findIndex((end) => end <= start);
      const lane = free < 0 ? laneEnds.length : free;
      laneEnds[lane] = start + durationMs;
      const reason = reasons?.[0]?.message;
      return {
        id,
        kind,
        label,
        start,
        duration: durationMs,
        early: earlyMs,
        failed: outcome === 'failed',
        reason,
        lane,
      };
    },
  );
  const count = (wanted: string) => results.filter(({ outcome }) => outcome === wanted).length;
  return {
    title: `${context.project.name}, ${context.project.configuration}`,
    spans,
    length: Math.max(0, ...laneEnds),
    lanes: laneEnds.length,
    restored: count('restored'),
    upToDate: count('up-to-date'),
    criticalPath: criticalPathOf(spans, context),
  };
}

interface Chain {
  readonly span: Span;
  /** When the span could start at the earliest. */
  readonly earliest: number;
  readonly before?: Chain;
}

/** The spans are in order of starting, so each comes after those that it needs. */
function criticalPathOf(
  spans: readonly Span[],
  context: Pick<BuildContext, 'dependenciesOf'>,
): Timeline['criticalPath'] {
  const chains = new Map<string, Chain>();
  const endOf = (chain: Chain | undefined) => (chain ? chain.earliest + chain.span.duration : 0);
  let longest: Chain | undefined;
  for (const span of spans) {
    let chain: Chain = { span, earliest: 0 };
    for (const { on, earlyPath } of context.dependenciesOf(span.id)) {
      const before = chains.get(on.id);
      const early = earlyPath === undefined ? undefined : before?.span.early;
      const earliest = before && early !== undefined ? before.earliest + early : endOf(before);
      if (earliest > chain.earliest) chain = { span, earliest, before };
    }
    chains.set(span.id, chain);
    if (endOf(chain) >= endOf(longest)) longest = chain;
  }
  const path = [];
  for (let link = longest, until = endOf(longest); link; until = link.earliest, link = link.before) {
    path.push({ span: link.span, share: until - link.earliest });
  }
  return path.reverse();
}

/** In the format that chrome://tracing and Perfetto open. */
export function chromeTraceOf({ spans, criticalPath, title }: Timeline): string {
  const critical = new Set(criticalPath.map(({ span }) => span));
  const events = spans.map((span) => ({
    name: span.label,
    cat: span.kind,
    ph: 'X',
    ts: span.start * 1000,
    dur: span.duration * 1000,
    pid: 1,
    tid: span.lane + 1,
    args: { reason: span.reason, modulesReadyMs: span.early, critical: critical.has(span), failed: span.failed },
  }));
  return JSON.stringify({ traceEvents: [{ name: 'process_name', ph: 'M', pid: 1, args: { name: title } }, ...events] });
}
