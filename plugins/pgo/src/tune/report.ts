import { type ConfigurationConfig, plural } from '@fornax/config';
import type { CommandContext } from '@fornax/engine';
import { seconds, tell } from '../loop/wording.ts';
import type { Contest, Measured } from './contest.ts';
import type { DropReason, Lab, Trial } from './lab.ts';
import { labelOf, type Recipe, type Space } from './recipes.ts';
import type { Program } from './workshop.ts';

export interface Findings extends Contest<Program> {
  readonly space: Space;
  readonly base: Program;
  readonly trials: readonly Trial<Program>[];
  readonly untried: readonly Recipe[];
  readonly configure: (recipe: Recipe) => ConfigurationConfig;
  readonly budgetMs: number;
  readonly elapsedMs: number;
}

const REASONS: Readonly<Record<DropReason, string>> = {
  'build-failed': 'it does not build',
  'run-failed': 'a run fails',
  hung: 'a run hangs',
  'output-differs': 'its output differs',
  'not-installed': 'its compiler was not found',
  'out-of-time': 'time ran out',
};

export function reportProgress(context: CommandContext, space: Space, news: Parameters<Lab<Program>['tell']>[0]): void {
  if ('phase' in news) {
    const what = news.phase === 'time' ? `Timing ${news.programs} programs` : 'Confirming the fastest against the base';
    return context.inform(`${what}, in ${news.rounds} alternating rounds.`, { type: 'tune-phase', ...news });
  }
  const { recipe, dropped, roughMs } = news;
  const name = labelOf(recipe, space);
  const detail = dropped && dropped.reason !== 'out-of-time' ? `\n${dropped.message.replace(/^/gm, '         ')}` : '';
  context.inform(
    dropped ? `dropped  ${name}: ${REASONS[dropped.reason]}${detail}` : `ready    ${name} (${seconds(roughMs)})`,
    {
      type: 'tune-candidate',
      name,
      outcome: dropped?.reason ?? 'ready',
      message: dropped?.message,
    },
  );
}

export function verdictOf({ finalist, trials, untried }: Findings): 'faster' | 'no-gain' | 'not-timed' {
  if (finalist?.speed) return finalist.speed.verdict === 'faster' ? 'faster' : 'no-gain';
  const ranOut = untried.length > 0 || trials.some(({ dropped }) => dropped?.reason === 'out-of-time');
  return finalist || ranOut ? 'not-timed' : 'no-gain';
}

export function reportFindings(context: CommandContext, findings: Findings): void {
  const { space, base, trials, untried, ranking, finalist, configure, budgetMs, elapsedMs } = findings;
  const verdict = verdictOf(findings);
  const baseName = base.built.project.configuration;
  const speedOf = (trial: Trial<Program>) =>
    trial.dropped
      ? undefined
      : (ranking.find((each) => each.trial === trial)?.speed ??
        (trial === finalist?.trial ? finalist.speed : undefined));
  const place = (trial: Trial<Program>) => speedOf(trial)?.ratio ?? Number.MAX_VALUE;
  const candidates = trials
    .toSorted((a, b) => place(a) - place(b))
    .map((trial) => ({ ...trial, name: labelOf(trial.recipe, space), speed: speedOf(trial) }));
  const first = candidates[0]?.speed;
  const rows = [
    ['Candidate', 'Time', 'Speed-up', '95% interval'],
    [`${baseName} (${base.recipe.toolchain})`, ...(first ? [seconds(first.baseMs), '1.00'] : ['not timed'])],
    ...candidates.map(({ name, speed, dropped }) =>
      speed
        ? [name, seconds(speed.ms), factor(speed.ratio), intervalOf(speed)]
        : [name, dropped ? `dropped: ${REASONS[dropped.reason]}` : 'not timed'],
    ),
  ];
  const widths = [0, 1, 2].map((column) =>
    Math.max(...rows.map((row) => (column < row.length - 1 ? (row[column]?.length ?? 0) : 0))),
  );
  const warnings = finalist?.program.warnings ?? [];
  for (const warning of warnings) tell(context, warning);
  const timedOn = base.built.workloads.evaluate.length > 0 ? 'evaluate' : 'train';
  const winner = verdict === 'faster' ? finalist : undefined;
  const lines = [
    ...rows.map((row) =>
      row
        .map((cell, column) => cell.padEnd(widths[column] ?? 0))
        .join('  ')
        .trimEnd(),
    ),
    '',
    ...verdictLines(findings, baseName),
    ...(winner
      ? [`Output:  the same as ${baseName}'s${warnings.length > 0 ? ', as far as it could be compared' : ''}`]
      : []),
    ...(winner?.program.profile && timedOn === 'train'
      ? ['         Timed on the training runs, which flatters a profile. `pgo.evaluate` names others.']
      : []),
    ...(winner
      ? [
          `Config:  { ${Object.entries(configure(winner.trial.recipe))
            .map(([key, value]) => `${key}: ${value as string}`)
            .join(', ')} }`,
        ]
      : []),
    `Budget:  ${seconds(elapsedMs)} of ${seconds(budgetMs)}${untried.length > 0 ? `, with no room for ${plural(untried.length, 'more candidate')}` : ''}`,
  ];
  context.print(lines.join('\n'), {
    type: 'tune',
    ok: true,
    base: baseName,
    verdict,
    timedOn,
    budgetMs,
    elapsedMs: Math.round(elapsedMs),
    candidates: candidates.map(({ name, recipe, speed, dropped }) => ({
      name,
      settings: configure(recipe),
      outcome: dropped?.reason ?? (speed ? 'timed' : 'not-timed'),
      ...(speed && figuresOf(speed)),
    })),
    untried: untried.map((recipe) => labelOf(recipe, space)),
    [winner ? 'winner' : 'fastest']: finalist && {
      name: labelOf(finalist.trial.recipe, space),
      settings: configure(finalist.trial.recipe),
      output: warnings.length > 0 ? 'partly-compared' : 'same',
      ...(finalist.speed && figuresOf(finalist.speed)),
    },
  });
}

function verdictLines(findings: Findings, baseName: string): string[] {
  const { finalist, space } = findings;
  const verdict = verdictOf(findings);
  if (verdict === 'not-timed')
    return [
      'Result:  none, as the budget ended before a candidate was confirmed. Give a larger --budget, or shorter runs.',
    ];
  if (!finalist?.speed) return [`Result:  no measurable gain: no candidate is left to compare with ${baseName}`];
  const { speed } = finalist;
  if (speed.isTooShort) return ['Result:  no measurable gain: too short a run to time'];
  const name = labelOf(finalist.trial.recipe, space);
  const figures = `${factor(speed.ratio)} times as fast as ${baseName} (95% interval ${intervalOf(speed)})`;
  return [
    verdict === 'faster' ? `Winner:  ${name}, ${figures}` : `Result:  no measurable gain: ${name} was ${figures}`,
    `         ${seconds(speed.ms)} against ${seconds(speed.baseMs)}: medians of ${speed.rounds} rounds that had no part in choosing it.`,
  ];
}

function factor(ratio: number): string {
  return (1 / ratio).toFixed(2);
}

function intervalOf({ low, high }: Measured): string {
  return `${factor(high)} to ${factor(low)}`;
}

function figuresOf({ ratio, low, high, ms, baseMs, rounds }: Measured) {
  return { ratio, low, high, ms, baseMs, rounds };
}
