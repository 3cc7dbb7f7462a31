import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import {
  compareCoverage,
  comparisonSummary,
  type Coverage,
  coveragePages,
  coverageSummary,
  demangleProcedures,
  hottestProcedures,
  totalsOf,
  writeLcov,
} from '@fornax/compiler/coverage';
import { INDEX_PAGE, writePages } from '@fornax/compiler/pages';
import { BUILD_FOLDER, decodeText, PRIVATE_FOLDER, type Project, userError } from '@fornax/config';
import { type CommandContext, endedWell, launchLocally, Ownership, statIfPresent } from '@fornax/engine';

export interface Destinations {
  readonly lcov?: string;
  readonly html?: string;
}

export interface Findings {
  readonly coverage: Coverage;
  readonly earlier: { readonly name: string; readonly coverage: Coverage } | undefined;
  readonly notices: readonly string[];
  /** It was read from lcov files, so it does not replace that of the last run. */
  readonly isSaved: boolean;
}

const HOTTEST_IN_EVENT = 10;

/** In `--lcov test/a.f90` a filter was meant, and that file must not be lost. */
export function checkDestinations({ directory }: CommandContext, { lcov }: Destinations): void {
  if (lcov === undefined) return;
  const path = resolve(directory, lcov);
  const stats = statIfPresent(path);
  if (stats?.isDirectory() || (stats?.isFile() && !/^\s*(TN:|SF:|$)/.test(decodeText(readFileSync(path))))) {
    throw userError('would-overwrite', 'this is there already, and is not an lcov file', {
      file: lcov || '.',
      remedy: 'Give --lcov a name such as coverage.info.',
    });
  }
}

/** Prints the tables and writes the files. Gives the closing words, and the like for the closing event. */
export async function report(
  context: CommandContext,
  project: Project,
  findings: Findings,
  destinations: Destinations,
) {
  const { root, directory } = context;
  const { coverage, earlier, notices, isSaved } = findings;
  await demangleProcedures(coverage, async (program, args) => {
    const result = await launchLocally({ program, args, cwd: root, env: process.env });
    return { ...result, ok: endedWell(result) };
  });
  const comparison = earlier && compareCoverage(earlier.coverage, coverage);
  const files = [...coverage].map(([file, counts]) => ({
    file,
    ...totalsOf([counts]),
    missed: [...counts.lines].flatMap(([line, count]) => (count === 0 ? [line] : [])).sort((a, b) => a - b),
  }));
  files.sort((a, b) => (a.file < b.file ? -1 : 1));
  const hottest = hottestProcedures(coverage, HOTTEST_IN_EVENT).map(({ name, file, line, calls, share }) => ({
    name,
    file,
    line,
    calls,
    share,
  }));
  context.print(`\n${coverageSummary(coverage)}\n`, { type: 'coverage-files', files, hottest });
  if (comparison)
    context.print(`${comparisonSummary(comparison, earlier.name)}\n`, { type: 'coverage-comparison', ...comparison });

  const pages = coveragePages(coverage, {
    title: project.name,
    readSource: sourceReader(root),
    comparison,
    earlierName: earlier?.name,
    notices,
  });
  const outputDir = `${BUILD_FOLDER}/${project.variant('coverage')}`;
  /** What goes to its default place is for `clean` to remove. */
  const placeOf = (given: string | undefined, name: string, contents: Iterable<string>) => {
    if (given !== undefined) return resolve(directory, given);
    const ownership = new Ownership(join(root, outputDir, PRIVATE_FOLDER), 'reports');
    for (const each of contents) ownership.claim(join(outputDir, name, each));
    return join(root, outputDir, name);
  };
  const lcov = isSaved && destinations.lcov === undefined ? undefined : placeOf(destinations.lcov, 'lcov.info', ['']);
  if (lcov !== undefined) {
    mkdirSync(dirname(lcov), { recursive: true });
    writeFileSync(lcov, writeLcov(coverage));
  }
  const folder = placeOf(destinations.html, 'html', pages.keys());
  writePages(folder, pages);
  const page = join(folder, INDEX_PAGE);
  const shown = [page, lcov ?? []].flat().map((path) => relative(directory, path));
  return { text: `Wrote ${shown.join(' and ')}.`, fields: { page, lcov } };
}

export function sourceReader(root: string): (path: string) => Buffer | undefined {
  return (path) => (statIfPresent(resolve(root, path))?.isFile() ? readFileSync(resolve(root, path)) : undefined);
}
