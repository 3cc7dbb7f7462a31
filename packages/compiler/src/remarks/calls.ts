/** One verdict for each call between the user's own procedures. */
import { whyNotInlined } from './causes.ts';
import { hasLto } from './flags.ts';
import { type Call, groupBy } from './model.ts';
import type { CallRemark } from './remark.ts';
import type { Sources } from './sources.ts';

const LIBRARY_NAME = /^(std::|__gnu_cxx::|operator (new|delete)|__)|^\S+ std::/;
const UNSEEN = /not available|unavailable/;

export function callsOf(remarks: readonly CallRemark[], sources: Sources, nameOf: (symbol: string) => string): Call[] {
  const calls = remarks.flatMap((remark) => callOf(remark, sources, nameOf) ?? []);
  const pairs = groupBy(calls, ({ file, caller, callee }) => JSON.stringify([file, caller, callee]));
  return [...pairs.values()].flatMap((pair) => {
    // What a compile could not do, the link may have done, and its word is the last.
    const lastWord = (some: readonly Call[]) =>
      some.find(({ inlined }) => inlined) ?? some.findLast(({ said }) => !UNSEEN.test(said)) ?? some[0];
    const sites = groupBy(pair, ({ line }) => line);
    const placeless = sites.get(undefined) ?? [];
    if (sites.size > 1) sites.delete(undefined);
    return [...sites].flatMap(([line, own]) => {
      const call = lastWord([...own, ...placeless]);
      return call ? { ...call, line } : [];
    });
  });
}

function callOf(remark: CallRemark, sources: Sources, nameOf: (symbol: string) => string): Call | undefined {
  const [callerName, calleeName] = [nameOf(remark.caller), nameOf(remark.callee)];
  const site = sources.pathOf(remark.file);
  const line = site !== undefined && remark.line ? remark.line : undefined;
  if ((remark.file !== undefined && site === undefined) || LIBRARY_NAME.test(calleeName)) return undefined;
  const named = sources.find(callerName, site);
  const file = site ?? named?.file;
  if (file === undefined) return undefined;
  // The line may have been inlined into another procedure by now.
  const caller = (line === undefined ? undefined : sources.procedureAt(file, line)) ?? named;
  const inlined = remark.kind === 'inlined';
  const isUnseen = !inlined && UNSEEN.test(remark.text);
  // flang places a procedure that it has not seen at the call.
  const told = isUnseen ? undefined : sources.pathOf(remark.calleeFile);
  const callee = sources.find(calleeName, told, remark.acrossFiles || isUnseen ? undefined : file);
  if (!callee && told === undefined && !(inlined && remark.calleeFile === undefined)) return undefined;
  // The parts into which a procedure is split call each other, and C's `main` calls Fortran's.
  if (
    calleeName === callerName ||
    calleeName === 'main program' ||
    (callerName === 'main' && callee?.name === sources.find('main program', callee?.file)?.name && callee)
  )
    return undefined;
  const calleeFile = told ?? callee?.file;
  const isElsewhere = calleeFile !== undefined && calleeFile !== file && sources.isCompiled(calleeFile);
  const unseen = hasLto(sources.argsOf(file)) ? 'the link did not bring it over from its file' : undefined;
  const cxxName = (name: string) => (name.includes('(') ? name : undefined);
  return {
    file,
    line,
    caller: (caller?.name === named?.name ? cxxName(callerName) : undefined) ?? caller?.name ?? callerName,
    callee: cxxName(calleeName) ?? callee?.name ?? calleeName,
    calleeFile,
    inlined,
    acrossFiles: remark.acrossFiles ?? isElsewhere,
    reason: inlined ? undefined : ((isUnseen ? unseen : undefined) ?? whyNotInlined(remark.text)),
    said: remark.text,
  };
}
