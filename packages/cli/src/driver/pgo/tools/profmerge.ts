import { readFileSync } from 'node:fs';
import { isAbsolute, join, relative, resolve } from 'node:path';
import { procedureNames, type Profile, readProfile, writeProfile } from '@fornax/compiler/profile';
import { userError } from '@fornax/config';
import { statIfPresent } from '@fornax/engine';
import { deliver, print } from '../../outputs.ts';
import { asRun, mergeAll, toolRunner } from '../merge.ts';
import { profileFolder, summaryFile } from '../places.ts';
import { isRunFile, readRun, type Run } from '../run-file.ts';
import { listingOf, readSummary, runFilesIn } from '../summary.ts';
import type { Tool, ToolCall } from './arguments.ts';

const WHOLE_ONLY = 'the counts are merged whole; compile such files without -prof-gen';

export const PROFMERGE: Tool = {
  usage: 'profmerge [options] [-a] [files]',
  takesFiles: true,
  options: {
    prof_dir: ['DIR', 'The folder of the .dyn and .dpi files. The default is PROF_DIR, or this one.'],
    prof_dpi: ['FILE', 'The file to write, in place of pgopti.dpi.'],
    prof_file: ['NAME', 'Write NAME.dpi.'],
    a: ['', "Merge the .dpi or .dyn files that follow, in place of the folder's."],
    weighted: ['', 'Make short runs count as much as long ones.'],
    src_old: ['DIR', 'The sources have moved from this folder.'],
    src_new: ['DIR', 'They are now in this one.'],
    dump: ['', 'Print the runs, sources and procedures, and write nothing.'],
    verbose: ['', 'Name each file that is merged.'],
    nologo: [''],
  },
  refused: { exclude_funcs: WHOLE_ONLY, exclude_files: WHOLE_ONLY },
  async run(call) {
    const { options } = call;
    const { src_old: from, src_new: to } = options;
    if ((from === undefined) !== (to === undefined)) throw userError('usage', '-src_old and -src_new go together');
    const where = { folder: options.prof_dir, name: options.prof_file, summary: options.prof_dpi };
    const path = summaryFile(where);
    const readsOnly = options.dump !== undefined || from !== undefined;
    // This also refuses to replace a file that is not ours.
    const before = statIfPresent(path)?.size ? readSummary(path) : undefined;
    const whole = before && readsOnly && call.files.length === 0 ? before : await merge(call, profileFolder(where));
    const profile = from === undefined || to === undefined ? whole : moved(whole, from, to);
    if (options.dump === undefined) deliver(path, writeProfile(profile));
    else print(1, await describe(profile, call));
  },
};

function merge({ options, files, workspace, report }: ToolCall, folder: string): Promise<Profile> {
  const found = files.length > 0 || options.a !== undefined ? [] : runFilesIn(folder);
  const timeOf = (path: string) => statIfPresent(path)?.mtimeMs ?? 0;
  const paths = [...files.toSorted((a, b) => timeOf(b) - timeOf(a)), ...found.map(({ path }) => path)];
  const [newest, ...older] = paths.map(readAsRun);
  if (!newest && options.a !== undefined) throw userError('usage', '-a needs the files to merge');
  if (!newest) {
    throw userError('profile-missing', `there is no .dyn file in '${folder}'`, {
      remedy: 'Run a program that was built with -prof-gen, or name its folder with -prof_dir.',
    });
  }
  if (options.verbose !== undefined) print(1, paths.map((path) => `Merging ${path}\n`).join(''));
  const listing = found.length > 0 ? listingOf(found) : undefined;
  return mergeAll([newest, ...older], { workspace, report, listing, isWeighted: options.weighted !== undefined });
}

function readAsRun(path: string): Run {
  if (!statIfPresent(path)?.isFile()) throw userError('no-such-file', `there is no file '${path}'`);
  const bytes = readFileSync(path);
  return isRunFile(bytes) || path.endsWith('.dyn') ? readRun(bytes, path) : asRun(readProfile(bytes, path), path);
}

function moved(profile: Profile, from: string, to: string): Profile {
  const move = (path: string) => {
    const isWhole = isAbsolute(path);
    const within = relative(from, path);
    if (within.startsWith('../') || (!isWhole && isAbsolute(from))) return path;
    return join(isWhole ? resolve(to) : to, within);
  };
  if (profile.sources.every(({ path }) => move(path) === path) && resolve(from) !== resolve(to)) {
    throw userError('usage', `the profile has no source in '${from}'`, { remedy: '`profmerge -dump` lists them.' });
  }
  return {
    ...profile,
    sources: profile.sources.map((source) => ({ ...source, path: move(source.path) })),
    procedures: profile.procedures.map((each) => ({ ...each, source: each.source && move(each.source) })),
  };
}

async function describe(profile: Profile, { workspace }: ToolCall): Promise<string> {
  const { family, version, runs, sources, procedures } = profile;
  const names = await procedureNames(
    procedures.map(({ symbol }) => symbol),
    toolRunner(workspace),
  );
  return [
    `Compiler: ${family} ${version}`,
    'Runs, with their weights:',
    ...runs.map(({ name, weight }) => `${`${Number(weight.toPrecision(4))}`.padStart(16)}  ${name}`),
    'Sources:',
    ...sources.map(({ path }) => `  ${path}`),
    'Procedures that ran, with the sums of their counts:',
    ...procedures.map(({ symbol, weight }) => `${`${weight}`.padStart(16)}  ${names.get(symbol)}`),
    '',
  ].join('\n');
}
