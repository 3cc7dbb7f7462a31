import { rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Profile } from '@fornax/compiler/profile';
import { FornaxError, quoteWord } from '@fornax/config';
import type { CommandContext } from '@fornax/engine';
import { wordsOf } from '@fornax/engine/runs';
import { LayoutTrial } from '../bolt/layout-trial.ts';
import type { Leniency } from '../measure/output.ts';
import { profilePath } from '../profile-store.ts';
import { BuildFailed, type Built, type Variants } from './builds.ts';
import { Counts } from './counts.ts';
import { isCurrent, keepProfile, merge, stageProfile, storedProfile } from './profiles.ts';
import { train } from './train.ts';
import { type Checks, Comparison, type Timing } from './verdict.ts';
import { announce, tell } from './wording.ts';

export interface LoopOptions {
  readonly leniency: Leniency;
  readonly force?: boolean;
  readonly timing?: boolean;
  readonly rounds?: number;
  /** In place of `pgo.bolt`. */
  readonly bolt?: boolean;
}

export interface Outcome {
  readonly plain: Built;
  readonly optimised: Built;
  /** The stored profile's path. */
  readonly profile: string;
  readonly isTrained: boolean;
  /** Nothing was run: the checks and the timing are those of an earlier loop. */
  readonly isRemembered: boolean;
  readonly checks: Checks;
  readonly timing?: Timing;
}

/** The whole loop. It throws if a build or a run fails or the output differs, and the stored profile then stays. */
export async function runLoop(context: CommandContext, variants: Variants, options: LoopOptions): Promise<Outcome> {
  const { force = false, leniency } = options;
  const plain = await variants.plain();
  const layout = new LayoutTrial(context, variants.owner, plain, options.bolt);
  const stored = storedProfile(variants.owner, plain);
  const isTrained = force || !stored || !isCurrent(stored, plain);
  const profile = isTrained ? await recordProfile(context, variants, force) : stored;
  const candidate = isTrained ? stageProfile(variants.owner, profile) : undefined;
  let onTrial: Built | undefined;
  const reject = async (error: unknown): Promise<never> => {
    if (!onTrial || !(isTrained || layout.isNew) || !(error instanceof FornaxError)) throw error;
    throw await withdraw(context, variants, onTrial, error, stored !== undefined, isTrained ? 'profile' : 'layout');
  };
  const optimise = async (file: string) => (onTrial = await variants.optimised({ profile: candidate, layout: file }));
  const optimised = await layout.build(profile.family, optimise, force).catch(reject);
  const comparison = new Comparison(context, plain, optimised, leniency, force);
  const checks = await comparison.check().catch(reject);
  if (isTrained) keepProfile(context, variants.owner, profile);
  layout.keep(profile.family);
  const timing = options.timing === false ? undefined : await comparison.time(options.rounds);
  const isRemembered = !isTrained && !layout.isNew && comparison.isRemembered;
  return {
    plain,
    optimised,
    profile: profilePath(variants.owner, profile.family),
    isTrained,
    isRemembered,
    checks,
    timing,
  };
}

/** Instruments, trains and merges. The profile is not stored. */
export async function recordProfile(context: CommandContext, variants: Variants, force = false): Promise<Profile> {
  const instrumented = await variants.instrumented();
  const runs = await train(context, instrumented, { force });
  announce(context, 'merge', 'Merging the counts.');
  return merge(context, instrumented, new Counts(instrumented.project).toMerge(runs));
}

/** A program that failed its check must not be left where it would be taken for a good one. */
async function withdraw(
  context: CommandContext,
  variants: Variants,
  { result }: Built,
  error: FornaxError,
  hadProfile: boolean,
  novelty: 'profile' | 'layout',
): Promise<FornaxError> {
  for (const { path } of result.products) rmSync(join(context.root, path), { force: true });
  try {
    if (hadProfile) await variants.optimised({ quiet: true });
  } catch (failure) {
    if (!(failure instanceof BuildFailed)) throw failure;
  }
  const message = hadProfile
    ? `the new ${novelty} was not kept, and the earlier ${novelty === 'profile' ? 'one' : 'program'} stays in use`
    : 'the profile was not kept, nor the programs built with it';
  return new FornaxError([...error.diagnostics, { severity: 'note', code: 'profile-rejected', message }]);
}

/** Says what the loop would do. The builds of `variants` must be dry runs. */
export async function forecastLoop(context: CommandContext, variants: Variants, { force }: LoopOptions): Promise<void> {
  const plain = await variants.plain();
  const stored = storedProfile(variants.owner, plain);
  if (force || !stored || !isCurrent(stored, plain)) {
    forecastTraining(context, await variants.instrumented());
    context.print(
      `would merge the counts, build ${variants.owner.outputDir} with them, and compare it with ${plain.project.outputDir}`,
    );
  } else {
    await variants.optimised();
    const message = `${profilePath(variants.owner, stored.family)} is up to date, so nothing would be trained`;
    tell(context, { severity: 'note', code: 'profile-current', message });
  }
}

export function forecastTraining(context: CommandContext, { workloads }: Built): void {
  for (const workload of workloads.train) {
    const { name, weight } = workload;
    const command = wordsOf(workload);
    context.print(`would train on ${name}: ${command.map(quoteWord).join(' ')}`, {
      type: 'pgo-run',
      name,
      weight,
      outcome: 'would-run',
      command,
    });
  }
}
