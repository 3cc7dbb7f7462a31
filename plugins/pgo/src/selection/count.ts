import type { Project } from '@fornax/config';
import type { Action, BuildContext, CommandContext } from '@fornax/engine';
import { collectCoverage } from '../coverage/collect.ts';
import { type CountedSource, reachOf } from './reach.ts';
import type { Reach } from './record.ts';
import type { Survey } from './survey.ts';

export interface Surveyed extends Survey {
  readonly project: Project;
  /** Of the sources, as they were when they were outlined. */
  readonly digests: ReadonlyMap<string, string | undefined>;
}

/** Runs the tests in a build that counts. The answer lacks those for which it should be tried again. */
export async function countReaches(
  context: CommandContext,
  surveyed: Surveyed,
  names: readonly string[],
  timeout: number | undefined,
): Promise<Map<string, Reach | 'uncounted'>> {
  const seen = { isSameCode: false, optimised: new Set<string | undefined>() };
  const onEnd = (_: unknown, { files, actions }: BuildContext) => {
    seen.isSameCode = [...surveyed.digests].every(([path, digest]) => files.digest(path) === digest);
    seen.optimised = new Set(actions.filter(isOptimised).map(({ source }) => source));
  };
  const { runs, unexecuted } = await collectCoverage(context, {
    build: {
      tests: names,
      configuration: countingConfiguration(surveyed.project),
      overrides: { settings: { optimize: 0, ipo: false } },
      quiet: true,
      onEnd,
    },
    passed: context.passed,
    timeout,
    choose: (planned) => (seen.isSameCode ? planned : []),
  });
  const reaches = new Map<string, Reach | 'uncounted'>();
  for (const { run, result, coverage } of context.signal.aborted ? [] : runs) {
    const ids = new Set(surveyed.tests.get(run.name)?.needs.flatMap((need) => surveyed.needs.get(need) ?? []));
    const sources = [...ids].flatMap((id): CountedSource[] => {
      const [path, outline] = [surveyed.steps.get(id)?.source?.path, surveyed.outlines.get(id)];
      if (path === undefined || !outline) return [];
      const counts = seen.optimised.has(path) ? undefined : (coverage.get(path) ?? unexecuted.get(path));
      return [{ path, outline, counts }];
    });
    // One that failed may have stopped short of what it reaches when it passes.
    reaches.set(run.name, result.outcome === 'passed' ? reachOf(sources, coverage) : 'uncounted');
  }
  return reaches;
}

/** It must compile the same code, so the built-in `coverage` stands in for `release` only while neither is adjusted. */
function countingConfiguration(project: Project): string {
  const { release, coverage } = project.config.configurations ?? {};
  return project.profileName === 'release' && (release ?? coverage) ? 'release.coverage' : project.variant('coverage');
}

/** An optimiser may inline a call and fold it away before it is counted. */
function isOptimised({ command }: Action): boolean {
  return (command.args.findLast((arg) => /^-O\w*$/.test(arg)) ?? '-O0') !== '-O0';
}
