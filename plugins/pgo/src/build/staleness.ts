import type { Profile, ProfiledSource } from '@fornax/compiler/profile';
import { BUILD_FOLDER } from '@fornax/config';
import { type BuildContext, digestOf } from '@fornax/engine';
import { ANY_OUTPUT, type Unit } from './units.ts';

/** A source whose counts are of other code than it now holds. */
export interface StaleSource {
  readonly path: string;
  /** Its part of all executed counts, from 0 to 1. */
  readonly share: number;
  readonly reason: 'edited' | 'removed' | 'includes' | 'options';
  /** The files that it includes and that have changed. */
  readonly includes: readonly string[];
}

/** Leaves out line ends, which version control may change. Undefined if there is no such file. */
export function textDigest({ memo }: BuildContext, path: string): string | undefined {
  const digest = memo.remember(`profiled text ${path}`, '1', (files) => {
    const text = files.read(path)?.toString('latin1');
    return text === undefined ? '' : digestOf(text.replaceAll('\r\n', '\n')).slice(0, 16);
  });
  return digest || undefined;
}

/** Compares a profile with the project as it is now. */
export class ProfileMatcher {
  readonly #context: BuildContext;
  readonly #profile: Profile;
  readonly #outputDir: string;
  readonly #byPath = new Map<string, ProfiledSource[]>();
  readonly #digests = new Map<string, string | undefined>();
  /** Those that some compile uses, and whether any such has the same options. */
  readonly #sameOptions = new Map<ProfiledSource, boolean>();
  readonly #unknown = new Set<string>();

  /** Generated sources are looked for in the output of `configuration`. */
  constructor(context: BuildContext, profile: Profile, configuration = context.project.configuration) {
    this.#context = context;
    this.#profile = profile;
    this.#outputDir = `${BUILD_FOLDER}/${configuration}/`;
    for (const source of profile.sources)
      this.#byPath.set(source.path, [...(this.#byPath.get(source.path) ?? []), source]);
  }

  /** The recorded compile that is most like this one. */
  match({ source, key, options }: Unit): ProfiledSource | undefined {
    const all = this.#byPath.get(source) ?? [];
    const alike = all.filter((each) => each.options === options);
    const best =
      all.find((each) => each.key === key) ??
      (alike.length > 0 ? alike : all).toSorted((a, b) => b.share - a.share).at(0);
    if (best) this.#sameOptions.set(best, best.options === options || this.#sameOptions.get(best) === true);
    else this.#unknown.add(source);
    return best;
  }

  changeOf(source: ProfiledSource): StaleSource | undefined {
    const { path, share, digest } = source;
    const includes = Object.entries(source.includes ?? {}).flatMap(([file, was]) =>
      this.#differs(file, was) ? file : [],
    );
    const stale = (reason: StaleSource['reason']) => ({ path, share, reason, includes });
    if (this.#differs(path, digest)) return stale(this.#digests.get(path) === undefined ? 'removed' : 'edited');
    if (includes.length > 0) return stale('includes');
    return this.#sameOptions.get(source) === false ? stale('options') : undefined;
  }

  /** One for each file, heaviest first. Options are known only of the compiles that have been matched. */
  get stale(): StaleSource[] {
    const files = [...this.#byPath.values()].flatMap((sources) => {
      const changes = sources.flatMap((source) => this.changeOf(source) ?? []);
      return changes.slice(0, 1).map((first) => ({ ...first, share: totalShare(changes) }));
    });
    return files.sort((a, b) => b.share - a.share);
  }

  /** The matched compiles' sources that training did not build. */
  get untrained(): string[] {
    return [...this.#unknown].sort();
  }

  get profile(): Profile {
    return this.#profile;
  }

  #differs(path: string, was: string): boolean {
    const isGenerated = path.startsWith(ANY_OUTPUT);
    // A generated file may be made, or made again, as the build goes on.
    if (isGenerated || this.#digests.get(path) === undefined) {
      this.#digests.set(
        path,
        textDigest(this.#context, isGenerated ? this.#outputDir + path.slice(ANY_OUTPUT.length) : path),
      );
    }
    return (this.#digests.get(path) ?? (isGenerated ? was : undefined)) !== was;
  }
}

export function totalShare(sources: readonly { readonly share: number }[]): number {
  return Math.min(Number(sources.reduce((sum, { share }) => sum + share, 0).toPrecision(6)), 1);
}

export function percent(share: number): string {
  if (share > 0 && share < 0.001) return '<0.1%';
  return `${(100 * share).toFixed(share > 0 && share < 0.1 ? 1 : 0)}%`;
}
