import { plural } from '@fornax/config';
import type { CommandContext } from '@fornax/engine';
import type { Speed } from '../measure/timing.ts';
import type { Outcome } from './loop.ts';
import { seconds, tell } from './wording.ts';

const MAX_ROWS = 12;
const WIDE_INTERVAL = 1.1;

/** Says what the loop came to. */
export function reportOutcome(context: CommandContext, outcome: Outcome): void {
  const { optimised, profile, isTrained, isRemembered, checks, timing } = outcome;
  const { project, result, workloads } = optimised;
  const timedOn = workloads.evaluate.length > 0 ? 'evaluate' : 'train';
  const programs = result.products.filter(({ kind }) => kind === 'executable').map(({ path }) => path);
  const runs = plural(checks.singleMs.length, 'run');
  for (const warning of checks.warnings) tell(context, warning);
  const lines = [
    ...(isRemembered ? ['Nothing has changed, so this is the earlier verdict. --force trains and times again.'] : []),
    `Profile: ${profile}${isTrained ? '' : ' (up to date)'}`,
    `Program: ${programs.length === 1 ? programs.join() : `${project.outputDir}/bin`} (--config ${project.configuration})`,
    `Output:  the same as the plain program's in ${runs}${checks.warnings.length > 0 ? ', as far as it could be compared' : ''}`,
    ...speedLines(outcome),
    ...(timing?.total && timedOn === 'train'
      ? ['         Timed on the training runs, which flatters a profile. `pgo.evaluate` names others.']
      : []),
  ];
  context.print(lines.join('\n'), {
    type: 'pgo',
    ok: true,
    configuration: project.configuration,
    profile,
    products: result.products.map(({ path }) => path),
    trained: isTrained,
    remembered: isRemembered,
    output: checks.warnings.length > 0 ? 'partly-compared' : 'same',
    verdict: timing?.total?.verdict ?? 'not-timed',
    ...(timing?.total && {
      timedOn,
      rounds: timing.rounds,
      ...figuresOf(timing.total),
      workloads: timing.each.map((each) => ({ name: each.name, ...figuresOf(each) })),
    }),
  });
}

function figuresOf({ verdict, ratio, low, high, baseMs, ms }: Speed) {
  return { verdict, ratio, low, high, plainMs: baseMs, optimisedMs: ms };
}

function speedLines({ timing }: Outcome): string[] {
  if (!timing) return ['Speed:   not timed'];
  const { total, each, rounds, singleMs } = timing;
  if (!total) {
    return [
      `Speed:   not timed, as the runs are too long to repeat. One each took ${seconds(singleMs[0])} plain and ${seconds(singleMs[1])} optimised.`,
      '         That has no spread and proves nothing. Give --rounds, or shorter runs in `pgo.evaluate`.',
    ];
  }
  const rows = each.length > 1 ? each.toSorted((a, b) => b.baseMs - a.baseMs).slice(0, MAX_ROWS) : [];
  const width = Math.max(0, ...rows.map(({ name }) => name.length));
  return [
    `Speed:   ${describeSpeed(total)}`,
    `         ${seconds(total.baseMs)} plain, ${seconds(total.ms)} optimised: medians of ${rounds} alternating rounds.`,
    ...(total.verdict === 'no-gain' && !total.isTooShort && total.high / total.low > WIDE_INTERVAL
      ? ['         The times vary too much to show a small gain. Try a quieter machine, or more --rounds.']
      : []),
    ...rows.map((row) => `           ${row.name.padEnd(width)}  ${describeSpeed(row)}`),
    ...(rows.length > 0 && each.length > rows.length
      ? [`           and ${each.length - rows.length} shorter runs`]
      : []),
  ];
}

export function describeSpeed({ verdict, ratio, low, high, isTooShort }: Speed): string {
  if (isTooShort) return 'no measurable gain: too short a run to time';
  const words = { faster: 'faster', slower: 'SLOWER', 'no-gain': 'no measurable gain' }[verdict];
  return `${words}: ${ratio.toFixed(3)} of the plain time (95% interval ${low.toFixed(3)} to ${high.toFixed(3)})`;
}
