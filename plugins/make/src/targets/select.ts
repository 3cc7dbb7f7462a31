import { posix } from 'node:path';
import { nearestName, userError } from '@fornax/config';
import type { BuildRequest } from '@fornax/engine';
import type { Candidate } from './target.ts';

const MAX_NAMES_SHOWN = 20;

export function selectTargets<Target extends Candidate>(targets: readonly Target[], request: BuildRequest): Target[] {
  const named = [...new Set(request.targets.map((name) => targetNamed(targets, name)))];
  if (!request.forRun)
    return named.length > 0 ? named : targets.filter(({ isDefault }) => isDefault || request.everything);
  const programs = (named.length > 0 ? named : targets).filter(({ kind }) => kind === 'executable');
  if (named[0]?.kind === 'task') return named;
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

export function targetNamed<Target extends Candidate>(targets: readonly Target[], name: string): Target {
  const target =
    targets.find((each) => each.name === name) ?? targets.find(({ mainFile }) => mainFile === posix.normalize(name));
  if (target) return target;
  throw userError('unknown-target', `there is no target named '${name}'`, { remedy: suggestion(targets, name) });
}

export function suggestion(targets: readonly Pick<Candidate, 'name'>[], mistyped: string): string {
  const names = targets.map(({ name }) => name);
  const nearest = nearestName(mistyped, names);
  return nearest ? `Did you mean '${nearest}'?` : `The targets are: ${namesOf(targets)}.`;
}

function namesOf(targets: readonly Pick<Candidate, 'name'>[]): string {
  const shown = targets.slice(0, MAX_NAMES_SHOWN).map(({ name }) => name);
  return [...shown, ...(targets.length > shown.length ? [`and ${targets.length - shown.length} more`] : [])].join(', ');
}
