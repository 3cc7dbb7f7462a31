/** Where a project keeps its profiles: beside its sources, since they outlive `clean` and are fit to commit. */
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { Flavor } from '@fornax/compiler';
import { type Profile, profilePathOf, readProfile, writeProfile } from '@fornax/compiler/profile';
import { type Project, quoteWord } from '@fornax/config';
import { type FileReader, statIfPresent } from '@fornax/engine';

export const profilePath = profilePathOf;

/** The command that makes this configuration's profile. */
export function trainingCommand({ profileName, toolchain }: Project, family: Flavor): string {
  const configuration = profileName === 'pgo' ? [] : ['--config', quoteWord(profileName)];
  const isUsual = family === 'gcc' && toolchain === 'gcc';
  return ['fornax pgo', ...configuration, ...(isUsual ? [] : ['--toolchain', family])].join(' ');
}

/** Undefined if there is none; an error if it cannot be read. A build must pass its own `files`. */
export function loadProfile(project: Project, family: Flavor, files?: Pick<FileReader, 'read'>): Profile | undefined {
  const path = project.profileOnTrial ?? profilePath(project, family);
  const bytes = files ? files.read(path) : bytesAt(resolve(project.root, path));
  return (
    bytes && readProfile(bytes, path, `Restore it, or record a new one with \`${trainingCommand(project, family)}\`.`)
  );
}

/** Replaces the profile in one step, and gives its path. An equal one is left untouched. */
export function saveProfile(project: Project, profile: Profile): string {
  const path = profilePath(project, profile.family);
  replaceFile(resolve(project.root, path), writeProfile(profile));
  return path;
}

/** Says whether the content was new. */
export function replaceFile(absolute: string, bytes: Uint8Array): boolean {
  if (bytesAt(absolute)?.equals(bytes)) return false;
  const temporary = `${absolute}.${process.pid}.new`;
  mkdirSync(dirname(absolute), { recursive: true });
  try {
    writeFileSync(temporary, bytes);
    renameSync(temporary, absolute);
  } finally {
    rmSync(temporary, { force: true });
  }
  return true;
}

export function bytesAt(absolute: string): Buffer | undefined {
  return statIfPresent(absolute)?.isFile() ? readFileSync(absolute) : undefined;
}
