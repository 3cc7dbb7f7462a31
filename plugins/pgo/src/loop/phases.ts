import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { plural, Project, userError } from '@fornax/config';
import type { CommandContext } from '@fornax/engine';
import { countsFolderOf } from '../build/units.ts';
import { Variants } from './builds.ts';
import { Counts, hasCounts } from './counts.ts';
import { forecastTraining } from './loop.ts';
import { keepProfile, merge, storedProfile } from './profiles.ts';
import { train } from './train.ts';
import { announce } from './wording.ts';

interface PhaseOptions {
  readonly target?: string;
  readonly dryRun?: boolean;
  readonly force?: boolean;
}

export async function genPhase(context: CommandContext, variants: Variants, { dryRun }: PhaseOptions): Promise<void> {
  const { project } = await variants.instrumented();
  if (!dryRun)
    context.print(
      `Run the programs in ${project.outputDir}/bin, or \`fornax pgo train\`, and then \`fornax pgo merge\`.`,
    );
}

export async function trainPhase(
  context: CommandContext,
  variants: Variants,
  { dryRun, force }: PhaseOptions,
): Promise<void> {
  const instrumented = await variants.instrumented();
  if (dryRun) return forecastTraining(context, instrumented);
  await train(context, instrumented, { force, isPending: true });
  const waiting = new Counts(instrumented.project).all.filter(({ isPending }) => isPending);
  context.print(
    `\`fornax pgo merge\` will make the profile from ${plural(waiting.length, 'run')}, and any that you made by hand.`,
  );
}

/** It first builds all that the runs may have started, so that their counts can be held against today's code. */
export async function mergePhase(
  context: CommandContext,
  project: Project,
  { target, dryRun }: PhaseOptions,
): Promise<void> {
  const recorder = new Project(project.root, project.declared, { configuration: project.variant('instrumented') });
  const counts = new Counts(recorder);
  const folder = join(context.root, countsFolderOf(recorder));
  const started = counts.all.flatMap(({ isPending, needs }) => (isPending ? needs : []));
  const defaults = target === undefined && (started.length === 0 || hasCounts(folder));
  const targets = [...(target === undefined ? [] : [target]), ...started];
  const variants = new Variants(context, project, undefined, { targets, defaults, runs: [], dryRun });
  const instrumented = await variants.instrumented();
  const trained = counts.valid.filter(({ isPending }) => isPending);
  const outdated = counts.all.filter(({ isPending, id }) => isPending && !trained.some((run) => run.id === id));
  if (outdated.length > 0) {
    throw userError('counts-outdated', `the program has changed since the training run '${outdated[0]?.name}'`, {
      remedy: 'Run `fornax pgo train` again.',
    });
  }
  const runs = [...counts.toMerge(trained), ...(hasCounts(folder) ? [{ name: 'by hand', weight: 1, folder }] : [])];
  if (runs.length === 0) {
    if (storedProfile(variants.owner, instrumented))
      return context.print('No run has left counts since the last merge, so the profile stays as it is.');
    throw userError('no-counts', 'there are no counts to merge', {
      remedy: `Run \`fornax pgo train\`, or a program in ${instrumented.project.outputDir}/bin.`,
    });
  }
  if (dryRun) return context.print(`would merge ${runs.map(({ name }) => name).join(', ')}`);
  announce(context, 'merge', 'Merging the counts.');
  keepProfile(context, variants.owner, await merge(context, instrumented, runs));
  counts.keep(trained.map((run) => ({ ...run, isPending: false })));
  rmSync(folder, { recursive: true, force: true });
}
