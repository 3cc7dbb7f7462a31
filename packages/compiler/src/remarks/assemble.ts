import { procedureNames } from '../profile/names.ts';
import type { ProfiledProcedure } from '../profile/profile.ts';
import type { RunTool } from '../profile/recording.ts';
import { callsOf } from './calls.ts';
import { loopsOf } from './loops.ts';
import { type Call, groupBy, type Loop, type Report } from './model.ts';
import { placeRemarks, type RemarkRecord } from './placing.ts';
import { isAboutCall, type LoopRemark } from './remark.ts';
import { plainName, type SourceOptions, Sources } from './sources.ts';

export interface ReportOptions extends SourceOptions {
  /** For c++filt. */
  readonly run: RunTool;
  /** Other calls of the compiler made some of the objects, so remarks may speak of sources that are not known. */
  readonly isPartial?: boolean;
  readonly profile?: readonly ProfiledProcedure[];
}

/** `records` has those of compiles before those of links. */
export async function assembleReport(records: readonly RemarkRecord[], options: ReportOptions): Promise<Report> {
  const { profile } = options;
  const sources = new Sources(options);
  const symbols = [
    ...records
      .flatMap(({ remarks }) => remarks)
      .flatMap((remark) => [remark.callee ?? '', isAboutCall(remark) ? remark.caller : (remark.host ?? '')]),
    ...(profile ?? []).map(({ symbol }) => symbol),
  ];
  const demangled = await procedureNames(new Set(symbols.filter((symbol) => symbol.startsWith('_Z'))), options.run);
  const nameOf = (symbol: string) => plainName(symbol, demangled);
  const remarks = placeRemarks(records, sources, nameOf);
  if (options.isPartial) for (const { file } of remarks) sources.adopt(file);

  const aboutLoops = remarks.filter((remark): remark is LoopRemark => !isAboutCall(remark));
  const byFile = groupBy(aboutLoops, ({ file }) => sources.pathOf(file));
  const files = new Set([...sources.compiled, ...byFile.keys()]);
  const loops = [...files].flatMap((file) =>
    file === undefined ? [] : loopsOf(file, byFile.get(file) ?? [], sources, nameOf),
  );
  const calls = callsOf(remarks.filter(isAboutCall), sources, nameOf);
  if (!profile) return { loops: loops.sort(byPlace), calls: calls.sort(byPlace), hasProfile: false };

  const shareOf = sharesOf(profile, calls, sources, nameOf);
  const hotLoops = loops.map((loop) => ({ ...loop, share: shareOf(loop.file, loop.procedure) }));
  const hotCalls = calls.map((call) => ({ ...call, share: shareOf(call.file, call.caller) }));
  return {
    loops: hotLoops.sort((a, b) => b.share - a.share || (a.share && b.depth - a.depth) || byPlace(a, b)),
    calls: hotCalls.sort((a, b) => b.share - a.share || byPlace(a, b)),
    hasProfile: true,
  };
}

function byPlace(a: Loop | Call, b: Loop | Call): number {
  return a.file === b.file ? (a.line ?? 0) - (b.line ?? 0) : a.file < b.file ? -1 : 1;
}

function sharesOf(
  profile: readonly ProfiledProcedure[],
  calls: readonly Call[],
  sources: Sources,
  nameOf: (symbol: string) => string,
): (file: string, procedure?: string) => number {
  const keyOf = (file: string | undefined, name = '') => {
    const found = sources.find(name, file);
    return found ? `${found.file} ${found.name}` : name;
  };
  const total = profile.reduce((sum, { weight }) => sum + weight, 0) || 1;
  const shares = new Map<string, number>();
  for (const { symbol, source, weight } of profile) {
    const key = keyOf(sources.pathOf(source), nameOf(symbol));
    shares.set(key, (shares.get(key) ?? 0) + weight / total);
  }
  // A small procedure is inlined before anything is counted, and its work then shows in its callers.
  const inherited = new Map<string, number>();
  for (const { inlined, file, caller, callee, calleeFile } of calls) {
    const key = keyOf(calleeFile, callee);
    if (inlined) inherited.set(key, Math.max(inherited.get(key) ?? 0, shares.get(keyOf(file, caller)) ?? 0));
  }
  return (file, procedure) => shares.get(keyOf(file, procedure)) ?? inherited.get(keyOf(file, procedure)) ?? 0;
}
