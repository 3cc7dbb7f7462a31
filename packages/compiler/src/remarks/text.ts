import { type Call, groupBy, isThreaded, type Loop, type Report, totalsOf } from './model.ts';
import { callWords, loopWords, placeWords, shareWords } from './wording.ts';

/** In a summary, each list stops here. */
const SHOWN = 20;

/** A summary, or with `isWhole` everything. */
export function reportText(report: Report, isWhole: boolean): string {
  const { loops, calls, hasProfile } = report;
  const advised = new Set<string>();
  const heading = (item: Loop | Call, procedure: string | undefined) =>
    `  ${hasProfile ? `${shareWords(item.share).padStart(6)}  ` : ''}${placeWords(item)}${procedure ? ` in ${procedure}` : ''}`;
  const indent = ' '.repeat(hasProfile ? 12 : 4);
  const loopLine = (loop: Loop) => `${heading(loop, loop.procedure)}${loop.isImplicit ? ', an array statement' : ''}`;
  const brief = (loop: Loop) => [`${loopLine(loop)}: ${loopWords(loop)}`];
  const explained = (loop: Loop) => {
    const advice = loop.advice !== undefined && !advised.has(loop.advice) && advised.add(loop.advice) && loop.advice;
    const details = [
      `${capital(loop.reason ?? '')}.${advice ? ` ${advice}` : ''}`,
      loop.said && `Compiler: ${loop.said}`,
    ];
    return [loopLine(loop), ...details.flatMap((detail) => (detail ? indent + detail : []))];
  };
  const callLines = (group: readonly Call[]) =>
    group.slice(0, 1).map((call) => {
      const times = group.length > 1 ? ` (at ${group.length} places)` : '';
      return `${heading(call, call.caller)}: ${callWords(call)}${times}`;
    });
  const pairs = (test: (call: Call) => boolean) => [
    ...groupBy(calls.filter(test), ({ file, caller, callee }) => [file, caller, callee].join('\n')).values(),
  ];
  const section = <Item>(title: string, items: readonly Item[], lines: (item: Item) => string[]) => {
    const shown = isWhole ? items : items.slice(0, SHOWN);
    const rest = items.length > shown.length ? [`  and ${items.length - shown.length} more`] : [];
    return items.length === 0 ? [] : [[title, ...shown.flatMap(lines), ...rest].join('\n')];
  };
  const having = (...verdicts: string[]) => loops.filter(({ verdict }) => verdicts.includes(verdict));
  const totals = totalsOf(report);
  return [
    ...(hasProfile ? ["The hottest come first. A percentage is the procedure's part of the work in training."] : []),
    ...section('Not vectorised', having('scalar'), explained),
    ...section('Vectorised', having('vectorized'), (loop) => [loopLine(loop)]),
    ...section('Parallelised', loops.filter(isThreaded), brief),
    ...(isWhole
      ? section(
          'Other loops',
          having('outer', 'unrolled', 'replaced').filter((loop) => !isThreaded(loop)),
          brief,
        )
      : []),
    ...section(
      'Inlined across files',
      pairs((call) => call.inlined && call.acrossFiles),
      callLines,
    ),
    ...(isWhole
      ? section(
          'Inlined within a file',
          pairs((call) => call.inlined && !call.acrossFiles),
          callLines,
        )
      : []),
    ...(isWhole
      ? section(
          'Not inlined',
          pairs((call) => !call.inlined),
          callLines,
        )
      : []),
    `Loops: ${totals.vectorized} vectorised, ${totals.scalar} not, ${totals.threaded} parallelised. ` +
      `Calls: ${totals.inlined} inlined, ${totals.inlinedAcrossFiles} of them across files.`,
  ].join('\n\n');
}

function capital(text: string): string {
  return /^(it|its|an?|the|one|at|vectors|vectorisation) /.test(text)
    ? text.charAt(0).toUpperCase() + text.slice(1)
    : text;
}
