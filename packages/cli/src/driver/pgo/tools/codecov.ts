import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import {
  compareCoverage,
  comparisonSummary,
  type Coverage,
  coveragePages,
  coverageSummary,
  dropHiddenBranches,
  writeLcov,
} from '@fornax/compiler/coverage';
import { INDEX_PAGE, markup, PAGE_MARK, writePages } from '@fornax/compiler/pages';
import { procedureNames, type Profile } from '@fornax/compiler/profile';
import { userError } from '@fornax/config';
import { digestOf, statIfPresent } from '@fornax/engine';
import { deliver, print } from '../../outputs.ts';
import { toolRunner } from '../merge.ts';
import { summaryFile } from '../places.ts';
import { readSummary } from '../summary.ts';
import type { Tool, ToolCall } from './arguments.ts';
import { LineMap, SOURCE_OPTIONS } from './profile-coverage.ts';

const FOLDER = 'CodeCoverage';
const FRONT_PAGE = 'CODE_COVERAGE.HTML';
const LCOV = `${FOLDER}/coverage.info`;
const USE_LCOV = `${LCOV} has the same facts, as lcov`;

export const CODECOV: Tool = {
  usage: 'codecov [options]',
  options: {
    dpi: ['FILE', 'The counts, in place of pgopti.dpi.'],
    ...SOURCE_OPTIONS,
    prj: ['NAME', 'The title of the pages.'],
    ref: ['FILE', 'Compare with this .dpi file.'],
    txtbcvrg: ['FILE', 'Also write the table of sources here.'],
    txtfcvrg: ['FILE', 'Also write each procedure here, with its calls.'],
    txtlcov: ['', `Accepted; ${LCOV} is always written.`],
    counts: ['', 'Accepted; the pages always have the counts.'],
    demang: ['', 'Accepted; names are always as in the source.'],
    nopartial: [''],
    nopmeter: [''],
    nologo: [''],
    mname: ['NAME'],
    maddr: ['ADDRESS'],
    ...Object.fromEntries(['b', 'c', 'f', 'p', 'u', 'x'].map((letter) => [`${letter}color`, ['COLOUR']])),
  },
  refused: {
    ...Object.fromEntries(
      ['xmlbcvrg', 'xmlbcvrgfull', 'xmlfcvrg', 'txtbcvrgfull', 'txtdcg'].map((name) => [name, USE_LCOV]),
    ),
    ...Object.fromEntries(
      ['beginblkdsbl', 'endblkdsbl', 'onelinedsbl'].map((name) => [name, 'only whole files can be left out, by -comp']),
    ),
  },
  async run(call) {
    const { options } = call;
    const file = summaryFile({ summary: options.dpi });
    const profile = readSummary(file);
    if (profile.family !== 'gcc') {
      throw userError('coverage-unsupported', "this profile is LLVM's, which does not tell lines", {
        file,
        remedy: 'Build with FORNAX_TOOLCHAIN=gcc. `profmerge -dump` lists the procedures that ran.',
      });
    }
    const lines = new LineMap(call);
    const coverage = writtenCoverage(lines, profile, file);
    await nameProcedures(coverage, call);
    const { ref: earlierName } = options;
    const comparison =
      earlierName === undefined
        ? undefined
        : compareCoverage(writtenCoverage(lines, readSummary(earlierName), earlierName), coverage);
    const notices = lines.units.flatMap(({ folder, given, digest }) => {
      const bytes = readSource(given.startsWith('/') ? given : `${folder}/${given}`);
      return bytes && digestOf(bytes) !== digest ? [`${given} has been edited since it was compiled.`] : [];
    });
    const title = options.prj ?? basename(process.cwd());
    writePages(FOLDER, coveragePages(coverage, { title, readSource, comparison, earlierName, notices }));
    deliver(LCOV, Buffer.from(writeLcov(coverage)));
    deliver(FRONT_PAGE, Buffer.from(frontPage(title)));
    const summary = `${coverageSummary(coverage)}\n`;
    if (options.txtbcvrg !== undefined) deliver(options.txtbcvrg, Buffer.from(summary));
    if (options.txtfcvrg !== undefined) deliver(options.txtfcvrg, Buffer.from(procedureTable(coverage)));
    for (const message of notices) call.report({ severity: 'warning', code: 'profile-stale', message });
    const changes = comparison ? `\n${comparisonSummary(comparison, earlierName ?? '')}\n` : '';
    print(1, `${summary}${changes}\nThe pages start at ${FRONT_PAGE}.\n`);
  },
};

function readSource(path: string): Buffer | undefined {
  return statIfPresent(path)?.isFile() ? readFileSync(path) : undefined;
}

/** With the branches that `fornax coverage` counts, so that the two agree. */
function writtenCoverage(lines: LineMap, profile: Profile, file: string): Coverage {
  const coverage = lines.coverageOf(profile, file);
  dropHiddenBranches(coverage, readSource);
  return coverage;
}

async function nameProcedures(coverage: Coverage, { workspace }: ToolCall): Promise<void> {
  const all = [...coverage.values()].flatMap(({ procedures }) => [...procedures]);
  const names = await procedureNames(new Map(all).keys(), toolRunner(workspace));
  for (const [symbol, procedure] of all) procedure.name = names.get(symbol) ?? symbol;
}

function procedureTable(coverage: Coverage): string {
  const rows = [...coverage].flatMap(([path, { procedures }]) =>
    [...procedures.values()].map(({ name, line, calls }) => `${path}\t${line}\t${calls}\t${name}\n`),
  );
  return `File\tLine\tCalls\tProcedure\n${rows.join('')}`;
}

/** Scripts know the report by this file's name. */
function frontPage(title: string): string {
  const index = `${FOLDER}/${INDEX_PAGE}`;
  const body = markup`<meta http-equiv="refresh" content="0; url=${index}"><title>${title}</title><a href="${index}">Coverage of ${title}</a>`;
  return `<!doctype html><meta charset="utf-8">${PAGE_MARK}${body.markup}\n`;
}
