import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import { quoteWord, userError } from '@fornax/config';
import { type CommandBuild, type CommandContext, statIfPresent } from '@fornax/engine';
import {
  notBuilt,
  type PreparedRun,
  runAll,
  runProgram,
  type RunResult,
  type TestSelector,
  wordsOf,
} from '@fornax/engine/runs';
import { junitReport } from './junit.ts';

export interface TestOptions {
  readonly filters: readonly string[];
  readonly list?: boolean;
  /** Seconds, in place of each test's own. */
  readonly timeout?: number;
  readonly junit?: string;
  readonly dryRun?: boolean;
  /** Show the output of the tests that pass too. */
  readonly verbose?: boolean;
  readonly selector?: TestSelector;
}

const LINES_SHOWN = 50;

export async function testCommand(context: CommandContext, options: TestOptions): Promise<number> {
  const { filters, list = false, selector } = options;
  const dryRun = list || options.dryRun;
  const junit = options.junit === undefined || dryRun ? undefined : resolve(context.directory, options.junit);
  const planned = { suite: '', keepGoing: false };
  // An earlier run's report must not stand for this one, however this one ends.
  if (junit !== undefined) removeReport(junit, relative(context.directory, junit));
  const { ok, runs: all = [] } = await context.build({
    tests: filters,
    // What a change touches is known only from a real build.
    dryRun: selector ? false : dryRun,
    quiet: list,
    onEnd(result, build) {
      planned.suite = build.project.name;
      planned.keepGoing = build.keepGoing;
      return selector?.onEnd(result, build);
    },
  });
  const reasons = ok ? await selector?.choose(all) : undefined;
  const tests = all.filter(({ name }) => reasons?.has(name) ?? true);
  if (dryRun) {
    for (const test of tests) {
      const command = wordsOf(test, context.passed);
      const text = list ? test.name : `would test ${test.name}: ${command.map(quoteWord).join(' ')}`;
      context.print(text, { type: 'test-case', name: test.name, command, reason: reasons?.get(test.name) });
    }
    return ok ? 0 : 1;
  }
  const runs = ok || planned.keepGoing;
  const results = runs ? await runTests(context, tests, options) : tests.map(notBuilt);
  if (context.signal.aborted || all.length === 0) return 1;
  if (reasons) await selector?.learn(results);
  if (runs) summarise(context, results, reasons && { leftOut: all.length - tests.length });
  else
    summarise(context, results, { instead: 'No test was run, as the build failed. -k runs those that can be built.' });
  if (junit !== undefined) {
    mkdirSync(dirname(junit), { recursive: true });
    writeFileSync(junit, junitReport(planned.suite, results));
  }
  return ok && results.every(({ outcome }) => outcome === 'passed') ? 0 : 1;
}

/** In `--junit test/a.f90` a filter was meant, and that file must not be lost. */
function removeReport(path: string, shown: string): void {
  const stats = statIfPresent(path);
  if (stats?.isDirectory() || (stats?.isFile() && /^\s*[^\s<]/.test(readFileSync(path, 'utf8')))) {
    throw userError('would-overwrite', 'this is there already, and is not a report', {
      file: shown || '.',
      remedy: 'Give --junit a name such as report.xml.',
    });
  }
  if (stats?.isFile()) rmSync(path);
}

/** Follows the builds of watch mode, and runs the tests that each has affected. */
export class TestWatch {
  readonly request: CommandBuild;
  readonly #context: CommandContext;
  readonly #last = new Map<string, { fingerprint: string; result: RunResult }>();
  #tests: PreparedRun[] = [];

  constructor(context: CommandContext, filters: readonly string[]) {
    this.#context = context;
    this.request = {
      tests: filters,
      onEnd: ({ ok, runs = [] }, build) => {
        this.#tests = (ok || build.keepGoing) && !build.request.dryRun ? [...runs] : [];
      },
    };
  }

  async afterBuild(): Promise<void> {
    // A build that fails early does not reach `onEnd`, and must not be followed by the tests of the one before.
    const tests = this.#tests.splice(0);
    if (tests.length === 0) return;
    const affected = tests.filter(({ name, fingerprint }) => this.#last.get(name)?.fingerprint !== fingerprint);
    const results = await runTests(this.#context, affected, {});
    if (this.#context.signal.aborted) return;
    for (const [index, result] of results.entries())
      this.#last.set(result.name, { fingerprint: affected[index]?.fingerprint ?? '', result });
    const all = tests.flatMap(({ name }) => this.#last.get(name)?.result ?? []);
    summarise(this.#context, all, { repeated: all.length - affected.length });
  }
}

function runTests(
  context: CommandContext,
  tests: readonly PreparedRun[],
  { timeout, verbose = false }: Pick<TestOptions, 'timeout' | 'verbose'>,
): Promise<RunResult[]> {
  const { root, passed, signal, runner } = context;
  return runAll(tests, context, async (test) => {
    const result = await runProgram(test, { root, passed, signal, timeout, runner });
    if (!signal.aborted) report(context, result, verbose);
    return result;
  });
}

function report(context: CommandContext, result: RunResult, verbose: boolean): void {
  const { name, outcome, durationMs, reason, log, output } = result;
  const isShown = verbose || outcome !== 'passed';
  const lines = isShown && output !== '' ? output.trimEnd().split('\n') : [];
  const shown = verbose ? lines : lines.slice(-LINES_SHOWN);
  const text = [
    `${outcome === 'passed' ? 'pass' : 'FAIL'}  ${name} (${(durationMs / 1000).toFixed(2)} s)${reason === undefined ? '' : `: ${reason}`}`,
    ...[...(shown.length < lines.length ? ['…'] : []), ...shown].map((line) => `  | ${line}`),
    ...(isShown && log !== undefined ? [`  Log: ${relative(context.directory, resolve(context.root, log))}`] : []),
  ];
  context.print(text.join('\n'), {
    type: 'test',
    ...result,
    durationMs: Math.round(durationMs),
    output: isShown ? output : undefined,
  });
}

/** `repeated` counts the results that are from an earlier run, and `leftOut` the tests that have none. */
function summarise(
  context: CommandContext,
  results: readonly RunResult[],
  { repeated = 0, leftOut = 0, instead }: { repeated?: number; leftOut?: number; instead?: string } = {},
): void {
  const unaffected = repeated + leftOut;
  const note = leftOut > 0 ? ` (${leftOut} not chosen)` : repeated > 0 ? ` (${repeated} not run again)` : '';
  const failing = results.filter(({ outcome }) => outcome !== 'passed').map(({ name }) => name);
  const [passed, failed] = [results.length - failing.length, failing.length];
  const counts = `${passed} passed, ${failed} failed${note}`;
  const text = failed > 0 ? `Failing: ${failing.join(', ')}\n${counts}` : counts;
  context.print(instead ?? text, { type: 'test-summary', ok: failed === 0, passed, failed, failing, unaffected });
}
