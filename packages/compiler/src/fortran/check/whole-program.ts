/** Checks files against the others that they would be linked with. */
import { addTo, type Diagnostic } from '@fornax/config';
import { checkCall, checkCommon, checkInterface } from './mismatches.ts';
import type { CommonSummary, FileSummary, ProcedureSummary } from './summary.ts';

/** Each program has the files that it reaches. Those that no program reaches count as one library. */
export function checkPrograms(files: readonly FileSummary[]): Diagnostic[] {
  const providers = new Map<string, FileSummary[]>();
  for (const file of files)
    for (const name of [...file.modules, ...file.definitions.map((each) => each.name)]) addTo(providers, name, file);
  const reach = (roots: readonly FileSummary[]) => {
    const reached = new Set(roots);
    for (const file of reached) {
      for (const name of file.needs) {
        const candidates = (providers.get(name) ?? []).filter((each) => !each.isProgram || reached.has(each));
        if (!candidates.some((each) => reached.has(each)))
          for (const each of nearest(candidates, file.path)) reached.add(each);
      }
    }
    return reached;
  };
  const programs = files.filter(({ isProgram }) => isProgram).map((main) => reach([main]));
  const rest = files.filter((file) => !programs.some((program) => program.has(file)));
  // BLOCK DATA, which nothing names, belongs to the only program if there is one.
  const groups =
    programs.length === 1 && rest.length > 0
      ? [new Set([...(programs[0] ?? []), ...rest])]
      : [...programs, reach(rest)];
  const found = new Map<string, Diagnostic>();
  for (const group of groups)
    for (const finding of checkTogether([...group])) found.set(JSON.stringify(finding), finding);
  return [...found.values()].sort(
    (a, b) => (a.file ?? '').localeCompare(b.file ?? '') || (a.line ?? 0) - (b.line ?? 0),
  );
}

function nearest(candidates: readonly FileSummary[], path: string): FileSummary[] {
  const folders = path.split('/');
  const shared = (file: FileSummary) => file.path.split('/').findIndex((folder, depth) => folder !== folders[depth]);
  return candidates.toSorted((a, b) => shared(b) - shared(a)).slice(0, 1);
}

/** A name that is defined twice need only agree with one definition. */
export function checkTogether(files: readonly FileSummary[]): Diagnostic[] {
  const definitions = new Map<string, ProcedureSummary[]>();
  for (const procedure of files.flatMap((file) => file.definitions)) addTo(definitions, procedure.name, procedure);
  const commons = new Map<string, CommonSummary>();
  return files.flatMap((file) => {
    const against = (name: string, check: (procedure: ProcedureSummary) => Diagnostic[]) => {
      const own = file.definitions.filter((each) => each.name === name);
      const results = (own.length > 0 ? own : (definitions.get(name) ?? [])).map(check);
      return results.some(({ length }) => length === 0) ? [] : (results[0] ?? []);
    };
    return [
      ...file.calls.flatMap((call) =>
        call.seen ? checkCall(call, call.seen) : against(call.name, (procedure) => checkCall(call, procedure)),
      ),
      ...file.interfaces.flatMap((stated) => against(stated.name, (procedure) => checkInterface(stated, procedure))),
      ...file.commons.flatMap((block) => {
        const first = commons.get(block.name) ?? block;
        commons.set(block.name, first);
        return first === block ? [] : checkCommon(block, first);
      }),
    ];
  });
}
