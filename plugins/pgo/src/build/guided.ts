import type { Flavor } from '@fornax/compiler';
import { countsFileOf, isProfileFor, type Profile, unitProfileFlags, unpackProfile } from '@fornax/compiler/profile';
import { userError } from '@fornax/config';
import { type Action, type BuildContext, type BuildResult, digestOf, type Fact } from '@fornax/engine';
import { loadProfile, profilePath, trainingCommand } from '../profile-store.ts';
import type { ProfilingBuild } from './builds.ts';
import { percent, ProfileMatcher, totalShare } from './staleness.ts';
import { FAMILY_NAMES, refuseMixedFamilies, SIDE_FOLDER, type Unit, unitOf, withArguments } from './units.ts';

interface Unpacked {
  readonly matcher: ProfileMatcher;
  /** By their paths within the folder. */
  readonly digests: ReadonlyMap<string, string>;
}

/** No profile has counts under such a key, so GCC cannot find those that an earlier one left in the folder. */
const NO_COUNTS = 'untrained';

/** A build that is optimised by the project's profile. */
export class GuidedBuild implements ProfilingBuild {
  readonly #context: BuildContext;
  readonly #folder: string;
  #first: Unit | undefined;
  #unpacked: Unpacked | undefined;

  constructor(context: BuildContext) {
    this.#context = context;
    this.#folder = `${context.project.privateDir}/profile`;
  }

  transform(action: Action): Action | undefined {
    const unit = unitOf(action, this.#context.project);
    if (!unit) return undefined;
    refuseMixedFamilies((this.#first ??= unit), unit);
    const { matcher, digests } = (this.#unpacked ??= this.#unpack(unit));
    const recorded = matcher.match(unit);
    const isStale = recorded !== undefined && matcher.changeOf(recorded) !== undefined;
    // Procedures that are known only by their order could be given each other's counts.
    const isUsable = recorded && (unit.stablePath || !isStale) && matcher.profile.data.has(recorded.key);
    const key = isUsable ? recorded.key : `${NO_COUNTS}-${unit.key}`;
    const flags = unitProfileFlags({ ...unit, mode: 'use', folder: this.#folder, key, sideFolder: SIDE_FOLDER });
    // Code that training never reached may matter since the edit, so it is not made small and slow.
    if (isStale && unit.family === 'gcc' && parseInt(unit.version) >= 10) flags.push('-fprofile-partial-training');
    const names =
      unit.family === 'gcc'
        ? [countsFileOf(key, SIDE_FOLDER)].filter((name) => digests.has(name))
        : [...digests.keys()];
    const path = profilePath(this.#context.project, unit.family);
    const facts = names.map((name): Fact => ['file', path, digests.get(name) ?? '']);
    return {
      ...withArguments(action, flags),
      needs: [...(action.needs ?? []), ...names.map((name) => `${this.#folder}/${name}`)],
      facts: (findings) => [...(action.facts?.(findings) ?? []), ...facts],
    };
  }

  end({ ok }: BuildResult): void {
    if (!ok || !this.#unpacked) return;
    const { project } = this.#context;
    const { stale, profile } = this.#unpacked.matcher;
    const [heaviest] = stale;
    if (!heaviest) return;
    const files = heaviest.path + (stale.length > 1 ? ` and ${stale.length - 1} more` : '');
    this.#context.report({
      severity: 'note',
      code: 'profile-stale',
      message: `the profile is stale for ${files}, where training did ${percent(totalShare(stale))} of its work`,
      remedy: `Changed procedures are optimised without it until you run \`${trainingCommand(project, profile.family)}\`.`,
    });
  }

  #unpack(unit: Unit): Unpacked {
    const context = this.#context;
    const profile = this.#load(unit);
    const digests = new Map<string, string>();
    for (const [name, bytes] of unpackProfile(profile, SIDE_FOLDER)) {
      context.writeFile(`${this.#folder}/${name}`, bytes);
      digests.set(name, digestOf(bytes));
    }
    return { matcher: new ProfileMatcher(context, profile), digests };
  }

  #load({ family, version }: Unit): Profile {
    const { project, files } = this.#context;
    const file = profilePath(project, family);
    const train = `\`${trainingCommand(project, family)}\``;
    const plain = `build without one with \`--config ${project.profileName}.plain\``;
    const profile = loadProfile(project, family, files);
    if (!profile) {
      const other: Flavor = family === 'gcc' ? 'llvm' : 'gcc';
      const aside = files.isFile(profilePath(project, other))
        ? `; the one that it has is for ${FAMILY_NAMES[other]}`
        : '';
      throw userError(
        'no-profile',
        `the configuration '${project.configuration}' has no profile for ${FAMILY_NAMES[family]}${aside}`,
        {
          file,
          remedy: `Record one with ${train}, or ${plain}.`,
        },
      );
    }
    if (isProfileFor(profile, family, version)) return profile;
    const [recorder, reader] = [profile, { family, version }].map(
      (each) => `${FAMILY_NAMES[each.family]} ${each.version}`,
    );
    throw userError(
      'profile-version',
      `this profile was recorded with another compiler version, ${recorder}, and ${reader} cannot use it`,
      {
        file,
        remedy: `Record a new one with ${train}, or ${plain}.`,
      },
    );
  }
}
