import { setMaxListeners } from 'node:events';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import { quoteWord, userError } from '@fornax/config';
import { type CommandBuild, type CommandContext, statIfPresent } from '@fornax/engine';
import { planOf } from '../plan.ts';
import { junitReport } from './junit.ts';
import { type PreparedTest, prepareTests } from './prepare.ts';
import { runTest, type TestResult, wordsOf } from './run-test.ts';

export interface TestOptions {
  readonly filters: readonly string[];
  readonly list?: boolean;
  /** Seconds, in place of each test's own. */
  readonly timeout?: number;
  readonly junit?: string;
  readonly dryRun?: boolean;
  /** Show the output of the tests that pass too. */
  readonly verbose?: boolean;
}

const LINES_SHOWN = 50;

export async function testCommand(context: CommandContext, options: TestOptions): Promise<number> {
  const { filters, list = false } = options;
  const dryRun = list || options.dryRun;
  const junit = options.junit === undefined || dryRun ? undefined : resolve(context.directory, options.junit);
  const planned = { tests: [] as PreparedTest[], suite: '', keepGoing: false };
  // An earlier run's report must not stand for this one, however this one ends.
  if (junit !== undefined) removeReport(junit, relative(context.directory, junit));
  const { ok } = await context.build({
    tests: filters,
    dryRun,
    quiet: list,
    onEnd(_, build) {
      const plan = planOf(build);
      planned.tests = plan ? prepareTests(build, plan) : [];
      planned.suite = build.project.name;
      planned.keepGoing = build.keepGoing;
    },
  });
  if (dryRun) {
    for (const test of planned.tests) {
      const command = wordsOf(test, context.passed);
      const text = list ? test.name : `would test ${test.name}: ${command.map(quoteWord).join(' ')}`;
      context.print(text, { type: 'test-case', name: test.name, command });
    }
    return ok ? 0 : 1;
  }
  const runs = ok || planned.keepGoing;
  const results = runs ? await runAll(context, planned.tests, options) : planned.tests.map(notBuilt);
  if (context.signal.aborted || results.length === 0) return 1;
  if (runs) summarise(context, results);
  else summarise(context, results, 0, 'No test was run, as the build failed. -k runs those that can be built.');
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
  readonly #last = new Map<string, { fingerprint: string; result: TestResult }>();
  #tests: PreparedTest[] = [];

  constructor(context: CommandContext, filters: readonly string[]) {
    this.#context = context;
    this.request = {
      tests: filters,
      onEnd: ({ ok }, build) => {
        const plan = planOf(build);
        this.#tests = plan && (ok || build.keepGoing) && !build.request.dryRun ? prepareTests(build, plan) : [];
      },
    };
  }

  async afterBuild(): Promise<void> {
    // A build that fails early does not reach `onEnd`, and must not be followed by the tests of the one before.
    const tests = this.#tests.splice(0);
    if (tests.length === 0) return;
    const affected = tests.filter(({ name, fingerprint }) => this.#last.get(name)?.fingerprint !== fingerprint);
    const results = await runAll(this.#context, affected, {});
    if (this.#context.signal.aborted) return;
    for (const [index, result] of results.entries())
      this.#last.set(result.name, { fingerprint: affected[index]?.fingerprint ?? '', result });
    const all = tests.flatMap(({ name }) => this.#last.get(name)?.result ?? []);
    summarise(this.#context, all, all.length - affected.length);
  }
}

/** The results are in the order of the tests. A test takes one job slot for each of its ranks. */
async function runAll(
  context: CommandContext,
  tests: readonly PreparedTest[],
  { timeout, verbose = false }: Pick<TestOptions, 'timeout' | 'verbose'>,
): Promise<TestResult[]> {
  const { root, passed, jobs, signal } = context;
  setMaxListeners(0, signal);
  const results: TestResult[] = [];
  const running = new Map<Promise<void>, PreparedTest>();
  const mustWait = ({ ranks = 1, actual }: PreparedTest) =>
    [...running.values()].reduce((slots, other) => slots + (other.ranks ?? 1), ranks) > jobs ||
    (actual !== undefined && [...running.values()].some((other) => other.actual === actual));
  for (const [index, test] of tests.entries()) {
    while (running.size > 0 && mustWait(test)) await Promise.race(running.keys());
    if (signal.aborted) break;
    const started = test.isBuilt ? runTest(test, { root, passed, signal, timeout }) : Promise.resolve(notBuilt(test));
    const run: Promise<void> = started.then((result) => {
      results[index] = result;
      running.delete(run);
      if (!signal.aborted) report(context, result, verbose);
    });
    running.set(run, test);
  }
  await Promise.all(running.keys());
  return results;
}

function notBuilt({ name }: PreparedTest): TestResult {
  return { name, outcome: 'not-built', durationMs: 0, reason: 'the build failed', output: '' };
}

function report(context: CommandContext, result: TestResult, verbose: boolean): void {
  const { name, outcome, durationMs, reason, log, output } = result;
  const isShown = verbose || outcome !== 'passed';
  const lines = isShown && output !== '' ? output.trimEnd().split('\n') : [];
  const shown = verbose ? lines : lines.slice(-LINES_SHOWN);
  const text = [
    `${outcome === 'passed' ? 'pass' : 'FAIL'}  ${name} (${(durationMs / 1000).toFixed(2)} s)${reason === undefined ? '' : `: ${reason}`}`,
    ...[...(shown.length < lines.length ? ['…'] : []), ...shown].map((line) => `  | ${line}`),
    ...(isShown && log !== undefined ? [`  Log: ${relative(context.directory, resolve(context.root, log))}`] : []),
  ];
  context.print(text.join('\n'), { type: 'test', ...result, output: isShown ? output : undefined });
}

function summarise(context: CommandContext, results: readonly TestResult[], unaffected = 0, instead?: string): void {
  const failing = results.filter(({ outcome }) => outcome !== 'passed').map(({ name }) => name);
  const [passed, failed] = [results.length - failing.length, failing.length];
  const counts = `${passed} passed, ${failed} failed${unaffected > 0 ? ` (${unaffected} not run again)` : ''}`;
  const text = failed > 0 ? `Failing: ${failing.join(', ')}\n${counts}` : counts;
  context.print(instead ?? text, { type: 'test-summary', ok: failed === 0, passed, failed, failing, unaffected });
}
