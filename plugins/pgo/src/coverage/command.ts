import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { type Coverage, percentOf, readLcov, sumCoverage, totalsOf } from '@fornax/compiler/coverage';
import { pathMatcher, userError } from '@fornax/config';
import { type CommandContext, statIfPresent } from '@fornax/engine';
import { measure, type Measured, type MeasureOptions } from './measure.ts';
import { checkDestinations, type Destinations, report } from './report.ts';

export interface CoverageOptions extends MeasureOptions, Destinations {
  /** lcov files. Like all paths here they start from the user's folder, apart from `exclude`. */
  readonly from?: readonly string[];
  readonly compare?: string;
  readonly exclude?: readonly string[];
  readonly failUnder?: number;
}

const MAX_LCOV_MIB = 256;

export async function coverageCommand(context: CommandContext, options: CoverageOptions): Promise<number> {
  const { from, compare, failUnder } = options;
  if (from && options.filters.length + context.passed.length > 0) {
    throw userError('usage', '--from runs nothing, so it takes no tests or arguments', {
      remedy: 'Put --from before each lcov file.',
    });
  }
  const isExcluded = pathMatcher(options.exclude);
  const kept = (coverage: Coverage): Coverage => new Map([...coverage].filter(([path]) => !isExcluded(path)));
  // Read first: it may be the file that this run replaces, and a mistake should not cost a run.
  const earlier = compare === undefined ? undefined : { name: compare, coverage: kept(saved(context, compare)) };
  checkDestinations(context, options);
  const project = await context.loadProject();
  const measured: Measured = from
    ? { ok: true, notices: [], coverage: sumCoverage(from.map((path) => saved(context, path))) }
    : await measure(context, project, options);
  if (!measured.coverage || options.dryRun) return measured.ok ? 0 : 1;

  const coverage = kept(measured.coverage);
  const totals = totalsOf(coverage.values());
  const { covered, total } = totals.lines;
  if (total === 0) {
    throw userError('no-coverage', 'no line of the project was counted', {
      remedy: 'Dependencies, files outside the project and those that --exclude names are left out.',
    });
  }
  const { notices } = measured;
  const written = await report(context, project, { coverage, earlier, notices, isSaved: Boolean(from) }, options);
  // The product of a decimal fraction may come out a little too high.
  const isEnough = failUnder === undefined || 100 * covered >= failUnder * total - 1e-6;
  const ok = measured.ok && isEnough;
  const verdict = isEnough
    ? []
    : [`Line coverage is ${percentOf(totals.lines)}, and --fail-under asks for ${failUnder}%.`];
  context.print([...notices, written.text, ...verdict].join('\n'), {
    type: 'coverage',
    ok,
    ...totals,
    failUnder,
    notices,
    ...written.fields,
  });
  return ok ? 0 : 1;
}

function saved({ directory, root }: CommandContext, file: string): Coverage {
  const path = resolve(directory, file);
  const stats = statIfPresent(path);
  if (!stats?.isFile() || stats.size > MAX_LCOV_MIB * 2 ** 20) {
    const fault = stats?.isFile() ? `this is larger than ${MAX_LCOV_MIB} MiB` : 'there is no such file';
    throw userError('bad-lcov', fault, { file, remedy: 'Save a run with `fornax coverage --lcov FILE`.' });
  }
  return readLcov(readFileSync(path), file, root);
}
