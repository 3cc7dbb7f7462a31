import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { mergeRuns, type Profile, type RecordedRun, writeProfile } from '@fornax/compiler/profile';
import { FornaxError, plural, type Project, userError } from '@fornax/config';
import { type CommandContext, endedWell, launchLocally } from '@fornax/engine';
import { unitOf } from '../build/units.ts';
import { loadProfile, saveProfile } from '../profile-store.ts';
import type { Built } from './builds.ts';
import { stillHolds } from './fingerprint.ts';

const MAX_TOOL_OUTPUT_BYTES = 500 * 1024 * 1024;

/** The stored profile of `owner` for the compilers of a build. One that cannot be read counts as none. */
export function storedProfile(owner: Project, { build, project }: Built): Profile | undefined {
  const family = build.actions.flatMap((action) => unitOf(action, project) ?? []).at(0)?.family ?? project.toolchain;
  try {
    return loadProfile(owner, family);
  } catch (error) {
    if (error instanceof FornaxError) return undefined;
    throw error;
  }
}

/** Whether training would only repeat the profile's own runs. */
export function isCurrent({ runs }: Profile, { project, workloads, code }: Built): boolean {
  return (
    runs.length === workloads.train.length &&
    workloads.train.every((workload, index) => {
      const run = runs[index];
      return (
        run?.name === workload.name &&
        run.weight === workload.weight &&
        stillHolds(project.root, workload, code, run.fingerprint)
      );
    })
  );
}

export async function merge(
  { root, signal }: CommandContext,
  { recording }: Built,
  runs: readonly RecordedRun[],
): Promise<Profile> {
  if (!recording) throw userError('no-counts', 'the project compiles nothing that could be counted');
  const profile = await mergeRuns(runs, recording, async (program, args) => {
    const result = await launchLocally({
      program,
      args,
      cwd: root,
      env: process.env,
      signal,
      maxOutputBytes: MAX_TOOL_OUTPUT_BYTES,
    });
    signal.throwIfAborted();
    return { ...result, ok: endedWell(result) };
  });
  signal.throwIfAborted();
  return profile;
}

/** Puts a profile where a build can try it, and gives its path. The stored one is not touched. */
export function stageProfile({ root, privateDir }: Project, profile: Profile): string {
  const path = `${privateDir}/candidate.fprof`;
  mkdirSync(dirname(join(root, path)), { recursive: true });
  writeFileSync(join(root, path), writeProfile(profile));
  return path;
}

export function keepProfile(context: CommandContext, owner: Project, profile: Profile): void {
  const path = saveProfile(owner, profile);
  const runs = profile.runs.map(({ name }) => name);
  context.inform(`Wrote ${path}, from ${plural(runs.length, 'run')}.`, { type: 'pgo-profile', profile: path, runs });
}
