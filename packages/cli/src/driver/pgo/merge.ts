/** Sums .dyn files, and .dpi files too, into one profile. */
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import {
  arcsOf,
  isProfileFor,
  mergeRuns,
  type Profile,
  readGcda,
  type RecordedRun,
  type Recording,
  type RunTool,
} from '@fornax/compiler/profile';
import { type Diagnostic, FornaxError } from '@fornax/config';
import type { Workspace } from '../workspace.ts';
import type { CountedSource } from './marks.ts';
import type { Run } from './run-file.ts';

export interface Merging {
  readonly workspace: Workspace;
  readonly report: (diagnostic: Diagnostic) => void;
  readonly isWeighted?: boolean;
  /** Stands for the folder's .dyn files, if the runs are all of those. */
  readonly listing?: string;
  /** One of LLVM's compilers, near which its tools are. */
  readonly program?: string;
}

/** An entry of a profile's data: the names of GCC's procedures, for when it is merged again. */
const SYMBOLS = 'symbols.json';

export function toolRunner(workspace: Workspace): RunTool {
  return async (program, args) => {
    try {
      const { status, stdout, stderr } = await workspace.run({ program, args }, { isQuestion: true });
      return { ok: status === 0, stdout: stdout.toString(), stderr: stderr.toString() };
    } catch (error) {
      if (!(error instanceof FornaxError)) throw error;
      return { ok: false, stdout: '', stderr: error.message };
    }
  };
}

export function asRun({ family, version, sources, data }: Profile, path: string): Run {
  const symbols = JSON.parse(data.get(SYMBOLS)?.toString() ?? '{}') as Record<string, CountedSource['symbols']>;
  const files = [...data].filter(([name]) => name !== SYMBOLS);
  return {
    path,
    family,
    version,
    sources: sources.map((source) => ({ ...source, symbols: symbols[source.key] })),
    counts: files.map(([name, bytes]) => [family === 'gcc' ? `${name}.gcda` : name, bytes]),
  };
}

/** The newest run comes first. It decides which compiler, and which version of each source, the profile is of. */
export async function mergeAll([newest, ...older]: readonly [Run, ...Run[]], merging: Merging): Promise<Profile> {
  const { workspace, report, isWeighted, listing, program } = merging;
  const { family, version } = newest;
  const sources = new Map<string, CountedSource>();
  const shapes = new Map<string, string>();
  const outdated = new Set<string>();
  const unpacked: (RecordedRun & { total: number })[] = [];
  for (const run of [newest, ...older]) {
    if (!isProfileFor(run, family, version)) {
      const message = `left out, since it is from ${run.family} ${run.version} and the others from ${family} ${version}`;
      report({ severity: 'note', code: 'profile-version', message, file: run.path });
      continue;
    }
    const own = new Map(run.sources.map((source) => [source.key, source]));
    for (const [key, source] of own) if (!sources.has(key)) sources.set(key, source);
    const folder = workspace.newFolder();
    let total = 0;
    for (const [index, [name, bytes]] of run.counts.entries()) {
      // LLVM keeps the versions of a procedure apart by itself.
      if (family === 'gcc') {
        const key = basename(name, '.gcda');
        // The link did not see its object as the compile left it, so only the key is known.
        if (!sources.has(key)) sources.set(key, { key, path: key, digest: '' });
        const { procedures } = readGcda(bytes, run.path);
        const shape = JSON.stringify([own.get(key)?.digest, procedures.map(({ identity }) => identity)]);
        if ((shapes.get(key) ?? shape) !== shape) {
          outdated.add(sources.get(key)?.path ?? key);
          continue;
        }
        shapes.set(key, shape);
        total += Number(procedures.flatMap(arcsOf).reduce((sum, count) => sum + count, 0n));
      }
      // A program and its libraries may have files of one name.
      const into = existsSync(`${folder}/${name}`) ? `${folder}/${index}` : folder;
      mkdirSync(into, { recursive: true });
      writeFileSync(`${into}/${name}`, bytes);
    }
    unpacked.push({ folder, weight: 1, total, name: basename(run.path), fingerprint: listing });
  }
  for (const file of outdated) {
    const message = 'some runs were made with an older build of this file, and their counts for it are left out';
    report({ severity: 'note', code: 'profile-stale', message, file, remedy: 'Remove the older .dyn files.' });
  }

  const all = [...sources.values()];
  const symbols = new Map(all.flatMap((source) => Object.entries(source.symbols ?? {})));
  const recording: Recording = { family, version, program, sources: all, symbols };
  const runs: RecordedRun[] = [];
  for (const run of unpacked.reverse()) {
    const total = isWeighted && (family === 'gcc' ? run.total : await totalOf(run, recording, workspace));
    runs.push(total ? { ...run, weight: 1 / total } : run);
  }
  // A run that counted nothing must not set the scale.
  const least = runs.reduce((lightest, { weight }) => Math.min(lightest, weight), 1);
  const scaled = runs.map((run) => ({ ...run, weight: run.weight === 1 ? 1 : run.weight / least }));
  const profile = await mergeRuns(scaled, recording, toolRunner(workspace));
  if (family !== 'gcc') return profile;
  const names = Buffer.from(JSON.stringify(Object.fromEntries(all.map((source) => [source.key, source.symbols]))));
  return { ...profile, data: new Map([...profile.data, [SYMBOLS, names]]) };
}

async function totalOf(run: RecordedRun, recording: Recording, workspace: Workspace): Promise<number> {
  try {
    const { procedures } = await mergeRuns([run], recording, toolRunner(workspace));
    return procedures.reduce((sum, { weight }) => sum + weight, 0);
  } catch (error) {
    if (error instanceof FornaxError && error.diagnostics[0]?.code === 'no-counts') return 0;
    throw error;
  }
}
