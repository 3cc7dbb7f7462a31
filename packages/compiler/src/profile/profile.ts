import type { Project } from '@fornax/config';
import type { Flavor } from '../fortran/index.ts';
import { countsFileOf, LLVM_PROFILE } from './flags.ts';

/** One compile, as it was at training. A file that is compiled in two ways has two. */
export interface ProfiledSource {
  readonly path: string;
  /** The `key` of its flags. */
  readonly key: string;
  readonly digest: string;
  /** The digests of the project's files that it included, by their paths. */
  readonly includes?: Readonly<Record<string, string>>;
  /** A digest of the options that shaped its code. */
  readonly options?: string;
  /** Its part of all executed counts, from 0 to 1. */
  readonly share: number;
}

export interface ProfiledProcedure {
  readonly symbol: string;
  readonly source?: string;
  /** The sum of its counters. Only the ratios within one profile mean anything. */
  readonly weight: number;
}

export interface ProfiledRun {
  readonly name: string;
  readonly weight: number;
  /** Stands for all that the run depended on, so that it need not be repeated. */
  readonly fingerprint: string;
}

/** What training has found. Paths are relative to the project. */
export interface Profile {
  readonly family: Flavor;
  readonly version: string;
  readonly sources: readonly ProfiledSource[];
  /** Those that ran, heaviest first. */
  readonly procedures: readonly ProfiledProcedure[];
  readonly runs: readonly ProfiledRun[];
  /** The back end's own files: GCC's by their keys, or LLVM's one. */
  readonly data: ReadonlyMap<string, Buffer>;
}

/** The files that compiles read, by their paths within the `folder` of `unitProfileFlags`. */
export function unpackProfile({ family, data }: Profile, sideFolder?: string): Map<string, Buffer> {
  return new Map(
    [...data].map(([key, bytes]) => [family === 'gcc' ? countsFileOf(key, sideFolder) : LLVM_PROFILE, bytes]),
  );
}

/** GCC's counts belong to one minor release, and LLVM's to one major release. */
export function isProfileFor(profile: Pick<Profile, 'family' | 'version'>, family: Flavor, version: string): boolean {
  const release = (text: string) => text.split('.', family === 'gcc' ? 2 : 1).join('.');
  return profile.family === family && release(profile.version) === release(version);
}

/** Where a project keeps its profile: beside its sources, since it outlives `clean` and is fit to commit. */
export function profilePathOf(project: Project, family: Flavor): string {
  return project.path(`${project.config.pgo?.dir ?? 'profiles'}/${project.profileName}.${family}.fprof`);
}
