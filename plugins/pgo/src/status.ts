/** How well a configuration's profile still fits the project. */
import type { Flavor } from '@fornax/compiler';
import { isProfileFor, procedureName, type Profile } from '@fornax/compiler/profile';
import { type Diagnostic, FornaxError, plural } from '@fornax/config';
import type { BuildContext, CommandBuild, CommandContext } from '@fornax/engine';
import { percent, ProfileMatcher, type StaleSource, totalShare } from './build/staleness.ts';
import { FAMILY_NAMES, unitOf } from './build/units.ts';
import { loadProfile, profilePath, trainingCommand } from './profile-store.ts';

interface Compiler {
  readonly family: Flavor;
  readonly version: string;
}

export interface ProfileStatus {
  /** The configuration that uses the profile. */
  readonly configuration: string;
  readonly path: string;
  readonly state: 'fresh' | 'stale' | 'missing' | 'unreadable' | 'other-compiler';
  /** The one that builds now. */
  readonly compiler: Compiler;
  readonly recordedWith?: Compiler;
  /** Why it is unreadable. */
  readonly fault?: Diagnostic;
  readonly runs: readonly { readonly name: string; readonly weight: number }[];
  /** How many source files it speaks of. */
  readonly files: number;
  /** Heaviest first. */
  readonly stale: readonly StaleSource[];
  /** Their part of the executed counts, from 0 to 1. It is 1 for a profile that cannot be used. */
  readonly staleShare: number;
  /** Sources that training did not build. */
  readonly untrained: readonly string[];
  readonly hottest: readonly { readonly name: string; readonly source?: string; readonly share: number }[];
  /** The command that records it. */
  readonly command: string;
}

const HOTTEST_SHOWN = 5;
const NAMES_SHOWN = 5;

/** Plans a build, and compiles nothing. Undefined if the plan fails, which has then been reported. */
export async function projectProfileStatus(
  context: CommandContext,
  build: CommandBuild = {},
): Promise<ProfileStatus | undefined> {
  let status: ProfileStatus | undefined;
  await context.build({
    // It has the same compiles, and needs no profile.
    configuration: build.configuration ?? (await context.loadProject()).variant('plain'),
    ...build,
    dryRun: true,
    quiet: true,
    onEnd({ diagnostics }, planned) {
      if (diagnostics.every(({ severity }) => severity !== 'error')) status = profileStatus(planned);
    },
  });
  return status;
}

/** From a build of any of the configuration's variants, which may be a dry run. */
export function profileStatus(context: BuildContext): ProfileStatus {
  const { project } = context;
  const units = context.actions.flatMap((action) => unitOf(action, project) ?? []);
  const { family, version } = units.at(0) ?? { family: project.toolchain, version: '' };
  const unusable = {
    configuration: project.variant('pgo'),
    path: profilePath(project, family),
    compiler: { family, version },
    runs: [],
    files: 0,
    stale: [],
    staleShare: 1,
    untrained: [],
    hottest: [],
    command: trainingCommand(project, family),
  };
  let profile: Profile | undefined;
  try {
    profile = loadProfile(project, family, context.files);
  } catch (error) {
    if (!(error instanceof FornaxError)) throw error;
    return { ...unusable, state: 'unreadable', fault: error.diagnostics[0] };
  }
  if (!profile) return { ...unusable, state: 'missing' };
  const known = {
    ...unusable,
    recordedWith: { family: profile.family, version: profile.version },
    runs: profile.runs.map(({ name, weight }) => ({ name, weight })),
    files: new Set(profile.sources.map(({ path }) => path)).size,
    hottest: hottestOf(profile),
  };
  if (!isProfileFor(profile, family, version || profile.version)) return { ...known, state: 'other-compiler' };
  const matcher = new ProfileMatcher(context, profile, known.configuration);
  for (const unit of units) matcher.match(unit);
  const { stale, untrained } = matcher;
  return { ...known, state: stale.length > 0 ? 'stale' : 'fresh', stale, staleShare: totalShare(stale), untrained };
}

function hottestOf({ procedures }: Profile): ProfileStatus['hottest'] {
  const total = procedures.reduce((sum, { weight }) => sum + weight, 0);
  return procedures.slice(0, HOTTEST_SHOWN).map(({ symbol, source, weight }) => {
    return { name: procedureName(symbol), source, share: totalShare([{ share: weight / total }]) };
  });
}

/** The arguments of `CommandContext.print`. */
export function renderStatus(
  status: ProfileStatus,
): [text: string, event: { type: 'pgo-status' } & Record<string, unknown>] {
  return [statusLines(status).join('\n'), { type: 'pgo-status', ...status }];
}

function statusLines(status: ProfileStatus): string[] {
  const { configuration, path, state, compiler, recordedWith = compiler, fault, runs, files, stale, command } = status;
  const named = ({ family, version }: Compiler) => `${FAMILY_NAMES[family]} ${version}`.trim();
  if (state === 'missing') {
    return [
      `There is no profile for '${configuration}' with ${FAMILY_NAMES[compiler.family]} (${path}).`,
      `Record one with: ${command}`,
    ];
  }
  if (fault) return [`${path}: ${fault.message}.`, fault.remedy ?? ''];
  const trainedBy = runs.map(({ name, weight }) => (weight === 1 ? name : `${name} (weight ${weight})`));
  const heading = `${path}: recorded with ${named(recordedWith)} from ${plural(runs.length, 'run')}: ${abridged(trainedBy)}`;
  if (state === 'other-compiler') {
    return [
      heading,
      `That is another compiler version, so ${named(compiler)} cannot use it.`,
      `Record a new one with: ${command}`,
    ];
  }
  const row = (share: number, text: string) => `  ${percent(share).padStart(5)}  ${text}`;
  return [
    heading,
    'Most work is done in:',
    ...status.hottest.map(({ name, source, share }) => row(share, source === undefined ? name : `${name} (${source})`)),
    ...(status.untrained.length > 0 ? [`Not built for training: ${abridged(status.untrained)}`] : []),
    ...(stale.length === 0
      ? [`Up to date: none of its ${plural(files, 'file')} has changed.`]
      : [
          `Stale: ${stale.length} of ${plural(files, 'file')}, where training did ${percent(status.staleShare)} of its work.`,
          ...stale.map((source) => row(source.share, `${source.path} (${causeOf(source)})`)),
          `Record it again with: ${command}`,
        ]),
  ];
}

function causeOf({ reason, includes }: StaleSource): string {
  if (reason === 'includes') return `includes ${abridged(includes)}`;
  return reason === 'options' ? 'other macros or options' : reason;
}

function abridged(names: readonly string[]): string {
  const rest = names.length - NAMES_SHOWN;
  return names.slice(0, NAMES_SHOWN).join(', ') + (rest > 0 ? ` and ${rest} more` : '');
}
