import { posix } from 'node:path';
import { nearestName, userError } from '@fornax/config';
import type { BuildContext, BuildRequest } from '@fornax/engine';
import type { Target } from './target.ts';

const MAX_NAMES_SHOWN = 20;

export function selectTargets(targets: readonly Target[], request: BuildRequest): Target[] {
  const named = [...new Set(request.targets.map((name) => targetNamed(targets, name)))];
  if (!request.forRun) return named.length > 0 ? named : [...targets];
  const programs = (named.length > 0 ? named : targets).filter(({ kind }) => kind === 'executable');
  const central = programs.filter(({ isSecondary }) => !isSecondary);
  if (programs.length === 1) return programs;
  if (central.length === 1) return central;
  if (programs.length === 0) {
    throw userError(
      'nothing-to-run',
      named[0] ? `'${named[0].name}' is a library` : 'the project has no main program',
      {
        remedy: 'Use `fornax build` for a library.',
      },
    );
  }
  throw userError('several-programs', `the project has several programs: ${namesOf(programs)}`, {
    remedy: `Say which to run, as in: fornax run ${(central[0] ?? programs[0])?.name}`,
  });
}

/** A target without `sources` only adjusts the settings of a discovered one. */
export function checkAdjustments({ project }: BuildContext, targets: readonly Target[]): void {
  for (const [name, { kind, uses = [] }] of Object.entries(project.config.targets ?? {})) {
    const position = project.locate(['targets', name]);
    const target = targets.find((each) => each.name === name);
    if (!target) {
      const message = `the target '${name}' has no \`sources\`, and no discovered target has that name`;
      throw userError('unknown-target', message, { ...position, remedy: suggestion(targets, name) });
    }
    if ((kind ?? target.kind) !== target.kind || uses.length > 0) {
      const message = `the target '${name}' is discovered, so its \`${uses.length > 0 ? 'uses' : 'kind'}\` cannot be set`;
      throw userError('no-sources', message, { ...position, remedy: 'Give every target its `sources`.' });
    }
  }
}

function targetNamed(targets: readonly Target[], name: string): Target {
  const target =
    targets.find((each) => each.name === name) ?? targets.find(({ mainFile }) => mainFile === posix.normalize(name));
  if (target) return target;
  throw userError('unknown-target', `there is no target named '${name}'`, { remedy: suggestion(targets, name) });
}

function suggestion(targets: readonly Target[], mistyped: string): string {
  const names = targets.map(({ name }) => name);
  const nearest = nearestName(mistyped, names);
  return nearest ? `Did you mean '${nearest}'?` : `The targets are: ${namesOf(targets)}.`;
}

function namesOf(targets: readonly Target[]): string {
  const shown = targets.slice(0, MAX_NAMES_SHOWN).map(({ name }) => name);
  return [...shown, ...(targets.length > shown.length ? [`and ${targets.length - shown.length} more`] : [])].join(', ');
}
