/** The .dpi file, and its upkeep under -prof-use. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Compiler } from '@fornax/compiler';
import type { ProfileOptions } from '@fornax/compiler/driver';
import { isProfileFor, type Profile, readProfile, writeProfile } from '@fornax/compiler/profile';
import { type Diagnostic, FornaxError, userError } from '@fornax/config';
import { digestOf, errorCode, statIfPresent } from '@fornax/engine';
import { deliver } from '../outputs.ts';
import type { Session } from '../session.ts';
import { profileFolder, summaryFile } from './places.ts';
import { readRun, type Run } from './run-file.ts';

const RECORD_AGAIN = 'Build with -prof-gen, and run the program.';

export interface RunFile {
  readonly path: string;
  readonly name: string;
  readonly size: number;
  readonly time: number;
}

/** The newest first. */
export function runFilesIn(folder: string): RunFile[] {
  return readdirSync(folder)
    .flatMap((name) => {
      const stats = name.endsWith('.dyn') ? statIfPresent(join(folder, name)) : undefined;
      return stats?.isFile() ? [{ path: join(folder, name), name, size: stats.size, time: stats.mtimeMs }] : [];
    })
    .sort((a, b) => b.time - a.time || (a.name < b.name ? 1 : -1));
}

export function listingOf(files: readonly RunFile[]): string {
  return digestOf(JSON.stringify(files.map(({ name, size }) => `${name} ${size}`).sort()));
}

export function readSummary(path: string): Profile {
  if (statIfPresent(path)?.isFile()) return readProfile(readFileSync(path), path, `Remove it. ${RECORD_AGAIN}`);
  throw userError('no-such-file', `there is no file '${path}'`, { remedy: `${RECORD_AGAIN} Then run profmerge.` });
}

/** A profile that cannot be read costs speed, which is no reason to stop a build. */
export async function orWarn<Value>(session: Session, get: () => Value | Promise<Value>): Promise<Value | undefined> {
  try {
    return await get();
  } catch (error) {
    if (!(error instanceof FornaxError)) throw error;
    session.report(error.diagnostics.map((diagnostic) => ({ ...diagnostic, severity: 'warning' })));
    return undefined;
  }
}

/** What -prof-use has to go by. The compiles of `make -j` may each merge, but write the same file, and write it whole. */
export async function currentSummary(
  session: Session,
  compiler: Compiler,
  options: ProfileOptions,
): Promise<Profile | undefined> {
  const { family, version } = compiler;
  const [folder, path] = [profileFolder(options), summaryFile(options)];
  const report = (diagnostic: Diagnostic) => session.report([diagnostic]);
  const remark = (code: string, message: string, remedy = RECORD_AGAIN) =>
    report({ severity: 'note', code, message, remedy });
  const fits = (profile: Profile | Run) => isProfileFor(profile, family, version);
  if (options.merges === false && options.isWeighted) remark('usage', 'nomerge overrides weighted', 'Give only one.');

  const files = options.merges === false ? [] : runFilesIn(folder);
  const stats = statIfPresent(path);
  const before = stats && (await orWarn(session, () => readSummary(path)));
  // It is not ours to replace.
  if (stats && !before) return undefined;
  let isDue = files.length > 0 && (!before || !fits(before) || isBehind(before, stats.mtimeMs, files));
  if (isDue && before && process.env.PROF_NO_CLOBBER !== undefined) {
    const message = `PROF_NO_CLOBBER is set, so the .dyn files are not merged into ${path}`;
    report({ severity: 'warning', code: 'profile-stale', message, remedy: 'Remove that file to have them merged.' });
    isDue = false;
  }

  const runs: Run[] = [];
  for (const file of isDue ? files : []) {
    const run = await orWarn(session, () => readRun(readFileSync(file.path), file.path));
    if (run) runs.push(run);
  }
  const leading = runs.find(fits);
  if (leading) {
    const { mergeAll } = await import('./merge.ts');
    const { workspace } = session;
    const how = { workspace, report, isWeighted: options.isWeighted, listing: listingOf(files) };
    const merged = await orWarn(session, () =>
      mergeAll([leading, ...runs.filter((run) => run !== leading)], { ...how, program: compiler.tool[0] }),
    );
    if (merged && session.line.driver.showCommands !== 'dry') keep(path, merged);
    return merged;
  }
  if (before && fits(before)) return before;
  const other = before ?? runs.at(0);
  if (other) {
    const origin = `${other.family} ${other.version}`;
    remark('profile-version', `compiling without the profile, which is from ${origin}; this is ${family} ${version}`);
  } else {
    const sought = options.merges === false ? path : `${path}, and no usable .dyn file in '${folder}'`;
    remark('profile-missing', `compiling without a profile: there is no ${sought}`);
  }
  return undefined;
}

/** Runs have been added, or some of those that it was made of have been removed. */
function isBehind({ runs }: Profile, time: number, files: readonly RunFile[]): boolean {
  const [names, listing] = [new Set(files.map(({ name }) => name)), listingOf(files)];
  return (
    files.some((file) => file.time > time) ||
    runs.some(({ name, fingerprint }) => names.has(name) && fingerprint !== '' && fingerprint !== listing)
  );
}

function keep(path: string, profile: Profile): void {
  try {
    deliver(path, writeProfile(profile));
  } catch (error) {
    // In somebody else's folder, each compile merges for itself.
    if (!/^E(ACCES|ROFS|PERM)$/.test(errorCode(error) ?? '')) throw error;
  }
}
