import { existsSync, readFileSync } from 'node:fs';
import { basename, isAbsolute, join, relative, resolve } from 'node:path';
import { procedureName, procedureNames } from '../profile/names.ts';
import type { RunTool } from '../profile/recording.ts';
import { countProcedure } from './flow.ts';
import { type Counts, type NotedProcedure, type Notes, readCounts, readNotes } from './gcov-files.ts';
import { addBranches, addLine, addProcedure, type Coverage, fileIn } from './model.ts';
import { withSelectsInPlace } from './select-case.ts';

export interface ReadOptions {
  /** Absolute. Paths are given relative to it, and sources outside it are left out. */
  readonly root: string;
  /** Replaces that rule: from a path as the compiler recorded it, the user's file, or nothing to leave it out. */
  readonly locate?: (recorded: string, notes: Notes) => string | undefined;
  /** Leave out the compiles that have no counts, where they would be listed with zeros. */
  readonly executedOnly?: boolean;
}

/** What gfortran adds to derived types, what flang adds for intrinsics, and the start-up code of C++. */
const COMPILER_MADE =
  /(?:^|_MOD_)__(?:copy|final|deallocate)_|^_Fortran|^_QQ(?!main$)|^_GLOBAL__|^__cxx_global_|^__clang_call_|__static_initialization_and_destruction/;
/** The user's code that was moved out of its procedure: OpenMP regions, and the body that ENTRY statements share. */
const OUTLINED = /\._omp_fn\.\d+$|\.omp_outlined|\.\.omp_par|^master\.\d+\./;

/** `notes` are .gcno files, or what `readNotes` made of them. X.gcno's counts are X.gcda in the folder, if it ran. */
export function readCoverage(
  notes: readonly (string | Notes)[],
  countsFolder: string | undefined,
  options: ReadOptions,
): Coverage {
  const coverage: Coverage = new Map();
  for (const given of notes) {
    const unit = typeof given === 'string' ? readNotes(readFileSync(given), given) : given;
    const path = countsFolder && join(countsFolder, `${basename(unit.path, '.gcno')}.gcda`);
    const counts = path && existsSync(path) ? readCounts(readFileSync(path), path, unit) : undefined;
    if (counts || !options.executedOnly) addUnit(coverage, unit, counts, options);
  }
  return coverage;
}

/** Adds one compile. */
export function addUnit(coverage: Coverage, notes: Notes, counts: Counts | undefined, options: ReadOptions): void {
  const places = new Map<string, string | undefined>();
  const place = (recorded: string) => {
    if (!places.has(recorded))
      places.set(recorded, options.locate ? options.locate(recorded, notes) : inside(options.root, notes, recorded));
    return places.get(recorded);
  };
  const own = usersProcedures(notes);
  // Outlined code comes last, as it adds its weight to the procedure that it came from.
  for (const procedure of own.sort((a, b) => Number(OUTLINED.test(a.symbol)) - Number(OUTLINED.test(b.symbol)))) {
    const { symbol, line } = procedure;
    if (procedure.spans.every(({ file }) => place(file) === undefined)) continue;
    const { calls, files } = countProcedure(procedure, counts?.get(procedure.id));
    let [weight, endLine] = [0, line];
    for (const [recorded, lines] of files) {
      const path = place(recorded);
      if (path === undefined) continue;
      for (const [number, { count: counted, branches }] of lines) {
        // gfortran may give the heading only to code that frees an argument, which need not run.
        const count = counted === 0 && number === line && recorded === procedure.file ? calls : counted;
        const file = fileIn(coverage, path);
        addLine(file, number, count);
        if (branches.length > 0) addBranches(file, number, branches);
        weight += count;
        if (recorded === procedure.file) endLine = Math.max(endLine, number);
      }
    }
    const home = place(procedure.file);
    if (home === undefined) continue;
    const file = fileIn(coverage, home);
    if (OUTLINED.test(symbol)) {
      const [origin] = [...file.procedures.values()]
        .filter((other) => other.line <= line)
        .sort((a, b) => b.line - a.line);
      if (origin) origin.weight += weight;
    } else addProcedure(file, symbol, { name: procedureName(symbol), line, endLine, calls, weight });
  }
}

/** Gives C++ procedures their names, which takes a tool. Those of Fortran have theirs already. */
export async function demangleProcedures(coverage: Coverage, run: RunTool): Promise<void> {
  const all = [...coverage.values()].flatMap(({ procedures }) => [...procedures]);
  const names = await procedureNames(
    all.map(([symbol]) => symbol),
    run,
  );
  for (const [symbol, procedure] of all) procedure.name = names.get(symbol) ?? procedure.name;
}

function usersProcedures({ procedures }: Notes): NotedProcedure[] {
  const hasFortranMain = procedures.some(({ symbol }) => symbol === 'MAIN__' || symbol === '_QQmain');
  // gfortran gives some of its own code in a module procedure the line of another one, or of END MODULE.
  const inModule = ({ symbol }: NotedProcedure) => symbol.includes('_MOD_') && !OUTLINED.test(symbol);
  const headings = new Set(procedures.filter(inModule).map(({ file, line }) => `${line} ${file}`));
  const withOwnLines = (procedure: NotedProcedure): NotedProcedure => ({
    ...procedure,
    spans: procedure.spans.map((span) => ({
      ...span,
      lines: span.lines.filter((line) => line === procedure.line || !headings.has(`${line} ${span.file}`)),
    })),
  });
  return procedures
    .filter(
      ({ symbol, artificial }) =>
        OUTLINED.test(symbol) || !(artificial || COMPILER_MADE.test(symbol) || (hasFortranMain && symbol === 'main')),
    )
    .map(withSelectsInPlace)
    .map((procedure) => (inModule(procedure) ? withOwnLines(procedure) : procedure));
}

function inside(root: string, notes: Notes, recorded: string): string | undefined {
  const path = relative(root, resolve(root, notes.folder, recorded));
  return path === '..' || path.startsWith('../') || isAbsolute(path) ? undefined : path;
}
