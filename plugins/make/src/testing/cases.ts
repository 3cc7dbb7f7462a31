import { nearestName, type TestConfig, userError } from '@fornax/config';
import type { BuildContext } from '@fornax/engine';
import type { RunRequest } from '@fornax/engine/runs';
import picomatch from 'picomatch';
import { selectTargets } from '../targets/select.ts';
import type { Candidate } from '../targets/target.ts';
import { placeholdersIn } from '../tasks/placeholders.ts';

export interface TestCase {
  readonly name: string;
  /** Otherwise it is a run that a command asked for. */
  readonly isTest: boolean;
  readonly config: TestConfig;
  /** The target that it starts, unless it has a command. */
  readonly program?: Candidate;
  /** Targets and tasks to build before it runs. */
  readonly needs: readonly string[];
}

/** The tests and the other runs that the build was asked for. */
export function requestedCases(context: BuildContext, candidates: readonly Candidate[]): TestCase[] {
  const { tests: filters, runs = [] } = context.request;
  const standsIn = runs.some(({ unlessTests }) => unlessTests) && meansNoTest(context, candidates, filters);
  const others = runs
    .filter(({ unlessTests }) => standsIn || !unlessTests)
    .map((run) => describedCase(context, candidates, run, false));
  return [...(filters && !standsIn ? testCasesOf(context, candidates, filters) : []), ...others];
}

/** There are none, or the one filter is the name of a program that is not a test. */
function meansNoTest(
  context: BuildContext,
  candidates: readonly Candidate[],
  filters: readonly string[] = [],
): boolean {
  const all = allTestsOf(context, candidates);
  const isNamed = ({ name }: { name: string }) => filters.length === 1 && name === filters[0];
  const program = candidates.find(isNamed);
  return all.length === 0 || (program?.kind === 'executable' && !program.isTest && !all.some(isNamed));
}

/** The tests whose names pass the filters. A run of no tests must not pass for a success, so that is an error. */
function testCasesOf(context: BuildContext, candidates: readonly Candidate[], filters: readonly string[]): TestCase[] {
  const all = allTestsOf(context, candidates);
  if (all.length === 0) {
    throw userError('no-tests', 'the project has no tests', {
      remedy: 'Put a program under test/, or add `tests` to the config.',
    });
  }
  const chosen = new Set(filters.flatMap((filter) => testsMatching(all, filter)));
  return filters.length === 0 ? all : all.filter((test) => chosen.has(test));
}

/** A test program that the config's tests start is not run bare as well: it may need their arguments. */
export function allTestsOf(context: BuildContext, candidates: readonly Candidate[]): TestCase[] {
  const { tests = {}, targets = {} } = context.project.config;
  const listed = Object.entries(tests).map(([name, config]) =>
    describedCase(context, candidates, { name, config, keyPath: ['tests', name] }, true),
  );
  const started = new Set(listed.flatMap(({ program, config }) => [program?.name, ...targetsNamedIn(config)]));
  const found = candidates
    .filter(({ name, kind, isTest }) => isTest && kind === 'executable' && !Object.hasOwn(tests, name))
    .filter(({ name }) => !started.has(name) || targets[name]?.test === true)
    .map((program) => ({ name: program.name, isTest: true, config: {}, program, needs: [program.name] }));
  return [...listed, ...found].sort((a, b) => (a.name < b.name ? -1 : 1));
}

function describedCase(
  { project }: BuildContext,
  candidates: readonly Candidate[],
  { name, config, keyPath }: RunRequest,
  isTest: boolean,
): TestCase {
  const refuse = (key: string, message: string, remedy: string) =>
    userError(isTest ? 'test-invalid' : 'run-invalid', `the ${isTest ? 'test' : 'run'} '${name}' ${message}`, {
      ...(keyPath && project.locate(key in config ? [...keyPath, key] : keyPath)),
      remedy,
    });
  const named = (key: string, wanted: string): Candidate => {
    const candidate = candidates.find((each) => each.name === wanted);
    if (candidate) return candidate;
    const nearest = nearestName(
      wanted,
      candidates.map((each) => each.name),
    );
    const remedy = nearest
      ? `Did you mean '${nearest}'?`
      : 'Name one that `fornax list` shows, or give it a command as `run`.';
    throw refuse(key, `needs '${wanted}', which is not a target or a task`, remedy);
  };
  if (config.run !== undefined && config.target !== undefined)
    throw refuse('run', 'has both `run` and `target`', `Keep \`run\`, and write {target:${config.target}} in it.`);
  if (isTest && config.actual !== undefined && config.expected === undefined)
    throw refuse('actual', 'has nothing to compare `actual` with', 'Add `expected`.');
  const programOf = (target = isTest ? name : undefined) =>
    target !== undefined && keyPath
      ? named('target', target)
      : selectTargets(candidates, { targets: target === undefined ? [] : [target], forRun: true })[0];
  const program = config.run === undefined ? programOf(config.target) : undefined;
  if (program && program.kind !== 'executable')
    throw refuse('target', `cannot run '${program.name}', which is not a program`, 'Name it in `dependsOn`.');
  const stated = [
    ...(program ? [program] : []),
    ...targetsNamedIn(config).map((target) => named('run', target)),
    ...(config.dependsOn ?? []).map((other) => named('dependsOn', other)),
  ];
  // A script that does not say which programs it starts may start any.
  const unstated = stated.some(({ kind }) => kind !== 'task') ? [] : candidates.filter(({ isDefault }) => isDefault);
  return { name, isTest, config, program, needs: [...new Set([...stated, ...unstated].map((each) => each.name))] };
}

export function targetsNamedIn({ run = [], args = [], env = {} }: TestConfig): string[] {
  return placeholdersIn([run, args, Object.values(env)].flat().join(' '))
    .filter((name) => name.startsWith('target:'))
    .map((name) => name.slice('target:'.length));
}

function testsMatching(all: readonly TestCase[], filter: string): TestCase[] {
  const rules: ((test: TestCase) => boolean)[] = [
    ({ name }) => name === filter,
    ({ name }) => name.includes(filter),
    ({ name, program }) => program?.mainFile === filter || picomatch.isMatch(name, filter),
  ];
  for (const rule of rules) if (all.some(rule)) return all.filter(rule);
  const nearest = nearestName(
    filter,
    all.map(({ name }) => name),
  );
  throw userError('unknown-test', `no test matches '${filter}'`, {
    remedy: nearest ? `Did you mean '${nearest}'?` : '`fornax test --list` names them.',
  });
}
