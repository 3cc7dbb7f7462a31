import { posix, relative, resolve } from 'node:path';
import { nearestName, userError } from '@fornax/config';
import { type Action, type BuildContext, isForecast, type Reason } from '@fornax/engine';
import type { CommandLine } from '../options.ts';
import { answer } from './answer.ts';
import { withPlan } from './build.ts';

const STATES = {
  'would-run': 'would run',
  'would-restore': 'would be restored from the cache',
  'may-run': 'may run',
  ran: 'is up to date; it last ran',
  restored: 'is up to date; it was last restored from the cache',
  failed: 'is up to date again; it last failed, when it ran',
  'up-to-date': 'is up to date',
  unneeded: 'is not built: no target needs it',
};

interface Explanation {
  readonly state: keyof typeof STATES;
  readonly reasons: readonly Reason[];
}

export function explainCommand(options: CommandLine, names: readonly string[]): Promise<number> {
  return withPlan(options, (context) => {
    if (context.actions.length === 0) return;
    const actions =
      names.length > 0 ? new Set(names.flatMap((name) => actionsNamed(context, name, options))) : noteworthy(context);
    for (const action of actions) {
      const { id, kind, label } = action;
      const { state, reasons } = explain(context, action);
      const because = reasons.length > 0 ? ` because${reasons.map(({ message }) => `\n  ${message}`).join('')}` : '';
      answer(
        options,
        { type: 'explanation', id, kind, label, state, reasons },
        `${kind} ${label} ${STATES[state]}${because}`,
      );
    }
  });
}

function explain(context: BuildContext, { id }: Action): Explanation {
  const { outcome, reasons = [] } = context.resultOf(id) ?? {};
  if (outcome === 'would-run' || outcome === 'would-restore' || outcome === 'may-run')
    return { state: outcome, reasons };
  if (outcome === undefined) return { state: 'unneeded', reasons };
  const last = context.lastRunOf(id);
  return { state: last?.outcome ?? 'up-to-date', reasons: last?.reasons ?? [] };
}

/** What would run; or, with nothing to do, what the last build that did anything did. */
function noteworthy(context: BuildContext): Action[] {
  const pending = context.actions.filter(({ id }) => isForecast(context.resultOf(id)));
  if (pending.length > 0) return pending;
  const timeOf = ({ id }: Action) => context.lastRunOf(id)?.buildTime ?? 0;
  const latest = context.actions.reduce((time, action) => Math.max(time, timeOf(action)), 0);
  return context.actions.filter((action) => timeOf(action) === latest);
}

function actionsNamed({ actions, project, files }: BuildContext, name: string, options: CommandLine): Action[] {
  const path = relative(project.root, resolve(options.directory ?? '.', name));
  const spellings = new Set([path, name]);
  const tests: ((action: Action) => boolean)[] = [
    ({ label, outputs }) => spellings.has(label) || outputs.some((output) => spellings.has(output.path)),
    ({ inputs, mayRead = [] }) => [...inputs, ...mayRead].some((input) => spellings.has(input)),
    ({ label }) => [name, `lib${name}.a`, `lib${name}.so`].includes(posix.basename(label)),
  ];
  const matching = tests.map((test) => actions.filter(test)).find((found) => found.length > 0);
  if (matching) return matching;
  if (files.isFile(path)) {
    throw userError('not-built', 'no target needs this file, so it is not built', {
      file: path,
      remedy: 'If one should, check that it is not excluded, and that a program uses what it defines.',
    });
  }
  const nearest = nearestName(
    path,
    actions.map(({ label }) => label),
  );
  throw userError('unknown-file', `there is no file or target '${name}'`, {
    remedy: nearest ? `Did you mean '${nearest}'?` : 'Name a source, a product or a target.',
  });
}
